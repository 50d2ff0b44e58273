/* Vectors for measuring, in MPFR at a precision well above that under test.
 *
 * A pool owns every vector that is made from it, so checks read like formulas. It also keeps the
 * first error of a check. After one, calls yield vectors without meaning, and nothing is judged. */
#ifndef DRG_CHECKS_TRIAL_POOL_H
#define DRG_CHECKS_TRIAL_POOL_H

#include <drg/mp.h>

/* `size` numbers, or one where a function says that it takes or gives a scalar. */
typedef mpfr_srcptr vec;

typedef struct {
    size_t size;
    long bits;
    mpfr_ptr *held;
    size_t count, capacity;
    mpfr_ptr spare; /* stands in when memory is short */
    drg_error error;
} pool;

/* False if memory is short. Clearing is safe either way. */
bool pool_init(pool *p, size_t size, long bits);
void pool_clear(pool *p);

/* Frees what was made since p->count was `mark`. */
void pool_release(pool *p, size_t mark);

bool pool_ok(const pool *p);

/* Keeps a status other than DRG_OK as the pool's error, unless it has one. */
void pool_fail(pool *p, drg_status status, const char *what, const char *why);

/* Drops an error that only says that a point was out of reach. True if there was one. */
bool pool_forgive(pool *p);

mpfr_ptr vec_zero(pool *p);
mpfr_ptr vec_copy(pool *p, vec a);
mpfr_ptr vec_from(pool *p, const double *a);
mpfr_ptr scalar(pool *p, double value);
void vec_assign(const pool *p, mpfr_ptr to, vec a);

/* k a, a + k b and a - b. In the first two, k is a scalar. */
mpfr_ptr vec_times(pool *p, vec k, vec a);
mpfr_ptr vec_plus_times(pool *p, vec a, vec k, vec b);
mpfr_ptr vec_minus(pool *p, vec a, vec b);
/* The same for a factor that is exact as a double. */
mpfr_ptr vec_scaled(pool *p, double k, vec a);
mpfr_ptr vec_plus(pool *p, vec a, double k, vec b);

/* a - b, a b and a/b for scalars. */
mpfr_ptr scalar_minus(pool *p, vec a, vec b);
mpfr_ptr scalar_times(pool *p, vec a, vec b);
mpfr_ptr scalar_over(pool *p, vec a, vec b);

/* The sum of a[i] b[i] for i < count, a scalar. */
mpfr_ptr dot_product(pool *p, vec a, vec b, size_t count);

/* |a| for a scalar, rounded up. */
double magnitude(vec a);

/* The largest magnitude in a, in a - b, and of the difference of two scalars. NaN if one is. */
double vec_norm(const pool *p, vec a);
double vec_gap(pool *p, vec a, vec b);
double scalar_gap(pool *p, vec a, vec b);

/* The sum of the magnitudes in a. */
double vec_total(const pool *p, vec a);

/* Unlike fmax, keeps a NaN. */
double larger(double a, double b);

#endif
