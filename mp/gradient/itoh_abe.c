/* The Itoh-Abe gradient (2.10): the sum of a_j E_j, with a_j = (H(w_j) - H(w_j-1))/alpha_j. */
#include "mp/gradient/gradient.h"
#include "ref/base/error.h"

/* Moves one site from u to v along its frame. `before` and `after` hold w_j-1 and w_j. */
static drg_status sweep_site(drg_mp_gradient_space *space, mpfr_ptr out, const drg_mp_pair *pair,
                             const drg_mp_factor *f, size_t at) {
    const drg_mp_manifold_callbacks *one = &f->one;
    const size_t n = one->size;
    mpfr_srcptr c = pair->c + at, eta = space->eta + at;
    mpfr_ptr frame = space->system->manifold.frame;
    mpfr_ptr before = space->before + at, after = space->after + at;
    mpfr_ptr x = space->site, next = x + n, alpha = space->numbers, a = alpha + 1;
    DRG_TRY(one->frame(one->data, frame, c, pair->anchor + at));
    drg_mp_copy(x, pair->from + at, n);
    for (size_t j = 0; j < one->dimension; j++) {
        mpfr_srcptr e = frame + j * n;
        one->metric(one->data, alpha, c, eta, e);
        if (j + 1 < one->dimension) {
            drg_mp_add_scaled(next, x, alpha, e, n);
            DRG_TRY(one->retract(one->data, after, c, next));
        } else {
            drg_mp_copy(after, pair->v + at, n);
        }
        DRG_TRY(drg_mp_secant(space, f, space->secant + at, c, x, e, alpha, before, after));
        DRG_TRY(drg_mp_energy_slope(space, a, space->before, space->after, &at));
        drg_mp_add_scaled(out + at, out + at, a, e, n);
        drg_mp_copy(before, after, n);
        drg_mp_copy(x, next, n);
    }
    drg_mp_zero(space->secant + at, n);
    return DRG_OK;
}

drg_status drg_mp_add_itoh_abe(drg_mp_gradient_space *space, mpfr_ptr out,
                               const drg_mp_pair *pair) {
    const drg_mp_manifold *m = &space->system->manifold;
    drg_mp_subtract(space->eta, pair->to, pair->from, m->size);
    drg_mp_copy(space->before, pair->u, m->size);
    drg_mp_copy(space->after, pair->u, m->size);
    drg_mp_zero(space->secant, m->size);
    DRG_EACH_SITE(drg_mp_factor, f, at, m) {
        DRG_TRY(sweep_site(space, out, pair, f, at));
    }
    return DRG_OK;
}
