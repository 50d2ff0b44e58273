/* The DRG scheme (2.6)-(2.7), and its compositions (section 3.2). */
#include <math.h>

#include "mp/scheme/stepper.h"
#include "mp/system/rounding.h"
#include "ref/base/error.h"
#include "ref/method/messages.h"

static drg_status make_pair(drg_mp_stepper *s, drg_mp_pair *pair, mpfr_srcptr u, mpfr_srcptr v,
                            mpfr_srcptr anchor) {
    const bool symmetric = s->method.center == DRG_CENTER_SYMMETRIC;
    *pair = (drg_mp_pair){u, v, symmetric ? s->c : u, s->from, s->to, anchor};
    if (symmetric) {
        DRG_TRY(drg_mp_symmetric_center(s->manifold, s->c, u, v));
    }
    DRG_TRY(drg_mp_retract_inverse(s->manifold, s->from, pair->c, u));
    return drg_mp_retract_inverse(s->manifold, s->to, pair->c, v);
}

/* Omega_bar(u, v) y. It overwrites the pair's `to`. */
static drg_status omega_bar(drg_mp_stepper *s, mpfr_ptr out, const drg_mp_pair *pair,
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
    DRG_TRY(make_pair(s, &pair, s->state, v, s->anchor));
    const drg_mp_pair ordered = s->adjoint ? drg_mp_pair_reversed(&pair) : pair;
    DRG_TRY(s->method.gradient == DRG_GRADIENT_MMP
                ? drg_mp_spinwise_step_gradient(&s->space, s->gradient, &ordered)
                : drg_mp_gradient_at(&s->space, s->method.gradient, s->gradient, &ordered));
    DRG_TRY(omega_bar(s, s->motion, &pair, s->gradient));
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

/* Whether `gradient` is `motion`, to the rounding of the gradient at either end. */
static bool agrees(drg_mp_stepper *s, const drg_mp_pair *pair) {
    mpfr_ptr at_u = s->solver.probe, at_v = s->solver.image, size = s->solver.weights;
    drg_mp_gradient_noise(s->system, at_u, pair->u);
    drg_mp_gradient_noise(s->system, at_v, pair->v);
    drg_mp_scales(s->system, size, s->gradient);
    drg_mp_subtract(s->motion, s->motion, s->gradient, s->size);
    for (size_t i = 0; i < s->size; i++) {
        const double noise =
            fmax(drg_mp_log2(size + i), fmax(drg_mp_log2(at_u + i), drg_mp_log2(at_v + i)));
        if (drg_mp_log2(s->motion + i) > noise + DRG_AGREEMENT_BITS - (double)s->system->bits) {
            return false;
        }
    }
    return true;
}

/* Climbs the rules until one agrees with the last to the rounding of the gradient. */
static drg_status converged_gradient(drg_mp_stepper *s, const drg_mp_pair *pair) {
    const drg_strategy *ladder = &s->solver.strategy;
    if (ladder->lowest == ladder->highest) {
        DRG_TRY(drg_mp_gradient_at(&s->space, s->method.gradient, s->gradient, pair));
        return drg_mp_finite(s->gradient, s->size);
    }
    for (size_t rung = ladder->lowest; rung <= ladder->highest; rung++) {
        DRG_TRY(drg_mp_quadrature_select(&s->quadrature, rung));
        drg_mp_copy(s->motion, s->gradient, s->size);
        DRG_TRY(drg_mp_gradient_at(&s->space, s->method.gradient, s->gradient, pair));
        DRG_TRY(drg_mp_finite(s->gradient, s->size));
        if (rung > ladder->lowest && agrees(s, pair)) {
            return DRG_OK;
        }
    }
    return DRG_ERR_SOLVE;
}

drg_status drg_mp_discrete_gradient(drg_mp_stepper *stepper, mpfr_ptr gradient, mpfr_ptr c,
                                    mpfr_srcptr u, mpfr_srcptr v, mpfr_srcptr anchor,
                                    drg_error *error) {
    drg_mp_pair pair;
    DRG_TRY(drg_method_has_gradient(&stepper->method, error));
    DRG_TRY(drg_explain_step(make_pair(stepper, &pair, u, v, anchor), error));
    DRG_TRY(drg_explain_step(converged_gradient(stepper, &pair), error));
    drg_mp_copy(gradient, stepper->gradient, stepper->size);
    drg_mp_copy(c, pair.c, stepper->size);
    return DRG_OK;
}

drg_status drg_mp_discrete_omega(drg_mp_stepper *stepper, mpfr_ptr out, mpfr_srcptr u,
                                 mpfr_srcptr v, mpfr_srcptr y, drg_error *error) {
    drg_mp_pair pair;
    DRG_TRY(drg_method_has_gradient(&stepper->method, error));
    DRG_TRY(drg_explain_step(make_pair(stepper, &pair, u, v, u), error));
    return drg_explain_step(omega_bar(stepper, out, &pair, y), error);
}
