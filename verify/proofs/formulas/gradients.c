/* The discrete gradients, with the plain quotients of the paper. */
#include "verify/proofs/formulas/system.h"

/* gradient + (change - g(gradient, eta)) eta/g(eta, eta). */
static vec corrected(geometry m, vec gradient, vec eta, drg_id change) {
    drg_graph *g = eta.graph;
    const drg_id missing = drg_less(g, change, geometry_metric(m, gradient, eta));
    return vec_add_scaled(gradient, drg_over(g, missing, geometry_metric(m, eta, eta)), eta);
}

/* (2.9) */
static vec midpoint(const model *system, step_ends step) {
    const drg_id after = model_energy(system, step.v);
    const drg_id change = drg_less(step.c.graph, after, model_energy(system, step.u));
    return corrected(system->manifold, model_gradient(system, step.c),
                     ends_increment(system->manifold, step), change);
}

/* One correction for each spin, which gets shares[i] of H(v) - H(u). */
static vec shared_midpoint(const model *system, step_ends step, vec shares) {
    geometry spin = system->manifold;
    spin.count = 1;
    const vec gradient = model_gradient(system, step.c);
    const vec eta = ends_increment(system->manifold, step);
    vec all = vec_zero(eta.graph, 0);
    for (size_t k = 0; k < shares.size; k++) {
        all = vec_join(
            all, corrected(spin, vec_block(gradient, 3, k), vec_block(eta, 3, k), shares.at[k]));
    }
    return all;
}

/* Spin i gets (v_i - u_i) . (the mean of dH/ds_i on the chord). Simpson's rule is that mean when H
 * is a polynomial of degree 4 or less. */
static vec chord_shares(const model *system, step_ends step) {
    drg_graph *g = step.c.graph;
    const vec at_u = model_differential(system, step.u);
    const vec at_ends = vec_mean(at_u, model_differential(system, step.v));
    const vec at_middle = model_differential(system, vec_mean(step.u, step.v));
    const vec mean = vec_between(at_ends, at_middle, drg_graph_ratio(g, 2, 3));
    const vec chord = vec_sub(step.v, step.u);
    vec shares = vec_zero(g, system->manifold.count);
    for (size_t k = 0; k < shares.size; k++) {
        shares.at[k] = vec_dot(vec_block(chord, 3, k), vec_block(mean, 3, k));
    }
    return shares;
}

/* (2.10), where no alpha_j is zero. */
static vec itoh_abe(const model *system, step_ends step) {
    const geometry m = system->manifold;
    drg_graph *g = step.c.graph;
    const vec increment = ends_increment(m, step);
    vec eta = geometry_inverse(m, step.c, step.u);
    drg_id before = model_energy(system, geometry_retract(m, step.c, eta));
    vec quotients = vec_zero(g, m.count * m.dimension);
    for (size_t j = 0; j < quotients.size; j++) {
        const vec e = geometry_frame(m, step.c, step.pole, j);
        const drg_id alpha = geometry_metric(m, increment, e);
        eta = vec_add_scaled(eta, alpha, e);
        const drg_id after = model_energy(system, geometry_retract(m, step.c, eta));
        quotients.at[j] = drg_over(g, drg_less(g, after, before), alpha);
        before = after;
    }
    return geometry_combine(m, step.c, step.pole, quotients);
}

/* (2.8) */
static vec average_integrand(const model *system, step_ends step, drg_id xi) {
    const vec start = geometry_inverse(system->manifold, step.c, step.u);
    const vec end = geometry_inverse(system->manifold, step.c, step.v);
    return model_pulled_gradient(system, step.c, vec_between(start, end, xi));
}

vec model_discrete_gradient(const model *system, drg_gradient kind, step_ends step, drg_id xi) {
    switch (kind) {
    case DRG_GRADIENT_AVF:
        return average_integrand(system, step, xi);
    case DRG_GRADIENT_MP:
        return midpoint(system, step);
    case DRG_GRADIENT_MMP:
        return shared_midpoint(system, step, chord_shares(system, step));
    case DRG_GRADIENT_IA:
        return itoh_abe(system, step);
    default: {
        const vec forward = itoh_abe(system, step);
        return vec_mean(forward, itoh_abe(system, ends_reversed(step)));
    }
    }
}
