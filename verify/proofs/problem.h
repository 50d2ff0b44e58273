/* What a problem file claims about itself, as statements. */
#ifndef DRG_PROOFS_PROBLEM_H
#define DRG_PROOFS_PROBLEM_H

#include "verify/proofs/judge/statement.h"

typedef enum {
    PROBLEM_FIRST_INTEGRAL, /* dH . F = 0 on the manifold */
    PROBLEM_TANGENT,        /* F keeps every equation of the manifold */
    PROBLEM_SKEW,           /* Omega is skew and tangent; not for DRG_FLOW_RATES */
    PROBLEM_EXACT           /* `exact` is a solution, from whatever start; only if there is one */
} problem_claim;

/* Fills an empty statement, which the caller clears in any case. */
drg_status problem_state(statement *s, const drg_problem *problem, problem_claim which,
                         drg_error *error);

#endif
