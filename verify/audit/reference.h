/* The true solution at the times of a track: certified, or else estimated. */
#ifndef DRG_AUDIT_REFERENCE_H
#define DRG_AUDIT_REFERENCE_H

#include <drg/certified.h>

#include "verify/audit/audit.h"

typedef struct {
    audit *audit;
    track *path;
    drg_pool pool;
    /* The answer to the last question, and the 2-norm of its uncertainty. */
    mpfr_ptr state;
    double *u, radius;
    double *spare; /* for the caller, between questions */
    /* Certified. */
    drg_mp_flow *flow;
    mpfr_ptr radii;
    double began, horizon;
    /* Estimated: a second run with other steps, and the time that both have reached. */
    double *twin;
    mpfr_ptr reached;
} true_solution;

/* With `bits` > 0 the solution is certified to that many; with 0 it is estimated. The structure
 * must stay where it is, and be cleared even after a failure. */
drg_status solution_init(true_solution *solution, audit *a, track *path, long bits,
                         drg_error *error);
void solution_clear(true_solution *solution);

/* Moves to the time of the row. Times that move away from the start cost least. DRG_ERR_STOPPED
 * says that the budget would not last; an estimate gives DRG_ERR_SOLVE where it cannot go on. */
drg_status solution_at(true_solution *solution, const track_row *row, drg_error *error);

#endif
