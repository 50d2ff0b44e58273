/* The sphere and the hyperboloid <p, p> = e, where the last coordinate has the sign e. */
#include "verify/proofs/formulas/geometry.h"

static vec raise_index(int e, vec a) {
    a.at[a.size - 1] = drg_times(a.graph, drg_whole(a.graph, e), a.at[a.size - 1]);
    return a;
}

static drg_id metric(int e, vec a, vec b) {
    return vec_dot(raise_index(e, a), b);
}

/* e <a, b>. */
static drg_id cosine(int e, vec a, vec b) {
    return drg_times(a.graph, drg_whole(a.graph, e), metric(e, a, b));
}

static vec normalize(int e, vec a) {
    return vec_over(a, drg_graph_unary(a.graph, DRG_OP_SQRT, cosine(e, a, a)));
}

static vec project(int e, vec p, vec a) {
    return vec_sub(a, vec_scale(cosine(e, p, a), p));
}

static vec sharp(int e, vec p, vec form) {
    return project(e, p, raise_index(e, form));
}

/* (5.2) */
static vec retract(int e, vec c, vec x) {
    return normalize(e, vec_add(c, x));
}

static vec inverse(int e, vec c, vec y) {
    return vec_sub(vec_over(y, cosine(e, c, y)), c);
}

static vec center(int e, vec u, vec v) {
    return normalize(e, vec_add(u, v));
}

/* Each adjoint is its map with c and y exchanged. */
static vec linear(int e, drg_linear_map map, vec c, vec x, vec y, vec a) {
    (void)x;
    const drg_id k = cosine(e, c, y);
    const bool adjoint = map == DRG_TANGENT_ADJOINT || map == DRG_INVERSE_TANGENT_ADJOINT;
    const vec p = adjoint ? y : c;
    const vec q = adjoint ? c : y;
    if (map == DRG_TANGENT || map == DRG_TANGENT_ADJOINT) {
        return vec_scale(k, project(e, q, a));
    }
    return vec_over(vec_sub(a, vec_scale(cosine(e, p, a), vec_over(q, k))), k);
}

static vec frame(int e, vec c, vec pole, size_t j) {
    drg_graph *g = c.graph;
    const vec w = vec_over(vec_add(c, pole), drg_plus(g, drg_whole(g, 1), cosine(e, c, pole)));
    const vec axis = vec_axis(g, c.size, j);
    return vec_sub(axis, vec_scale(cosine(e, c, axis), w));
}

static vec equations(int e, vec p) {
    return vec_scalar(p.graph, drg_less(p.graph, metric(e, p, p), drg_whole(p.graph, e)));
}

static vec normal_part(int e, vec p, vec a) {
    return vec_scalar(p.graph, metric(e, p, a));
}

const factor_formulas quadric_formulas = {metric, sharp, retract,   inverse,    center,
                                          linear, frame, equations, normal_part};
