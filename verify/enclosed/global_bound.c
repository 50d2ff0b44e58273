/* Theorem 2: if every step errs by at most C h^(p+1), and ||nabla F|| <= L, then after k steps
 * d(u(k h), u_k) <= (C/L) (exp(k h L) - 1) h^p.
 *
 * L is proved. C is a supremum over the sphere that is only sampled, so the check is "measured". It
 * is sampled at the longest step alone and then serves for all, so that it cannot absorb a loss of
 * order. */
#include "verify/enclosed/enclosed.h"

#include <math.h>

#include <drg/certified.h>

#include "ref/base/error.h"
#include "verify/enclosed/lipschitz.h"

enum {
    SAMPLES = 40,
    HALVINGS = 4,
    BITS = 56 /* the true state to rounding in double, far below the errors of the steps */
};

static const double longest_step = 0.25;
static const double end_time = 2;
static const double allowance = 1.5; /* for the points between the samples, and shorter steps */

typedef struct {
    const drg_problem *problem;
    int order;
    drg_system *system;
    drg_stepper *stepper;
    drg_mp_flow *flow;
    mpfr_ptr numbers; /* three for a state, three for its radii, and a time */
} trial;

/* From `start`, or from the problem's if that is NULL. */
static drg_status restart_flow(trial *t, const double *start, drg_error *error) {
    for (int i = 0; i < 3 && start != NULL; i++) {
        mpfr_set_d(t->numbers + i, start[i], MPFR_RNDN);
    }
    const drg_mp_flow_options options = {.bits = BITS, .start = start ? t->numbers : NULL};
    drg_mp_flow_free(t->flow);
    return drg_mp_flow_create(&t->flow, t->problem, &options, error);
}

/* Takes a step from u, and measures its distance on the sphere from the flow at `time`. */
static drg_status step_and_measure(double *distance, trial *t, double *u, double h, double time,
                                   drg_error *error) {
    DRG_TRY(drg_step(t->stepper, u, h, error));
    mpfr_set_d(t->numbers + 6, time, MPFR_RNDN);
    DRG_TRY(drg_mp_flow_at(t->flow, t->numbers, t->numbers + 3, t->numbers + 6, error));
    double chord = 0;
    for (int i = 0; i < 3; i++) {
        chord = hypot(chord, u[i] - mpfr_get_d(t->numbers + i, MPFR_RNDN));
    }
    *distance = 2 * asin(fmin(chord / 2, 1));
    return DRG_OK;
}

/* The samples lie on a Fibonacci spiral, which spreads them evenly. */
static drg_status sample_constant(double *constant, trial *t, drg_error *error) {
    *constant = 0;
    for (int k = 0; k < SAMPLES; k++) {
        const double z = (2.0 * k + 1) / SAMPLES - 1;
        const double angle = k * M_PI * (3 - sqrt(5));
        double u[3] = {sqrt(1 - z * z) * cos(angle), sqrt(1 - z * z) * sin(angle), z};
        double distance = 0;
        DRG_TRY(restart_flow(t, u, error));
        DRG_TRY(step_and_measure(&distance, t, u, longest_step, longest_step, error));
        *constant = fmax(*constant, allowance * distance / pow(longest_step, t->order + 1));
    }
    return DRG_OK;
}

/* Raises *share to the largest ratio of error to bound in a run with the step h. */
static drg_status compare_run(double *share, trial *t, double c, double l, double h,
                              drg_error *error) {
    double u[3];
    DRG_TRY(drg_system_start(t->system, u, error));
    for (int k = 1; k * h <= end_time; k++) {
        double distance = 0;
        DRG_TRY(step_and_measure(&distance, t, u, h, k * h, error));
        *share = fmax(*share, distance / (c / l * expm1(k * h * l) * pow(h, t->order)));
    }
    return DRG_OK;
}

static drg_status judge(outcome *result, trial *t, const drg_method *method, drg_error *error) {
    double c = 0, l = 0, share = 0;
    if (t->numbers == NULL) {
        return DRG_NO_MEMORY(error);
    }
    DRG_TRY(sphere_lipschitz(&l, t->problem, error));
    DRG_TRY(drg_system_create(&t->system, t->problem, DRG_RETRACTION_DEFAULT, error));
    DRG_TRY(drg_stepper_create(&t->stepper, t->system, method, error));
    DRG_TRY(sample_constant(&c, t, error));
    DRG_TRY(restart_flow(t, NULL, error));
    for (int i = 0; i <= HALVINGS; i++) {
        DRG_TRY(compare_run(&share, t, c, l, ldexp(longest_step, -i), error));
    }
    result->share = share;
    (void)snprintf(result->measured, sizeof result->measured, "%.2g of the bound", share);
    (void)snprintf(result->tolerance, sizeof result->tolerance, "1");
    outcome_set(result, share <= 1 ? VERDICT_PASS : VERDICT_FAIL,
                "p = %d; L = %.3g, proved by balls that cover the sphere; C = %.3g, sampled and "
                "not proved: %g times the largest local error/h^(p+1) at %d points with h = %g; "
                "every step to t = %g, for h down to 1/%g",
                t->order, l, c, allowance, SAMPLES, longest_step, end_time,
                ldexp(1 / longest_step, HALVINGS));
    return DRG_OK;
}

void check_global_bound(const check *self, outcome *result) {
    trial t = {.problem = self->subject->problem,
               .order = self->method.order,
               .numbers = drg_mp_vector_new(7, BITS + 8)};
    drg_error error;
    result->strength = STRENGTH_MEASURED;
    if (judge(result, &t, &self->method, &error) != DRG_OK) {
        outcome_set(result, VERDICT_INCONCLUSIVE, "%s", error.message);
    }
    drg_mp_flow_free(t.flow);
    drg_stepper_free(t.stepper);
    drg_system_free(t.system);
    drg_mp_vector_free(t.numbers);
}
