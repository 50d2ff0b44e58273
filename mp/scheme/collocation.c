/* The collocation-like methods of section 3.1.
 *
 * The unknowns are Z_j = h T_Uj phi_c^-1 (Omega_j grad_j H), the derivatives of sigma(xi h) at the
 * nodes, one after the other. With the symmetric center v follows them, since c depends on it. */
#include "mp/evaluate/combine.h"
#include "mp/scheme/stepper.h"
#include "mp/system/rounding.h"
#include "ref/base/error.h"

typedef struct {
    mpfr_srcptr z, c;
    mpfr_srcptr start; /* sigma(0), or NULL for 0 */
    mpfr_srcptr h;
    bool rough;
} evaluation;

/* U_j = phi_c(sigma(c_j h)), grad_j H = (T_Uj phi_c^-1)^T mean_j, and (3.3) with the factor h that
 * the derivative in xi brings. */
static drg_status map_stage(drg_mp_stepper *stepper, mpfr_ptr out, const evaluation *e, size_t j) {
    const drg_mp_stages *stages = &stepper->stages;
    drg_mp_manifold *m = stepper->manifold;
    const size_t s = stepper->method.stages, n = stepper->size;
    drg_mp_combine(stages->sigma, e->start, e->z, stages->rises + j * s, s, n);
    DRG_TRY(drg_mp_retract(m, stages->point, e->c, stages->sigma));
    if (e->rough) {
        DRG_TRY(drg_mp_system_field(stepper->system, stepper->motion, stages->point));
    } else {
        DRG_TRY(drg_mp_linear(m, DRG_INVERSE_TANGENT_ADJOINT, stepper->gradient, e->c,
                              stages->sigma, stages->point, stages->means + j * n));
        DRG_TRY(drg_mp_system_omega(stepper->system, stepper->motion, stages->point,
                                    stepper->gradient));
    }
    DRG_TRY(drg_mp_linear(m, DRG_INVERSE_TANGENT, out, e->c, stages->sigma, stages->point,
                          stepper->motion));
    drg_mp_scale(out, e->h, out, n);
    return DRG_OK;
}

/* (3.4): v = phi_c(sigma(0) + sum of b_j Z_j). */
static drg_status end_point(drg_mp_stepper *stepper, mpfr_ptr v, mpfr_srcptr c, mpfr_srcptr start,
                            mpfr_srcptr z) {
    drg_mp_combine(stepper->to, start, z, stepper->stages.weights, stepper->method.stages,
                   stepper->size);
    return drg_mp_retract(stepper->manifold, v, c, stepper->to);
}

static drg_status evaluate(drg_mp_stepper *stepper, mpfr_ptr out, mpfr_srcptr z, mpfr_srcptr h,
                           bool rough) {
    drg_mp_manifold *m = stepper->manifold;
    const size_t s = stepper->method.stages, end = s * stepper->size;
    evaluation e = {z, stepper->state, NULL, h, rough};
    if (stepper->method.center == DRG_CENTER_SYMMETRIC) {
        DRG_TRY(drg_mp_symmetric_center(m, stepper->c, stepper->state, z + end));
        DRG_TRY(drg_mp_retract_inverse(m, stepper->from, stepper->c, stepper->state));
        e.c = stepper->c;
        e.start = stepper->from;
    }
    if (!rough) {
        DRG_TRY(drg_mp_path_means(&stepper->quadrature, m, stepper->stages.means, e.c, e.start, z));
    }
    for (size_t j = 0; j < s; j++) {
        DRG_TRY(map_stage(stepper, out + j * stepper->size, &e, j));
    }
    return e.start == NULL ? DRG_OK : end_point(stepper, out + end, e.c, e.start, out);
}

static drg_status map(void *stepper, mpfr_ptr out, mpfr_srcptr z, mpfr_srcptr h) {
    return evaluate(stepper, out, z, h, false);
}

/* Ordinary collocation in the chart: F(U_j) in place of Omega_j grad_j H. */
static drg_status rough_map(void *stepper, mpfr_ptr out, mpfr_srcptr z, mpfr_srcptr h) {
    return evaluate(stepper, out, z, h, true);
}

static void rest(void *data, mpfr_ptr z) {
    const drg_mp_stepper *stepper = data;
    const size_t end = stepper->method.stages * stepper->size;
    drg_mp_zero(z, end);
    if (stepper->method.center == DRG_CENTER_SYMMETRIC) {
        drg_mp_stay(data, z + end);
    }
}

/* Each unknown weighs as much as the coordinate that it moves. */
static void weigh(void *data, mpfr_ptr weights, mpfr_srcptr h, bool widely) {
    const drg_mp_stepper *stepper = data;
    drg_mp_weigh(data, weights, h, widely);
    for (size_t at = stepper->size; at < stepper->solver.equation.size; at += stepper->size) {
        drg_mp_copy(weights + at, weights, stepper->size);
    }
}

/* Every sigma sums over all the Z_j, and near the edge of a chart the last dwarf the first. */
static void couple(void *data, mpfr_ptr sizes, mpfr_srcptr z) {
    const drg_mp_stepper *stepper = data;
    const size_t s = stepper->method.stages, n = stepper->size;
    mpfr_ptr largest = stepper->gradient;
    drg_mp_zero(largest, n);
    for (size_t k = 0; k < s * n; k++) {
        mpfr_abs(largest + k % n, drg_mp_larger(z + k, largest + k % n), NEAR);
    }
    drg_mp_scales(stepper->system, largest, largest);
    for (size_t k = 0; k < s * n; k++) {
        mpfr_max(sizes + k, sizes + k, largest + k % n, NEAR);
    }
}

static drg_status advance(drg_mp_stepper *stepper, mpfr_srcptr h) {
    const size_t s = stepper->method.stages, n = stepper->size;
    DRG_TRY(drg_mp_solve_stage(stepper, h));
    mpfr_srcptr v = stepper->solver.z + s * n;
    if (stepper->method.center == DRG_CENTER_START) {
        DRG_TRY(end_point(stepper, stepper->motion, stepper->state, NULL, stepper->solver.z));
        v = stepper->motion;
    }
    drg_mp_copy(stepper->state, v, n);
    return DRG_OK;
}

void drg_mp_collocation_init(drg_mp_stepper *stepper, drg_mp_equation *equation) {
    const drg_mp_basis *basis = &stepper->quadrature.basis;
    const size_t s = basis->size, n = stepper->size;
    const mpfr_prec_t bits = stepper->system->bits;
    drg_pool *pool = &stepper->pool;
    drg_mp_stages *stages = &stepper->stages;
    *stages = (drg_mp_stages){.rises = drg_mp_array(pool, s * s, bits),
                              .weights = drg_mp_array(pool, s, bits),
                              .means = drg_mp_array(pool, s * n, bits),
                              .sigma = drg_mp_array(pool, n, bits),
                              .point = drg_mp_array(pool, n, bits)};
    for (size_t i = 0; i < s && !pool->failed; i++) {
        drg_mp_basis_integrate(basis, basis->nodes + i);
        drg_mp_copy(stages->rises + i * s, basis->integrals, s);
        mpfr_set(stages->weights + i, basis->weights + i, NEAR);
    }
    stepper->advance = advance;
    equation->size = (stepper->method.center == DRG_CENTER_SYMMETRIC ? s + 1 : s) * n;
    equation->stages = s;
    equation->map = map;
    equation->rough_map = rough_map;
    equation->rest = rest;
    equation->weigh = weigh;
    equation->couple = couple;
}
