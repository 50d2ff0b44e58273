#include "ref/solve/gmres.h"

#include <math.h>

#include "ref/base/error.h"
#include "ref/evaluate/array.h"
#include "ref/solve/depth.h"

void drg_gmres_init(drg_gmres *gmres, size_t size, drg_pool *pool) {
    const size_t depth = drg_krylov_depth(size, sizeof(double));
    *gmres = (drg_gmres){.size = size,
                         .depth = depth,
                         .basis = drg_array(pool, (depth + 1) * size),
                         .triangle = drg_array(pool, (depth + 1) * depth),
                         .cosines = drg_array(pool, depth),
                         .sines = drg_array(pool, depth),
                         .rotated = drg_array(pool, depth + 1)};
}

/* Scales v to length 1, unless it is 0, and returns the length that it had. */
static double normalise(double *v, size_t size) {
    const double largest = drg_largest(v, size);
    if (largest == 0) {
        return 0;
    }
    drg_scale(v, 1 / largest, v, size);
    const double length = sqrt(drg_dot(v, v, size));
    drg_scale(v, 1 / length, v, size);
    return length * largest;
}

static void rotate(double *pair, double cosine, double sine) {
    const double first = pair[0];
    pair[0] = cosine * first + sine * pair[1];
    pair[1] = cosine * pair[1] - sine * first;
}

/* Arnoldi's step k, and the Givens rotation that keeps the matrix triangular. */
static drg_status extend(const drg_gmres *g, size_t k, drg_product product, void *data) {
    double *next = g->basis + (k + 1) * g->size;
    double *column = g->triangle + k * (g->depth + 1);
    DRG_TRY(product(data, next, next - g->size));
    for (size_t j = 0; j <= k; j++) {
        column[j] = drg_dot(next, g->basis + j * g->size, g->size);
        drg_add_scaled(next, next, -column[j], g->basis + j * g->size, g->size);
    }
    column[k + 1] = normalise(next, g->size);
    for (size_t j = 0; j < k; j++) {
        rotate(column + j, g->cosines[j], g->sines[j]);
    }
    const double length = hypot(column[k], column[k + 1]);
    if (!(length > 0)) {
        return DRG_ERR_SOLVE;
    }
    g->cosines[k] = column[k] / length;
    g->sines[k] = column[k + 1] / length;
    column[k] = length;
    g->rotated[k + 1] = 0;
    rotate(g->rotated + k, g->cosines[k], g->sines[k]);
    return DRG_OK;
}

/* Adds the best combination of k basis vectors to x, and leaves the new residual in the first. */
static void finish(const drg_gmres *g, double *x, size_t k) {
    for (size_t j = k; j-- > 0;) {
        const double *column = g->triangle + j * (g->depth + 1);
        const double weight = g->rotated[j] / column[j];
        drg_add_scaled(g->rotated, g->rotated, -weight, column, j);
        drg_add_scaled(x, x, weight, g->basis + j * g->size, g->size);
    }
    for (size_t j = k; j-- > 0;) {
        g->rotated[j] = 0;
        rotate(g->rotated + j, g->cosines[j], -g->sines[j]);
    }
    drg_scale(g->basis, g->rotated[0], g->basis, g->size);
    for (size_t j = 1; j <= k; j++) {
        drg_add_scaled(g->basis, g->basis, g->rotated[j], g->basis + j * g->size, g->size);
    }
}

drg_status drg_gmres_solve(const drg_gmres *gmres, double *x, const double *b, double gain,
                           drg_product product, void *data) {
    drg_copy(gmres->basis, b, gmres->size);
    drg_zero(x, gmres->size);
    const double initial = normalise(gmres->basis, gmres->size);
    const double wanted = initial * exp2(-gain);
    double residual = initial;
    for (int cycle = 0; cycle < DRG_KRYLOV_CYCLES && residual > wanted; cycle++) {
        gmres->rotated[0] = residual;
        size_t k = 0;
        for (; k < gmres->depth && fabs(gmres->rotated[k]) > wanted; k++) {
            DRG_TRY(extend(gmres, k, product, data));
        }
        finish(gmres, x, k);
        residual = normalise(gmres->basis, gmres->size);
    }
    return residual <= initial / 8 ? DRG_OK : DRG_ERR_SOLVE;
}
