/* Comparing a run with the same run in a higher precision. */
#ifndef DRG_CHECKS_MIRROR_H
#define DRG_CHECKS_MIRROR_H

#include "verify/checks/trial/trial.h"

/* Opens libdrg-mp with the check's method and `extra` bits more than the arithmetic under test. */
arithmetic *mirror_open(trial *t, long extra);

/* Requires that a few steps from u agree with those of `higher`, to the noise at their ends, and
 * returns where they end. */
vec expect_mirrored(trial *t, const char *what, arithmetic *higher, vec u, vec h, size_t steps);

#endif
