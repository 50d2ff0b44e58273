/* Counterexamples to the printed formulas. docs/errata.md describes each. */
#ifndef DRG_PROOFS_ERRATA_H
#define DRG_PROOFS_ERRATA_H

#include "verify/proofs/theorems/theorem.h"

/* One residual, for the printed formula and for the right one, as series in the graph's time. */
typedef struct {
    drg_id printed, right;
} residual_pair;

typedef struct {
    const char *name, *paper;
    const char *quantity; /* what the residual is */
    residual_pair (*state)(statement *s);
    /* The printed residual must start at this power of the time, with a rational coefficient, and
     * the right one must be zero up to there. */
    slong power;
    /* Otherwise the residuals are integrands over the time in [0, 1]. The integral of the printed
     * one is enclosed, and the right one must be zero. */
    bool integrated;
} erratum;

/* Runs a check whose data is an erratum. */
void erratum_run(const check *self, outcome *result);

#endif
