/* The sphere with its exponential map as the retraction: phi_c(x) = cos|x| c + sin|x| x/|x|, for
 * |x| < pi. The metric, the center and the frame are those of quadric.c. */
#include <math.h>

#include "ref/evaluate/array.h"
#include "ref/evaluate/functions.h"
#include "ref/manifold/factor.h"

static drg_status sharp(void *data, double *out, const double *p, const double *form) {
    const size_t n = ((const drg_factor *)data)->one.size;
    drg_add_scaled(out, form, -drg_dot(p, form, n), p, n);
    return DRG_OK;
}

static drg_status retract(void *data, double *y, const double *c, const double *x) {
    const size_t n = ((const drg_factor *)data)->one.size;
    const double angle = sqrt(drg_dot(x, x, n));
    drg_scale(y, cos(angle), c, n);
    drg_add_scaled(y, y, drg_sinc(angle), x, n);
    /* Without this, the rounding of |y| would add up from step to step. */
    drg_scale(y, 1 / sqrt(drg_dot(y, y, n)), y, n);
    return angle < M_PI ? DRG_OK : DRG_ERR_DOMAIN;
}

static drg_status inverse(void *data, double *x, const double *c, const double *y) {
    const size_t n = ((const drg_factor *)data)->one.size;
    drg_add_scaled(x, y, -1, c, n);
    drg_add_scaled(x, x, -drg_dot(c, x, n), c, n);
    const double sine = sqrt(drg_dot(x, x, n));
    const double angle = atan2(sine, drg_dot(c, y, n));
    drg_scale(x, sine > 0 ? angle / sine : 1, x, n);
    return angle < M_PI ? DRG_OK : DRG_ERR_DOMAIN;
}

/* The tangent map takes the direction x/|x| of the geodesic at c to its direction at y, and shrinks
 * what is normal to the geodesic's plane by sin|x|/|x|. */
static drg_status linear(void *data, drg_linear_map map, double *out, const double *c,
                         const double *x, const double *y, const double *a) {
    (void)y;
    const size_t n = ((const drg_factor *)data)->one.size;
    const double angle = sqrt(drg_dot(x, x, n));
    const double sine = sin(angle);
    const double cosine = cos(angle);
    const bool shrinks = map == DRG_TANGENT || map == DRG_TANGENT_ADJOINT;
    const bool from_c = map == DRG_TANGENT || map == DRG_INVERSE_TANGENT_ADJOINT;
    const double across = shrinks ? drg_sinc(angle) : 1 / drg_sinc(angle);
    const double to_unit = angle > 0 ? 1 / angle : 0;
    const double on_c = drg_dot(a, c, n);
    const double on_x = drg_dot(a, x, n) * to_unit;
    const double along = from_c ? on_x : cosine * on_x - sine * on_c;
    drg_scale(out, across, a, n);
    drg_add_scaled(out, out, (from_c ? -sine * along : 0) - across * on_c, c, n);
    drg_add_scaled(out, out, ((from_c ? cosine * along : along) - across * on_x) * to_unit, x, n);
    return DRG_OK;
}

void drg_exponential_init(drg_factor *factor) {
    drg_quadric_init(factor, 1);
    factor->one.sharp = sharp;
    factor->one.retract = retract;
    factor->one.inverse = inverse;
    factor->one.linear = linear;
    factor->secant = NULL;
    factor->batched = NULL;
}
