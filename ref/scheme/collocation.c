/* The collocation-like methods of section 3.1.
 *
 * The unknowns are Z_j = h T_Uj phi_c^-1 (Omega_j grad_j H), the derivatives of sigma(xi h) at the
 * nodes, as one batch. With the symmetric center v follows them, since c depends on it. */
#include <math.h>

#include "ref/base/error.h"
#include "ref/evaluate/array.h"
#include "ref/evaluate/combine.h"
#include "ref/scheme/stepper.h"
#include "ref/system/rounding.h"

typedef struct {
    const drg_stepper *stepper;
    double *out;
    const double *z, *c;
    const double *start; /* sigma(0), or NULL for 0 */
    double h;
} evaluation;

/* sigma(c_j h) on a block. Batched linear maps do without it, so there it is not kept. */
static double *stage_path(const drg_stepper *stepper, const drg_block *block) {
    return block->factor->batched != NULL
               ? drg_block_scratch(&stepper->quadrature, block)
               : stepper->stages.sigma + block->at * stepper->method.stages;
}

/* U_j = phi_c(sigma(c_j h)). */
static drg_status place_stages(const void *job, const drg_block *block) {
    const evaluation *e = job;
    const drg_stages *stages = &e->stepper->stages;
    const size_t s = e->stepper->method.stages, at = block->at * s;
    const drg_matrix rises = {stages->rises, s, s, s};
    double *sigma = stage_path(e->stepper, block);
    drg_combine(sigma, e->start == NULL ? NULL : e->start + block->at, e->z + at, &rises,
                block->size);
    return drg_block_retract(block, s, stages->points + at, e->c + block->at, sigma);
}

/* grad_j H = (T_Uj phi_c^-1)^T mean_j, where `fields` holds the means. */
static drg_status find_gradients(const void *job, const drg_block *block) {
    const evaluation *e = job;
    const drg_stages *stages = &e->stepper->stages;
    const size_t s = e->stepper->method.stages, at = block->at * s;
    return drg_block_apply(block, s, DRG_INVERSE_TANGENT_ADJOINT, stages->gradients + at,
                           e->c + block->at, stage_path(e->stepper, block), stages->points + at,
                           stages->fields + at);
}

/* (3.3), with the factor h that the derivative in xi brings. A local Omega has yet to be applied.
 */
static drg_status pull_back(const void *job, const drg_block *block) {
    const evaluation *e = job;
    const drg_stepper *stepper = e->stepper;
    const drg_stages *stages = &stepper->stages;
    const size_t s = stepper->method.stages, at = block->at * s;
    double *fields = stages->fields + at;
    if (stepper->system->local_omega != NULL) {
        fields = drg_block_scratch(&stepper->quadrature, block) + stepper->quadrature.scratch_size;
        stepper->system->local_omega(block, s, fields, stages->points + at, stages->gradients + at);
    }
    DRG_TRY(drg_block_apply(block, s, DRG_INVERSE_TANGENT, e->out + at, e->c + block->at,
                            stage_path(stepper, block), stages->points + at, fields));
    drg_scale(e->out + at, e->h, e->out + at, block->size * s);
    return DRG_OK;
}

/* Omega_j grad_j H, or for the rough map F(U_j); but see pull_back. */
static drg_status find_fields(const evaluation *e, bool rough) {
    const drg_stepper *stepper = e->stepper;
    const drg_stages *at = &stepper->stages;
    drg_system *system = stepper->system;
    const size_t s = stepper->method.stages;
    const bool local = system->local_omega != NULL;
    if (rough) {
        return local ? drg_batch_differential(system, s, at->gradients, at->points)
                     : drg_batch_field(system, s, at->fields, at->points, at->gradients);
    }
    DRG_TRY(
        drg_path_means(&stepper->quadrature, stepper->manifold, at->fields, e->c, e->start, e->z));
    DRG_TRY(drg_each_block(stepper->manifold, find_gradients, e));
    return local ? DRG_OK : drg_batch_omega(system, s, at->fields, at->points, at->gradients);
}

/* (3.4): v = phi_c(sigma(0) + sum of b_j Z_j). */
static drg_status end_point(drg_stepper *stepper, double *v, const double *c, const double *start,
                            const double *z) {
    const drg_matrix weights = {stepper->stages.weights, stepper->method.stages, 1, 1};
    drg_combine(stepper->to, start, z, &weights, stepper->size);
    return drg_retract(stepper->manifold, v, c, stepper->to);
}

