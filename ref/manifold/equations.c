#include "ref/manifold/equations.h"

#include <float.h>
#include <math.h>

#include "ref/evaluate/array.h"
#include "ref/evaluate/noise.h"
#include "ref/solve/linear.h"

void drg_equations_init(drg_equations *g, const drg_run *run, drg_pool *pool) {
    const size_t n = run->size;
    const size_t m = n - run->dimension;
    *g = (drg_equations){.size = n,
                         .count = m,
                         .at_c = drg_array(pool, m * n),
                         .at_y = drg_array(pool, m * n),
                         .residual = drg_array(pool, m),
                         .gram = drg_array(pool, m * m),
                         .basis = drg_array(pool, n * n),
                         .change = drg_array(pool, n),
                         .axes = drg_pool_take(pool, n, sizeof(size_t))};
    if (!drg_program_init(&g->values, &run->equations, pool) ||
        !drg_program_init(&g->jacobian, &run->jacobian, pool)) {
        pool->failed = true;
    }
}

void drg_equations_jacobian(const drg_equations *g, double *jacobian, const double *p) {
    drg_program_run(&g->jacobian, jacobian, p, p, 1);
}

void drg_equations_add_image(const drg_equations *g, const double *jacobian, const double *a) {
    for (size_t i = 0; i < g->count; i++) {
        g->residual[i] += drg_dot(jacobian + i * g->size, a, g->size);
    }
}

drg_status drg_equations_cancel(const drg_equations *g, double *out, const double *normals) {
    if (!drg_linear_solve(g->residual, g->gram, g->count)) {
        return DRG_ERR_DOMAIN;
    }
    for (size_t j = 0; j < g->count; j++) {
        drg_add_scaled(out, out, -g->residual[j], normals + j * g->size, g->size);
    }
    return DRG_OK;
}

drg_status drg_equations_correct(const drg_equations *g, double *out, const double *jacobian,
                                 const double *normals) {
    for (size_t i = 0; i < g->count; i++) {
        for (size_t j = 0; j < g->count; j++) {
            g->gram[i * g->count + j] =
                drg_dot(jacobian + i * g->size, normals + j * g->size, g->size);
        }
    }
    return drg_equations_cancel(g, out, normals);
}

drg_status drg_equations_project(const drg_equations *g, double *out, const double *a,
                                 const double *jacobian, const double *normals) {
    drg_zero(g->residual, g->count);
    drg_equations_add_image(g, jacobian, a);
    drg_scale(out, 1, a, g->size);
    return drg_equations_correct(g, out, jacobian, normals);
}

/* Makes row k of the basis orthonormal to those before it, and returns the length that it kept.
 * The second pass removes what the rounding of the first left. */
static double settle_row(const drg_equations *g, size_t k) {
    double *row = g->basis + k * g->size;
    (void)drg_orthogonalise(row, g->basis, k, g->size);
    const double length = drg_orthogonalise(row, g->basis, k, g->size);
    drg_scale(row, 1 / length, row, g->size);
    return length;
}

static void span_normals(const drg_equations *g, const double *p) {
    drg_equations_jacobian(g, g->basis, p);
    for (size_t k = 0; k < g->count; k++) {
        (void)settle_row(g, k);
    }
}

static void add_axis(const drg_equations *g, size_t k) {
    drg_zero(g->basis + k * g->size, g->size);
    g->basis[k * g->size + g->axes[k]] = 1;
    (void)settle_row(g, k);
}

/* The first axis that sticks out of the span of k rows nearly as far as any. The threshold is no
 * simple fraction, so that symmetric points do not leave the choice to rounding. */
static size_t choose_axis(const drg_equations *g, size_t k) {
    for (size_t i = 0; i < g->size; i++) {
        g->change[i] = 1;
        for (size_t j = 0; j < k; j++) {
            g->change[i] -= g->basis[j * g->size + i] * g->basis[j * g->size + i];
        }
    }
    const double enough = drg_largest(g->change, g->size) * 633 / 1024;
    size_t axis = 0;
    while (axis + 1 < g->size && g->change[axis] < enough) {
        axis++;
    }
    return axis;
}

/* Gram-Schmidt at c on the normals, and then on the coordinate axes that suit the anchor. */
drg_status drg_equations_frame(void *data, double *e, const double *c, const double *anchor) {
    const drg_equations *g = data;
    span_normals(g, anchor);
    for (size_t k = g->count; k < g->size; k++) {
        g->axes[k] = choose_axis(g, k);
        add_axis(g, k);
    }
    span_normals(g, c);
    for (size_t k = g->count; k < g->size; k++) {
        add_axis(g, k);
    }
    const size_t entries = (g->size - g->count) * g->size;
    drg_copy(e, g->basis + g->count * g->size, entries);
    return isnan(drg_largest(e, entries)) ? DRG_ERR_DOMAIN : DRG_OK;
}

/* Each gradient must stick out of the span of the others by well over its own rounding. */
bool drg_equations_regular(void *data, const double *p) {
    const drg_equations *g = data;
    drg_program_noise(&g->jacobian, g->at_c, p, p, NULL);
    drg_equations_jacobian(g, g->basis, p);
    for (size_t k = 0; k < g->count; k++) {
        if (!(settle_row(g, k) > 64 * DBL_EPSILON * drg_largest(g->at_c + k * g->size, g->size))) {
            return false;
        }
    }
    return true;
}

/* An equation with unit normal N is off by the sum of |N_j| noise_j, and meeting it moves
 * coordinate i by |N_i| times that. */
void drg_equations_mix(void *data, double *noise, const double *p) {
    const drg_equations *g = data;
    drg_equations_jacobian(g, g->basis, p);
    drg_copy(g->change, noise, g->size);
    for (double *normal = g->basis; normal < g->basis + g->count * g->size; normal += g->size) {
        const double length = sqrt(drg_dot(normal, normal, g->size));
        for (size_t i = 0; i < g->size; i++) {
            normal[i] = fabs(normal[i]) / length;
        }
        const double off = drg_dot(normal, g->change, g->size);
        for (size_t i = 0; i < g->size; i++) {
            noise[i] = fmax(noise[i], normal[i] * off);
        }
    }
}
