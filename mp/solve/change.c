#include "mp/solve/change.h"

#include <math.h>

double drg_mp_largest_change(mpfr_srcptr z, mpfr_srcptr old, mpfr_srcptr sizes, size_t count,
                             mpfr_ptr scratch) {
    double change = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        mpfr_sub(scratch, z + i, old + i, NEAR);
        change = fmax(change, drg_mp_log2(scratch) - drg_mp_log2(drg_mp_larger(sizes + i, z + i)));
    }
    return fmin(change, 1) + (double)mpfr_get_prec(scratch);
}
