/* The Lagrange basis l_j of (3.1) on s nodes, with its integrals, all with guard bits. The
 * contracts are those of ref/gradient/basis.h. */
#ifndef DRG_MP_GRADIENT_BASIS_H
#define DRG_MP_GRADIENT_BASIS_H

#include "mp/evaluate/array.h"

typedef struct {
    size_t size;
    mpfr_ptr nodes, weights;             /* c_j and b_j */
    mpfr_ptr scales;                     /* 1/prod (c_j - c_i) */
    mpfr_ptr gauss_nodes, gauss_weights; /* a rule that is exact for every l_j */
    mpfr_ptr values, integrals;          /* results */
    mpfr_ptr scratch;                    /* three numbers */
} drg_mp_basis;

drg_status drg_mp_basis_init(drg_mp_basis *basis, size_t size, const char *text, mpfr_prec_t bits,
                             drg_pool *pool, drg_error *error);
void drg_mp_basis_evaluate(const drg_mp_basis *basis, mpfr_srcptr x);
void drg_mp_basis_integrate(const drg_mp_basis *basis, mpfr_srcptr x);

#endif
