/* The zeros of equations g, with Jacobian J, and the dot product as the metric.
 *
 * phi_c^-1(y) is the projection of y - c on T_c M, so phi_c(x) = c + x + J_c^T lambda, with lambda
 * found by Newton's method. The center is the point nearest to (u + v)/2. */
#include <float.h>
#include <math.h>

#include "ref/base/error.h"
#include "ref/evaluate/array.h"
#include "ref/evaluate/slope.h"
#include "ref/manifold/equations.h"
#include "ref/manifold/factor.h"

static double metric(void *data, const double *p, const double *a, const double *b) {
    (void)p;
    return drg_dot(a, b, ((const drg_equations *)data)->size);
}

static drg_status sharp(void *data, double *out, const double *p, const double *form) {
    const drg_equations *g = data;
    drg_equations_jacobian(g, g->at_c, p);
    return drg_equations_project(g, out, form, g->at_c, g->at_c);
}

/* One Newton step for y on g = 0 along the normals at c; or, if `target` is given, to the point
 * of the tangent plane of g = 0 at y that is nearest to it. Leaves the step in g->change. */
static drg_status improve(const drg_equations *g, double *y, const double *target) {
    drg_program_run(&g->values, g->residual, y, y, 1);
    drg_equations_jacobian(g, g->at_y, y);
    drg_zero(g->change, g->size);
    if (target != NULL) {
        drg_add_scaled(g->change, target, -1, y, g->size);
        drg_equations_add_image(g, g->at_y, g->change);
    }
    DRG_TRY(drg_equations_correct(g, g->change, g->at_y, target != NULL ? g->at_y : g->at_c));
    drg_add_scaled(y, y, 1, g->change, g->size);
    return DRG_OK;
}

/* Steps must shrink from the first, or the point found may lie on another sheet. One that does not,
 * once half the digits are right, is the rounding of the equations. */
static drg_status converge(const drg_equations *g, double *y, const double *target) {
    double previous = INFINITY;
    for (;;) {
        DRG_TRY(improve(g, y, target));
        const double step = drg_largest(g->change, g->size);
        const double scale = drg_largest(y, g->size);
        if (step <= DBL_EPSILON * scale) {
            return DRG_OK;
        }
        if (!(step < 0.875 * previous)) {
            return step <= sqrt(DBL_EPSILON) * scale ? DRG_OK : DRG_ERR_DOMAIN;
        }
        previous = step;
    }
}

static drg_status retract(void *data, double *y, const double *c, const double *x) {
    const drg_equations *g = data;
    drg_equations_jacobian(g, g->at_c, c);
    drg_add_scaled(y, c, 1, x, g->size);
    return converge(g, y, NULL);
}

static drg_status inverse(void *data, double *x, const double *c, const double *y) {
    const drg_equations *g = data;
    drg_add_scaled(x, y, -1, c, g->size);
    return sharp(data, x, c, x);
}

static drg_status center(void *data, double *c, const double *u, const double *v) {
    const drg_equations *g = data;
    double *middle = g->basis;
    drg_add_scaled(middle, u, 1, v, g->size);
    drg_scale(middle, 0.5, middle, g->size);
    drg_copy(c, middle, g->size);
    return converge(g, c, middle);
}

/* T projects on T_y M along the normals at c, and its adjoint the other way round. The inverse
 * retraction is linear: its tangent map and adjoint are the orthogonal projections. */
static drg_status linear(void *data, drg_linear_map map, double *out, const double *c,
                         const double *x, const double *y, const double *a) {
    (void)x;
    const drg_equations *g = data;
    if (map == DRG_INVERSE_TANGENT || map == DRG_INVERSE_TANGENT_ADJOINT) {
        return sharp(data, out, map == DRG_INVERSE_TANGENT ? c : y, a);
    }
    drg_equations_jacobian(g, g->at_c, c);
    drg_equations_jacobian(g, g->at_y, y);
    return map == DRG_TANGENT ? drg_equations_project(g, out, a, g->at_y, g->at_c)
                              : drg_equations_project(g, out, a, g->at_c, g->at_y);
}

/* The length of one Newton step along the normals. */
static double defect(void *data, const double *p) {
    const drg_equations *g = data;
    drg_copy(g->basis, p, g->size);
    if (improve(g, g->basis, p) != DRG_OK) {
        return isnan(drg_largest(p, g->size)) ? NAN : INFINITY;
    }
    return sqrt(drg_dot(g->change, g->change, g->size));
}

/* The secant is e plus normals at c, and g has the difference quotient 0 along it. */
static drg_status secant(void *data, double *out, const double *c, const double *e,
                         const double *y0, const double *y1) {
    const drg_equations *g = data;
    drg_equations_jacobian(g, g->at_c, c);
    for (size_t j = 0; j < g->count; j++) {
        drg_zero(g->residual, g->count);
        drg_program_slope(&g->values, g->residual, y0, y1, g->at_c + j * g->size, NULL);
        drg_set_lane(g->gram, g->residual, j, g->count, g->count);
    }
    drg_zero(g->residual, g->count);
    drg_program_slope(&g->values, g->residual, y0, y1, e, NULL);
    drg_copy(out, e, g->size);
    return drg_equations_cancel(g, out, g->at_c);
}

void drg_constrained_init(drg_factor *factor, const drg_run *run, drg_pool *pool) {
    drg_equations *g = drg_pool_take(pool, 1, sizeof *g);
    if (g != NULL) {
        drg_equations_init(g, run, pool);
    }
    factor->one = (drg_manifold_callbacks){
        run->size, run->dimension,      g,     metric, sharp, retract, inverse, center,
        linear,    drg_equations_frame, defect};
    factor->secant = secant;
    factor->mix = drg_equations_mix;
    factor->regular = drg_equations_regular;
}
