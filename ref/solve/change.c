#include "ref/solve/change.h"

#include <float.h>
#include <math.h>
#include <stdint.h>

#include "ref/base/parallel.h"

/* Read as an integer, the bits of a double follow the chords of log2 between the powers of 2. */
typedef union {
    double value;
    int64_t bits;
} number;

#define BITS_OF_ONE ((int64_t)(DBL_MAX_EXP - 1) << (DBL_MANT_DIG - 1))

double drg_bits_above_rounding(double x) {
    const double chord = (double)((number){fabs(x)}.bits - BITS_OF_ONE) * DBL_EPSILON;
    return x == 0 ? -INFINITY : isnan(x) ? x : chord + DBL_MANT_DIG;
}

DRG_INLINE double larger(double a, double b) {
    return a > b ? a : b;
}

/* The quotient to an eighth, without a division. A size that is NaN must lose the comparison: its
 * bits would give a negative inverse, which hides the change. */
DRG_INLINE double ratio(double z, double old, double size) {
    const number scale = {larger(fabs(size), fabs(z)) + DBL_MIN};
    const number inverse = {.bits = 2 * BITS_OF_ONE - scale.bits};
    return fabs(z - old) * inverse.value;
}

DRG_INLINE void add_pack(double *largest, double *sum, const double *z, const double *old,
                         const double *sizes) {
#pragma omp simd
    for (size_t k = 0; k < DRG_PACK; k++) {
        const double r = ratio(z[k], old[k], sizes[k]);
        largest[k] = larger(largest[k], r);
        sum[k] += r;
    }
}

typedef struct {
    const double *z, *old, *sizes;
} arrays;

/* A drg_range_task, which gives INFINITY for a NaN. A maximum would lose that, but a sum keeps it.
 */
DRG_VECTORISED static double largest_ratio(const void *job, size_t first, size_t count) {
    const arrays *all = job;
    const double *z = all->z + first, *old = all->old + first, *sizes = all->sizes + first;
    double largest[DRG_PACK] = {0}, sum[DRG_PACK] = {0};
    size_t i = 0;
    for (; i + 4 * DRG_PACK <= count; i += 4 * DRG_PACK) {
        drg_look_ahead(z + i, 4 * DRG_PACK, count / DRG_PACK);
        drg_look_ahead(old + i, 4 * DRG_PACK, count / DRG_PACK);
        drg_look_ahead(sizes + i, 4 * DRG_PACK, count / DRG_PACK);
        DRG_UNROLLED(k, 4) {
            const size_t at = i + k * DRG_PACK;
            add_pack(largest, sum, z + at, old + at, sizes + at);
        }
    }
    for (; i + DRG_PACK <= count; i += DRG_PACK) {
        add_pack(largest, sum, z + i, old + i, sizes + i);
    }
    double change = 0, total = 0;
    if (i > 0) {
        DRG_UNROLLED(k, DRG_PACK) {
            change = larger(change, largest[k]);
            total += sum[k];
        }
    }
    for (; i < count; i++) {
        const double r = ratio(z[i], old[i], sizes[i]);
        change = larger(change, r);
        total += r;
    }
    return isfinite(total) ? change : INFINITY;
}

double drg_largest_change(const double *z, const double *old, const double *sizes, size_t count) {
    const arrays all = {z, old, sizes};
    const double change = drg_each_range(largest_ratio, &all, count);
    return isinf(change) ? NAN : drg_bits_above_rounding(change < 2 ? change : 2);
}
