/* Gauss-Legendre rules on [0, 1]. */
#ifndef DRG_GRADIENT_GAUSS_H
#define DRG_GRADIENT_GAUSS_H

#include <stddef.h>

/* The n nodes, rising, and their weights. Long double, so that what is built from them is rounded
 * only once: an error in a coefficient is the same in every step, and adds up. */
void drg_gauss(long double *nodes, long double *weights, size_t n);

#endif
