/* A manifold of one's own: the Poincare half plane p[1] > 0, with the metric (a . b)/p[1]^2 and the
 * retraction phi_c(x) = (c[0] + x[0], c[1] exp(x[1]/c[1])). */
#include <math.h>
#include <stdio.h>

#include <drg/drg.h>

static double metric(void *data, const double *p, const double *a, const double *b) {
    (void)data;
    return (a[0] * b[0] + a[1] * b[1]) / (p[1] * p[1]);
}

static drg_status sharp(void *data, double *out, const double *p, const double *form) {
    (void)data;
    out[0] = p[1] * p[1] * form[0];
    out[1] = p[1] * p[1] * form[1];
    return DRG_OK;
}

static drg_status retract(void *data, double *y, const double *c, const double *x) {
    (void)data;
    y[0] = c[0] + x[0];
    y[1] = c[1] * exp(x[1] / c[1]);
    return DRG_OK;
}

static drg_status inverse(void *data, double *x, const double *c, const double *y) {
    (void)data;
    x[0] = y[0] - c[0];
    x[1] = c[1] * log(y[1] / c[1]);
    return y[1] > 0 ? DRG_OK : DRG_ERR_DOMAIN;
}

static drg_status center(void *data, double *c, const double *u, const double *v) {
    (void)data;
    c[0] = (u[0] + v[0]) / 2;
    c[1] = sqrt(u[1] * v[1]);
    return u[1] > 0 && v[1] > 0 ? DRG_OK : DRG_ERR_DOMAIN;
}

/* The tangent map is diag(1, r). An adjoint is the transpose times the ratio of the two metrics. */
static drg_status linear(void *data, drg_linear_map map, double *out, const double *c,
                         const double *x, const double *y, const double *a) {
    (void)data, (void)x;
    const double r = y[1] / c[1];
    const double diagonals[][2] = {[DRG_TANGENT] = {1, r},
                                   [DRG_TANGENT_ADJOINT] = {1 / (r * r), 1 / r},
                                   [DRG_INVERSE_TANGENT] = {1, 1 / r},
                                   [DRG_INVERSE_TANGENT_ADJOINT] = {r * r, r}};
    out[0] = diagonals[map][0] * a[0];
    out[1] = diagonals[map][1] * a[1];
    return DRG_OK;
}

static drg_status frame(void *data, double *vectors, const double *c, const double *anchor) {
    (void)data, (void)anchor;
    vectors[0] = vectors[3] = c[1];
    vectors[1] = vectors[2] = 0;
    return DRG_OK;
}

static double defect(void *data, const double *p) {
    (void)data;
    return isfinite(p[0]) && isfinite(p[1]) && p[1] > 0 ? 0 : NAN;
}

/* The cosh of the distance from (0, 1). */
static drg_status energy(void *data, double *value, const double *u) {
    (void)data;
    *value = (u[0] * u[0] + u[1] * u[1] + 1) / (2 * u[1]);
    return DRG_OK;
}

static drg_status differential(void *data, double *form, const double *u) {
    (void)data;
    form[0] = u[0] / u[1];
    form[1] = (1 - (u[0] * u[0] + 1) / (u[1] * u[1])) / 2;
    return DRG_OK;
}

/* A quarter turn. */
static drg_status omega(void *data, double *out, const double *u, const double *y) {
    (void)data, (void)u;
    out[0] = y[1];
    out[1] = -y[0];
    return DRG_OK;
}

int main(void) {
    const drg_manifold_callbacks half_plane = {.size = 2,
                                               .dimension = 2,
                                               .metric = metric,
                                               .sharp = sharp,
                                               .retract = retract,
                                               .inverse = inverse,
                                               .center = center,
                                               .linear = linear,
                                               .frame = frame,
                                               .defect = defect};
    const drg_system_callbacks circling = {.size = 2,
                                           .energy = energy,
                                           .differential = differential,
                                           .omega = omega,
                                           .manifold = &half_plane};
    const double start[] = {0.5, 1.5};
    double u[] = {start[0], start[1]};
    drg_error error;
    drg_method method;
    drg_system *system = NULL;
    drg_stepper *stepper = NULL;
    /* The check names the first axiom that a callback breaks. */
    bool ok = drg_system_from_callbacks(&system, &circling, &error) == DRG_OK &&
              drg_system_check(system, u, &error) == DRG_OK &&
              drg_method_find(&method, "coll-8", NULL, &error) == DRG_OK &&
              drg_stepper_create(&stepper, system, &method, &error) == DRG_OK;
    for (int k = 0; k < 100 && ok; k++) {
        ok = drg_step(stepper, u, 0.05, &error) == DRG_OK;
    }
    if (ok) {
        double before = 0;
        double after = 0;
        energy(NULL, &before, start);
        energy(NULL, &after, u);
        printf("u[0] %.17g\nenergy drift %.1e\n", u[0], after - before);
    } else {
        fprintf(stderr, "%s\n", error.message);
    }
    drg_stepper_free(stepper);
    drg_system_free(system);
    return !ok;
}
