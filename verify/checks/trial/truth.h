/* The true flow over a span, against which orders are measured. */
#ifndef DRG_CHECKS_TRIAL_TRUTH_H
#define DRG_CHECKS_TRIAL_TRUTH_H

#include "verify/checks/trial/trial.h"

typedef enum {
    SPAN_SHORT, /* a sixteenth of the survey's step, from the generic point */
    SPAN_LONG,  /* eight of its steps, from the origin */
    SPAN_PAPER  /* to t = 10, from the start */
} span;

typedef struct {
    vec from, to;
    double time;
    double radius; /* of `to` */
    const char *source;
} journey;

/* The end is the `exact` solution of a built-in problem, or else the certified flow. Where that
 * cannot be had it is extrapolated, and the radius is an estimate. */
journey truth_over(trial *t, span which);

#endif
