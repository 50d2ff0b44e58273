/* The DRG scheme (2.6)-(2.7), and its compositions (section 3.2). */
#include "mp/scheme/stepper.h"
#include "ref/base/error.h"

drg_status drg_mp_make_pair(drg_mp_stepper *s, drg_mp_pair *pair, mpfr_srcptr u, mpfr_srcptr v,
                            mpfr_srcptr anchor) {
    const bool symmetric = s->method.center == DRG_CENTER_SYMMETRIC;
    *pair = (drg_mp_pair){u, v, symmetric ? s->c : u, s->from, s->to, anchor};
    if (symmetric) {
        DRG_TRY(drg_mp_symmetric_center(s->manifold, s->c, u, v));
    }
    DRG_TRY(drg_mp_retract_inverse(s->manifold, s->from, pair->c, u));
    return drg_mp_retract_inverse(s->manifold, s->to, pair->c, v);
}

drg_status drg_mp_omega_bar(drg_mp_stepper *s, mpfr_ptr out, const drg_mp_pair *pair,
                            mpfr_srcptr y) {
    if (s->method.omega == DRG_OMEGA_CENTER) {
        return drg_mp_system_omega(s->system, out, pair->c, y);
    }
    /* The projection changes nothing at the symmetric center, which is parallel to the chord's
     * midpoint; at any other it keeps the result in T_c M. */
    drg_mp_average(out, pair->u, pair->v, s->size);
    DRG_TRY(drg_mp_system_omega(s->system, s->to, out, y));
    return drg_mp_sharp(s->manifold, out, pair->c, s->to);
}

/* v -> phi_c(phi_c^-1(u) + h Omega_bar grad_bar H). */
static drg_status map(void *stepper, mpfr_ptr out, mpfr_srcptr v, mpfr_srcptr h) {
    drg_mp_stepper *s = stepper;
    drg_mp_pair pair;
    DRG_TRY(drg_mp_make_pair(s, &pair, s->state, v, s->anchor));
    const drg_mp_pair ordered = s->adjoint ? drg_mp_pair_reversed(&pair) : pair;
    DRG_TRY(s->method.gradient == DRG_GRADIENT_MMP
                ? drg_mp_spinwise_step_gradient(&s->space, s->gradient, &ordered)
                : drg_mp_gradient_at(&s->space, s->method.gradient, s->gradient, &ordered));
    DRG_TRY(drg_mp_omega_bar(s, s->motion, &pair, s->gradient));
    drg_mp_add_scaled(s->motion, pair.from, h, s->motion, s->size);
    return drg_mp_retract(s->manifold, out, pair.c, s->motion);
}

/* All stages share the anchor: a frame that changed between them would break the symmetry that the
 * triple jump relies on. */
static drg_status advance(drg_mp_stepper *s, mpfr_srcptr h) {
    for (size_t stage = 0; stage < s->method.stages; stage++) {
        s->adjoint = s->method.with_adjoint && stage % 2 == 1;
        mpfr_mul(s->number, s->fractions + stage, h, NEAR);
        DRG_TRY(drg_mp_solve_stage(s, s->number));
        drg_mp_copy(s->state, s->solver.z, s->size);
    }
    return DRG_OK;
}

/* The triple jump of a method of order p has the weights g, 1 - 2g, g with
 * g = 1/(2 - 2^(1/(p + 1))). The digits of a stage in base 3 tell its weight in each jump. The
 * two numbers of `scratch` have guard bits. */
static void stage_fraction(mpfr_ptr out, const drg_method *method, size_t stage, mpfr_ptr scratch) {
    mpfr_ptr fraction = scratch, g = scratch + 1;
    mpfr_set_ui_2exp(fraction, 1, method->with_adjoint ? -1 : 0, NEAR);
    size_t digits = method->with_adjoint ? stage / 2 : stage;
    for (int jump = 0; jump < method->jumps; jump++, digits /= 3) {
        mpfr_set_ui(g, 2, NEAR);
        mpfr_rootn_ui(g, g, 2 * (unsigned long)jump + 3, NEAR);
        mpfr_ui_sub(g, 2, g, NEAR);
        mpfr_ui_div(g, 1, g, NEAR);
        if (digits % 3 == 1) {
            mpfr_mul_2ui(g, g, 1, NEAR);
            mpfr_ui_sub(g, 1, g, NEAR);
        }
        mpfr_mul(fraction, fraction, g, NEAR);
    }
    mpfr_set(out, fraction, NEAR);
}

void drg_mp_discrete_init(drg_mp_stepper *stepper, drg_mp_equation *equation) {
    const drg_method *method = &stepper->method;
    for (size_t stage = 0; stage < method->stages; stage++) {
        stage_fraction(stepper->fractions + stage, method, stage,
                       stepper->quadrature.basis.scratch);
    }
    drg_mp_gradient_space_init(&stepper->space, method->gradient, stepper->system,
                               &stepper->quadrature, &stepper->pool);
    stepper->advance = advance;
    equation->stages = drg_mp_gradient_integrates(method->gradient, stepper->system) ? 1 : 0;
    equation->map = map;
}
