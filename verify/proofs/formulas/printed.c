#include "verify/proofs/formulas/printed.h"

/* s_i . s_(i-1). */
static drg_id bond(tuple s, size_t i) {
    const size_t d = s.size / 3;
    return tuple_dot(tuple_block(s, 3, i), tuple_block(s, 3, (i + d - 1) % d));
}

/* The quotient has a pole at v = u, so the product with eta_i comes first. */
tuple printed_modified_midpoint(const model *chain, step_ends step) {
    drg_graph *g = step.c.graph;
    const tuple neighbours = model_differential(chain, step.c);
    const tuple increment = ends_increment(chain->manifold, step);
    tuple all = tuple_zero(g, 0);
    for (size_t i = 0; i < chain->manifold.count; i++) {
        const tuple w = tuple_block(neighbours, 3, i);
        const tuple eta = tuple_block(increment, 3, i);
        const drg_id change = drg_less(g, bond(step.v, i), bond(step.u, i));
        const tuple correction = tuple_scale(drg_less(g, change, tuple_dot(w, eta)), eta);
        all = tuple_join(all, tuple_add(w, tuple_over(correction, tuple_dot(eta, eta))));
    }
    return geometry_sharp(chain->manifold, step.c, all);
}

tuple printed_average_integrand(const model *chain, step_ends step, drg_id xi) {
    const geometry m = chain->manifold;
    const tuple start = geometry_inverse(m, step.c, step.u);
    const tuple path = tuple_between(start, tuple_neg(start), xi);
    const tuple neighbours = model_differential(chain, geometry_retract(m, step.c, path));
    tuple all = tuple_zero(path.graph, 0);
    for (size_t i = 0; i < m.count; i++) {
        const tuple l = tuple_block(tuple_add(step.c, path), 3, i);
        const tuple w = tuple_block(neighbours, 3, i);
        const drg_id length = drg_graph_unary(l.graph, DRG_OP_SQRT, tuple_dot(l, l));
        all = tuple_join(all, tuple_over(tuple_sub(w, tuple_scale(tuple_dot(l, w), l)), length));
    }
    return all;
}

tuple printed_top_midpoint(const model *top, step_ends step) {
    drg_graph *g = step.c.graph;
    const tuple sum = tuple_add(step.u, step.v);
    const tuple chord = tuple_sub(step.v, step.u);
    tuple smooth = sum;
    for (size_t i = 0; i < 3; i++) {
        const drg_id u = step.u.at[i], v = step.v.at[i];
        const drg_id squares = drg_plus(g, drg_times(g, u, sum.at[i]), drg_times(g, v, v));
        const drg_id inner =
            drg_plus(g, sum.at[i], drg_times(g, drg_graph_ratio(g, 2, 3), squares));
        /* At axis i, dH/ds_i is 2/I_i. */
        const drg_id slope = model_differential(top, tuple_axis(g, 3, i)).at[i];
        smooth.at[i] = drg_times(g, drg_over(g, slope, drg_whole(g, 2)), inner);
    }
    const drg_id half = drg_over(g, tuple_dot(sum, sum), drg_whole(g, 2));
    const drg_id factor = drg_over(g, drg_less(g, half, drg_whole(g, 2)), tuple_dot(chord, chord));
    const drg_id change = drg_less(g, model_energy(top, step.v), model_energy(top, step.u));
    const tuple whole = tuple_add_scaled(smooth, drg_times(g, factor, change), chord);
    const drg_id length = drg_graph_unary(g, DRG_OP_SQRT, tuple_dot(sum, sum));
    return geometry_sharp(top->manifold, step.c, tuple_over(whole, length));
}

tuple printed_gauss_coefficients(drg_graph *graph) {
    const drg_id root = drg_graph_unary(graph, DRG_OP_SQRT, drg_whole(graph, 3));
    return tuple_add_scaled(tuple_ratios(graph, 6, (const int[]){1, 1, 1, 1, 2, 2}, 2), root,
                            tuple_ratios(graph, 6, (const int[]){0, -1, 1, 0, 0, 0}, 3));
}
