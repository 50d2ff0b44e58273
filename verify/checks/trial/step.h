/* One step of the check's method from the generic point, for checks that look into a step. */
#ifndef DRG_CHECKS_TRIAL_STEP_H
#define DRG_CHECKS_TRIAL_STEP_H

#include "verify/checks/trial/sample.h"

typedef struct {
    vec u, h, v;
    double tolerance; /* for v, from the noise at both ends */
} step;

step step_take(trial *t);

#endif
