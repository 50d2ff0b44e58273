/* The parts of a DRG step at any two points: the discrete gradient, and Omega_bar. */
#include "mp/scheme/stepper.h"
#include "mp/system/rounding.h"
#include "ref/base/error.h"
#include "ref/method/messages.h"

/* The rounding of each coordinate of `gradient`: its own, or that of the gradient at either end. */
static mpfr_srcptr gradient_noise(drg_mp_stepper *s, const drg_mp_pair *pair) {
    mpfr_ptr at_u = s->solver.probe, at_v = s->solver.image, noise = s->solver.weights;
    drg_mp_gradient_noise(s->system, at_u, pair->u);
    drg_mp_gradient_noise(s->system, at_v, pair->v);
    drg_mp_scales(s->system, noise, s->gradient);
    for (size_t i = 0; i < s->size; i++) {
        mpfr_max(noise + i, noise + i, at_u + i, NEAR);
        mpfr_max(noise + i, noise + i, at_v + i, NEAR);
    }
    return noise;
}

/* Whether `gradient` is `motion`, to that rounding. */
static bool agrees(const drg_mp_stepper *s, mpfr_srcptr noise) {
    for (size_t i = 0; i < s->size; i++) {
        mpfr_sub(s->number, s->gradient + i, s->motion + i, NEAR);
        if (drg_mp_log2(s->number) >
            drg_mp_log2(noise + i) + DRG_AGREEMENT_BITS - (double)s->system->bits) {
            return false;
        }
    }
    return true;
}

/* Whether g(gradient, eta) = H(v) - H(u) to rounding, where that can be told. As in a step, this
 * shows when two rules agree because both miss a narrow feature of H. */
static bool keeps_identity(drg_mp_stepper *s, const drg_mp_pair *pair, mpfr_srcptr noise) {
    drg_mp_system *system = s->system;
    mpfr_ptr gap = s->new_energy, eta = s->motion;
    if (system->problem == NULL || !drg_mp_on_manifold(system, pair->u, DRG_START_BITS) ||
        !drg_mp_on_manifold(system, pair->v, DRG_START_BITS) ||
        drg_mp_system_energy(system, s->number, pair->u) != DRG_OK ||
        drg_mp_system_energy(system, gap, pair->v) != DRG_OK) {
        return true;
    }
    mpfr_sub(gap, gap, s->number, NEAR);
    drg_mp_subtract(eta, pair->to, pair->from, s->size);
    drg_mp_metric(s->manifold, s->number, pair->c, s->gradient, eta);
    mpfr_sub(gap, gap, s->number, NEAR);
    for (size_t i = 0; i < s->size; i++) {
        mpfr_abs(eta + i, eta + i, NEAR);
    }
    drg_mp_dot(s->number, noise, eta, s->size);
    return drg_mp_log2(gap) <= drg_mp_log2(s->number) + DRG_STATE_BITS - (double)system->bits ||
           drg_mp_energy_kept(system, pair->u, pair->v, 1, gap) ||
           drg_mp_energy_kept(system, pair->v, pair->u, 1, gap);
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
        if (rung > ladder->lowest) {
            mpfr_srcptr noise = gradient_noise(s, pair);
            if (agrees(s, noise) && keeps_identity(s, pair, noise)) {
                return DRG_OK;
            }
        }
    }
    return DRG_ERR_SOLVE;
}

drg_status drg_mp_discrete_gradient(drg_mp_stepper *stepper, mpfr_ptr gradient, mpfr_ptr c,
                                    mpfr_srcptr u, mpfr_srcptr v, mpfr_srcptr anchor,
                                    drg_error *error) {
    drg_mp_pair pair;
    DRG_TRY(drg_method_has_gradient(&stepper->method, error));
    DRG_TRY(drg_explain_step(drg_mp_make_pair(stepper, &pair, u, v, anchor), error));
    DRG_TRY(drg_explain_step(converged_gradient(stepper, &pair), error));
    drg_mp_copy(gradient, stepper->gradient, stepper->size);
    drg_mp_copy(c, pair.c, stepper->size);
    return DRG_OK;
}

drg_status drg_mp_discrete_omega(drg_mp_stepper *stepper, mpfr_ptr out, mpfr_srcptr u,
                                 mpfr_srcptr v, mpfr_srcptr y, drg_error *error) {
    drg_mp_pair pair;
    DRG_TRY(drg_method_has_gradient(&stepper->method, error));
    DRG_TRY(drg_explain_step(drg_mp_make_pair(stepper, &pair, u, v, u), error));
    return drg_explain_step(drg_mp_omega_bar(stepper, out, &pair, y), error);
}
