#include "mp/evaluate/functions.h"

#include "ref/base/limits.h"
#include "ref/evaluate/functions.h"

static int (*const unary[DRG_OP_COUNT])(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t) = {
    [DRG_OP_NEG] = mpfr_neg,     [DRG_OP_SQRT] = mpfr_sqrt,   [DRG_OP_EXP] = mpfr_exp,
    [DRG_OP_LOG] = mpfr_log,     [DRG_OP_SIN] = mpfr_sin,     [DRG_OP_COS] = mpfr_cos,
    [DRG_OP_ASIN] = mpfr_asin,   [DRG_OP_ACOS] = mpfr_acos,   [DRG_OP_ATAN] = mpfr_atan,
    [DRG_OP_SINH] = mpfr_sinh,   [DRG_OP_COSH] = mpfr_cosh,   [DRG_OP_TANH] = mpfr_tanh,
    [DRG_OP_ASINH] = mpfr_asinh, [DRG_OP_ACOSH] = mpfr_acosh, [DRG_OP_ATANH] = mpfr_atanh,
};

static int (*const binary[DRG_OP_COUNT])(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t) = {
    [DRG_OP_ADD] = mpfr_add,
    [DRG_OP_SUB] = mpfr_sub,
    [DRG_OP_MUL] = mpfr_mul,
    [DRG_OP_DIV] = mpfr_div,
};

void drg_mp_operate(mpfr_ptr out, drg_op op, mpfr_srcptr a, mpfr_srcptr b) {
    if (binary[op] != NULL) {
        binary[op](out, a, b, NEAR);
    } else if ((op == DRG_OP_SIN || op == DRG_OP_COS) && drg_mp_log2(a) > DRG_MAX_BITS) {
        /* No digit of such an angle is known, and reducing it could exhaust memory. */
        mpfr_set_nan(out);
    } else {
        unary[op](out, a, NEAR);
    }
}

/* f(x)/x for an f with f(0) = 0 and f'(0) = 1. */
static void over_argument(mpfr_ptr out, drg_op op, mpfr_srcptr x) {
    if (mpfr_zero_p(x)) {
        mpfr_set_ui(out, 1, NEAR);
    } else {
        drg_mp_operate(out, op, x, x);
        mpfr_div(out, out, x, NEAR);
    }
}

void drg_mp_sinc(mpfr_ptr out, mpfr_srcptr x) {
    over_argument(out, DRG_OP_SIN, x);
}

/* The functions whose addition theorem turns f(m + d) - f(m - d) into a product. */
static void by_addition_theorem(mpfr_ptr out, drg_op op, mpfr_srcptr a0, mpfr_srcptr a1,
                                mpfr_srcptr f0, mpfr_srcptr f1) {
    static const drg_op derivatives[DRG_OP_COUNT] = {[DRG_OP_SIN] = DRG_OP_COS,
                                                     [DRG_OP_COS] = DRG_OP_SIN,
                                                     [DRG_OP_EXP] = DRG_OP_EXP,
                                                     [DRG_OP_SINH] = DRG_OP_COSH,
                                                     [DRG_OP_COSH] = DRG_OP_SINH};
    const bool circular = op == DRG_OP_SIN || op == DRG_OP_COS;
    mpfr_ptr m = out + 1, d = out + 2;
    mpfr_sub(d, a1, a0, NEAR);
    if (!circular && mpfr_cmpabs_ui(d, 2) > 0) {
        /* Far apart the plain quotient magnifies no error, and sinh(d) might overflow. */
        mpfr_sub(out, f1, f0, NEAR);
        mpfr_div(out, out, d, NEAR);
    } else if (op == DRG_OP_TANH) {
        over_argument(out, DRG_OP_SINH, d);
        mpfr_cosh(m, a0, NEAR);
        mpfr_cosh(d, a1, NEAR);
        mpfr_mul(m, m, d, NEAR);
        mpfr_div(out, out, m, NEAR);
    } else {
        mpfr_div_2ui(d, d, 1, NEAR);
        over_argument(out, circular ? DRG_OP_SIN : DRG_OP_SINH, d);
        drg_mp_average(m, a0, a1, 1);
        drg_mp_operate(m, derivatives[op], m, m);
        mpfr_mul(out, out, m, NEAR);
        mpfr_mul_si(out, out, op == DRG_OP_COS ? -1 : 1, NEAR);
    }
}

/* log(high/low) = log1p(|gap|/low), and atan(a1) - atan(a0) = atan2(gap, 1 + a0 a1). */
static void by_subtraction_theorem(mpfr_ptr out, drg_op op, mpfr_srcptr a0, mpfr_srcptr a1) {
    mpfr_ptr gap = out + 1, below = out + 2;
    mpfr_sub(gap, a1, a0, NEAR);
    mpfr_abs(gap, gap, NEAR);
    if (op == DRG_OP_LOG) {
        mpfr_min(below, a0, a1, NEAR);
        if (!drg_mp_positive(below)) {
            mpfr_set_nan(below);
        }
        mpfr_div(out, gap, below, NEAR);
        mpfr_log1p(out, out, NEAR);
    } else {
        mpfr_mul(below, a0, a1, NEAR);
        mpfr_add_ui(below, below, 1, NEAR);
        mpfr_atan2(out, gap, below, NEAR);
    }
    if (mpfr_zero_p(gap)) {
        mpfr_ui_div(out, 1, below, NEAR);
    } else {
        mpfr_div(out, out, gap, NEAR);
    }
}

void drg_mp_divided_difference(mpfr_ptr out, drg_op op, mpfr_srcptr a0, mpfr_srcptr a1,
                               mpfr_srcptr f0, mpfr_srcptr f1) {
    const drg_op inverse = drg_op_inverse(op);
    if (op == DRG_OP_NEG) {
        mpfr_set_si(out, -1, NEAR);
    } else if (op == DRG_OP_SQRT) {
        mpfr_add(out, f0, f1, NEAR);
        mpfr_ui_div(out, 1, out, NEAR);
    } else if (op == DRG_OP_LOG || op == DRG_OP_ATAN) {
        by_subtraction_theorem(out, op, a0, a1);
    } else if (inverse != op) {
        by_addition_theorem(out, inverse, f0, f1, a0, a1);
        mpfr_ui_div(out, 1, out, NEAR);
    } else {
        by_addition_theorem(out, op, a0, a1, f0, f1);
    }
}
