/* Omega(s) y = s x y, spin by spin (section 5). */
#include "mp/system/system.h"

void drg_mp_spin_omega(const drg_mp_system *system, mpfr_ptr out, mpfr_srcptr s, mpfr_srcptr y) {
    for (size_t at = 0; at < system->size; at += 3) {
        for (size_t i = 0; i < 3; i++) {
            const size_t j = at + (i + 1) % 3, k = at + (i + 2) % 3;
            mpfr_mul(out + at + i, s + j, y + k, NEAR);
            drg_mp_subtract_scaled(out + at + i, out + at + i, s + k, y + j, 1);
        }
    }
}
