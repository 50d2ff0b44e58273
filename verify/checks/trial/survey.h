/* The scales of a problem, from which the checks take their steps and their distances. */
#ifndef DRG_CHECKS_TRIAL_SURVEY_H
#define DRG_CHECKS_TRIAL_SURVEY_H

#include <drg/mp.h>

#include "verify/checks/trial/pilot.h"
#include "verify/harness/check.h"

/* A state on the true flow, and a bound or an estimate of its error. */
typedef struct {
    mpfr_ptr state; /* NULL until a check needs it */
    double radius;
    long bits;
    bool enclosed;
} landmark;

/* One for each span of truth.h and each retraction, which moves the generic point a little. */
#define SURVEY_LANDMARKS 6

/* All zero is a survey that has not been taken. It does not depend on the seed of the run. */
typedef struct {
    bool taken;
    drg_error error;
    double step;    /* resolves the motion for PILOT_STEPS steps, from both points below */
    bool at_rest;   /* the start is an equilibrium, or so near one that it shows nothing */
    double *kick;   /* takes the start to the origin of the checks' runs; zero unless at rest */
    double *offset; /* takes the origin to a point nearby that has no symmetry */
    double *length; /* for each coordinate, a distance over which the problem changes markedly */
    landmark landmarks[SURVEY_LANDMARKS];
} survey;

/* Does nothing the second time. A displacement d takes p to phi_p(sharp(d)). */
void survey_take(survey *s, const subject *of);
void survey_release(void *storage);

#endif
