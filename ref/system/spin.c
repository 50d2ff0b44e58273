/* Omega(s) y = s x y, spin by spin (section 5). */
#include "ref/base/parallel.h"
#include "ref/system/system.h"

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

DRG_INLINE void on_block(size_t lanes, const drg_block *block, double *out, const double *s,
                         const double *y) {
    const size_t size = block->size, sites = block->factor->count;
    for (size_t at = 0; at < size * lanes; at += 3 * lanes) {
        drg_look_ahead(s + at, 3 * lanes, sites);
        drg_look_ahead(y + at, 3 * lanes, sites);
        DRG_UNROLLED(pack, lanes / DRG_PACK) {
            const size_t k = at + pack * DRG_PACK;
            cross(out + k, s + k, y + k, lanes, DRG_PACK);
        }
        for (size_t k = at + lanes - lanes % DRG_PACK; k < at + lanes; k++) {
            cross(out + k, s + k, y + k, lanes, 1);
        }
    }
}

DRG_VECTORISED void drg_spin_omega(const drg_block *block, size_t lanes, double *out,
                                   const double *s, const double *y) {
    DRG_WITH_LANES(on_block, lanes, block, out, s, y);
}
