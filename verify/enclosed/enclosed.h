/* The checks that rest on the certified flow, and those that check it. */
#ifndef DRG_ENCLOSED_ENCLOSED_H
#define DRG_ENCLOSED_ENCLOSED_H

#include "verify/harness/check.h"

void enclosed_checks(plan *to);

/* The enclosure contains the subject's `exact` solution, forwards and backwards. */
void check_exact_inside(const check *self, outcome *result);

/* It contains the orbit of eccentricity 0.6 that Kepler's equation gives. */
void check_kepler_inside(const check *self, outcome *result);

/* With order and precision forced low, it contains the narrow enclosure. */
void check_wide_contains_narrow(const check *self, outcome *result);

/* Nothing is certified at or beyond t = 1, where the subject has its singularity. */
void check_singularity_refused(const check *self, outcome *result);

/* The method in MPFR ends inside the enclosure once its steps are short enough. */
void check_converges_inside(const check *self, outcome *result);

/* Theorem 2 holds for the method, on a subject with one spin. */
void check_global_bound(const check *self, outcome *result);

/* Records `share`, the distance of something from the midpoints in units of the radii. It passes
 * if that is at most 1. */
void report_inside(outcome *result, double share, const char *what);

/* Fails a check whose enclosure is wider than the 2^-bits that it asked for. */
void report_too_wide(outcome *result, long bits);

#endif
