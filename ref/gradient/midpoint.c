/* The midpoint gradients: grad H(c), corrected along eta = phi_c^-1(v) - phi_c^-1(u). */
#include "ref/base/error.h"
#include "ref/evaluate/array.h"
#include "ref/gradient/gradient.h"

/* Divides a vector by its binary size, and returns that; 0 if the vector vanishes. */
static double make_direction(double *vector, size_t n) {
    const double size = drg_binary_size(vector, n);
    if (size != 0) {
        drg_scale(vector, 1 / size, vector, n);
    }
    return size;
}

/* At one site, space->secant = (v - u)/size, where eta has been divided by that size. */
static drg_status site_secant(drg_gradient_space *space, const drg_pair *pair, const drg_factor *f,
                              size_t at, double size) {
    const drg_block site = {f, at, 1, f->one.size, 0};
    return drg_secant(space, &site, space->secant + at, pair->c + at, pair->from + at,
                      space->eta + at, size, pair->u + at, pair->v + at);
}

/* grad H(c) + (H(v) - H(u) - g(grad H(c), eta))/g(eta, eta) eta, with the size of eta divided out
 * before anything is subtracted. */
drg_status drg_midpoint_gradient(drg_gradient_space *space, double *out, const drg_pair *pair) {
    drg_manifold *m = &space->system->manifold;
    double *eta = space->eta;
    DRG_TRY(drg_system_gradient(space->system, out, pair->c));
    drg_add_scaled(eta, pair->to, -1, pair->from, m->size);
    const double size = make_direction(eta, m->size);
    if (size == 0) {
        return DRG_OK;
    }
    DRG_EACH_SITE(drg_factor, f, at, m) {
        DRG_TRY(site_secant(space, pair, f, at, size));
    }
    double slope = 0;
    DRG_TRY(drg_energy_slope(space, &slope, pair->u, pair->v, NULL));
    const double excess = slope - drg_metric(m, pair->c, out, eta);
    drg_add_scaled(out, out, excess / drg_metric(m, pair->c, eta, eta), eta, m->size);
    return DRG_OK;
}

/* The same spin by spin, where the share of spin i in H(v) - H(u) is (v_i - u_i) . mean_i. */
drg_status drg_spinwise_gradient(drg_gradient_space *space, double *out, const drg_pair *pair) {
    const drg_manifold *m = &space->system->manifold;
    DRG_TRY(drg_system_gradient(space->system, out, pair->c));
    DRG_TRY(drg_chord_mean(space, pair->u, pair->v));
    drg_add_scaled(space->eta, pair->to, -1, pair->from, m->size);
    DRG_EACH_SITE(drg_factor, f, at, m) {
        const size_t n = f->one.size;
        double *eta = space->eta + at;
        const double size = make_direction(eta, n);
        if (size != 0) {
            DRG_TRY(site_secant(space, pair, f, at, size));
            const double excess =
                drg_dot(space->secant + at, space->mean + at, n) - drg_dot(out + at, eta, n);
            drg_add_scaled(out + at, out + at, excess / drg_dot(eta, eta, n), eta, n);
        }
    }
    return DRG_OK;
}

/* The direction of eta_i is lost in rounding when spin i hardly moves, and no iteration on it
 * converges. But in a step the gradient is normal to eta_i, so the share of spin i is 0, and as
 * v_i - u_i is parallel to eta_i, mean_i is normal to it too. In the tangent plane that leaves one
 * direction: the gradient is the component of grad H(c) along the tangent part of mean_i. */
drg_status drg_spinwise_step_gradient(drg_gradient_space *space, double *out,
                                      const drg_pair *pair) {
    drg_manifold *m = &space->system->manifold;
    DRG_TRY(drg_system_gradient(space->system, out, pair->c));
    DRG_TRY(drg_chord_mean(space, pair->u, pair->v));
    DRG_TRY(drg_sharp(m, space->secant, pair->c, space->mean));
    DRG_EACH_SITE(drg_factor, f, at, m) {
        const size_t n = f->one.size;
        double *normal = space->secant + at;
        const double part = make_direction(normal, n) == 0
                                ? 0
                                : drg_dot(out + at, normal, n) / drg_dot(normal, normal, n);
        drg_scale(out + at, part, normal, n);
    }
    return DRG_OK;
}
