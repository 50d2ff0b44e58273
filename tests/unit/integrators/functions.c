#include <float.h>
#include <math.h>

#include <criterion/criterion.h>

#include "mp/evaluate/functions.h"
#include "ref/evaluate/functions.h"

/* The plain quotient at 600 bits, over a gap of at least 2^-250, is right to 240 bits or more. */
static void plain_quotient(mpfr_ptr x, drg_op op, double a0, double a1) {
    mpfr_set_d(x + 1, a0, NEAR);
    mpfr_set_d(x + 2, a1, NEAR);
    mpfr_add_d(x + 2, x + 2, a0 == a1 ? 0x1p-250 : 0, NEAR);
    drg_mp_operate(x + 3, op, x + 1, NULL);
    drg_mp_operate(x, op, x + 2, NULL);
    mpfr_sub(x, x, x + 3, NEAR);
    mpfr_sub(x + 2, x + 2, x + 1, NEAR);
    mpfr_div(x, x, x + 2, NEAR);
}

Test(functions, divided_differences_do_not_cancel) {
    static const double gaps[] = {0, 1e-15, 1e-8, -0.05, 0.4, 5};
    mpfr_ptr truth = drg_mp_vector_new(4, 600), x = drg_mp_vector_new(7, 128);
    for (drg_op op = DRG_OP_NEG; op < DRG_OP_COUNT; op++) {
        for (size_t k = 0; k < sizeof gaps / sizeof *gaps; k++) {
            const double a0 = op == DRG_OP_ACOSH ? 1.7 : 0.3, a1 = a0 + gaps[k];
            if (isnan(drg_operate(op, a1, 0))) {
                continue;
            }
            plain_quotient(truth, op, a0, a1);
            const double plain =
                drg_divided_difference(op, a0, a1, drg_operate(op, a0, 0), drg_operate(op, a1, 0));
            /* A handful of operations, each magnified at most fourfold at these points. */
            cr_assert(fabs(plain / mpfr_get_d(truth, NEAR) - 1) <= 16 * DBL_EPSILON,
                      "op %d, gap %g", op, gaps[k]);
            mpfr_set_d(x + 3, a0, NEAR);
            mpfr_set_d(x + 4, a1, NEAR);
            drg_mp_operate(x + 5, op, x + 3, NULL);
            drg_mp_operate(x + 6, op, x + 4, NULL);
            drg_mp_divided_difference(x, op, x + 3, x + 4, x + 5, x + 6);
            mpfr_reldiff(truth, truth, x, NEAR);
            cr_assert(drg_mp_log2(truth) <= 5 - 128, "op %d, gap %g", op, gaps[k]);
        }
    }
    drg_mp_vector_free(truth);
    drg_mp_vector_free(x);
}

Test(functions, have_no_value_outside_their_domain) {
    mpfr_ptr x = drg_mp_vector_new(5, 64);
    cr_assert(isnan(drg_divided_difference(DRG_OP_LOG, -1, -1, NAN, NAN)));
    mpfr_set_si(x + 3, -1, NEAR);
    drg_mp_divided_difference(x, DRG_OP_LOG, x + 3, x + 3, x + 4, x + 4);
    cr_assert(mpfr_nan_p(x));
    mpfr_set_ui_2exp(x + 3, 1, 1 << 29, NEAR);
    drg_mp_operate(x, DRG_OP_SIN, x + 3, NULL);
    cr_assert(mpfr_nan_p(x));
    drg_mp_vector_free(x);
}

Test(functions, constants_are_rounded_once) {
    double value = 7;
    drg_error error;
    mpfr_ptr x = drg_mp_vector_new(1, 53);
    cr_assert(drg_evaluate(&value, "0.40824829046386302", NULL) == DRG_OK &&
              value == 0.40824829046386302);
    cr_assert(drg_mp_evaluate(x, "2*pi", NULL) == DRG_OK && mpfr_cmp_d(x, 2 * M_PI) == 0);
    static const char *const bad[] = {"1, 2", "log(pi - pi)", "1/(1/sin(0*pi))", "2 +"};
    for (size_t k = 0; k < sizeof bad / sizeof *bad; k++) {
        cr_assert(drg_evaluate(&value, bad[k], &error) == DRG_ERR_INPUT, "%s", bad[k]);
        cr_assert(drg_mp_evaluate(x, bad[k], &error) == DRG_ERR_INPUT, "%s", bad[k]);
    }
    cr_assert(value == 0.40824829046386302 && mpfr_cmp_d(x, 2 * M_PI) == 0);
    cr_assert(drg_mp_vector_new(SIZE_MAX / 2, 64) == NULL && drg_mp_vector_new(1, 0) == NULL);
    drg_mp_vector_free(x);
}
