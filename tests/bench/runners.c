#include "tests/bench/runners.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>

static void cross(double *out, const double *a, const double *b) {
    out[0] = a[1] * b[2] - a[2] * b[1];
    out[1] = a[2] * b[0] - a[0] * b[2];
    out[2] = a[0] * b[1] - a[1] * b[0];
}

static int top_field(double t, const double *s, double *rate, void *data) {
    (void)t, (void)data;
    const double gradient[3] = {s[0] + s[0] * s[0], (s[1] + s[1] * s[1]) / 2,
                                (s[2] + s[2] * s[2]) / 4};
    cross(rate, s, gradient);
    return GSL_SUCCESS;
}

static int chain_field(double t, const double *s, double *rate, void *data) {
    (void)t;
    const size_t size = *(const size_t *)data;
    for (size_t i = 0; i < size; i += 3) {
        const double *left = s + (i == 0 ? size : i) - 3;
        const double *right = s + (i + 3 == size ? 0 : i + 3);
        const double gradient[3] = {left[0] + right[0], left[1] + right[1], left[2] + right[2]};
        cross(rate + i, s + i, gradient);
    }
    return GSL_SUCCESS;
}

static bool run_gsl(const course *on, double *u, bool adaptive, double effort) {
    size_t size = on->system.size;
    const gsl_odeiv2_system system = {size == 3 ? top_field : chain_field, NULL, size, &size};
    gsl_odeiv2_driver *driver =
        gsl_odeiv2_driver_alloc_y_new(&system, gsl_odeiv2_step_rk8pd, 0.1, pow(effort, -8), 0);
    double t = 0;
    int status = adaptive ? gsl_odeiv2_driver_apply(driver, &t, on->until, u) : GSL_SUCCESS;
    double *estimate = bench_array(size);
    const long steps = adaptive ? 0 : lround(effort);
    for (long step = 0; step < steps && status == GSL_SUCCESS; step++) {
        status = gsl_odeiv2_step_apply(driver->s, 0, on->until / (double)steps, u, estimate, NULL,
                                       NULL, &system);
    }
    free(estimate);
    gsl_odeiv2_driver_free(driver);
    return status == GSL_SUCCESS;
}

static bool run_drg(const course *on, double *u, runner who, long steps) {
    drg_stepper *stepper = bench_stepper(&on->system, who.method, who.center);
    drg_status status = DRG_OK;
    for (long step = 0; step < steps && status == DRG_OK; step++) {
        status = drg_step(stepper, u, on->until / (double)steps, NULL);
    }
    drg_stepper_free(stepper);
    return status == DRG_OK;
}

result run_course(const course *on, runner who, double effort) {
    const bench_system *s = &on->system;
    double *u = bench_array(s->size);
    memcpy(u, s->start, s->size * sizeof *u);
    const double begun = bench_cpu();
    const bool finished = who.method == NULL ? run_gsl(on, u, who.adaptive, effort)
                                             : run_drg(on, u, who, lround(effort));
    result r = {.seconds = bench_cpu() - begun};
    for (size_t i = 0; i < s->size; i++) {
        r.error = hypot(r.error, u[i] - on->truth[i]);
    }
    double before = 0, after = 0;
    if (!finished || drg_system_energy(s->system, &before, s->start) != DRG_OK ||
        drg_system_energy(s->system, &after, u) != DRG_OK) {
        r.error = INFINITY;
    }
    r.energy = fabs(after - before);
    r.norm = drg_manifold_defect(drg_system_manifold(s->system), u);
    free(u);
    return r;
}
