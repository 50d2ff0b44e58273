/* Which terms of the energy read each factor of the manifold. With it, moving one spin costs only
 * its own terms, and an Itoh-Abe sweep is linear in the number of spins. */
#ifndef DRG_LANGUAGE_INCIDENCE_H
#define DRG_LANGUAGE_INCIDENCE_H

#include "ref/base/pool.h"
#include "ref/language/problem.h"

typedef struct {
    uint32_t piece, instance;
} drg_instance;

/* Each term once. */
typedef struct {
    const drg_instance *terms;
    size_t count;
} drg_terms;

typedef struct {
    size_t *start; /* by the first coordinate of a factor; the next coordinate has the end */
    drg_instance *terms;
} drg_incidence;

/* Returns false if memory is short. */
bool drg_incidence_init(drg_incidence *incidence, const drg_problem *problem, drg_pool *pool);

/* The terms of the factor whose first coordinate is `at`. */
drg_terms drg_incidence_terms(const drg_incidence *incidence, size_t at);

#endif
