/* Omega(s) y = s x y, spin by spin (section 5). */
#include "ref/base/parallel.h"
#include "ref/system/system.h"

typedef struct {
    size_t lanes;
    double *out;
    const double *s, *y;
} product;

DRG_INLINE void cross(double *out, const double *s, const double *y, size_t lanes, size_t count) {
#pragma omp simd
    for (size_t k = 0; k < count; k++) {
        const double s1 = s[k], s2 = s[k + lanes], s3 = s[k + 2 * lanes];
        const double y1 = y[k], y2 = y[k + lanes], y3 = y[k + 2 * lanes];
        out[k] = s2 * y3 - s3 * y2;
        out[k + lanes] = s3 * y1 - s1 * y3;
        out[k + 2 * lanes] = s1 * y2 - s2 * y1;
    }
}

DRG_VECTORISED static drg_status cross_block(const void *job, const drg_block *block) {
    const product p = *(const product *)job;
    const size_t end = (block->at + block->size) * p.lanes;
    for (size_t at = block->at * p.lanes; at < end; at += 3 * p.lanes) {
        size_t k = at;
        for (; k + DRG_PACK <= at + p.lanes; k += DRG_PACK) {
            cross(p.out + k, p.s + k, p.y + k, p.lanes, DRG_PACK);
        }
        for (; k < at + p.lanes; k++) {
            cross(p.out + k, p.s + k, p.y + k, p.lanes, 1);
        }
    }
    return DRG_OK;
}

drg_status drg_spin_omega(const drg_system *system, size_t lanes, double *out, const double *s,
                          const double *y) {
    product p = {.lanes = lanes, .s = s, .y = y};
    p.out = out;
    return drg_each_block(&system->manifold, cross_block, &p);
}
