/* From a statement to the outcome of a check. */
#ifndef DRG_PROOFS_JUDGE_H
#define DRG_PROOFS_JUDGE_H

#include "verify/harness/check.h"
#include "verify/proofs/judge/statement.h"

typedef enum {
    JUDGE_FORMULA, /* of the project: it passes only if it is proved */
    JUDGE_BUILTIN, /* the same, by the means that a user's problem gets */
    JUDGE_USER     /* samples may stand in for a proof, and the outcome then says so */
} judge_mode;

/* A failure rests on an enclosed counterexample or on a complete set of relations. A proof also
 * needs one sample at which everything is defined, or it might be about no point at all. */
void statement_judge(statement *s, judge_mode mode, uint64_t seed, outcome *result);

/* The problem of the ties, to be freed. NULL, with the reason in the outcome, if it has a mistake.
 */
drg_problem *statement_load_problem(const statement *s, outcome *result);

/* Compares the ties of a statement with both libraries, at a few exact points. */
void statement_check_ties(const statement *s, uint64_t seed, outcome *result);

/* What one call must return. */
typedef struct {
    const drg_problem *problem;
    library_call call;
    arb_ptr arguments; /* CALL_ARGUMENTS * CALL_STRIDE */
    arb_ptr expected;  /* CALL_STRIDE, with zeros past the result */
} expectation;

void expectation_init(expectation *e, const drg_problem *problem, library_call call);
void expectation_clear(expectation *e);

/* Makes the call with `bits` bits, or in double for 0. A NULL tolerance stands for rounding. The
 * outcome keeps the figures of the worst call so far, and is set to fail if this one does. */
bool expectation_holds(const expectation *e, long bits, const mag_t tolerance, outcome *result);

#endif
