/* When an iteration has converged. It holds no arithmetic of the state, and serves both libraries.
 *
 * Sizes are in bits above rounding: x stands for 2^x units of rounding. They are maxima over the
 * coordinates, so the rule does not depend on how many there are. An iteration goes on until its
 * updates stop shrinking, not until they pass a tolerance: what a tolerance leaves has the same
 * sign step after step, and makes the energy drift. */
#ifndef DRG_SOLVE_MONITOR_H
#define DRG_SOLVE_MONITOR_H

#include <stdbool.h>

/* Both are -INFINITY if nothing changed. */
typedef struct {
    double overall;  /* the largest change of a coordinate over the scale of its group */
    double relative; /* the largest change of a coordinate over that coordinate */
} drg_update;

/* An iteration that stops improving below this has only rounding left: that of up to a few hundred
 * operations on each coordinate. */
#define DRG_NOISE_BITS 8.0

typedef enum {
    DRG_GOING,
    DRG_SETTLED, /* to rounding */
    DRG_STALLED  /* no longer improving, above DRG_NOISE_BITS */
} drg_trend;

/* All zero at the start. */
typedef struct {
    int count, idle; /* updates in all, and since the last that was the smallest so far */
    drg_update first, best, last;
} drg_monitor;

drg_trend drg_monitor_observe(drg_monitor *monitor, drg_update update);

/* The bits gained by an iteration, on average so far. */
double drg_monitor_rate(const drg_monitor *monitor);

#endif
