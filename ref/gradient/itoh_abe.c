/* The Itoh-Abe gradient (2.10): the sum of a_j E_j, with a_j = (H(w_j) - H(w_j-1))/alpha_j. */
#include "ref/base/error.h"
#include "ref/evaluate/array.h"
#include "ref/gradient/gradient.h"

/* Moves one site from u to v along its frame. `before` and `after` hold w_j-1 and w_j. */
static drg_status sweep_site(drg_gradient_space *space, double *out, double weight,
                             const drg_pair *pair, const drg_block *site) {
    const drg_manifold_callbacks *one = &site->factor->one;
    const size_t at = site->at, n = site->size;
    const double *c = pair->c + at, *eta = space->eta + at;
    double *frame = space->system->manifold.frame;
    double *before = space->before + at, *after = space->after + at;
    double *x = space->site, *next = x + n;
    DRG_TRY(one->frame(one->data, frame, c, pair->anchor + at));
    drg_copy(x, pair->from + at, n);
    for (size_t j = 0; j < one->dimension; j++) {
        const double *e = frame + j * n;
        const double alpha = one->metric(one->data, c, eta, e);
        drg_add_scaled(next, x, alpha, e, n);
        if (j + 1 < one->dimension) {
            DRG_TRY(drg_block_retract(site, 1, after, c, next));
        } else {
            drg_copy(after, pair->v + at, n);
        }
        double a = 0;
        DRG_TRY(drg_secant(space, site, space->secant + at, c, x, e, alpha, before, after));
        DRG_TRY(drg_energy_slope(space, &a, space->before, space->after, site));
        drg_add_scaled(out + at, out + at, weight * a, e, n);
        drg_copy(before, after, n);
        drg_copy(x, next, n);
    }
    drg_zero(space->secant + at, n);
    return DRG_OK;
}

drg_status drg_add_itoh_abe(drg_gradient_space *space, double *out, double weight,
                            const drg_pair *pair) {
    const drg_manifold *m = &space->system->manifold;
    drg_add_scaled(space->eta, pair->to, -1, pair->from, m->size);
    drg_copy(space->before, pair->u, m->size);
    drg_copy(space->after, pair->u, m->size);
    drg_zero(space->secant, m->size);
    DRG_EACH_SITE(drg_factor, f, at, m) {
        const drg_block site = {f, at, 1, f->one.size, 0};
        DRG_TRY(sweep_site(space, out, weight, pair, &site));
    }
    return DRG_OK;
}
