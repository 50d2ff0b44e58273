/* The integrals of (2.8) and of section 3.1, along a polynomial path in T_c M:
 *
 *     sigma(xi) = start + sum over j of Z_j (integral of l_j from 0 to xi),
 *     mean_j    = integral over [0, 1] of l_j/b_j (T_sigma phi_c)^T grad H(phi_c(sigma)).
 *
 * With one node l_1 = 1, the path is a segment, and mean_1 is the AVF gradient. Z and the means are
 * batches with one lane for each j. */
#ifndef DRG_GRADIENT_QUADRATURE_H
#define DRG_GRADIENT_QUADRATURE_H

#include "ref/gradient/basis.h"
#include "ref/solve/strategy.h"
#include "ref/system/system.h"

/* A Gauss rule with nodes xi_k and weights w_k, applied to the basis. */
typedef struct {
    size_t nodes;   /* 0 until the rule is first selected */
    double *rises;  /* [j nodes + k]: the integral of l_j from 0 to xi_k */
    double *shares; /* [k s + j]: w_k l_j(xi_k)/b_j */
} drg_rule;

typedef struct {
    drg_system *system;
    drg_basis basis;
    drg_rule rules[DRG_RUNGS];
    const drg_rule *rule;
    long double *gauss;     /* room for the largest rule */
    size_t lanes;           /* nodes in one batch */
    double *points, *forms; /* batches of whole states */
    double *scratch;        /* three batches of one block for each thread */
    size_t scratch_size;    /* of one of them */
} drg_quadrature;

/* Takes room for the rules up to rung `highest`. The basis is set. Check the pool afterwards. */
void drg_quadrature_init(drg_quadrature *q, drg_system *system, size_t highest, drg_pool *pool);

void drg_quadrature_select(drg_quadrature *q, size_t rung);

/* The three batches of the thread that has this block, `scratch_size` apart. Each has room for a
 * lane for each j, and holds nothing from one block to the next. */
static inline double *drg_block_scratch(const drg_quadrature *q, const drg_block *block) {
    return q->scratch + block->worker * 3 * q->scratch_size;
}

/* The means on the manifold m, which is that of the system or its ambient space. `start` may be
 * NULL for 0. */
drg_status drg_path_means(const drg_quadrature *q, const drg_manifold *m, double *means,
                          const double *c, const double *start, const double *z);

#endif
