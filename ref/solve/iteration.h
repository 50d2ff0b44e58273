/* The iterations of a strategy on one fixed G. Targets and sizes are in bits above rounding. */
#ifndef DRG_SOLVE_ITERATION_H
#define DRG_SOLVE_ITERATION_H

#include <math.h>

#include "ref/solve/strategy.h"

/* A target that only the end of all progress meets. */
#define DRG_ROUNDING (-INFINITY)

/* Whether the last update, of that size, is at most `allowed` bits above the rounding error of G.
 */
bool drg_is_rounding(const drg_strategy *s, double size, double allowed);

/* One step of the iteration in use, from an error of about `expected`. */
drg_status drg_first_update(drg_strategy *s, double expected, drg_update *update);

/* Goes on from the update `first` until one meets the target, or is only rounding. */
drg_status drg_converge(drg_strategy *s, double target, drg_update first);

/* Forgets z, and follows the solution from h = 0 by Newton's method. */
drg_status drg_continue_from_rest(drg_strategy *s, double target);

#endif
