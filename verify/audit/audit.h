/* An audit: trajectories of one problem are measured, diagnosed, and judged against claims.
 *
 *     audit_create; audit_add or drive_program ...; audit_conclude; the writers; audit_free */
#ifndef DRG_AUDIT_AUDIT_H
#define DRG_AUDIT_AUDIT_H

#include "verify/audit/claims.h"
#include "verify/audit/dynamics.h"
#include "verify/audit/findings.h"
#include "verify/audit/run.h"
#include "verify/harness/slopes.h"

enum {
    MOST_RUNS = 32
};

/* The pointers are kept. Intervals and steps are in the unit of the files' times. */
typedef struct {
    const drg_problem *problem;
    claim_set claims;
    drg_method method; /* of the claim */
    drg_retraction retraction;
    reader_options reading;
    track_options clock;
    double budget; /* processor seconds for certifying one run, and for repeating it in MPFR */
    /* Told how far each long task has come, from 0 to 1. May be NULL. */
    void (*progress)(void *data, const char *task, double done);
    void *data;
} audit_options;

/* The runs whose errors make up the slopes, from the longest step to the shortest. */
typedef struct {
    audit_run *runs[MOST_RUNS];
    size_t count, checkpoints;
    bool distinct; /* there are several, and no two have the same step */
    rung rungs[MOST_RUNS];
    size_t rung_count;
    double slopes[MOST_RUNS];
    size_t slope_count;
    double order; /* the finest slope; NaN if there is none */
} step_ladder;

typedef struct {
    audit_options options;
    drg_pool pool;
    dynamics flow;
    audit_run runs[MOST_RUNS];
    size_t count;
    bool cannot_certify; /* one run could not be, so the others do not try */
    step_ladder ladder;
    finding_list findings;
    outcome solution;            /* the claim that is always made: that these are solutions */
    outcome claims[CLAIM_KINDS]; /* of those that were made */
    verdict verdict;
} audit;

/* On failure *created is NULL. */
drg_status audit_create(audit **created, const audit_options *options, drg_error *error);
void audit_free(audit *a);

/* Adds a run, and takes over the reader even on failure. `step` may be NULL. An `interval` that is
 * not NULL stands in for that of the options. All three are copied. */
drg_status audit_add(audit *a, reader *source, const char *name, mpfr_srcptr step,
                     mpfr_srcptr interval, drg_error *error);

/* Takes the last run out again. */
void audit_drop(audit *a);

/* Sets `returns` in the last run if it begins with the last row of the run before, and its time
 * goes the other way. */
drg_status audit_find_return(audit *a, drg_error *error);

/* Does all the work. A failure here is one of input or memory, never a verdict. */
drg_status audit_conclude(audit *a, drg_error *error);

#endif
