/* Running a plan in forked workers, so that a crash or a hang is the failure of one named check. */
#ifndef DRG_HARNESS_RUNNER_H
#define DRG_HARNESS_RUNNER_H

#include "verify/harness/plan.h"

typedef struct {
    bool ran; /* false if the run stopped first */
    outcome outcome;
    double seconds; /* of processor time */
} record;

typedef struct {
    size_t workers;    /* 0 for one on each core */
    double time_limit; /* processor seconds for one check */
    bool fail_fast;    /* take the cheapest checks first, and stop at the first that fails */
    void (*progress)(void *data, double done); /* may be NULL; `done` runs from 0 to 1 */
    void *data;
} run_options;

/* Fills one record for each check of the plan; they must start as all zero. An error means that the
 * workers could not be run, or that one of them ended badly after its last check. */
drg_status run_plan(record *records, const plan *checks, const run_options *options,
                    drg_error *error);

#endif
