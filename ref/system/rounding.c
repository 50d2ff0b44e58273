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

static double point_noise(const drg_system *system, const double *u) {
    return drg_largest(u, system->size) * drg_manifold_condition(&system->manifold, u);
}

/* Each site is held to its own size, but for what a solve leaves, which follows the whole state. */
bool drg_on_manifold(drg_system *system, const double *u, int bits) {
    const double whole = bits > DRG_START_BITS ? point_noise(system, u) : 0;
    DRG_EACH_SITE(drg_factor, f, at, &system->manifold) {
        const double size = fmax(drg_largest(u + at, f->one.size), whole);
        if (!(f->one.defect(f->one.data, u + at) <= roundings(size, bits))) {
            return false;
        }
    }
    return true;
}

double drg_gradient_noise(drg_system *system, const double *u) {
    double *noise = system->vector;
    if (system->problem != NULL) {
        drg_program_noise(&system->differential, noise, u, u, 0);
    } else if (drg_batch_differential(system, 1, noise, u) != DRG_OK) {
        return 0;
    }
    return drg_largest(noise, system->size) * drg_manifold_condition(&system->manifold, u);
}

/* Leaves the noise of the partial derivatives in `vector`, and that of the field in `result`. */
static void field_noise(drg_system *system, const double *u, double floor) {
    drg_program_noise(&system->differential, system->vector, u, u, floor);
    drg_program_noise(&system->motion, system->result, u, system->vector, floor);
}

double drg_step_noise(drg_system *system, const double *u, double h) {
    const size_t n = system->size;
    if (system->problem == NULL) {
        /* Unknown, so allow for some sixteen operations. */
        return 16 * point_noise(system, u);
    }
    field_noise(system, u, 0);
    double noise = drg_largest(system->result, n);
    if (system->problem->flow == DRG_FLOW_RATES &&
        drg_system_gradient(system, system->gradient, u) == DRG_OK &&
        drg_system_field(system, system->field, u) == DRG_OK) {
        /* Omega, whose norm is |F|/|grad H|, passes on the noise of the gradient. */
        const double gradient = drg_largest(system->gradient, n);
        noise += gradient > 0
                     ? drg_largest(system->field, n) / gradient * drg_largest(system->vector, n)
                     : 0;
    }
    return point_noise(system, u) + fabs(h) * noise * drg_manifold_condition(&system->manifold, u);
}

bool drg_energy_kept(drg_system *system, const double *u, double h, size_t stages, double change) {
    if (system->problem == NULL) {
        return true;
    }
    double noise = 0;
    drg_program_noise(&system->energy, &noise, u, u, drg_step_noise(system, u, h));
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

    field_noise(system, u, point_noise(system, u));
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
