#include "mp/solve/gmres.h"

#include "ref/base/error.h"
#include "ref/solve/depth.h"

void drg_mp_gmres_init(drg_mp_gmres *gmres, size_t size, mpfr_prec_t bits, drg_pool *pool) {
    const size_t depth = drg_krylov_depth(size, sizeof(mpfr_t) + (size_t)bits / 8);
    *gmres = (drg_mp_gmres){.size = size,
                            .depth = depth,
                            .basis = drg_mp_array(pool, (depth + 1) * size, bits),
                            .triangle = drg_mp_array(pool, (depth + 1) * depth, bits),
                            .cosines = drg_mp_array(pool, depth, bits),
                            .sines = drg_mp_array(pool, depth, bits),
                            .rotated = drg_mp_array(pool, depth + 1, bits),
                            .scratch = drg_mp_array(pool, 1, bits)};
}

/* Scales v to length 1, unless it is 0, and gives the length that it had. */
static void normalise(const drg_mp_gmres *g, mpfr_ptr length, mpfr_ptr v) {
    drg_mp_norm(length, v, g->size);
    if (!mpfr_zero_p(length)) {
        mpfr_ui_div(g->scratch, 1, length, NEAR);
        drg_mp_scale(v, g->scratch, v, g->size);
    }
}

static void rotate(const drg_mp_gmres *g, mpfr_ptr pair, size_t j) {
    mpfr_fmma(g->scratch, g->cosines + j, pair, g->sines + j, pair + 1, NEAR);
    mpfr_fmms(pair + 1, g->cosines + j, pair + 1, g->sines + j, pair, NEAR);
    mpfr_set(pair, g->scratch, NEAR);
}

/* Arnoldi's step k, and the Givens rotation that keeps the matrix triangular. */
static drg_status extend(const drg_mp_gmres *g, size_t k, drg_mp_product product, void *data) {
    mpfr_ptr next = g->basis + (k + 1) * g->size;
    mpfr_ptr column = g->triangle + k * (g->depth + 1);
    DRG_TRY(product(data, next, next - g->size));
    for (size_t j = 0; j <= k; j++) {
        drg_mp_dot(column + j, next, g->basis + j * g->size, g->size);
        drg_mp_subtract_scaled(next, next, column + j, g->basis + j * g->size, g->size);
    }
    normalise(g, column + k + 1, next);
    for (size_t j = 0; j < k; j++) {
        rotate(g, column + j, j);
    }
    drg_mp_norm(g->scratch, column + k, 2);
    if (!mpfr_regular_p(g->scratch)) {
        return DRG_ERR_SOLVE;
    }
    mpfr_div(g->cosines + k, column + k, g->scratch, NEAR);
    mpfr_div(g->sines + k, column + k + 1, g->scratch, NEAR);
    mpfr_set(column + k, g->scratch, NEAR);
    mpfr_set_zero(g->rotated + k + 1, 1);
    rotate(g, g->rotated + k, k);
    return DRG_OK;
}

/* Adds the best combination of k basis vectors to x, and leaves the new residual in the first. */
static void finish(const drg_mp_gmres *g, mpfr_ptr x, size_t k) {
    for (size_t j = k; j-- > 0;) {
        mpfr_srcptr column = g->triangle + j * (g->depth + 1);
        mpfr_div(g->scratch, g->rotated + j, column + j, NEAR);
        drg_mp_subtract_scaled(g->rotated, g->rotated, g->scratch, column, j);
        drg_mp_add_scaled(x, x, g->scratch, g->basis + j * g->size, g->size);
    }
    for (size_t j = k; j-- > 0;) {
        mpfr_set_zero(g->rotated + j, 1);
        mpfr_neg(g->sines + j, g->sines + j, NEAR);
        rotate(g, g->rotated + j, j);
    }
    drg_mp_scale(g->basis, g->rotated, g->basis, g->size);
    for (size_t j = 1; j <= k; j++) {
        drg_mp_add_scaled(g->basis, g->basis, g->rotated + j, g->basis + j * g->size, g->size);
    }
}

drg_status drg_mp_gmres_solve(const drg_mp_gmres *gmres, mpfr_ptr x, mpfr_srcptr b, double gain,
                              drg_mp_product product, void *data) {
    mpfr_ptr residual = gmres->rotated;
    drg_mp_copy(gmres->basis, b, gmres->size);
    drg_mp_zero(x, gmres->size);
    normalise(gmres, residual, gmres->basis);
    const double initial = drg_mp_log2(residual);
    const double wanted = initial - gain;
    for (int cycle = 0; cycle < DRG_KRYLOV_CYCLES && drg_mp_log2(residual) > wanted; cycle++) {
        size_t k = 0;
        for (; k < gmres->depth && drg_mp_log2(gmres->rotated + k) > wanted; k++) {
            DRG_TRY(extend(gmres, k, product, data));
        }
        finish(gmres, x, k);
        normalise(gmres, residual, gmres->basis);
    }
    return drg_mp_log2(residual) <= initial - 3 ? DRG_OK : DRG_ERR_SOLVE;
}
