#include "ref/system/rounding.h"

#include <float.h>
#include <math.h>

#include "ref/base/error.h"
#include "ref/evaluate/array.h"
#include "ref/evaluate/noise.h"
#include "ref/method/messages.h"

/* x 2^bits roundings. */
static double roundings(double x, int bits) {
    return ldexp(x, bits - DBL_MANT_DIG);
}

void drg_scales(const drg_system *system, double *scales, const double *a) {
    const size_t *end = system->group_ends;
    for (size_t i = 0; i < system->size; end++) {
        const double largest = drg_largest(a + i, *end - i);
        for (; i < *end; i++) {
            scales[i] = largest;
        }
    }
}

/* A metric that magnifies rounding does so in the gradient, and again in the tangent map. */
static double magnification(const drg_system *system, const double *u) {
    const double condition = drg_manifold_condition(&system->manifold, u);
    return condition * condition;
}

static void point_noise(const drg_system *system, double *noise, const double *u) {
    drg_scales(system, noise, u);
    drg_scale(noise, drg_manifold_condition(&system->manifold, u), noise, system->size);
}

bool drg_on_manifold(drg_system *system, const double *u, int bits) {
    point_noise(system, system->scales, u);
    DRG_EACH_SITE(drg_factor, f, at, &system->manifold) {
        if (!(f->one.defect(f->one.data, u + at) <= roundings(system->scales[at], bits))) {
            return false;
        }
    }
    return true;
}

void drg_gradient_noise(drg_system *system, double *noise, const double *u) {
    if (system->problem != NULL) {
        drg_program_noise(&system->differential, noise, u, u, NULL);
    } else if (drg_batch_differential(system, 1, noise, u) != DRG_OK) {
        drg_zero(noise, system->size);
    }
    drg_scales(system, noise, noise);
    drg_scale(noise, magnification(system, u), noise, system->size);
}

/* Leaves the noise of the partial derivatives in `vector`, and that of the field in `result`. */
static void field_noise(drg_system *system, const double *u, const double *floors) {
    drg_program_noise(&system->differential, system->vector, u, u, floors);
    drg_program_noise(&system->motion, system->result, u, system->vector, floors);
}

/* The norm |F|/|grad H| of Proposition 1's Omega, which passes on the noise of the gradient. The
 * field is at hand. */
static double rates_gain(drg_system *system, const double *u) {
    if (system->problem->flow != DRG_FLOW_RATES ||
        drg_system_gradient(system, system->gradient, u) != DRG_OK) {
        return 0;
    }
    const double gradient = drg_largest(system->gradient, system->size);
    return gradient > 0 ? drg_largest(system->field, system->size) / gradient : 0;
}

void drg_step_noise(drg_system *system, double *scales, const double *u, double h) {
    const size_t n = system->size;
    point_noise(system, scales, u);
    if (system->problem == NULL || drg_system_field(system, system->field, u) != DRG_OK) {
        /* Unknown, so allow for some sixteen operations. */
        drg_scale(scales, 16, scales, n);
        return;
    }
    /* No step may be so long that its noise excuses anything: time counts only while the field
     * moves the state by up to 16 times its size. */
    const double time = fmin(fabs(h), 16 * drg_largest(u, n) / drg_largest(system->field, n));
    const double gain = rates_gain(system, u);
    /* In the second pass the noise of one group reaches those that it drives. */
    for (int pass = 0; pass < 2; pass++) {
        field_noise(system, u, pass == 0 ? NULL : system->scales);
        const double passed = gain * drg_largest(system->vector, n);
        for (size_t i = 0; i < n; i++) {
            system->scales[i] = time * (system->result[i] + passed);
        }
    }
    drg_add_scaled(scales, scales, magnification(system, u), system->scales, n);
    drg_scales(system, scales, scales);
}

bool drg_energy_kept(drg_system *system, const double *u, const double *v, size_t stages,
                     double change) {
    if (system->problem == NULL) {
        return true;
    }
    point_noise(system, system->scales, u);
    point_noise(system, system->point, v);
    drg_add_scaled(system->scales, system->scales, 1, system->point, system->size);
    double noise = 0;
    drg_program_noise(&system->energy, &noise, v, v, system->scales);
    return fabs(change) <= roundings(noise * (double)stages, DRG_STATE_BITS);
}

drg_status drg_check_flow(drg_system *system, const double *u, drg_error *error) {
    const drg_problem *problem = system->problem;
    if (problem == NULL || (problem->flow != DRG_FLOW_RATES && problem->flow != DRG_FLOW_OWN)) {
        return DRG_OK;
    }
    const size_t n = system->size;
    double *field = system->field, *form = system->form, *normal = system->gradient;
    DRG_TRY(drg_explain_step(drg_system_field(system, field, u), error));
    (void)drg_batch_differential(system, 1, form, u);
    drg_zero(system->point, n);
    DRG_TRY(drg_explain_step(
        drg_linear(&system->manifold, DRG_TANGENT, normal, u, system->point, u, field), error));
    drg_add_scaled(normal, normal, -1, field, n);

    point_noise(system, system->scales, u);
    field_noise(system, u, system->scales);
    if (!(drg_largest(normal, n) <= roundings(drg_largest(system->result, n), DRG_STATE_BITS))) {
        return drg_explain_wrong_flow(problem, false, error);
    }
    double noise = 0;
    for (size_t i = 0; i < n; i++) {
        noise += system->result[i] * fabs(form[i]) + fabs(field[i]) * system->vector[i];
    }
    return fabs(drg_dot(form, field, n)) <= roundings(noise, DRG_STATE_BITS)
               ? DRG_OK
               : drg_explain_wrong_flow(problem, true, error);
}
