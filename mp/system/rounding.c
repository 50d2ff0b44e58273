/* Sizes here are in log2, so a product is a sum, and a sum is at most the larger term plus 1. */
#include "mp/system/rounding.h"

#include <math.h>

#include "mp/evaluate/noise.h"
#include "ref/base/error.h"
#include "ref/method/messages.h"

/* x 2^bits roundings. */
static double roundings(const drg_mp_system *system, double x, int bits) {
    return x + bits - (double)system->bits;
}

static double size_of(const drg_mp_system *system, mpfr_srcptr a) {
    return drg_mp_log2_largest(a, system->size);
}

static double point_noise(const drg_mp_system *system, mpfr_srcptr u) {
    return size_of(system, u) + drg_mp_manifold_condition(&system->manifold, u);
}

/* The power of 2 just above a size, or NULL for 0. */
static mpfr_srcptr as_floor(drg_mp_system *system, double size) {
    if (!isfinite(size)) {
        return NULL;
    }
    mpfr_set_ui_2exp(system->numbers + 2, 1, lround(ceil(size)), NEAR);
    return system->numbers + 2;
}

/* Each site is held to its own size, but for what a solve leaves, which follows the whole state. */
bool drg_mp_on_manifold(drg_mp_system *system, mpfr_srcptr u, int bits) {
    const double whole = bits > DRG_START_BITS ? point_noise(system, u) : -INFINITY;
    DRG_EACH_SITE(drg_mp_factor, f, at, &system->manifold) {
        const double size = fmax(drg_mp_log2_largest(u + at, f->one.size), whole);
        f->one.defect(f->one.data, system->numbers, u + at);
        if (!(drg_mp_log2(system->numbers) <= roundings(system, size, bits))) {
            return false;
        }
    }
    return true;
}

double drg_mp_gradient_noise(drg_mp_system *system, mpfr_srcptr u) {
    if (system->problem != NULL) {
        drg_mp_program_noise(&system->differential, system->vector, u, u, NULL);
    } else if (drg_mp_differential(system, system->vector, u) != DRG_OK) {
        return -INFINITY;
    }
    return size_of(system, system->vector) + drg_mp_manifold_condition(&system->manifold, u);
}

/* Leaves the noise of the partial derivatives in `vector`, and that of the field in `result`. */
static void field_noise(drg_mp_system *system, mpfr_srcptr u, mpfr_srcptr floor) {
    drg_mp_program_noise(&system->differential, system->vector, u, u, floor);
    drg_mp_program_noise(&system->motion, system->result, u, system->vector, floor);
}

double drg_mp_step_noise(drg_mp_system *system, mpfr_srcptr u, mpfr_srcptr h) {
    if (system->problem == NULL) {
        /* Unknown, so allow for some sixteen operations. */
        return 4 + point_noise(system, u);
    }
    field_noise(system, u, NULL);
    double noise = size_of(system, system->result);
    if (system->problem->flow == DRG_FLOW_RATES &&
        drg_mp_system_gradient(system, system->gradient, u) == DRG_OK &&
        drg_mp_system_field(system, system->field, u) == DRG_OK) {
        /* Omega, whose norm is |F|/|grad H|, passes on the noise of the gradient. */
        const double passed = size_of(system, system->field) - size_of(system, system->gradient) +
                              size_of(system, system->vector);
        noise = isfinite(passed) ? fmax(noise, passed) : noise;
    }
    return 1 + fmax(point_noise(system, u),
                    drg_mp_log2(h) + noise + drg_mp_manifold_condition(&system->manifold, u));
}

bool drg_mp_energy_kept(drg_mp_system *system, mpfr_srcptr u, mpfr_srcptr h, size_t stages,
                        mpfr_srcptr change) {
    if (system->problem == NULL) {
        return true;
    }
    mpfr_ptr noise = system->numbers;
    drg_mp_program_noise(&system->energy, noise, u, u,
                         as_floor(system, drg_mp_step_noise(system, u, h)));
    return drg_mp_log2(change) <=
           roundings(system, drg_mp_log2(noise) + log2((double)stages), DRG_STATE_BITS);
}

drg_status drg_mp_check_flow(drg_mp_system *system, mpfr_srcptr u, drg_error *error) {
    const drg_problem *problem = system->problem;
    if (problem == NULL || (problem->flow != DRG_FLOW_RATES && problem->flow != DRG_FLOW_OWN)) {
        return DRG_OK;
    }
    const size_t n = system->size;
    mpfr_ptr field = system->field, form = system->form, normal = system->gradient;
    DRG_TRY(drg_explain_step(drg_mp_system_field(system, field, u), error));
    (void)drg_mp_differential(system, form, u);
    drg_mp_zero(system->point, n);
    DRG_TRY(drg_explain_step(
        drg_mp_linear(&system->manifold, DRG_TANGENT, normal, u, system->point, u, field), error));
    drg_mp_subtract(normal, normal, field, n);

    field_noise(system, u, as_floor(system, point_noise(system, u)));
    if (!(size_of(system, normal) <=
          roundings(system, size_of(system, system->result), DRG_STATE_BITS))) {
        return drg_explain_wrong_flow(problem, false, error);
    }
    mpfr_ptr rate = system->numbers, noise = rate + 1;
    drg_mp_dot(rate, form, field, n);
    mpfr_set_zero(noise, 1);
    for (size_t i = 0; i < n; i++) {
        mpfr_abs(form + i, form + i, NEAR);
        mpfr_abs(field + i, field + i, NEAR);
        drg_mp_add_scaled(noise, noise, system->result + i, form + i, 1);
        drg_mp_add_scaled(noise, noise, field + i, system->vector + i, 1);
    }
    return drg_mp_log2(rate) <= roundings(system, drg_mp_log2(noise), DRG_STATE_BITS)
               ? DRG_OK
               : drg_explain_wrong_flow(problem, true, error);
}
