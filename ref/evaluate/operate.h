/* One operation of the graph on arrays, for the inner loops of the evaluators. */
#ifndef DRG_EVALUATE_OPERATE_H
#define DRG_EVALUATE_OPERATE_H

#include <math.h>

#include "ref/base/parallel.h"
#include "ref/evaluate/functions.h"

#define DRG_EACH(k, count) for (size_t k = 0; (k) < (count); (k)++)

/* The four operations and the negation, on packs or on single numbers. */
#define DRG_ARITHMETIC(op, out, a, b, count)                                                       \
    if ((op) == DRG_OP_MUL) {                                                                      \
        DRG_UNROLLED(k, count) {                                                                   \
            (out)[k] = (a)[k] * (b)[k];                                                            \
        }                                                                                          \
    } else if ((op) == DRG_OP_ADD) {                                                               \
        DRG_UNROLLED(k, count) {                                                                   \
            (out)[k] = (a)[k] + (b)[k];                                                            \
        }                                                                                          \
    } else if ((op) == DRG_OP_SUB) {                                                               \
        DRG_UNROLLED(k, count) {                                                                   \
            (out)[k] = (a)[k] - (b)[k];                                                            \
        }                                                                                          \
    } else if ((op) == DRG_OP_DIV) {                                                               \
        DRG_UNROLLED(k, count) {                                                                   \
            (out)[k] = (a)[k] / (b)[k];                                                            \
        }                                                                                          \
    } else {                                                                                       \
        DRG_UNROLLED(k, count) {                                                                   \
            (out)[k] = -(a)[k];                                                                    \
        }                                                                                          \
    }

/* out = a op b for `count` entries; `out` may be an operand. */
DRG_INLINE void drg_operate_on(drg_op op, double *out, const double *a, const double *b,
                               size_t count) {
    if (op <= DRG_OP_NEG && count % DRG_PACK == 0) {
        DRG_ARITHMETIC(op, (drg_pack *)out, (const drg_pack *)a, (const drg_pack *)b,
                       count / DRG_PACK)
    } else if (op <= DRG_OP_NEG) {
        DRG_ARITHMETIC(op, out, a, b, count)
    } else if (op == DRG_OP_SQRT) {
#pragma omp simd
        DRG_EACH(k, count) {
            out[k] = sqrt(a[k]);
        }
    } else {
        DRG_EACH(k, count) {
            out[k] = drg_operate(op, a[k], 0);
        }
    }
}

#endif
