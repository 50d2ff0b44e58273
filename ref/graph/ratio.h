/* Exact arithmetic on ratios of 64-bit integers, for as long as they fit. */
#ifndef DRG_GRAPH_RATIO_H
#define DRG_GRAPH_RATIO_H

#include "ref/graph/graph.h"

/* In lowest terms, with den > 0. den = 0 stands for a value that is no such ratio: too large,
 * irrational, undefined or unknown. */
typedef struct {
    int64_t num, den;
} drg_ratio;

drg_ratio drg_ratio_reduce(int64_t num, int64_t den);

/* The value of a DRG_OP_RATIO; unknown for any other node. */
drg_ratio drg_ratio_of(const drg_graph *graph, drg_id node);

drg_ratio drg_ratio_unary(drg_op op, drg_ratio a);
drg_ratio drg_ratio_binary(drg_op op, drg_ratio a, drg_ratio b);

#endif
