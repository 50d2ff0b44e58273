/* A problem with every loop written out, for the arithmetics that want one graph: Taylor series
 * and polynomials. Input i < size is coordinate i of the state. */
#ifndef DRG_LANGUAGE_FLAT_H
#define DRG_LANGUAGE_FLAT_H

#include "ref/language/problem.h"

/* The arrays have `size` roots unless they say otherwise. Callers may add to the graph. */
typedef struct {
    drg_graph graph;
    size_t size;
    drg_id energy;
    drg_id *differential; /* the partial derivatives of the energy */
    drg_id *gradient;     /* the Riemannian gradient; NULL for DRG_FLOW_RATES */
    drg_id *omega;        /* Omega(u) y, with y_i as input size + i; NULL for DRG_FLOW_RATES */
    drg_id *field;        /* du/dt; for a spin, s x dH/ds */
    drg_id *start;        /* constants */
    drg_id *exact;        /* functions of the time; NULL if there is none */
    drg_id *equations;    /* whose zeros are the manifold, factor by factor: <x, x> - 1, <x, x> + 1,
                             the upper triangle of R^T R - I, or the constraints */
    size_t equation_count;
} drg_flat;

/* DRG_ERR_LIMIT if the graph would be too large. A failed call leaves nothing to clear. */
drg_status drg_flat_init(drg_flat *flat, const drg_problem *problem, drg_error *error);
void drg_flat_clear(drg_flat *flat);

#endif
