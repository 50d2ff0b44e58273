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

/* The noise of each group at u, from that of each coordinate. `noise` may be `own`. */
static void share(const drg_system *system, double *noise, const double *own, const double *u) {
    drg_scales(system, noise, own);
    if (drg_manifold_mix(&system->manifold, noise, u)) {
        drg_scales(system, noise, noise);
    }
}

static void point_noise(const drg_system *system, double *noise, const double *u) {
    share(system, noise, u, u);
    drg_scale(noise, drg_manifold_condition(&system->manifold, u), noise, system->size);
}

bool drg_on_manifold(drg_system *system, const double *u, int bits) {
    point_noise(system, system->scales, u);
    DRG_EACH_SITE(drg_factor, f, at, &system->manifold) {
        const double scale = drg_largest(system->scales + at, f->one.size);
        if (!(f->one.defect(f->one.data, u + at) <= roundings(scale, bits))) {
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
    share(system, noise, noise, u);
    drg_scale(noise, magnification(system, u), noise, system->size);
}

/* Leaves the noise of the partial derivatives in `vector`, and that of the field in `result`. */
static void field_noise(drg_system *system, const double *u, const double *floors) {
    drg_program_noise(&system->differential, system->vector, u, u, floors);
    drg_program_noise(&system->motion, system->result, u, system->vector, floors);
}

/* For add_rates_noise: grad H in `gradient`, and in `form` a bound on |F| by which each coordinate
 * moves as fast as the fastest, for its own noise. `field` and the noise in `point` are at hand. */
static void prepare_rates(drg_system *system, const double *u, double time) {
    const size_t n = system->size;
    if (drg_system_gradient(system, system->gradient, u) != DRG_OK) {
        drg_zero(system->gradient, n);
    }
    double *bound = system->form, pace = 0;
    drg_program_noise(&system->motion, bound, u, u, NULL);
    drg_add_scaled(bound, system->point, time, bound, n);
    for (size_t i = 0; i < n; i++) {
        pace = bound[i] > 0 ? fmax(pace, fabs(system->field[i]) / bound[i]) : pace;
    }
    drg_scale(bound, pace, bound, n);
}

/* Adds to `result` what Proposition 1's Omega passes on of the noise in `vector`. It gives
 * a F - b grad H, with a = g(grad H, y)/|grad H|^2 and b = g(F, y)/|grad H|^2, so each coordinate
 * gets that noise in its own unit. With the bound for |F|, a gradient that is small beside a fast
 * flow shows as stiffness. */
static void add_rates_noise(drg_system *system) {
    const double *field = system->field, *gradient = system->gradient;
    const double size = drg_largest(gradient, system->size);
    if (!(size > 0)) {
        return;
    }
    drg_scales(system, system->vector, system->vector);
    double a = 0, b = 0;
    for (size_t i = 0; i < system->size; i++) {
        a = fmax(a, fabs(gradient[i]) / size * (system->vector[i] / size));
        b = fmax(b, fabs(field[i]) / size * (system->vector[i] / size));
    }
    for (size_t i = 0; i < system->size; i++) {
        system->result[i] += fmax(a * system->form[i], b * fabs(gradient[i]));
    }
}

/* system->scales = the noise that the field adds in that time, if u is off by `floors`. In the
 * second pass the noise of one group reaches those that it drives. */
static void spread(drg_system *system, const double *u, const double *floors, double time) {
    for (int pass = 0; pass < 2; pass++) {
        field_noise(system, u, pass == 0 ? floors : system->scales);
        if (system->problem->flow == DRG_FLOW_RATES) {
            add_rates_noise(system);
        }
        drg_scale(system->scales, time, system->result, system->size);
    }
}

/* The noise of a point, which is in system->point, and what the field adds to it in that time. */
static void noise_after(drg_system *system, double *scales, const double *u, double time) {
    spread(system, u, NULL, time);
    drg_add_scaled(scales, system->point, magnification(system, u), system->scales, system->size);
    share(system, scales, scales, u);
}

/* The factor by which each of two passes has grown `before` into `after`, at most. */
static double growth(const drg_system *system, const double *after, const double *before) {
    double largest = 0;
    for (size_t i = 0; i < system->size; i++) {
        if (!isfinite(after[i])) {
            return INFINITY;
        }
        largest = before[i] > 0 && after[i] > largest * before[i] ? after[i] / before[i] : largest;
    }
    return sqrt(largest);
}

void drg_step_noise(drg_system *system, double *scales, const double *u, double h) {
    const size_t n = system->size;
    if (system->problem == NULL || drg_system_field(system, system->field, u) != DRG_OK) {
        /* Unknown, so allow for some sixteen operations. */
        point_noise(system, scales, u);
        drg_scale(scales, 16, scales, n);
        return;
    }
    const double most = 1 << DRG_GROWTH_BITS;
    const double time = fmin(fabs(h), most * drg_largest(u, n) / drg_largest(system->field, n));
    point_noise(system, system->point, u);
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
    if (isinf(stiffness)) {
        drg_copy(scales, system->point, n);
    } else if (stiffness > most) {
        noise_after(system, scales, u, time * most / stiffness);
    }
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
