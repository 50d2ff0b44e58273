/* Runs that are on the right orbit at the wrong times. Each returns whether it found that. */
#ifndef DRG_AUDIT_TIMING_H
#define DRG_AUDIT_TIMING_H

#include "verify/audit/findings.h"
#include "verify/audit/sample.h"

/* time-reversed and time-scale. Sets the run's pace. `excused` is that of diagnose_run. */
bool diagnose_pace(finding_list *findings, leg_sample *sample, bool excused);

/* The finding for a run whose pace is known to be no truncation error. */
void report_pace(finding_list *findings, const audit_run *run, double pace, const char *aside);

/* A pace within this of 1 is no wrong unit: a few roundings to single precision give as much. */
#define PACE_OF_SINGLE_PRECISION 1e-6

/* wrong-start and time-offset. Unless `paced`, the rest of the run has no right time to go by. */
bool diagnose_start(finding_list *findings, leg_sample *sample, bool paced);

#endif
