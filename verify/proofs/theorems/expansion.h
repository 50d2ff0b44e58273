/* One step of a method, and the true flow, as exact power series in the step size. */
#ifndef DRG_PROOFS_EXPANSION_H
#define DRG_PROOFS_EXPANSION_H

#include "verify/proofs/algebra/series.h"
#include "verify/proofs/theorems/site.h"

/* The equation of a stage, as unknowns = updates(unknowns, integrals of the integrands). */
typedef struct {
    node_list guesses; /* right to first order */
    node_list integrands, updates;
} stage_equation;

/* The inputs that series stand for are adjacent: the step size, the place xi on the path, the start
 * u, the unknowns, and the integrals. The first unknowns are the end v. */
typedef struct {
    size_t first, size, unknowns, integrals;
    tuple start, field;
    stage_equation forward, adjoint;
    node_list fractions; /* of h, for each stage */
} step_program;

/* Writes the method for the system into the statement's graph. */
void step_program_init(step_program *program, statement *s, const model *system,
                       const drg_method *method, site start);
void step_program_clear(step_program *program);

/* Sets `length` terms of each coordinate of the step and of the flow. False if the step is not a
 * solution of its equation to that many terms. The form needs room for one more variable. */
bool step_program_expand(normal_form *form, power_series *step, power_series *flow,
                         const step_program *program, slong length);

#endif
