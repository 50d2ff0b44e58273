/* The derivatives of the functions of one argument. */
#include "ref/graph/arithmetic.h"

/* 1 - a^2, as (1 - a)(1 + a), which does not cancel near |a| = 1. */
static drg_id one_less_square(drg_graph *graph, drg_id a) {
    const drg_id one = drg_whole(graph, 1);
    const drg_id below = drg_less(graph, one, a);
    return drg_times(graph, below, drg_plus(graph, one, a));
}

static drg_id one_plus_square(drg_graph *graph, drg_id a) {
    const drg_id square = drg_times(graph, a, a);
    return drg_plus(graph, drg_whole(graph, 1), square);
}

static drg_id inverse_root(drg_graph *graph, drg_id a) {
    return drg_graph_power(graph, drg_graph_unary(graph, DRG_OP_SQRT, a), -1);
}

drg_id drg_graph_slope(drg_graph *graph, drg_id node) {
    if (graph->status != DRG_OK) {
        return 0;
    }
    const drg_id a = graph->nodes[node].a;
    switch (graph->nodes[node].op) {
    case DRG_OP_SQRT: {
        const drg_id inverse = drg_graph_power(graph, node, -1);
        return drg_times(graph, drg_graph_ratio(graph, 1, 2), inverse);
    }
    case DRG_OP_EXP:
        return node;
    case DRG_OP_LOG:
        return drg_graph_power(graph, a, -1);
    case DRG_OP_SIN:
        return drg_graph_unary(graph, DRG_OP_COS, a);
    case DRG_OP_COS:
        return drg_minus(graph, drg_graph_unary(graph, DRG_OP_SIN, a));
    case DRG_OP_ASIN:
        return inverse_root(graph, one_less_square(graph, a));
    case DRG_OP_ACOS:
        return drg_minus(graph, inverse_root(graph, one_less_square(graph, a)));
    case DRG_OP_ATAN:
        return drg_graph_power(graph, one_plus_square(graph, a), -1);
    case DRG_OP_SINH:
        return drg_graph_unary(graph, DRG_OP_COSH, a);
    case DRG_OP_COSH:
        return drg_graph_unary(graph, DRG_OP_SINH, a);
    case DRG_OP_TANH: /* not 1 - tanh^2, which cancels for large a */
        return drg_graph_power(graph, drg_graph_unary(graph, DRG_OP_COSH, a), -2);
    case DRG_OP_ASINH:
        return inverse_root(graph, one_plus_square(graph, a));
    case DRG_OP_ACOSH:
        return inverse_root(graph, drg_minus(graph, one_less_square(graph, a)));
    case DRG_OP_ATANH:
        return drg_graph_power(graph, one_less_square(graph, a), -1);
    default:
        return drg_whole(graph, -1);
    }
}
