/* The midpoint gradients: grad H(c), corrected along eta = phi_c^-1(v) - phi_c^-1(u). MPFR has the
 * range to square any eta, so none is rescaled here. */
#include "mp/gradient/gradient.h"
#include "ref/base/error.h"

/* At one site, space->secant = v - u, to the relative accuracy of eta. */
static drg_status site_secant(drg_mp_gradient_space *space, const drg_mp_pair *pair,
                              const drg_mp_factor *f, size_t at) {
    mpfr_ptr one = space->numbers;
    mpfr_set_ui(one, 1, NEAR);
    return drg_mp_secant(space, f, space->secant + at, pair->c + at, pair->from + at,
                         space->eta + at, one, pair->u + at, pair->v + at);
}

/* out += (numbers[0] - numbers[1])/numbers[2] eta, unless eta vanishes. */
static void correct(mpfr_ptr out, mpfr_ptr numbers, mpfr_srcptr eta, size_t n) {
    if (!mpfr_zero_p(numbers + 2)) {
        mpfr_sub(numbers, numbers, numbers + 1, NEAR);
        mpfr_div(numbers, numbers, numbers + 2, NEAR);
        drg_mp_add_scaled(out, out, numbers, eta, n);
    }
}

/* grad H(c) + (H(v) - H(u) - g(grad H(c), eta))/g(eta, eta) eta, where H(v) - H(u) is found without
 * a subtraction. */
drg_status drg_mp_midpoint_gradient(drg_mp_gradient_space *space, mpfr_ptr out,
                                    const drg_mp_pair *pair) {
    drg_mp_manifold *m = &space->system->manifold;
    mpfr_ptr eta = space->eta;
    DRG_TRY(drg_mp_system_gradient(space->system, out, pair->c));
    drg_mp_subtract(eta, pair->to, pair->from, m->size);
    DRG_EACH_SITE(drg_mp_factor, f, at, m) {
        DRG_TRY(site_secant(space, pair, f, at));
    }
    DRG_TRY(drg_mp_energy_slope(space, space->numbers, pair->u, pair->v, NULL));
    drg_mp_metric(m, space->numbers + 1, pair->c, out, eta);
    drg_mp_metric(m, space->numbers + 2, pair->c, eta, eta);
    correct(out, space->numbers, eta, m->size);
    return DRG_OK;
}

/* The same spin by spin, where the share of spin i in H(v) - H(u) is (v_i - u_i) . mean_i. */
drg_status drg_mp_spinwise_gradient(drg_mp_gradient_space *space, mpfr_ptr out,
                                    const drg_mp_pair *pair) {
    const drg_mp_manifold *m = &space->system->manifold;
    DRG_TRY(drg_mp_system_gradient(space->system, out, pair->c));
    DRG_TRY(drg_mp_chord_mean(space, pair->u, pair->v));
    drg_mp_subtract(space->eta, pair->to, pair->from, m->size);
    DRG_EACH_SITE(drg_mp_factor, f, at, m) {
        const size_t n = f->one.size;
        mpfr_srcptr eta = space->eta + at;
        DRG_TRY(site_secant(space, pair, f, at));
        drg_mp_dot(space->numbers, space->secant + at, space->mean + at, n);
        drg_mp_dot(space->numbers + 1, out + at, eta, n);
        drg_mp_dot(space->numbers + 2, eta, eta, n);
        correct(out + at, space->numbers, eta, n);
    }
    return DRG_OK;
}

/* The component of grad H(c) along the tangent part of mean_i; ref/gradient/midpoint.c says why. */
drg_status drg_mp_spinwise_step_gradient(drg_mp_gradient_space *space, mpfr_ptr out,
                                         const drg_mp_pair *pair) {
    drg_mp_manifold *m = &space->system->manifold;
    DRG_TRY(drg_mp_system_gradient(space->system, out, pair->c));
    DRG_TRY(drg_mp_chord_mean(space, pair->u, pair->v));
    DRG_TRY(drg_mp_sharp(m, space->secant, pair->c, space->mean));
    DRG_EACH_SITE(drg_mp_factor, f, at, m) {
        const size_t n = f->one.size;
        mpfr_srcptr normal = space->secant + at;
        drg_mp_dot(space->numbers, out + at, normal, n);
        mpfr_set_zero(space->numbers + 1, 1);
        drg_mp_dot(space->numbers + 2, normal, normal, n);
        drg_mp_zero(out + at, n);
        correct(out + at, space->numbers, normal, n);
    }
    return DRG_OK;
}
