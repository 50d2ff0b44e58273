/* Sizes that are doubles are in log2, so their products are sums. */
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

void drg_mp_scales(const drg_mp_system *system, mpfr_ptr scales, mpfr_srcptr a) {
    const size_t *end = system->group_ends;
    for (size_t i = 0; i < system->size; end++) {
        drg_mp_largest(scales + i, a + i, *end - i);
        for (i++; i < *end; i++) {
            mpfr_set(scales + i, scales + i - 1, NEAR);
        }
    }
}

static long condition(const drg_mp_system *system, mpfr_srcptr u) {
    return lround(drg_mp_manifold_condition(&system->manifold, u));
}

static void point_noise(const drg_mp_system *system, mpfr_ptr noise, mpfr_srcptr u) {
    drg_mp_scales(system, noise, u);
    drg_mp_shift(noise, noise, condition(system, u), system->size);
}

bool drg_mp_on_manifold(drg_mp_system *system, mpfr_srcptr u, int bits) {
    point_noise(system, system->scales, u);
    DRG_EACH_SITE(drg_mp_factor, f, at, &system->manifold) {
        f->one.defect(f->one.data, system->numbers, u + at);
        if (!(drg_mp_log2(system->numbers) <=
              roundings(system, drg_mp_log2(system->scales + at), bits))) {
            return false;
        }
    }
    return true;
}

/* A metric that magnifies rounding does so in the gradient, and again in the tangent map. */
void drg_mp_gradient_noise(drg_mp_system *system, mpfr_ptr noise, mpfr_srcptr u) {
    if (system->problem != NULL) {
        drg_mp_program_noise(&system->differential, noise, u, u, NULL);
    } else if (drg_mp_differential(system, noise, u) != DRG_OK) {
        drg_mp_zero(noise, system->size);
    }
    drg_mp_scales(system, noise, noise);
    drg_mp_shift(noise, noise, 2 * condition(system, u), system->size);
}

/* Leaves the noise of the partial derivatives in `vector`, and that of the field in `result`. */
static void field_noise(drg_mp_system *system, mpfr_srcptr u, mpfr_srcptr floors) {
    drg_mp_program_noise(&system->differential, system->vector, u, u, floors);
    drg_mp_program_noise(&system->motion, system->result, u, system->vector, floors);
}

/* The norm |F|/|grad H| of Proposition 1's Omega, which passes on the noise of the gradient. The
 * field is at hand. */
static double rates_gain(drg_mp_system *system, mpfr_srcptr u) {
    if (system->problem->flow != DRG_FLOW_RATES ||
        drg_mp_system_gradient(system, system->gradient, u) != DRG_OK) {
        return -INFINITY;
    }
    return size_of(system, system->field) - size_of(system, system->gradient);
}

void drg_mp_step_noise(drg_mp_system *system, mpfr_ptr scales, mpfr_srcptr u, mpfr_srcptr h) {
    const size_t n = system->size;
    point_noise(system, scales, u);
    if (system->problem == NULL || drg_mp_system_field(system, system->field, u) != DRG_OK) {
        /* Unknown, so allow for some sixteen operations. */
        drg_mp_shift(scales, scales, 4, n);
        return;
    }
    /* No step may be so long that its noise excuses anything: time counts only while the field
     * moves the state by up to 16 times its size. */
    const double time =
        fmin(drg_mp_log2(h), 4 + size_of(system, u) - size_of(system, system->field));
    const double gain = rates_gain(system, u);
    if (!isfinite(time)) {
        return;
    }
    /* In the second pass the noise of one group reaches those that it drives. */
    for (int pass = 0; pass < 2; pass++) {
        field_noise(system, u, pass == 0 ? NULL : system->scales);
        const double passed = gain + size_of(system, system->vector);
        mpfr_set_ui_2exp(system->numbers, isfinite(passed) ? 1 : 0,
                         isfinite(passed) ? lround(passed) : 0, NEAR);
        for (size_t i = 0; i < n; i++) {
            mpfr_add(system->scales + i, system->result + i, system->numbers, NEAR);
        }
        drg_mp_shift(system->scales, system->scales, lround(time), n);
    }
    drg_mp_shift(system->scales, system->scales, 2 * condition(system, u), n);
    drg_mp_add(scales, scales, system->scales, n);
    drg_mp_scales(system, scales, scales);
}

bool drg_mp_energy_kept(drg_mp_system *system, mpfr_srcptr u, mpfr_srcptr v, size_t stages,
                        mpfr_srcptr change) {
    if (system->problem == NULL) {
        return true;
    }
    point_noise(system, system->scales, u);
    point_noise(system, system->point, v);
    drg_mp_add(system->scales, system->scales, system->point, system->size);
    mpfr_ptr noise = system->numbers;
    drg_mp_program_noise(&system->energy, noise, v, v, system->scales);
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

    point_noise(system, system->scales, u);
    field_noise(system, u, system->scales);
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
