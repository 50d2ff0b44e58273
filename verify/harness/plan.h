/* Building a plan and choosing among its checks. */
#ifndef DRG_HARNESS_PLAN_H
#define DRG_HARNESS_PLAN_H

#include "verify/harness/check.h"

/* NULL if memory is short. */
plan *plan_create(bool full, uint64_t seed);
void plan_free(plan *of);

/* Loads a user's problem, as drg_problem_load does. NULL if that failed. */
const subject *plan_user_problem(plan *of, const char *source, const char *const *settings,
                                 size_t count);

/* Adds every family's checks of the user's problem or, for NULL, of the product. */
void plan_add_families(plan *to, const subject *user);

/* The first thing that went wrong while the plan was built; two checks with one id are an error. */
drg_status plan_finish(plan *of, drg_error *error);

/* Keeps the checks that match one of the patterns between commas. A pattern matches a run of whole
 * parts of an id, so that "avf" and "order/top" match "order/top/avf/double" and "order/to" does
 * not. `*`, `?` and `[...]` are as in the shell. A pattern that matches nothing is an error. */
drg_status plan_select(plan *of, const char *patterns, drg_error *error);

/* Keeps share `index` < `count` of the checks. The shares are disjoint, and of like cost. */
drg_status plan_shard(plan *of, size_t index, size_t count, drg_error *error);

size_t plan_count(const plan *of);
const check *plan_checks(const plan *of);

/* The positions of the checks from the costliest to the cheapest, to be freed; NULL if memory is
 * short. */
size_t *plan_by_cost(const plan *of);

#endif
