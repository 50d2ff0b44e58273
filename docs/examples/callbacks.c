/* A pendulum in R^2 from callbacks: H(q, p) = p^2/2 - g cos q. */
#include <math.h>
#include <stdio.h>

#include <drg/drg.h>

static drg_status energy(void *data, double *value, const double *u) {
    const double *g = data;
    *value = u[1] * u[1] / 2 - *g * cos(u[0]);
    return DRG_OK;
}

static drg_status differential(void *data, double *form, const double *u) {
    const double *g = data;
    form[0] = *g * sin(u[0]);
    form[1] = u[1];
    return DRG_OK;
}

static drg_status omega(void *data, double *out, const double *u, const double *y) {
    (void)data, (void)u;
    out[0] = y[1];
    out[1] = -y[0];
    return DRG_OK;
}

int main(void) {
    double g = 9.81;
    const drg_system_callbacks pendulum = {
        .size = 2, .data = &g, .energy = energy, .differential = differential, .omega = omega};
    const double start[] = {2, 0};
    double u[] = {start[0], start[1]};
    drg_error error;
    drg_method method;
    drg_system *system = NULL;
    drg_stepper *stepper = NULL;
    /* The check catches a differential that is not that of H, and an Omega that is not skew. */
    bool ok = drg_system_from_callbacks(&system, &pendulum, &error) == DRG_OK &&
              drg_system_check(system, u, &error) == DRG_OK &&
              drg_method_find(&method, "avf", NULL, &error) == DRG_OK &&
              drg_stepper_create(&stepper, system, &method, &error) == DRG_OK;
    for (int k = 0; k < 100 && ok; k++) {
        ok = drg_step(stepper, u, 0.05, &error) == DRG_OK;
    }
    if (ok) {
        double before = 0;
        double after = 0;
        energy(&g, &before, start);
        energy(&g, &after, u);
        printf("u[0] %.17g\nenergy drift %.1e\n", u[0], after - before);
    } else {
        fprintf(stderr, "%s\n", error.message);
    }
    drg_stepper_free(stepper);
    drg_system_free(system);
    return !ok;
}
