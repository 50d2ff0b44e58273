/* Gauss-Legendre rules on [0, 1]. */
#ifndef DRG_MP_GRADIENT_GAUSS_H
#define DRG_MP_GRADIENT_GAUSS_H

#include "mp/evaluate/array.h"

/* The n nodes, rising, and their weights, to the precision of the arrays. */
void drg_mp_gauss(mpfr_ptr nodes, mpfr_ptr weights, size_t n);

#endif
