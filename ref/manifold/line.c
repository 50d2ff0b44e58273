/* The real line: phi_c(x) = c + x (section 2.4). R^n is a product of n of them. */
#include <math.h>

#include "ref/base/parallel.h"
#include "ref/evaluate/array.h"
#include "ref/manifold/factor.h"

static double metric(void *data, const double *p, const double *a, const double *b) {
    (void)data, (void)p;
    return *a * *b;
}

static drg_status inverse(void *data, double *x, const double *c, const double *y) {
    (void)data;
    *x = *y - *c;
    return DRG_OK;
}

static drg_status center(void *data, double *c, const double *u, const double *v) {
    (void)data;
    *c = (*u + *v) / 2;
    return DRG_OK;
}

static drg_status frame(void *data, double *e, const double *c, const double *anchor) {
    (void)data, (void)c, (void)anchor;
    *e = 1;
    return DRG_OK;
}

static double defect(void *data, const double *p) {
    (void)data;
    return isfinite(*p) ? 0 : NAN;
}

static drg_status secant(void *data, double *out, const double *c, const double *e,
                         const double *y0, const double *y1) {
    (void)data, (void)c, (void)y0, (void)y1;
    *out = *e;
    return DRG_OK;
}

/* Sharp and the four linear maps. */
static drg_status identity(const drg_block *block, size_t lanes, double *out, const double *c,
                           const double *y, const double *a) {
    (void)c, (void)y;
    drg_copy(out, a, block->size * lanes);
    return DRG_OK;
}

DRG_VECTORISED static drg_status retract(const drg_block *block, size_t lanes, double *out,
                                         const double *c, const double *y, const double *a) {
    (void)y;
    for (size_t i = 0; i < block->size; i++) {
#pragma omp simd
        for (size_t k = i * lanes; k < (i + 1) * lanes; k++) {
            out[k] = c[i] + a[k];
        }
    }
    return DRG_OK;
}

void drg_line_init(drg_factor *factor) {
    static const drg_batched batched[DRG_BATCHED_COUNT] = {identity, identity, identity,
                                                           identity, identity, retract};
    factor->one.metric = metric;
    factor->one.inverse = inverse;
    factor->one.center = center;
    factor->one.frame = frame;
    factor->one.defect = defect;
    factor->secant = secant;
    factor->batched = batched;
}
