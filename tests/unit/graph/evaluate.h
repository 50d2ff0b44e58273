/* The plainest evaluation of graphs, in long double, for tests to compare against. */
#ifndef DRG_TESTS_GRAPH_EVALUATE_H
#define DRG_TESTS_GRAPH_EVALUATE_H

#include "ref/graph/graph.h"

/* The value of a node of a graph without DRG_OP_INDEX. */
long double node_value(const drg_graph *graph, drg_id node, const long double *inputs,
                       long double time);

/* How many nodes of the graph compute something that is not constant. */
size_t varying_operations(const drg_graph *graph);

/* Asserts |found - wanted| <= tolerance max(1, |wanted|). */
void assert_near(long double found, long double wanted, long double tolerance, const char *what);

/* A few hundred roundings of a double, which is all that a long double is on some machines. */
#define ROUNDINGS 1e-13L

#endif
