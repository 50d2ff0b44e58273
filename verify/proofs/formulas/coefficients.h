/* The coefficients of the collocation and composition methods, as exact algebraic numbers. */
#ifndef DRG_PROOFS_COEFFICIENTS_H
#define DRG_PROOFS_COEFFICIENTS_H

#include <drg/method.h>

#include "verify/proofs/formulas/tuple.h"

enum {
    MAX_RADICAL_NODES = 5, /* Gauss nodes are written in square roots up to here */
    MAX_JUMP_STAGES = 54   /* comp-8 */
};

/* The nodes of a collocation method: its own, or at most MAX_RADICAL_NODES Gauss nodes. */
tuple collocation_nodes(drg_graph *graph, const drg_method *method);

/* The Lagrange polynomial l_j of (3.1) at x, and its integral from 0 to x. */
drg_id lagrange_value(tuple nodes, size_t j, drg_id x);
drg_id lagrange_integral(tuple nodes, size_t j, drg_id x);

/* The b_j of (3.1). */
tuple collocation_weights(tuple nodes);

/* The fractions of h by which a triple jump takes a symmetric method from this order to the next.
 */
tuple triple_jump(drg_graph *graph, int order);

/* The fraction of h that stage j of a method of DRG_SCHEME_DRG takes. */
drg_id stage_fraction(drg_graph *graph, const drg_method *method, size_t j);

#endif
