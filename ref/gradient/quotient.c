/* Difference quotients of the retraction and of the energy that keep their accuracy as the
 * difference vanishes. Where no closed form is known they are means of a derivative. */
#include "ref/base/error.h"
#include "ref/evaluate/array.h"
#include "ref/evaluate/slope.h"
#include "ref/gradient/gradient.h"

drg_status drg_secant(drg_gradient_space *space, const drg_block *site, double *out,
                      const double *c, const double *x, const double *e, double alpha,
                      const double *y0, const double *y1) {
    const drg_factor *f = site->factor;
    if (f->secant != NULL) {
        return f->secant(f->one.data, out, c, e, y0, y1);
    }
    const size_t n = site->size;
    const drg_rule *rule = space->quadrature->rule;
    double *node = space->site + 2 * n, *point = node + n, *tangent = point + n;
    drg_zero(out, n);
    for (size_t k = 0; k < rule->nodes; k++) {
        drg_add_scaled(node, x, alpha * rule->rises[k], e, n);
        DRG_TRY(drg_block_retract(site, 1, point, c, node));
        DRG_TRY(drg_block_apply(site, 1, DRG_TANGENT, tangent, c, node, point, e));
        drg_add_scaled(out, out, rule->shares[k], tangent, n);
    }
    return DRG_OK;
}

drg_status drg_chord_mean(drg_gradient_space *space, const double *a, const double *b) {
    drg_add_scaled(space->chord, b, -1, a, space->system->size);
    return drg_path_means(space->quadrature, &space->ambient, space->mean, a, NULL, space->chord);
}

drg_status drg_energy_slope(drg_gradient_space *space, double *slope, const double *a,
                            const double *b, const drg_block *site) {
    const drg_system *system = space->system;
    *slope = 0;
    if (system->problem == NULL) {
        DRG_TRY(drg_chord_mean(space, a, b));
        *slope = drg_dot(space->mean, space->secant, system->size);
    } else if (site != NULL) {
        const drg_terms terms = drg_incidence_terms(&space->incidence, site->at);
        drg_program_slope(&system->energy, slope, a, b, space->secant, &terms);
    } else {
        drg_program_slope(&system->energy, slope, a, b, space->secant, NULL);
    }
    return DRG_OK;
}
