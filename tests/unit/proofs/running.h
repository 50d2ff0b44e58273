/* Running checks of the proofs in the test's own process. */
#ifndef DRG_TESTS_PROOFS_RUNNING_H
#define DRG_TESTS_PROOFS_RUNNING_H

#include "verify/harness/plan.h"

/* The checks of the product that match the patterns, which may be NULL for all. */
plan *proofs_plan(const char *patterns, bool full);

outcome proofs_run(const check *item);

/* Asserts the verdict and the strength, and that the detail holds `words`. */
void proofs_expect(const char *what, outcome found, verdict expected, strength how,
                   const char *words);

#endif
