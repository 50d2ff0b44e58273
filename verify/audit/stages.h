/* The stages of audit_conclude, in their order. Each may use what those before it have found. */
#ifndef DRG_AUDIT_STAGES_H
#define DRG_AUDIT_STAGES_H

#include "verify/audit/audit.h"
#include "verify/audit/sample.h"

/* Sorts the runs into a ladder, and finds the times that they share. */
drg_status ladder_arrange(audit *a, drg_error *error);

/* Each fills its part of the run, in one pass over the rows. */
drg_status measure_invariants(audit *a, audit_run *run, drg_error *error);
drg_status measure_local(audit *a, audit_run *run, drg_error *error);
drg_status measure_errors(audit *a, audit_run *run, drg_error *error);

/* Looks for evidence that the run is no solution of the problem. If it is `excused`, a run with a
 * shorter step has shown that mere coarseness is to blame for whatever coarseness can explain.
 * *sound says that nothing was found. */
drg_status diagnose_run(audit *a, audit_run *run, bool excused, bool *sound, drg_error *error);

/* The last part of that: returns whether the data are too few to pass the run. */
bool diagnose_doubts(audit *a, const leg_sample *sample);

/* Measures the slopes and diagnoses them, and judges the order if one is claimed. */
void judge_order(audit *a);

/* Each judges a claim that was made. */
void judge_energy(audit *a);
void judge_manifold(audit *a);
void judge_error(audit *a);
drg_status judge_symmetry(audit *a, drg_error *error);
drg_status judge_method(audit *a, drg_error *error);

/* For all stages. */

void audit_progress(const audit *a, const char *task, size_t row, size_t rows);

/* Seconds of processor time so far. */
double audit_clock(void);

/* Records what one run says on a claim. The gravest stays, and of equals the last. */
void audit_rule(audit *a, claim_kind kind, verdict found, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

/* The finding for a claim that the run's digits, which leave `floor` open, cannot decide. */
void audit_too_few_digits(audit *a, const audit_run *run, claim_kind kind, double floor);

/* How the energy error develops, as the end of a sentence. */
const char *trend_sentence(energy_trend trend);

#endif
