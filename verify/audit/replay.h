/* Repeating the steps of a run with one of our methods. */
#ifndef DRG_AUDIT_REPLAY_H
#define DRG_AUDIT_REPLAY_H

#include "verify/audit/audit.h"

typedef struct {
    drg_method method;
    drg_retraction retraction;
    double budget; /* processor seconds in MPFR, after which the rest is repeated in double */
} replay_recipe;

/* The replay ends at the first row that rounding and the digits cannot explain. */
typedef struct {
    bool differs;
    bool blurred; /* in some row the digits leave more open than the tolerance */
    bool telling; /* between two fresh starts, the method strays from the true flow by far more */
    double gap, noise, tolerance; /* in the row that differs, or comes closest to it */
    size_t line;
    size_t mp_rows; /* that were repeated in MPFR */
    drg_error stop; /* a step of ours that failed, which counts as a difference; else DRG_OK */
} replay_result;

/* DRG_ERR_INPUT if the method does not apply to the problem. */
drg_status replay_run(replay_result *result, audit *a, audit_run *run, const replay_recipe *recipe,
                      drg_error *error);

#endif
