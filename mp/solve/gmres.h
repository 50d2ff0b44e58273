/* GMRES: solves A x = b from products with A alone, in memory linear in the size. */
#ifndef DRG_MP_SOLVE_GMRES_H
#define DRG_MP_SOLVE_GMRES_H

#include "mp/evaluate/array.h"

typedef struct {
    size_t size, depth;
    mpfr_ptr basis;    /* depth + 1 orthonormal vectors */
    mpfr_ptr triangle; /* the Hessenberg matrix after its rotations, column by column */
    mpfr_ptr cosines, sines, rotated;
    mpfr_ptr scratch;
} drg_mp_gmres;

/* out = A v, for a unit vector v. */
typedef drg_status (*drg_mp_product)(void *data, mpfr_ptr out, mpfr_srcptr v);

/* Check the pool afterwards. */
void drg_mp_gmres_init(drg_mp_gmres *gmres, size_t size, mpfr_prec_t bits, drg_pool *pool);

/* Tries for a residual of 2^-gain |b|. DRG_ERR_SOLVE if it does not reach |b|/8, since a small x
 * would then say nothing about the error. */
drg_status drg_mp_gmres_solve(const drg_mp_gmres *gmres, mpfr_ptr x, mpfr_srcptr b, double gain,
                              drg_mp_product product, void *data);

#endif
