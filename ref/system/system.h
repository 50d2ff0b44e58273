/* The system interface that schemes see: H, its partial derivatives and Omega, on batches. */
#ifndef DRG_SYSTEM_SYSTEM_H
#define DRG_SYSTEM_SYSTEM_H

#include <drg/system.h>

#include "ref/evaluate/program.h"
#include "ref/manifold/product.h"

/* An Omega that acts on each site by itself and ignores the normal part of y, on one block of a
 * batch. A scheme can then use the result while it is in the cache. */
typedef void (*drg_local_omega)(const drg_block *block, size_t lanes, double *out, const double *u,
                                const double *y);

struct drg_system {
    drg_pool pool;
    size_t size;
    drg_manifold manifold;
    const drg_problem *problem; /* NULL for a system of callbacks */
    drg_program energy, differential, motion;
    drg_local_omega local_omega; /* NULL if Omega is not of that kind */
    drg_system_callbacks callbacks;
    const size_t *group_ends;
    double *point, *vector, *result;          /* one lane of a batch */
    double *form, *gradient, *field, *scales; /* scratch */
};

/* These do not look at whether their results are finite. */
drg_status drg_batch_differential(drg_system *system, size_t lanes, double *form, const double *u);
drg_status drg_batch_omega(drg_system *system, size_t lanes, double *out, const double *u,
                           const double *y);

/* The vector field; `scratch` is a batch too. */
drg_status drg_batch_field(drg_system *system, size_t lanes, double *field, const double *u,
                           double *scratch);

/* The drg_local_omega of a problem that is all spins. */
void drg_spin_omega(const drg_block *block, size_t lanes, double *out, const double *s,
                    const double *y);

/* Omega(u) y of Proposition 1, for a problem with rates. */
drg_status drg_rates_omega(drg_system *system, double *out, const double *u, const double *y);

#endif
