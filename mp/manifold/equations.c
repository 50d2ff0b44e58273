#include "mp/manifold/equations.h"

#include "mp/evaluate/noise.h"
#include "mp/solve/linear.h"

void drg_mp_equations_init(drg_mp_equations *g, const drg_run *run, mpfr_prec_t bits,
                           drg_pool *pool) {
    const size_t n = run->size;
    const size_t m = n - run->dimension;
    *g = (drg_mp_equations){.size = n,
                            .count = m,
                            .bits = (double)bits,
                            .at_c = drg_mp_array(pool, m * n, bits),
                            .at_y = drg_mp_array(pool, m * n, bits),
                            .residual = drg_mp_array(pool, m, bits),
                            .gram = drg_mp_array(pool, m * m, bits),
                            .basis = drg_mp_array(pool, n * n, bits),
                            .change = drg_mp_array(pool, n, bits),
                            .number = drg_mp_array(pool, 1, bits),
                            .axes = drg_pool_take(pool, n, sizeof(size_t))};
    if (!drg_mp_program_init(&g->values, &run->equations, bits, pool) ||
        !drg_mp_program_init(&g->jacobian, &run->jacobian, bits, pool)) {
        pool->failed = true;
    }
}

void drg_mp_equations_jacobian(const drg_mp_equations *g, mpfr_ptr jacobian, mpfr_srcptr p) {
    drg_mp_program_run(&g->jacobian, jacobian, p, p);
}

void drg_mp_equations_add_image(const drg_mp_equations *g, mpfr_srcptr jacobian, mpfr_srcptr a) {
    for (size_t i = 0; i < g->count; i++) {
        drg_mp_dot(g->number, jacobian + i * g->size, a, g->size);
        mpfr_add(g->residual + i, g->residual + i, g->number, NEAR);
    }
}

drg_status drg_mp_equations_cancel(const drg_mp_equations *g, mpfr_ptr out, mpfr_srcptr normals) {
    if (!drg_mp_linear_solve(g->residual, g->gram, g->count, g->number)) {
        return DRG_ERR_DOMAIN;
    }
    for (size_t j = 0; j < g->count; j++) {
        drg_mp_subtract_scaled(out, out, g->residual + j, normals + j * g->size, g->size);
    }
    return DRG_OK;
}

drg_status drg_mp_equations_correct(const drg_mp_equations *g, mpfr_ptr out, mpfr_srcptr jacobian,
                                    mpfr_srcptr normals) {
    for (size_t i = 0; i < g->count; i++) {
        for (size_t j = 0; j < g->count; j++) {
            drg_mp_dot(g->gram + i * g->count + j, jacobian + i * g->size, normals + j * g->size,
                       g->size);
        }
    }
    return drg_mp_equations_cancel(g, out, normals);
}

drg_status drg_mp_equations_project(const drg_mp_equations *g, mpfr_ptr out, mpfr_srcptr a,
                                    mpfr_srcptr jacobian, mpfr_srcptr normals) {
    drg_mp_zero(g->residual, g->count);
    drg_mp_equations_add_image(g, jacobian, a);
    drg_mp_copy(out, a, g->size);
    return drg_mp_equations_correct(g, out, jacobian, normals);
}

/* Makes row k of the basis orthonormal to those before it, and returns log2 of the length that it
 * kept. The second pass removes what the rounding of the first left. */
static double settle_row(const drg_mp_equations *g, size_t k) {
    mpfr_ptr row = g->basis + k * g->size;
    drg_mp_orthogonalise(g->number, row, g->basis, k, g->size);
    drg_mp_orthogonalise(g->number, row, g->basis, k, g->size);
    drg_mp_divide(row, row, g->number, g->size);
    return drg_mp_log2(g->number);
}

static void span_normals(const drg_mp_equations *g, mpfr_srcptr p) {
    drg_mp_equations_jacobian(g, g->basis, p);
    for (size_t k = 0; k < g->count; k++) {
        (void)settle_row(g, k);
    }
}

static void add_axis(const drg_mp_equations *g, size_t k) {
    drg_mp_zero(g->basis + k * g->size, g->size);
    mpfr_set_ui(g->basis + k * g->size + g->axes[k], 1, NEAR);
    (void)settle_row(g, k);
}

/* The first axis that sticks out of the span of k rows nearly as far as any. */
static size_t choose_axis(const drg_mp_equations *g, size_t k) {
    for (size_t i = 0; i < g->size; i++) {
        mpfr_set_ui(g->change + i, 1, NEAR);
        for (size_t j = 0; j < k; j++) {
            mpfr_srcptr entry = g->basis + j * g->size + i;
            drg_mp_subtract_scaled(g->change + i, g->change + i, entry, entry, 1);
        }
    }
    mpfr_ptr enough = g->number;
    drg_mp_largest(enough, g->change, g->size);
    mpfr_mul_ui(enough, enough, 633, NEAR);
    mpfr_div_ui(enough, enough, 1024, NEAR);
    size_t axis = 0;
    while (axis + 1 < g->size && mpfr_less_p(g->change + axis, enough)) {
        axis++;
    }
    return axis;
}

/* Gram-Schmidt at c on the normals, and then on the coordinate axes that suit the anchor. */
drg_status drg_mp_equations_frame(void *data, mpfr_ptr e, mpfr_srcptr c, mpfr_srcptr anchor) {
    const drg_mp_equations *g = data;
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
    drg_mp_copy(e, g->basis + g->count * g->size, entries);
    return drg_mp_finite(e, entries) == DRG_OK ? DRG_OK : DRG_ERR_DOMAIN;
}

/* Each gradient must stick out of the span of the others by well over its own rounding. */
bool drg_mp_equations_regular(void *data, mpfr_srcptr p) {
    const drg_mp_equations *g = data;
    drg_mp_program_noise(&g->jacobian, g->at_c, p, p, NULL);
    drg_mp_equations_jacobian(g, g->basis, p);
    for (size_t k = 0; k < g->count; k++) {
        if (!(settle_row(g, k) >
              7 - g->bits + drg_mp_log2_largest(g->at_c + k * g->size, g->size))) {
            return false;
        }
    }
    return true;
}

void drg_mp_equations_mix(void *data, mpfr_ptr noise, mpfr_srcptr p) {
    const drg_mp_equations *g = data;
    drg_mp_equations_jacobian(g, g->basis, p);
    drg_mp_copy(g->change, noise, g->size);
    for (mpfr_ptr normal = g->basis; normal < g->basis + g->count * g->size; normal += g->size) {
        drg_mp_norm(g->number, normal, g->size);
        for (size_t i = 0; i < g->size; i++) {
            mpfr_div(normal + i, normal + i, g->number, NEAR);
            mpfr_abs(normal + i, normal + i, NEAR);
        }
        drg_mp_dot(g->number, normal, g->change, g->size);
        drg_mp_scale(normal, g->number, normal, g->size);
        for (size_t i = 0; i < g->size; i++) {
            mpfr_max(noise + i, noise + i, normal + i, NEAR);
        }
    }
}
