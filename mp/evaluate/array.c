#include "mp/evaluate/array.h"

#include <float.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>

#include "ref/base/error.h"
#include "ref/base/limits.h"
#include "ref/solve/change.h"

static size_t bytes_each(mpfr_prec_t bits) {
    return sizeof(mpfr_t) + (mpfr_custom_get_size)(bits);
}

/* The limbs follow the headers in the same block. They are ours, not GMP's, so a shortage of memory
 * is a NULL and not an abort. */
static mpfr_ptr lay_out(mpfr_ptr array, size_t count, mpfr_prec_t bits) {
    for (size_t i = 0; array != NULL && i < count; i++) {
        char *limbs = (char *)(array + count) + i * (mpfr_custom_get_size)(bits);
        (mpfr_custom_init_set)(array + i, MPFR_ZERO_KIND, 0, bits, limbs);
    }
    return array;
}

mpfr_ptr drg_mp_vector_new(size_t count, mpfr_prec_t bits) {
    if (bits < MPFR_PREC_MIN || bits > MPFR_PREC_MAX || count > SIZE_MAX / 4 / bytes_each(bits)) {
        return NULL;
    }
    return lay_out(calloc(count > 0 ? count : 1, bytes_each(bits)), count, bits);
}

void drg_mp_vector_free(mpfr_ptr vector) {
    free(vector);
}

mpfr_ptr drg_mp_array(drg_pool *pool, size_t count, mpfr_prec_t bits) {
    return lay_out(drg_pool_take(pool, count, bytes_each(bits)), count, bits);
}

void drg_mp_arrays(mpfr_ptr *const *arrays, size_t count, drg_pool *pool, size_t size,
                   mpfr_prec_t bits) {
    for (size_t k = 0; k < count; k++) {
        *arrays[k] = drg_mp_array(pool, size, bits);
    }
}

drg_status drg_mp_check_precision(mpfr_prec_t bits, size_t count, drg_error *error) {
    if (bits < DRG_MIN_BITS) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "the precision must be at least %d bits",
                        DRG_MIN_BITS);
    }
    if (bits > DRG_MAX_BITS) {
        return DRG_FAIL(error, DRG_ERR_LIMIT, "the precision is limited to %d bits", DRG_MAX_BITS);
    }
    if (count > (size_t)(DRG_MAX_BITS_TIMES_SIZE / bits)) {
        return DRG_FAIL(error, DRG_ERR_LIMIT,
                        "%zu numbers of %ld bits are past the limit of %lld on their product",
                        count, (long)bits, DRG_MAX_BITS_TIMES_SIZE);
    }
    return DRG_OK;
}

void drg_mp_zero(mpfr_ptr out, size_t count) {
    for (size_t i = 0; i < count; i++) {
        mpfr_set_zero(out + i, 1);
    }
}

void drg_mp_copy(mpfr_ptr out, mpfr_srcptr a, size_t count) {
    for (size_t i = 0; i < count; i++) {
        mpfr_set(out + i, a + i, NEAR);
    }
}

void drg_mp_add(mpfr_ptr out, mpfr_srcptr a, mpfr_srcptr b, size_t count) {
    for (size_t i = 0; i < count; i++) {
        mpfr_add(out + i, a + i, b + i, NEAR);
    }
}

void drg_mp_subtract(mpfr_ptr out, mpfr_srcptr a, mpfr_srcptr b, size_t count) {
    for (size_t i = 0; i < count; i++) {
        mpfr_sub(out + i, a + i, b + i, NEAR);
    }
}

void drg_mp_average(mpfr_ptr out, mpfr_srcptr a, mpfr_srcptr b, size_t count) {
    drg_mp_add(out, a, b, count);
    drg_mp_shift(out, out, -1, count);
}

/* A product and a sum take less time than mpfr_fma, which forms the whole product. The room for the
 * product is on the stack up to this precision. */
enum {
    STACK_BITS = 1 << 13
};

