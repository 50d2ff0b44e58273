/* How much it means that a leg misses the true flow. */
#ifndef DRG_AUDIT_MISSES_H
#define DRG_AUDIT_MISSES_H

#include "verify/audit/sample.h"

/* An error of this share of a quantity's whole scale is worth a warning; one of the second share
 * leaves nothing of the quantity. */
#define VISIBLE 0.01
#define RUINOUS 0.5

/* No usable interpolant misses by this share of the motion. */
#define INTERPOLATED 0.02

/* The part of the miss that is above the floor, as a share of the motion. */
double misses_share(const leg *hop);

/* Whether truncation error cannot explain the miss. Rows may be closer than steps, when they are
 * interpolated. So unless the step was given, it must also be above `share` of the motion. */
bool misses_beyond_any_method(const leg_sample *sample, const leg *hop, double share);

/* The legs whose miss is within that factor of the worst one's. */
size_t misses_rivals(const leg_sample *sample, double factor);

/* Where the flow nearly rests, an adaptive method errs by its tolerance, however little moves. The
 * run as a whole is then still near the true solution. */
bool misses_are_harmless(const audit_run *run);

#endif
