/* Proposition 1: a skew Omega with Omega grad H = F, from the rates F and their first integral. */
#include "mp/evaluate/noise.h"
#include "mp/system/system.h"
#include "ref/base/error.h"

/* Where grad H = 0, any Omega serves if the rates vanish too, and none does if they do not. */
static drg_status at_critical_point(drg_mp_system *system, mpfr_ptr out, mpfr_srcptr u) {
    drg_mp_program_noise(&system->motion, out, u, u, NULL);
    const bool at_rest = drg_mp_log2_largest(system->field, system->size) <=
                         5 - (double)system->bits + drg_mp_log2_largest(out, system->size);
    drg_mp_zero(out, system->size);
    return at_rest ? DRG_OK : DRG_ERR_NOT_FINITE;
}

/* (2.3): Omega y = (g(grad H, y) F - g(F, y) grad H)/g(grad H, grad H). */
drg_status drg_mp_rates_omega(drg_mp_system *system, mpfr_ptr out, mpfr_srcptr u, mpfr_srcptr y) {
    drg_mp_manifold *m = &system->manifold;
    mpfr_ptr gradient = system->gradient, field = system->field;
    mpfr_ptr square = system->numbers, weight = square + 1;
    DRG_TRY(drg_mp_system_gradient(system, gradient, u));
    drg_mp_program_run(&system->motion, field, u, u);
    drg_mp_metric(m, square, u, gradient, gradient);
    if (mpfr_zero_p(square)) {
        return at_critical_point(system, out, u);
    }
    drg_mp_metric(m, weight, u, gradient, y);
    mpfr_div(weight, weight, square, NEAR);
    drg_mp_scale(out, weight, field, system->size);
    drg_mp_metric(m, weight, u, field, y);
    mpfr_div(weight, weight, square, NEAR);
    drg_mp_subtract_scaled(out, out, weight, gradient, system->size);
    return DRG_OK;
}
