/* The implicit midpoint rule in the ambient space, v = u + h F((u + v)/2). It keeps quadratic
 * invariants and no others, which makes it the control for the checks of conservation. */
#include "ref/base/error.h"
#include "ref/evaluate/array.h"
#include "ref/scheme/stepper.h"

static drg_status map(void *stepper, double *out, const double *v, double h) {
    drg_stepper *s = stepper;
    drg_add_scaled(s->c, s->state, 1, v, s->size);
    drg_scale(s->c, 0.5, s->c, s->size);
    DRG_TRY(drg_system_field(s->system, s->motion, s->c));
    drg_add_scaled(out, s->state, h, s->motion, s->size);
    return DRG_OK;
}

static drg_status advance(drg_stepper *s, double h) {
    drg_stay(s, s->solver.z);
    DRG_TRY(drg_solve(&s->solver, h, 0));
    drg_copy(s->state, s->solver.z, s->size);
    return DRG_OK;
}

void drg_implicit_midpoint_init(drg_stepper *stepper, drg_equation *equation) {
    stepper->fractions[0] = 1;
    stepper->advance = advance;
    equation->map = map;
}
