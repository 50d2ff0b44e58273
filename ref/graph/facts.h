/* The facts of a node, from those of its operands. */
#ifndef DRG_GRAPH_FACTS_H
#define DRG_GRAPH_FACTS_H

#include "ref/graph/graph.h"

unsigned drg_facts_unary(drg_op op, const drg_node *a);
unsigned drg_facts_binary(drg_op op, const drg_node *a, const drg_node *b);

#endif
