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

/* The noise of each group at u, from that of each coordinate. `noise` may be `own`. */
static void share(const drg_mp_system *system, mpfr_ptr noise, mpfr_srcptr own, mpfr_srcptr u) {
    drg_mp_scales(system, noise, own);
    if (drg_mp_manifold_mix(&system->manifold, noise, u)) {
        drg_mp_scales(system, noise, noise);
    }
}

static void point_noise(const drg_mp_system *system, mpfr_ptr noise, mpfr_srcptr u) {
    share(system, noise, u, u);
    drg_mp_shift(noise, noise, condition(system, u), system->size);
}

bool drg_mp_on_manifold(drg_mp_system *system, mpfr_srcptr u, int bits) {
    point_noise(system, system->scales, u);
    DRG_EACH_SITE(drg_mp_factor, f, at, &system->manifold) {
        f->one.defect(f->one.data, system->numbers, u + at);
        if (!(drg_mp_log2(system->numbers) <=
              roundings(system, drg_mp_log2_largest(system->scales + at, f->one.size), bits))) {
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
    share(system, noise, noise, u);
    drg_mp_shift(noise, noise, 2 * condition(system, u), system->size);
}

/* Leaves the noise of the partial derivatives in `vector`, and that of the field in `result`. */
static void field_noise(drg_mp_system *system, mpfr_srcptr u, mpfr_srcptr floors) {
    drg_mp_program_noise(&system->differential, system->vector, u, u, floors);
    drg_mp_program_noise(&system->motion, system->result, u, system->vector, floors);
}

/* For add_rates_noise: grad H in `gradient`, and in `form` a bound on |F| by which each coordinate
 * moves as fast as the fastest, for its own noise. `field` and the noise in `point` are at hand. */
static void prepare_rates(drg_mp_system *system, mpfr_srcptr u, double time) {
    const size_t n = system->size;
    if (drg_mp_system_gradient(system, system->gradient, u) != DRG_OK) {
        drg_mp_zero(system->gradient, n);
    }
    mpfr_ptr bound = system->form;
    double pace = -INFINITY;
    drg_mp_program_noise(&system->motion, bound, u, u, NULL);
    drg_mp_shift(bound, bound, lround(time), n);
    drg_mp_add(bound, bound, system->point, n);
    for (size_t i = 0; i < n; i++) {
        pace = fmax(pace, drg_mp_log2(system->field + i) - drg_mp_log2(bound + i));
    }
    if (isfinite(pace)) {
        drg_mp_shift(bound, bound, lround(pace), n);
    } else {
        drg_mp_zero(bound, n);
    }
}

/* Adds to `result` what Proposition 1's Omega passes on of the noise in `vector`. It gives
 * a F - b grad H, with a = g(grad H, y)/|grad H|^2 and b = g(F, y)/|grad H|^2, so each coordinate
 * gets that noise in its own unit. With the bound for |F|, a gradient that is small beside a fast
 * flow shows as stiffness. */
static void add_rates_noise(drg_mp_system *system) {
    mpfr_srcptr field = system->field, gradient = system->gradient;
    const double size = size_of(system, gradient);
    if (!isfinite(size)) {
        return;
    }
    drg_mp_scales(system, system->vector, system->vector);
    double a = -INFINITY, b = -INFINITY;
    for (size_t i = 0; i < system->size; i++) {
        const double noise = drg_mp_log2(system->vector + i) - 2 * size;
        a = fmax(a, drg_mp_log2(gradient + i) + noise);
        b = fmax(b, drg_mp_log2(field + i) + noise);
    }
    for (size_t i = 0; i < system->size; i++) {
        const double passed =
            fmax(a + drg_mp_log2(system->form + i), b + drg_mp_log2(gradient + i));
        if (isfinite(passed)) {
            mpfr_set_ui_2exp(system->numbers, 1, lround(passed), NEAR);
            mpfr_add(system->result + i, system->result + i, system->numbers, NEAR);
        }
    }
}

/* system->scales = the noise that the field adds in that time, if u is off by `floors`. In the
 * second pass the noise of one group reaches those that it drives. */
static void spread(drg_mp_system *system, mpfr_srcptr u, mpfr_srcptr floors, double time) {
    for (int pass = 0; pass < 2; pass++) {
        field_noise(system, u, pass == 0 ? floors : system->scales);
        if (system->problem->flow == DRG_FLOW_RATES) {
            add_rates_noise(system);
        }
        drg_mp_shift(system->scales, system->result, lround(time), system->size);
    }
}

/* The noise of a point, which is in system->point, and what the field adds to it in that time. */
static void noise_after(drg_mp_system *system, mpfr_ptr scales, mpfr_srcptr u, double time) {
    spread(system, u, NULL, time);
    drg_mp_shift(scales, system->scales, 2 * condition(system, u), system->size);
    drg_mp_add(scales, scales, system->point, system->size);
    share(system, scales, scales, u);
}

/* The factor by which each of two passes has grown `before` into `after`, at most. */
static double growth(const drg_mp_system *system, mpfr_srcptr after, mpfr_srcptr before) {
    double largest = -INFINITY;
    for (size_t i = 0; i < system->size; i++) {
        if (!mpfr_number_p(after + i)) {
            return INFINITY;
        }
        if (drg_mp_positive(before + i)) {
            largest = fmax(largest, drg_mp_log2(after + i) - drg_mp_log2(before + i));
        }
    }
    return largest / 2;
}

void drg_mp_step_noise(drg_mp_system *system, mpfr_ptr scales, mpfr_srcptr u, mpfr_srcptr h) {
    const size_t n = system->size;
    point_noise(system, scales, u);
    if (system->problem == NULL || drg_mp_system_field(system, system->field, u) != DRG_OK) {
        /* Unknown, so allow for some sixteen operations. */
        drg_mp_shift(scales, scales, 4, n);
        return;
    }
    const double most = DRG_GROWTH_BITS;
    const double time =
        fmin(drg_mp_log2(h), most + size_of(system, u) - size_of(system, system->field));
    if (!isfinite(time)) {
        return;
    }
    drg_mp_copy(system->point, scales, n);
    if (system->problem->flow == DRG_FLOW_RATES) {
        prepare_rates(system, u, time);
    }
    noise_after(system, scales, u, time);
    if (growth(system, scales, system->point) <= most) {
        return;
    }
    /* That is cancellation, which adds its noise once, or stiffness, which goes on growing it. */
    spread(system, u, scales, time);
    const double stiffness = growth(system, system->scales, scales);
    if (stiffness == INFINITY) {
        drg_mp_copy(scales, system->point, n);
    } else if (stiffness > most) {
        noise_after(system, scales, u, time + most - stiffness);
    }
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
