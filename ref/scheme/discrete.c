/* The DRG scheme (2.6)-(2.7), and its compositions (section 3.2). */
#include <math.h>

#include "ref/base/error.h"
#include "ref/evaluate/array.h"
#include "ref/method/messages.h"
#include "ref/scheme/stepper.h"
#include "ref/solve/change.h"
#include "ref/system/rounding.h"

static drg_status make_pair(drg_stepper *s, drg_pair *pair, const double *u, const double *v,
                            const double *anchor) {
    const bool symmetric = s->method.center == DRG_CENTER_SYMMETRIC;
    *pair = (drg_pair){u, v, symmetric ? s->c : u, s->from, s->to, anchor};
    if (symmetric) {
        DRG_TRY(drg_symmetric_center(s->manifold, s->c, u, v));
    }
    DRG_TRY(drg_retract_inverse(s->manifold, s->from, pair->c, u));
    return drg_retract_inverse(s->manifold, s->to, pair->c, v);
}

/* Omega_bar(u, v) y. It overwrites the pair's `to`. */
static drg_status omega_bar(drg_stepper *s, double *out, const drg_pair *pair, const double *y) {
    if (s->method.omega == DRG_OMEGA_CENTER) {
        return drg_batch_omega(s->system, 1, out, pair->c, y);
    }
    /* The projection changes nothing at the symmetric center, which is parallel to the chord's
     * midpoint; at any other it keeps the result in T_c M. */
    drg_add_scaled(out, pair->u, 1, pair->v, s->size);
    drg_scale(out, 0.5, out, s->size);
    DRG_TRY(drg_batch_omega(s->system, 1, s->to, out, y));
    return drg_sharp(s->manifold, out, pair->c, s->to);
}

/* v -> phi_c(phi_c^-1(u) + h Omega_bar grad_bar H). */
static drg_status map(void *stepper, double *out, const double *v, double h) {
    drg_stepper *s = stepper;
    drg_pair pair;
    DRG_TRY(make_pair(s, &pair, s->state, v, s->anchor));
    const drg_pair ordered = s->adjoint ? drg_pair_reversed(&pair) : pair;
    DRG_TRY(s->method.gradient == DRG_GRADIENT_MMP
                ? drg_spinwise_step_gradient(&s->space, s->gradient, &ordered)
                : drg_gradient_at(&s->space, s->method.gradient, s->gradient, &ordered));
    DRG_TRY(omega_bar(s, s->motion, &pair, s->gradient));
    drg_add_scaled(s->motion, pair.from, h, s->motion, s->size);
    return drg_retract(s->manifold, out, pair.c, s->motion);
}

/* All stages share the anchor: a frame that changed between them would break the symmetry that the
 * triple jump relies on. */
static drg_status advance(drg_stepper *s, double h) {
    for (size_t stage = 0; stage < s->method.stages; stage++) {
        s->adjoint = s->method.with_adjoint && stage % 2 == 1;
        drg_stay(s, s->solver.z);
        DRG_TRY(drg_solve(&s->solver, s->fractions[stage] * h, s->skipped));
        drg_copy(s->state, s->solver.z, s->size);
    }
    return DRG_OK;
}

/* The triple jump of a method of order p has the weights g, 1 - 2g, g with
 * g = 1/(2 - 2^(1/(p + 1))). The digits of a stage in base 3 tell its weight in each jump. */
static double stage_fraction(const drg_method *method, size_t stage) {
    long double fraction = method->with_adjoint ? 0.5L : 1;
    size_t digits = method->with_adjoint ? stage / 2 : stage;
    for (int jump = 0; jump < method->jumps; jump++, digits /= 3) {
        const long double g = 1 / (2 - exp2l(1.0L / (2 * jump + 3)));
        fraction *= digits % 3 == 1 ? 1 - 2 * g : g;
    }
    return (double)fraction;
}

void drg_discrete_init(drg_stepper *stepper, drg_equation *equation) {
    const drg_method *method = &stepper->method;
    for (size_t stage = 0; stage < method->stages; stage++) {
        stepper->fractions[stage] = stage_fraction(method, stage);
    }
    drg_gradient_space_init(&stepper->space, method->gradient, stepper->system,
                            &stepper->quadrature, &stepper->pool);
    stepper->advance = advance;
    equation->stages = drg_gradient_integrates(method->gradient, stepper->system) ? 1 : 0;
    equation->map = map;
}

/* Whether `gradient` is `motion`, to the rounding of the gradient at either end. */
static bool agrees(drg_stepper *s, const drg_pair *pair) {
    double *at_u = s->solver.probe, *at_v = s->solver.image, *size = s->solver.weights;
    drg_gradient_noise(s->system, at_u, pair->u);
    drg_gradient_noise(s->system, at_v, pair->v);
    drg_scales(s->system, size, s->gradient);
    for (size_t i = 0; i < s->size; i++) {
        const double noise = fmax(size[i], fmax(at_u[i], at_v[i]));
        if (drg_bits_above_rounding(fabs(s->gradient[i] - s->motion[i]) / noise) >
            DRG_AGREEMENT_BITS) {
            return false;
        }
    }
    return true;
}

/* Climbs the rules until one agrees with the last to the rounding of the gradient. */
static drg_status converged_gradient(drg_stepper *s, const drg_pair *pair) {
    const drg_strategy *ladder = &s->solver.strategy;
    if (ladder->lowest == ladder->highest) {
        DRG_TRY(drg_gradient_at(&s->space, s->method.gradient, s->gradient, pair));
        return isnan(drg_largest(s->gradient, s->size)) ? DRG_ERR_NOT_FINITE : DRG_OK;
    }
    for (size_t rung = ladder->lowest; rung <= ladder->highest; rung++) {
        drg_quadrature_select(&s->quadrature, rung);
        drg_copy(s->motion, s->gradient, s->size);
        DRG_TRY(drg_gradient_at(&s->space, s->method.gradient, s->gradient, pair));
        if (isnan(drg_largest(s->gradient, s->size))) {
            return DRG_ERR_NOT_FINITE;
        }
        if (rung > ladder->lowest && agrees(s, pair)) {
            return DRG_OK;
        }
    }
    return DRG_ERR_SOLVE;
}

drg_status drg_discrete_gradient(drg_stepper *stepper, double *gradient, double *c, const double *u,
                                 const double *v, const double *anchor, drg_error *error) {
    drg_pair pair;
    DRG_TRY(drg_method_has_gradient(&stepper->method, error));
    DRG_TRY(drg_explain_step(make_pair(stepper, &pair, u, v, anchor), error));
    DRG_TRY(drg_explain_step(converged_gradient(stepper, &pair), error));
    drg_copy(gradient, stepper->gradient, stepper->size);
    drg_copy(c, pair.c, stepper->size);
    return DRG_OK;
}

drg_status drg_discrete_omega(drg_stepper *stepper, double *out, const double *u, const double *v,
                              const double *y, drg_error *error) {
    drg_pair pair;
    DRG_TRY(drg_method_has_gradient(&stepper->method, error));
    DRG_TRY(drg_explain_step(make_pair(stepper, &pair, u, v, u), error));
    DRG_TRY(drg_explain_step(omega_bar(stepper, out, &pair, y), error));
    return drg_explain_step(isnan(drg_largest(out, stepper->size)) ? DRG_ERR_NOT_FINITE : DRG_OK,
                            error);
}
