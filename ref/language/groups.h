/* Coordinates that share a unit, and so are rounded relative to the same size: a variable in R^n,
 * constrained or not, or the sites of a curved factor. Positions in metres and momenta in kg m/s
 * may be 1e13 apart, and neither must hide behind the other. */
#ifndef DRG_LANGUAGE_GROUPS_H
#define DRG_LANGUAGE_GROUPS_H

#include "ref/base/pool.h"
#include "ref/language/problem.h"

/* Where each group ends, the last at `size`; NULL if memory is short. Without a problem there is
 * one group. */
const size_t *drg_group_ends(const drg_problem *problem, size_t size, drg_pool *pool);

#endif
