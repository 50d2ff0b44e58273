#include "ref/graph/ratio.h"

#include <math.h>
#include <stdlib.h>

static const drg_ratio UNKNOWN = {0, 0};

/* For b > 0. */
static int64_t gcd(int64_t a, int64_t b) {
    a = llabs(a);
    while (a != 0) {
        const int64_t rest = b % a;
        b = a;
        a = rest;
    }
    return b;
}

drg_ratio drg_ratio_reduce(int64_t num, int64_t den) {
    /* INT64_MIN has no negative. */
    if (den == 0 || num == INT64_MIN || den == INT64_MIN) {
        return UNKNOWN;
    }
    if (den == 1) {
        return (drg_ratio){num, 1};
    }
    const int64_t common = den < 0 ? -gcd(num, -den) : gcd(num, den);
    return (drg_ratio){num / common, den / common};
}

drg_ratio drg_ratio_of(const drg_graph *graph, drg_id node) {
    if (graph->status != DRG_OK || graph->nodes[node].op != DRG_OP_RATIO) {
        return UNKNOWN;
    }
    return (drg_ratio){graph->nodes[node].num, graph->nodes[node].den};
}

static drg_ratio add(drg_ratio a, drg_ratio b) {
    int64_t num = 0;
    if (a.den == b.den) {
        return __builtin_add_overflow(a.num, b.num, &num) ? UNKNOWN : drg_ratio_reduce(num, a.den);
    }
    const int64_t common = gcd(a.den, b.den);
    int64_t left = 0;
    int64_t right = 0;
    int64_t den = 0;
    if (__builtin_mul_overflow(a.num, b.den / common, &left) ||
        __builtin_mul_overflow(b.num, a.den / common, &right) ||
        __builtin_mul_overflow(a.den, b.den / common, &den) ||
        __builtin_add_overflow(left, right, &num)) {
        return UNKNOWN;
    }
    return drg_ratio_reduce(num, den);
}

static drg_ratio multiply(drg_ratio a, drg_ratio b) {
    int64_t num = 0;
    int64_t den = 0;
    /* An index such as i (i + 1)/2 needs no gcd. */
    if (b.den == 1 && b.num % a.den == 0) {
        return __builtin_mul_overflow(a.num, b.num / a.den, &num) ? UNKNOWN
                                                                  : drg_ratio_reduce(num, 1);
    }
    /* Cancelling crosswise first keeps the products small. */
    const drg_ratio left = drg_ratio_reduce(a.num, b.den);
    const drg_ratio right = drg_ratio_reduce(b.num, a.den);
    if (__builtin_mul_overflow(left.num, right.num, &num) ||
        __builtin_mul_overflow(left.den, right.den, &den)) {
        return UNKNOWN;
    }
    return drg_ratio_reduce(num, den);
}

drg_ratio drg_ratio_binary(drg_op op, drg_ratio a, drg_ratio b) {
    if (a.den == 0 || b.den == 0) {
        return UNKNOWN;
    }
    switch (op) {
    case DRG_OP_ADD:
        return add(a, b);
    case DRG_OP_SUB:
        return add(a, (drg_ratio){-b.num, b.den});
    case DRG_OP_MUL:
        return multiply(a, b);
    default:
        return multiply(a, (drg_ratio){b.den, b.num});
    }
}

/* The root of a perfect square n >= 0, or -1. */
static int64_t exact_root(int64_t n) {
    const uint64_t root = (uint64_t)llround(sqrt((double)n));
    return root * root == (uint64_t)n ? (int64_t)root : -1;
}

static drg_ratio square_root(drg_ratio a) {
    if (a.num < 0) {
        return UNKNOWN;
    }
    const drg_ratio root = {exact_root(a.num), exact_root(a.den)};
    return root.num < 0 || root.den < 0 ? UNKNOWN : root;
}

drg_ratio drg_ratio_unary(drg_op op, drg_ratio a) {
    if (a.den == 0) {
        return UNKNOWN;
    }
    switch (op) {
    case DRG_OP_NEG:
        return (drg_ratio){-a.num, a.den};
    case DRG_OP_SQRT:
        return square_root(a);
    case DRG_OP_LOG:
    case DRG_OP_ACOS:
    case DRG_OP_ACOSH:
        return a.num == a.den ? (drg_ratio){0, 1} : UNKNOWN;
    case DRG_OP_EXP:
    case DRG_OP_COS:
    case DRG_OP_COSH:
        return a.num == 0 ? (drg_ratio){1, 1} : UNKNOWN;
    default: /* the odd functions */
        return a.num == 0 ? a : UNKNOWN;
    }
}
