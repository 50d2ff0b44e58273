/* The parts of a DRG step at any two points: the discrete gradient, and Omega_bar. */
#include <math.h>

#include "ref/base/error.h"
#include "ref/evaluate/array.h"
#include "ref/method/messages.h"
#include "ref/scheme/stepper.h"
#include "ref/solve/change.h"
#include "ref/system/rounding.h"

/* The rounding of each coordinate of `gradient`: its own, or that of the gradient at either end. */
static const double *gradient_noise(drg_stepper *s, const drg_pair *pair) {
    double *at_u = s->solver.probe, *at_v = s->solver.image, *noise = s->solver.weights;
    drg_gradient_noise(s->system, at_u, pair->u);
    drg_gradient_noise(s->system, at_v, pair->v);
    drg_scales(s->system, noise, s->gradient);
    for (size_t i = 0; i < s->size; i++) {
        noise[i] = fmax(noise[i], fmax(at_u[i], at_v[i]));
    }
    return noise;
}

/* Whether `gradient` is `motion`, to that rounding. */
static bool agrees(const drg_stepper *s, const double *noise) {
    for (size_t i = 0; i < s->size; i++) {
        if (drg_bits_above_rounding(fabs(s->gradient[i] - s->motion[i]) / noise[i]) >
            DRG_AGREEMENT_BITS) {
            return false;
        }
    }
    return true;
}

/* Whether g(gradient, eta) = H(v) - H(u) to rounding, where that can be told. As in a step, this
 * shows when two rules agree because both miss a narrow feature of H. */
static bool keeps_identity(drg_stepper *s, const drg_pair *pair, const double *noise) {
    drg_system *system = s->system;
    double before = 0, after = 0, rounding = 0;
    if (system->problem == NULL || !drg_on_manifold(system, pair->u, DRG_START_BITS) ||
        !drg_on_manifold(system, pair->v, DRG_START_BITS) ||
        drg_system_energy(system, &before, pair->u) != DRG_OK ||
        drg_system_energy(system, &after, pair->v) != DRG_OK) {
        return true;
    }
    double *eta = s->motion;
    drg_add_scaled(eta, pair->to, -1, pair->from, s->size);
    for (size_t i = 0; i < s->size; i++) {
        rounding += noise[i] * fabs(eta[i]);
    }
    const double gap = after - before - drg_metric(s->manifold, pair->c, s->gradient, eta);
    return drg_bits_above_rounding(gap / rounding) <= DRG_STATE_BITS ||
           drg_energy_kept(system, pair->u, pair->v, 1, gap) ||
           drg_energy_kept(system, pair->v, pair->u, 1, gap);
}

/* Climbs the rules until one agrees with the last to the rounding of the gradient. */
static drg_status converged_gradient(drg_stepper *s, const drg_pair *pair) {
    const drg_strategy *ladder = &s->solver.strategy;
    if (ladder->lowest == ladder->highest) {
        DRG_TRY(drg_gradient_at(&s->space, s->method.gradient, s->gradient, pair));
        return drg_finite(s->gradient, s->size);
    }
    for (size_t rung = ladder->lowest; rung <= ladder->highest; rung++) {
        drg_quadrature_select(&s->quadrature, rung);
        drg_copy(s->motion, s->gradient, s->size);
        DRG_TRY(drg_gradient_at(&s->space, s->method.gradient, s->gradient, pair));
        DRG_TRY(drg_finite(s->gradient, s->size));
        if (rung > ladder->lowest) {
            const double *noise = gradient_noise(s, pair);
            if (agrees(s, noise) && keeps_identity(s, pair, noise)) {
                return DRG_OK;
            }
        }
    }
    return DRG_ERR_SOLVE;
}

drg_status drg_discrete_gradient(drg_stepper *stepper, double *gradient, double *c, const double *u,
                                 const double *v, const double *anchor, drg_error *error) {
    drg_pair pair;
    DRG_TRY(drg_method_has_gradient(&stepper->method, error));
    DRG_TRY(drg_explain_step(drg_make_pair(stepper, &pair, u, v, anchor), error));
    DRG_TRY(drg_explain_step(converged_gradient(stepper, &pair), error));
    drg_copy(gradient, stepper->gradient, stepper->size);
    drg_copy(c, pair.c, stepper->size);
    return DRG_OK;
}

drg_status drg_discrete_omega(drg_stepper *stepper, double *out, const double *u, const double *v,
                              const double *y, drg_error *error) {
    drg_pair pair;
    DRG_TRY(drg_method_has_gradient(&stepper->method, error));
    DRG_TRY(drg_explain_step(drg_make_pair(stepper, &pair, u, v, u), error));
    DRG_TRY(drg_explain_step(drg_omega_bar(stepper, out, &pair, y), error));
    return drg_explain_step(drg_finite(out, stepper->size), error);
}
