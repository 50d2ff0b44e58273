/* GMRES: solves A x = b from products with A alone, in memory linear in the size. */
#ifndef DRG_SOLVE_GMRES_H
#define DRG_SOLVE_GMRES_H

#include <drg/status.h>

#include "ref/base/pool.h"

typedef struct {
    size_t size, depth;
    double *basis;    /* depth + 1 orthonormal vectors */
    double *triangle; /* the Hessenberg matrix after its rotations, column by column */
    double *cosines, *sines, *rotated;
} drg_gmres;

/* out = A v, for a unit vector v. */
typedef drg_status (*drg_product)(void *data, double *out, const double *v);

/* Check the pool afterwards. */
void drg_gmres_init(drg_gmres *gmres, size_t size, drg_pool *pool);

/* Tries for a residual of 2^-gain |b|. DRG_ERR_SOLVE if it does not reach |b|/8, since a small x
 * would then say nothing about the error. */
drg_status drg_gmres_solve(const drg_gmres *gmres, double *x, const double *b, double gain,
                           drg_product product, void *data);

#endif
