/* Proposition 1: a skew Omega with Omega grad H = F, from the rates F and their first integral. */
#include <float.h>
#include <math.h>

#include "ref/base/error.h"
#include "ref/evaluate/array.h"
#include "ref/evaluate/noise.h"
#include "ref/system/system.h"

/* Where grad H = 0, any Omega serves if the rates vanish too, and none does if they do not. */
static drg_status at_critical_point(drg_system *system, double *out, const double *u) {
    drg_program_noise(&system->motion, out, u, u, NULL);
    const bool at_rest = drg_largest(system->field, system->size) <=
                         16 * DBL_EPSILON * drg_largest(out, system->size);
    drg_zero(out, system->size);
    return at_rest ? DRG_OK : DRG_ERR_NOT_FINITE;
}

/* (2.3): Omega y = (g(grad H, y) F - g(F, y) grad H)/g(grad H, grad H). It does not change when F
 * and grad H are divided by the same number, which keeps the squares from underflowing. */
drg_status drg_rates_omega(drg_system *system, double *out, const double *u, const double *y) {
    drg_manifold *m = &system->manifold;
    double *gradient = system->gradient;
    double *field = system->field;
    DRG_TRY(drg_system_gradient(system, gradient, u));
    DRG_TRY(drg_system_field(system, field, u));
    const double size = drg_binary_size(gradient, system->size);
    if (size == 0) {
        return at_critical_point(system, out, u);
    }
    drg_scale(gradient, 1 / size, gradient, system->size);
    drg_scale(field, 1 / size, field, system->size);
    const double square = drg_metric(m, u, gradient, gradient);
    drg_scale(out, drg_metric(m, u, gradient, y) / square, field, system->size);
    drg_add_scaled(out, out, -drg_metric(m, u, field, y) / square, gradient, system->size);
    return DRG_OK;
}
