/* The Lagrange basis l_j of (3.1) on s nodes, with its integrals. */
#ifndef DRG_GRADIENT_BASIS_H
#define DRG_GRADIENT_BASIS_H

#include <drg/status.h>

#include "ref/base/pool.h"

typedef struct {
    size_t size;
    long double *nodes, *weights;             /* c_j and b_j */
    long double *scales;                      /* 1/prod (c_j - c_i) */
    long double *gauss_nodes, *gauss_weights; /* a rule that is exact for every l_j */
    long double *values, *integrals;          /* results */
} drg_basis;

/* On the nodes that `text` lists, or on Gauss nodes if it is NULL. An error unless the nodes are
 * distinct and no weight is 0. */
drg_status drg_basis_init(drg_basis *basis, size_t size, const char *text, drg_pool *pool,
                          drg_error *error);

/* values[j] = l_j(x). */
void drg_basis_evaluate(const drg_basis *basis, long double x);

/* integrals[j] = the integral of l_j from 0 to x. It overwrites the values. */
void drg_basis_integrate(const drg_basis *basis, long double x);

/* Integral j, rounded to double so that the symmetry of the basis survives: what rises to x and
 * what is left from 1 - x add up to the rounded b_j exactly. Otherwise the rounding would favour
 * one end of every step, and the energy would drift. */
double drg_basis_rise(const drg_basis *basis, size_t j);

#endif
