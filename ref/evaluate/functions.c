#include "ref/evaluate/functions.h"

#include <math.h>

static const struct {
    double (*plain)(double);
    long double (*wide)(long double);
} functions[DRG_OP_COUNT] = {
    [DRG_OP_SQRT] = {sqrt, sqrtl},    [DRG_OP_EXP] = {exp, expl},
    [DRG_OP_LOG] = {log, logl},       [DRG_OP_SIN] = {sin, sinl},
    [DRG_OP_COS] = {cos, cosl},       [DRG_OP_ASIN] = {asin, asinl},
    [DRG_OP_ACOS] = {acos, acosl},    [DRG_OP_ATAN] = {atan, atanl},
    [DRG_OP_SINH] = {sinh, sinhl},    [DRG_OP_COSH] = {cosh, coshl},
    [DRG_OP_TANH] = {tanh, tanhl},    [DRG_OP_ASINH] = {asinh, asinhl},
    [DRG_OP_ACOSH] = {acosh, acoshl}, [DRG_OP_ATANH] = {atanh, atanhl},
};

#define OPERATE(op, a, b, function)                                                                \
    ((op) == DRG_OP_ADD   ? (a) + (b)                                                              \
     : (op) == DRG_OP_SUB ? (a) - (b)                                                              \
     : (op) == DRG_OP_MUL ? (a) * (b)                                                              \
     : (op) == DRG_OP_DIV ? (a) / (b)                                                              \
     : (op) == DRG_OP_NEG ? -(a)                                                                   \
                          : (function)(a))

double drg_operate(drg_op op, double a, double b) {
    return OPERATE(op, a, b, functions[op].plain);
}

long double drg_operate_long(drg_op op, long double a, long double b) {
    return OPERATE(op, a, b, functions[op].wide);
}

double drg_sinc(double x) {
    return x == 0 ? 1 : sin(x) / x;
}

static double sinhc(double x) {
    return x == 0 ? 1 : sinh(x) / x;
}

/* The functions whose addition theorem turns f(m + d) - f(m - d) into a product. */
static double by_addition_theorem(drg_op op, double a0, double a1, double f0, double f1) {
    const double m = (a0 + a1) / 2;
    const double d = (a1 - a0) / 2;
    if (op == DRG_OP_SIN || op == DRG_OP_COS) {
        return (op == DRG_OP_SIN ? cos(m) : -sin(m)) * drg_sinc(d);
    }
    /* Far apart the plain quotient magnifies no error, and sinh(d) might overflow. */
    if (fabs(d) > 1) {
        return (f1 - f0) / (a1 - a0);
    }
    if (op == DRG_OP_TANH) {
        return sinhc(2 * d) / (cosh(a0) * cosh(a1));
    }
    return (op == DRG_OP_EXP ? exp(m) : op == DRG_OP_SINH ? cosh(m) : sinh(m)) * sinhc(d);
}

double drg_divided_difference(drg_op op, double a0, double a1, double f0, double f1) {
    const double gap = a1 - a0;
    switch (op) {
    case DRG_OP_NEG:
        return -1;
    case DRG_OP_SQRT:
        return 1 / (f0 + f1);
    case DRG_OP_LOG:
        /* log(high/low) = log1p(|gap|/low); the zero keeps the NaN of a negative argument. */
        return 0 * (f0 + f1) + (gap == 0 ? 1 / a0 : log1p(fabs(gap) / fmin(a0, a1)) / fabs(gap));
    case DRG_OP_ATAN:
        return gap == 0 ? 1 / (1 + a0 * a0) : atan2(gap, 1 + a0 * a1) / gap;
    default:
        return drg_op_inverse(op) == op
                   ? by_addition_theorem(op, a0, a1, f0, f1)
                   : 1 / by_addition_theorem(drg_op_inverse(op), f0, f1, a0, a1);
    }
}

drg_op drg_op_inverse(drg_op op) {
    static const drg_op inverses[DRG_OP_COUNT] = {[DRG_OP_ASIN] = DRG_OP_SIN,
                                                  [DRG_OP_ACOS] = DRG_OP_COS,
                                                  [DRG_OP_ASINH] = DRG_OP_SINH,
                                                  [DRG_OP_ACOSH] = DRG_OP_COSH,
                                                  [DRG_OP_ATANH] = DRG_OP_TANH};
    return inverses[op] == DRG_OP_RATIO ? op : inverses[op];
}
