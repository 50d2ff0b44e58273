/* The discrete gradients, with the plain quotients of the paper. */
#include "verify/proofs/formulas/system.h"

/* gradient + (change - g(gradient, eta)) eta/g(eta, eta). */
static tuple corrected(geometry m, tuple gradient, tuple eta, drg_id change) {
    drg_graph *g = eta.graph;
    const drg_id missing = drg_less(g, change, geometry_metric(m, gradient, eta));
    return tuple_add_scaled(gradient, drg_over(g, missing, geometry_metric(m, eta, eta)), eta);
}

/* (2.9) */
static tuple midpoint(const model *system, step_ends step) {
    const drg_id after = model_energy(system, step.v);
    const drg_id change = drg_less(step.c.graph, after, model_energy(system, step.u));
    return corrected(system->manifold, model_gradient(system, step.c),
                     ends_increment(system->manifold, step), change);
}

/* One correction for each spin, which gets shares[i] of H(v) - H(u). */
static tuple shared_midpoint(const model *system, step_ends step, tuple shares) {
    geometry spin = system->manifold;
    spin.count = 1;
    const tuple gradient = model_gradient(system, step.c);
    const tuple eta = ends_increment(system->manifold, step);
    tuple all = tuple_zero(eta.graph, 0);
    for (size_t k = 0; k < shares.size; k++) {
        all = tuple_join(all, corrected(spin, tuple_block(gradient, 3, k), tuple_block(eta, 3, k),
                                        shares.at[k]));
    }
    return all;
}

/* Spin i gets (v_i - u_i) . (the mean of dH/ds_i on the chord). Simpson's rule is that mean when H
 * is a polynomial of degree 4 or less. */
static tuple chord_shares(const model *system, step_ends step) {
    drg_graph *g = step.c.graph;
    const tuple at_u = model_differential(system, step.u);
    const tuple at_ends = tuple_mean(at_u, model_differential(system, step.v));
    const tuple at_middle = model_differential(system, tuple_mean(step.u, step.v));
    const tuple mean = tuple_between(at_ends, at_middle, drg_graph_ratio(g, 2, 3));
    const tuple chord = tuple_sub(step.v, step.u);
    tuple shares = tuple_zero(g, system->manifold.count);
    for (size_t k = 0; k < shares.size; k++) {
        shares.at[k] = tuple_dot(tuple_block(chord, 3, k), tuple_block(mean, 3, k));
    }
    return shares;
}

/* (2.10), where no alpha_j is zero. */
static tuple itoh_abe(const model *system, step_ends step) {
    const geometry m = system->manifold;
    drg_graph *g = step.c.graph;
    const tuple increment = ends_increment(m, step);
    tuple eta = geometry_inverse(m, step.c, step.u);
    drg_id before = model_energy(system, geometry_retract(m, step.c, eta));
    tuple quotients = tuple_zero(g, m.count * m.dimension);
    for (size_t j = 0; j < quotients.size; j++) {
        const tuple e = geometry_frame(m, step.c, step.pole, j);
        const drg_id alpha = geometry_metric(m, increment, e);
        eta = tuple_add_scaled(eta, alpha, e);
        const drg_id after = model_energy(system, geometry_retract(m, step.c, eta));
        quotients.at[j] = drg_over(g, drg_less(g, after, before), alpha);
        before = after;
    }
    return geometry_combine(m, step.c, step.pole, quotients);
}

/* (2.8) */
static tuple average_integrand(const model *system, step_ends step, drg_id xi) {
    const tuple start = geometry_inverse(system->manifold, step.c, step.u);
    const tuple end = geometry_inverse(system->manifold, step.c, step.v);
    return model_pulled_gradient(system, step.c, tuple_between(start, end, xi));
}

tuple model_discrete_gradient(const model *system, drg_gradient kind, step_ends step, drg_id xi) {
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
        const tuple forward = itoh_abe(system, step);
        return tuple_mean(forward, itoh_abe(system, ends_reversed(step)));
    }
    }
}
