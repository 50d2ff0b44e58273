/* The implicit midpoint rule in the ambient space, v = u + h F((u + v)/2): the control. */
#include "mp/scheme/stepper.h"
#include "ref/base/error.h"

static drg_status map(void *stepper, mpfr_ptr out, mpfr_srcptr v, mpfr_srcptr h) {
    drg_mp_stepper *s = stepper;
    drg_mp_average(s->c, s->state, v, s->size);
    DRG_TRY(drg_mp_system_field(s->system, s->motion, s->c));
    drg_mp_add_scaled(out, s->state, h, s->motion, s->size);
    return DRG_OK;
}

static drg_status advance(drg_mp_stepper *s, mpfr_srcptr h) {
    DRG_TRY(drg_mp_solve_stage(s, h));
    drg_mp_copy(s->state, s->solver.z, s->size);
    return DRG_OK;
}

void drg_mp_implicit_midpoint_init(drg_mp_stepper *stepper, drg_mp_equation *equation) {
    mpfr_set_ui(stepper->fractions, 1, NEAR);
    stepper->advance = advance;
    equation->map = map;
}
