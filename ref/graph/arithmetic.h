/* Short names for the builders, for files that write formulas. */
#ifndef DRG_GRAPH_ARITHMETIC_H
#define DRG_GRAPH_ARITHMETIC_H

#include "ref/graph/graph.h"

static inline drg_id drg_whole(drg_graph *graph, int64_t n) {
    return drg_graph_ratio(graph, n, 1);
}

static inline drg_id drg_minus(drg_graph *graph, drg_id a) {
    return drg_graph_unary(graph, DRG_OP_NEG, a);
}

static inline drg_id drg_plus(drg_graph *graph, drg_id a, drg_id b) {
    return drg_graph_binary(graph, DRG_OP_ADD, a, b);
}

static inline drg_id drg_less(drg_graph *graph, drg_id a, drg_id b) {
    return drg_graph_binary(graph, DRG_OP_SUB, a, b);
}

static inline drg_id drg_times(drg_graph *graph, drg_id a, drg_id b) {
    return drg_graph_binary(graph, DRG_OP_MUL, a, b);
}

static inline drg_id drg_over(drg_graph *graph, drg_id a, drg_id b) {
    return drg_graph_binary(graph, DRG_OP_DIV, a, b);
}

/* The sum of a[k * a_step] b[k * b_step] for k < count. */
static inline drg_id drg_inner(drg_graph *graph, const drg_id *a, size_t a_step, const drg_id *b,
                               size_t b_step, size_t count) {
    drg_id sum = drg_whole(graph, 0);
    for (size_t k = 0; k < count; k++) {
        sum = drg_plus(graph, sum, drg_times(graph, a[k * a_step], b[k * b_step]));
    }
    return sum;
}

/* Component k of a x b. */
static inline drg_id drg_crossed(drg_graph *graph, const drg_id *a, const drg_id *b, size_t k) {
    const drg_id forward = drg_times(graph, a[(k + 1) % 3], b[(k + 2) % 3]);
    return drg_less(graph, forward, drg_times(graph, a[(k + 2) % 3], b[(k + 1) % 3]));
}

#endif
