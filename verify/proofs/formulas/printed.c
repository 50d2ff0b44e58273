#include "verify/proofs/formulas/printed.h"

/* s_i . s_(i-1). */
static drg_id bond(vec s, size_t i) {
    const size_t d = s.size / 3;
    return vec_dot(vec_block(s, 3, i), vec_block(s, 3, (i + d - 1) % d));
}

/* The quotient has a pole at v = u, so the product with eta_i comes first. */
vec printed_modified_midpoint(const model *chain, step_ends step) {
    drg_graph *g = step.c.graph;
    const vec neighbours = model_differential(chain, step.c);
    const vec increment = ends_increment(chain->manifold, step);
    vec all = vec_zero(g, 0);
    for (size_t i = 0; i < chain->manifold.count; i++) {
        const vec w = vec_block(neighbours, 3, i);
        const vec eta = vec_block(increment, 3, i);
        const drg_id change = drg_less(g, bond(step.v, i), bond(step.u, i));
        const vec correction = vec_scale(drg_less(g, change, vec_dot(w, eta)), eta);
        all = vec_join(all, vec_add(w, vec_over(correction, vec_dot(eta, eta))));
    }
    return geometry_sharp(chain->manifold, step.c, all);
}

vec printed_average_integrand(const model *chain, step_ends step, drg_id xi) {
    const geometry m = chain->manifold;
    const vec start = geometry_inverse(m, step.c, step.u);
    const vec path = vec_between(start, vec_neg(start), xi);
    const vec neighbours = model_differential(chain, geometry_retract(m, step.c, path));
    vec all = vec_zero(path.graph, 0);
    for (size_t i = 0; i < m.count; i++) {
        const vec l = vec_block(vec_add(step.c, path), 3, i);
        const vec w = vec_block(neighbours, 3, i);
        const drg_id length = drg_graph_unary(l.graph, DRG_OP_SQRT, vec_dot(l, l));
        all = vec_join(all, vec_over(vec_sub(w, vec_scale(vec_dot(l, w), l)), length));
    }
    return all;
}

vec printed_top_midpoint(const model *top, step_ends step) {
    drg_graph *g = step.c.graph;
    const vec sum = vec_add(step.u, step.v);
    const vec chord = vec_sub(step.v, step.u);
    vec smooth = sum;
    for (size_t i = 0; i < 3; i++) {
        const drg_id u = step.u.at[i], v = step.v.at[i];
        const drg_id squares = drg_plus(g, drg_times(g, u, sum.at[i]), drg_times(g, v, v));
        const drg_id inner =
            drg_plus(g, sum.at[i], drg_times(g, drg_graph_ratio(g, 2, 3), squares));
        /* At axis i, dH/ds_i is 2/I_i. */
        const drg_id slope = model_differential(top, vec_axis(g, 3, i)).at[i];
        smooth.at[i] = drg_times(g, drg_over(g, slope, drg_whole(g, 2)), inner);
    }
    const drg_id half = drg_over(g, vec_dot(sum, sum), drg_whole(g, 2));
    const drg_id factor = drg_over(g, drg_less(g, half, drg_whole(g, 2)), vec_dot(chord, chord));
    const drg_id change = drg_less(g, model_energy(top, step.v), model_energy(top, step.u));
    const vec whole = vec_add_scaled(smooth, drg_times(g, factor, change), chord);
    const drg_id length = drg_graph_unary(g, DRG_OP_SQRT, vec_dot(sum, sum));
    return geometry_sharp(top->manifold, step.c, vec_over(whole, length));
}

vec printed_gauss_coefficients(drg_graph *graph) {
    const drg_id root = drg_graph_unary(graph, DRG_OP_SQRT, drg_whole(graph, 3));
    return vec_add_scaled(vec_ratios(graph, 6, (const int[]){1, 1, 1, 1, 2, 2}, 2), root,
                          vec_ratios(graph, 6, (const int[]){0, -1, 1, 0, 0, 0}, 3));
}
