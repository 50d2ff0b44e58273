/* Difference quotients of the retraction and of the energy that keep their accuracy as the
 * difference vanishes. Where no closed form is known they are means of a derivative. */
#include "mp/evaluate/slope.h"
#include "mp/gradient/gradient.h"
#include "ref/base/error.h"

drg_status drg_mp_secant(drg_mp_gradient_space *space, const drg_mp_factor *f, mpfr_ptr out,
                         mpfr_srcptr c, mpfr_srcptr x, mpfr_srcptr e, mpfr_srcptr alpha,
                         mpfr_srcptr y0, mpfr_srcptr y1) {
    if (f->secant != NULL) {
        return f->secant(f->one.data, out, c, e, y0, y1);
    }
    const size_t n = f->one.size;
    const drg_mp_rule *rule = space->quadrature->rule;
    mpfr_ptr node = space->site + 2 * n, point = node + n, tangent = point + n;
    mpfr_ptr part = space->numbers + 3;
    drg_mp_zero(out, n);
    for (size_t k = 0; k < rule->nodes; k++) {
        mpfr_mul(part, alpha, rule->rises + k, NEAR);
        drg_mp_add_scaled(node, x, part, e, n);
        DRG_TRY(f->one.retract(f->one.data, point, c, node));
        DRG_TRY(f->one.linear(f->one.data, DRG_TANGENT, tangent, c, node, point, e));
        drg_mp_add_scaled(out, out, rule->shares + k, tangent, n);
    }
    return DRG_OK;
}

drg_status drg_mp_chord_mean(drg_mp_gradient_space *space, mpfr_srcptr a, mpfr_srcptr b) {
    drg_mp_subtract(space->chord, b, a, space->system->size);
    return drg_mp_path_means(space->quadrature, &space->ambient, space->mean, a, NULL,
                             space->chord);
}

drg_status drg_mp_energy_slope(drg_mp_gradient_space *space, mpfr_ptr slope, mpfr_srcptr a,
                               mpfr_srcptr b, const size_t *site) {
    const drg_mp_system *system = space->system;
    mpfr_set_zero(slope, 1);
    if (system->problem == NULL) {
        DRG_TRY(drg_mp_chord_mean(space, a, b));
        drg_mp_dot(slope, space->mean, space->secant, system->size);
    } else if (site != NULL) {
        const drg_terms terms = drg_incidence_terms(&space->incidence, *site);
        drg_mp_program_slope(&system->energy, slope, a, b, space->secant, &terms);
    } else {
        drg_mp_program_slope(&system->energy, slope, a, b, space->secant, NULL);
    }
    return DRG_OK;
}