static drg_status evaluate(drg_stepper *stepper, double *out, const double *z, double h,
                           bool rough) {
    drg_manifold *m = stepper->manifold;
    const size_t end = stepper->method.stages * stepper->size;
    evaluation e = {stepper, out, z, stepper->state, NULL, h};
    if (stepper->method.center == DRG_CENTER_SYMMETRIC) {
        DRG_TRY(drg_symmetric_center(m, stepper->c, stepper->state, z + end));
        DRG_TRY(drg_retract_inverse(m, stepper->from, stepper->c, stepper->state));
        e.c = stepper->c;
        e.start = stepper->from;
    }
    DRG_TRY(drg_each_block(m, place_stages, &e));
    DRG_TRY(find_fields(&e, rough));
    DRG_TRY(drg_each_block(m, pull_back, &e));
    return e.start == NULL ? DRG_OK : end_point(stepper, out + end, e.c, e.start, out);
}

static drg_status map(void *stepper, double *out, const double *z, double h) {
    return evaluate(stepper, out, z, h, false);
}

/* Ordinary collocation in the chart: F(U_j) in place of Omega_j grad_j H. */
static drg_status rough_map(void *stepper, double *out, const double *z, double h) {
    return evaluate(stepper, out, z, h, true);
}

static void rest(void *data, double *z) {
    const drg_stepper *stepper = data;
    const size_t end = stepper->method.stages * stepper->size;
    drg_zero(z, end);
    if (stepper->method.center == DRG_CENTER_SYMMETRIC) {
        drg_stay(data, z + end);
    }
}

/* Each unknown weighs as much as the coordinate that it moves. */
static void weigh(void *data, double *weights, double h, bool widely) {
    const drg_stepper *stepper = data;
    const size_t s = stepper->method.stages, n = stepper->size;
    drg_weigh(data, stepper->gradient, h, widely);
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j < s; j++) {
            weights[i * s + j] = stepper->gradient[i];
        }
    }
    drg_copy(weights + s * n, stepper->gradient, stepper->solver.equation.size - s * n);
}

/* Every sigma sums over all the Z_j, and near the edge of a chart the last dwarf the first. */
static void couple(void *data, double *sizes, const double *z) {
    const drg_stepper *stepper = data;
    const size_t s = stepper->method.stages, n = stepper->size;
    double *largest = stepper->gradient;
    for (size_t i = 0; i < n; i++) {
        largest[i] = drg_largest(z + i * s, s);
    }
    drg_scales(stepper->system, largest, largest);
    for (size_t k = 0; k < s * n; k++) {
        sizes[k] = fmax(sizes[k], largest[k / s]);
    }
}

static drg_status advance(drg_stepper *stepper, double h) {
    const size_t s = stepper->method.stages, n = stepper->size;
    rest(stepper, stepper->solver.z);
    DRG_TRY(drg_solve(&stepper->solver, h, stepper->skipped));
    const double *v = stepper->solver.z + s * n;
    if (stepper->method.center == DRG_CENTER_START) {
        DRG_TRY(end_point(stepper, stepper->motion, stepper->state, NULL, stepper->solver.z));
        v = stepper->motion;
    }
    drg_copy(stepper->state, v, n);
    return DRG_OK;
}

void drg_collocation_init(drg_stepper *stepper, drg_equation *equation) {
    const drg_basis *basis = &stepper->quadrature.basis;
    const size_t s = basis->size, n = stepper->size;
    drg_pool *pool = &stepper->pool;
    drg_stages *stages = &stepper->stages;
    *stages = (drg_stages){.rises = drg_array(pool, s * s),
                           .weights = drg_array(pool, s),
                           .sigma = drg_array(pool, s * n),
                           .points = drg_array(pool, s * n),
                           .gradients = drg_array(pool, s * n),
                           .fields = drg_array(pool, s * n)};
    for (size_t i = 0; i < s && !pool->failed; i++) {
        drg_basis_integrate(basis, basis->nodes[i]);
        for (size_t j = 0; j < s; j++) {
            stages->rises[j * s + i] = drg_basis_rise(basis, j);
        }
        stages->weights[i] = (double)basis->weights[i];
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
