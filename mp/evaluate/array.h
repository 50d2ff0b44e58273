/* Arrays of MPFR numbers. */
#ifndef DRG_MP_EVALUATE_ARRAY_H
#define DRG_MP_EVALUATE_ARRAY_H

#include <drg/mp.h>

#include "ref/base/pool.h"

/* Every operation rounds to nearest. */
#define NEAR MPFR_RNDN

/* `count` zeros from the pool. */
mpfr_ptr drg_mp_array(drg_pool *pool, size_t count, mpfr_prec_t bits);

/* Gives each of `count` pointers an array of `size` zeros. */
void drg_mp_arrays(mpfr_ptr *const *arrays, size_t count, drg_pool *pool, size_t size,
                   mpfr_prec_t bits);

/* DRG_ERR_LIMIT or DRG_ERR_INPUT unless `count` numbers of that precision are within the limits. */
drg_status drg_mp_check_precision(mpfr_prec_t bits, size_t count, drg_error *error);

void drg_mp_zero(mpfr_ptr out, size_t count);
void drg_mp_copy(mpfr_ptr out, mpfr_srcptr a, size_t count);

/* out = a + b, a - b, (a + b)/2, a + k b, a - k b, k a and a/k. `out` may be a or b, but does not
 * hold k. */
void drg_mp_add(mpfr_ptr out, mpfr_srcptr a, mpfr_srcptr b, size_t count);
void drg_mp_subtract(mpfr_ptr out, mpfr_srcptr a, mpfr_srcptr b, size_t count);
void drg_mp_average(mpfr_ptr out, mpfr_srcptr a, mpfr_srcptr b, size_t count);
void drg_mp_add_scaled(mpfr_ptr out, mpfr_srcptr a, mpfr_srcptr k, mpfr_srcptr b, size_t count);
void drg_mp_subtract_scaled(mpfr_ptr out, mpfr_srcptr a, mpfr_srcptr k, mpfr_srcptr b,
                            size_t count);
void drg_mp_scale(mpfr_ptr out, mpfr_srcptr k, mpfr_srcptr a, size_t count);
void drg_mp_divide(mpfr_ptr out, mpfr_srcptr a, mpfr_srcptr k, size_t count);

/* out = 2^power a, exactly. */
void drg_mp_shift(mpfr_ptr out, mpfr_srcptr a, long power, size_t count);

void drg_mp_dot(mpfr_ptr sum, mpfr_srcptr a, mpfr_srcptr b, size_t count);
void drg_mp_norm(mpfr_ptr norm, mpfr_srcptr a, size_t count);

/* The one of larger magnitude; b if either is NaN. */
mpfr_srcptr drg_mp_larger(mpfr_srcptr a, mpfr_srcptr b);

/* The largest magnitude; NaN if an entry is not finite. */
void drg_mp_largest(mpfr_ptr largest, mpfr_srcptr a, size_t count);

/* DRG_OK or DRG_ERR_NOT_FINITE. */
drg_status drg_mp_finite(mpfr_srcptr a, size_t count);

/* Whether x > 0, which NaN is not. */
bool drg_mp_positive(mpfr_srcptr x);

/* log2 |x| to a tenth of a bit; -INFINITY for 0, and NaN for NaN. For decisions, never for values:
 * sizes are compared through it because they may lie outside the range of a double. */
double drg_mp_log2(mpfr_srcptr x);

/* The same for the largest entry. */
double drg_mp_log2_largest(mpfr_srcptr a, size_t count);

#endif