static void accumulate(mpfr_ptr out, mpfr_srcptr a, bool subtract, mpfr_srcptr k, mpfr_srcptr b) {
    const mpfr_prec_t bits = mpfr_get_prec(out);
    if (bits <= STACK_BITS) {
        mp_limb_t limbs[STACK_BITS / GMP_NUMB_BITS];
        mpfr_t product;
        mpfr_custom_init_set(product, MPFR_ZERO_KIND, 0, bits, limbs);
        mpfr_mul(product, k, b, NEAR);
        (subtract ? mpfr_sub : mpfr_add)(out, a, product, NEAR);
    } else if (subtract) {
        mpfr_fms(out, k, b, a, NEAR);
        mpfr_neg(out, out, NEAR);
    } else {
        mpfr_fma(out, k, b, a, NEAR);
    }
}

void drg_mp_add_scaled(mpfr_ptr out, mpfr_srcptr a, mpfr_srcptr k, mpfr_srcptr b, size_t count) {
    for (size_t i = 0; i < count; i++) {
        accumulate(out + i, a + i, false, k, b + i);
    }
}

void drg_mp_subtract_scaled(mpfr_ptr out, mpfr_srcptr a, mpfr_srcptr k, mpfr_srcptr b,
                            size_t count) {
    for (size_t i = 0; i < count; i++) {
        accumulate(out + i, a + i, true, k, b + i);
    }
}

void drg_mp_scale(mpfr_ptr out, mpfr_srcptr k, mpfr_srcptr a, size_t count) {
    for (size_t i = 0; i < count; i++) {
        mpfr_mul(out + i, k, a + i, NEAR);
    }
}

void drg_mp_divide(mpfr_ptr out, mpfr_srcptr a, mpfr_srcptr k, size_t count) {
    for (size_t i = 0; i < count; i++) {
        mpfr_div(out + i, a + i, k, NEAR);
    }
}

void drg_mp_shift(mpfr_ptr out, mpfr_srcptr a, long power, size_t count) {
    for (size_t i = 0; i < count; i++) {
        mpfr_mul_2si(out + i, a + i, power, NEAR);
    }
}

void drg_mp_dot(mpfr_ptr sum, mpfr_srcptr a, mpfr_srcptr b, size_t count) {
    if (count == 0) {
        mpfr_set_zero(sum, 1);
        return;
    }
    mpfr_mul(sum, a, b, NEAR);
    for (size_t i = 1; i < count; i++) {
        accumulate(sum, sum, false, a + i, b + i);
    }
}

void drg_mp_norm(mpfr_ptr norm, mpfr_srcptr a, size_t count) {
    drg_mp_dot(norm, a, a, count);
    mpfr_sqrt(norm, norm, NEAR);
}

mpfr_srcptr drg_mp_larger(mpfr_srcptr a, mpfr_srcptr b) {
    return mpfr_cmpabs(a, b) > 0 ? a : b;
}

/* The largest of count > 0 entries, or one that is not finite. */
static mpfr_srcptr find_largest(mpfr_srcptr a, size_t count) {
    mpfr_srcptr largest = a;
    for (size_t i = 0; i < count; i++) {
        if (!mpfr_number_p(a + i)) {
            return a + i;
        }
        largest = drg_mp_larger(a + i, largest);
    }
    return largest;
}

void drg_mp_largest(mpfr_ptr largest, mpfr_srcptr a, size_t count) {
    mpfr_abs(largest, find_largest(a, count), NEAR);
    if (mpfr_inf_p(largest)) {
        mpfr_set_nan(largest);
    }
}

drg_status drg_mp_finite(mpfr_srcptr a, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (!mpfr_number_p(a + i)) {
            return DRG_ERR_NOT_FINITE;
        }
    }
    return DRG_OK;
}

bool drg_mp_positive(mpfr_srcptr x) {
    return !mpfr_nan_p(x) && mpfr_sgn(x) > 0;
}

double drg_mp_log2(mpfr_srcptr x) {
    if (!mpfr_regular_p(x)) {
        return mpfr_zero_p(x) ? -INFINITY : NAN;
    }
    long exponent = 0;
    const double mantissa = fabs(mpfr_get_d_2exp(&exponent, x, MPFR_RNDZ));
    return (double)exponent + drg_bits_above_rounding(mantissa) - DBL_MANT_DIG;
}

double drg_mp_log2_largest(mpfr_srcptr a, size_t count) {
    return drg_mp_log2(find_largest(a, count));
}
