#include "mp/evaluate/combine.h"

void drg_mp_combine(mpfr_ptr out, mpfr_srcptr start, mpfr_srcptr in, mpfr_srcptr weights,
                    size_t count, size_t size) {
    drg_mp_scale(out, weights, in, size);
    for (size_t j = 1; j < count; j++) {
        drg_mp_add_scaled(out, out, weights + j, in + j * size, size);
    }
    if (start != NULL) {
        drg_mp_add(out, out, start, size);
    }
}
