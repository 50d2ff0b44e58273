/* The zeros of equations g, with Jacobian J, and the dot product as the metric.
 *
 * phi_c^-1(y) is the projection of y - c on T_c M, so phi_c(x) = c + x + J_c^T lambda, with lambda
 * found by Newton's method. The center is the point nearest to (u + v)/2. */
#include <math.h>

#include "mp/evaluate/slope.h"
#include "mp/manifold/equations.h"
#include "mp/manifold/factor.h"
#include "ref/base/error.h"

static void metric(void *data, mpfr_ptr value, mpfr_srcptr p, mpfr_srcptr a, mpfr_srcptr b) {
    (void)p;
    drg_mp_dot(value, a, b, ((const drg_mp_equations *)data)->size);
}

static drg_status sharp(void *data, mpfr_ptr out, mpfr_srcptr p, mpfr_srcptr form) {
    const drg_mp_equations *g = data;
    drg_mp_equations_jacobian(g, g->at_c, p);
    return drg_mp_equations_project(g, out, form, g->at_c, g->at_c);
}

/* One Newton step for y on g = 0 along the normals at c; or, if `target` is given, to the point
 * of the tangent plane of g = 0 at y that is nearest to it. Leaves the step in g->change. */
static drg_status improve(const drg_mp_equations *g, mpfr_ptr y, mpfr_srcptr target) {
    drg_mp_program_run(&g->values, g->residual, y, y);
    drg_mp_equations_jacobian(g, g->at_y, y);
    drg_mp_zero(g->change, g->size);
    if (target != NULL) {
        drg_mp_subtract(g->change, target, y, g->size);
        drg_mp_equations_add_image(g, g->at_y, g->change);
    }
    DRG_TRY(drg_mp_equations_correct(g, g->change, g->at_y, target != NULL ? g->at_y : g->at_c));
    drg_mp_add(y, y, g->change, g->size);
    return DRG_OK;
}

/* Steps must shrink from the first, or the point found may lie on another sheet. One that does not,
 * once half the digits are right, is the rounding of the equations. Sizes are in log2. */
static drg_status converge(const drg_mp_equations *g, mpfr_ptr y, mpfr_srcptr target) {
    double previous = INFINITY;
    for (;;) {
        DRG_TRY(improve(g, y, target));
        const double step = drg_mp_log2_largest(g->change, g->size);
        const double scale = drg_mp_log2_largest(y, g->size);
        if (step <= scale + 1 - g->bits) {
            return DRG_OK;
        }
        if (!(step < previous - 0.2)) {
            return step <= scale - g->bits / 2 ? DRG_OK : DRG_ERR_DOMAIN;
        }
        previous = step;
    }
}

static drg_status retract(void *data, mpfr_ptr y, mpfr_srcptr c, mpfr_srcptr x) {
    const drg_mp_equations *g = data;
    drg_mp_equations_jacobian(g, g->at_c, c);
    drg_mp_add(y, c, x, g->size);
    return converge(g, y, NULL);
}

static drg_status inverse(void *data, mpfr_ptr x, mpfr_srcptr c, mpfr_srcptr y) {
    const drg_mp_equations *g = data;
    drg_mp_subtract(x, y, c, g->size);
    return sharp(data, x, c, x);
}

static drg_status center(void *data, mpfr_ptr c, mpfr_srcptr u, mpfr_srcptr v) {
    const drg_mp_equations *g = data;
    mpfr_ptr middle = g->basis;
    drg_mp_average(middle, u, v, g->size);
    drg_mp_copy(c, middle, g->size);
    return converge(g, c, middle);
}

/* T projects on T_y M along the normals at c, and its adjoint the other way round. The inverse
 * retraction is linear: its tangent map and adjoint are the orthogonal projections. */
static drg_status linear(void *data, drg_linear_map map, mpfr_ptr out, mpfr_srcptr c, mpfr_srcptr x,
                         mpfr_srcptr y, mpfr_srcptr a) {
    (void)x;
    const drg_mp_equations *g = data;
    if (map == DRG_INVERSE_TANGENT || map == DRG_INVERSE_TANGENT_ADJOINT) {
        return sharp(data, out, map == DRG_INVERSE_TANGENT ? c : y, a);
    }
    drg_mp_equations_jacobian(g, g->at_c, c);
    drg_mp_equations_jacobian(g, g->at_y, y);
    return map == DRG_TANGENT ? drg_mp_equations_project(g, out, a, g->at_y, g->at_c)
                              : drg_mp_equations_project(g, out, a, g->at_c, g->at_y);
}

/* The length of one Newton step along the normals. */
static void defect(void *data, mpfr_ptr out, mpfr_srcptr p) {
    const drg_mp_equations *g = data;
    drg_mp_copy(g->basis, p, g->size);
    if (improve(g, g->basis, p) == DRG_OK) {
        drg_mp_norm(out, g->change, g->size);
    } else {
        mpfr_set_inf(out, 1);
    }
}

/* The secant is e plus normals at c, and g has the difference quotient 0 along it. */
static drg_status secant(void *data, mpfr_ptr out, mpfr_srcptr c, mpfr_srcptr e, mpfr_srcptr y0,
                         mpfr_srcptr y1) {
    const drg_mp_equations *g = data;
    drg_mp_equations_jacobian(g, g->at_c, c);
    for (size_t j = 0; j < g->count; j++) {
        drg_mp_zero(g->residual, g->count);
        drg_mp_program_slope(&g->values, g->residual, y0, y1, g->at_c + j * g->size, NULL);
        for (size_t i = 0; i < g->count; i++) {
            mpfr_set(g->gram + i * g->count + j, g->residual + i, NEAR);
        }
    }
    drg_mp_zero(g->residual, g->count);
    drg_mp_program_slope(&g->values, g->residual, y0, y1, e, NULL);
    drg_mp_copy(out, e, g->size);
    return drg_mp_equations_cancel(g, out, g->at_c);
}

void drg_mp_constrained_init(drg_mp_factor *factor, const drg_run *run, mpfr_prec_t bits,
                             drg_pool *pool) {
    drg_mp_equations *g = drg_pool_take(pool, 1, sizeof *g);
    if (g != NULL) {
        drg_mp_equations_init(g, run, bits, pool);
    }
    factor->one = (drg_mp_manifold_callbacks){
        run->size, run->dimension,         g,     metric, sharp, retract, inverse, center,
        linear,    drg_mp_equations_frame, defect};
    factor->secant = secant;
    factor->mix = drg_mp_equations_mix;
    factor->regular = drg_mp_equations_regular;
}
