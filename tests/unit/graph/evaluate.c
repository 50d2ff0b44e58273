#include "tests/unit/graph/evaluate.h"

#include <math.h>
#include <stdlib.h>

#include <criterion/criterion.h>

static long double apply(const drg_node *node, long double a, long double b) {
    static long double (*const functions[])(long double) = {sqrtl, expl,   logl,   sinl,  cosl,
                                                            asinl, acosl,  atanl,  sinhl, coshl,
                                                            tanhl, asinhl, acoshl, atanhl};
    switch (node->op) {
    case DRG_OP_RATIO:
        return (long double)node->num / (long double)node->den;
    case DRG_OP_PI:
        return acosl(-1);
    case DRG_OP_ADD:
        return a + b;
    case DRG_OP_SUB:
        return a - b;
    case DRG_OP_MUL:
        return a * b;
    case DRG_OP_DIV:
        return a / b;
    case DRG_OP_NEG:
        return -a;
    default:
        cr_assert(node->op >= DRG_OP_SQRT && node->op < DRG_OP_COUNT);
        return functions[node->op - DRG_OP_SQRT](a);
    }
}

long double node_value(const drg_graph *graph, drg_id node, const long double *inputs,
                       long double time) {
    cr_assert(graph->status == DRG_OK);
    long double *values = calloc((size_t)node + 2, sizeof *values);
    cr_assert(values != NULL);
    /* values[0] is the operand that is not there. */
    for (drg_id k = 0; k <= node; k++) {
        const drg_node *at = &graph->nodes[k];
        if (at->op == DRG_OP_INPUT) {
            values[k + 1] = inputs != NULL ? inputs[at->num] : NAN;
        } else {
            values[k + 1] =
                at->op == DRG_OP_TIME ? time : apply(at, values[at->a + 1], values[at->b + 1]);
        }
    }
    const long double value = values[node + 1];
    free(values);
    return value;
}

size_t varying_operations(const drg_graph *graph) {
    size_t count = 0;
    for (size_t k = 0; k < graph->count; k++) {
        count += graph->nodes[k].a >= 0 && graph->nodes[k].uses != 0;
    }
    return count;
}

void assert_near(long double found, long double wanted, long double tolerance, const char *what) {
    cr_assert(fabsl(found - wanted) <= tolerance * fmaxl(1, fabsl(wanted)),
              "%s: %.20Lg, not %.20Lg", what, found, wanted);
}
