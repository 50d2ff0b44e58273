/* Statements for all values of their inputs, in exact arithmetic. */
#ifndef DRG_PROOFS_PROVE_H
#define DRG_PROOFS_PROVE_H

#include "verify/proofs/judge/statement.h"

/* In words of work; see ring.h. A stranger's takes about a second and at most 256 MB. */
#define OWN_BUDGET 1e11
#define STRANGER_BUDGET 3e7

typedef enum {
    PROOF_FOUND,     /* every residual is zero wherever all are defined, which may be nowhere */
    PROOF_REFUTED,   /* a remainder is left modulo a Groebner basis of all the true relations */
    PROOF_UNDECIDED, /* a remainder is left, but there may be relations that were not used */
    PROOF_TOO_LARGE,
    PROOF_UNDEFINED /* a denominator is zero everywhere, or a limit does not exist */
} proof_result;

/* `own` is for the project's formulas, which get the large budget and cancel common factors. */
proof_result statement_prove(const statement *s, bool own);

#endif
