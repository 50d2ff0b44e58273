/* The integrals of (2.8) and of section 3.1, along a polynomial path in T_c M; see
 * ref/gradient/quadrature.h. The arrays Z_j follow each other, and so do the means. */
#ifndef DRG_MP_GRADIENT_QUADRATURE_H
#define DRG_MP_GRADIENT_QUADRATURE_H

#include "mp/gradient/basis.h"
#include "mp/system/system.h"
#include "ref/solve/strategy.h"

/* A Gauss rule with nodes xi_k and weights w_k, applied to the basis. */
typedef struct {
    size_t nodes;    /* 0 until the rule is first selected */
    mpfr_ptr rises;  /* [k s + j]: the integral of l_j from 0 to xi_k */
    mpfr_ptr shares; /* [k s + j]: w_k l_j(xi_k)/b_j */
} drg_mp_rule;

typedef struct {
    drg_mp_system *system;
    drg_pool *pool;
    drg_mp_basis basis;
    drg_mp_rule rules[DRG_RUNGS];
    const drg_mp_rule *rule;
    mpfr_ptr sigma, point, form, gradient; /* whole states */
} drg_mp_quadrature;

/* The basis is set. The pool must stay where it is. Check it afterwards. */
void drg_mp_quadrature_init(drg_mp_quadrature *q, drg_mp_system *system, drg_pool *pool);

/* DRG_ERR_MEMORY if there is no room for the rule. */
drg_status drg_mp_quadrature_select(drg_mp_quadrature *q, size_t rung);

/* The means on the manifold m, which is that of the system or its ambient space. `start` may be
 * NULL for 0. */
drg_status drg_mp_path_means(const drg_mp_quadrature *q, drg_mp_manifold *m, mpfr_ptr means,
                             mpfr_srcptr c, mpfr_srcptr start, mpfr_srcptr z);

#endif
