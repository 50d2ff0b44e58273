/* The sphere and the hyperboloid <p, p> = e, where the last coordinate has the sign e. */
#include "verify/proofs/formulas/geometry.h"

static tuple raise_index(int e, tuple a) {
    a.at[a.size - 1] = drg_times(a.graph, drg_whole(a.graph, e), a.at[a.size - 1]);
    return a;
}

static drg_id metric(int e, tuple a, tuple b) {
    return tuple_dot(raise_index(e, a), b);
}

/* e <a, b>. */
static drg_id cosine(int e, tuple a, tuple b) {
    return drg_times(a.graph, drg_whole(a.graph, e), metric(e, a, b));
}

static tuple normalize(int e, tuple a) {
    return tuple_over(a, drg_graph_unary(a.graph, DRG_OP_SQRT, cosine(e, a, a)));
}

static tuple project(int e, tuple p, tuple a) {
    return tuple_sub(a, tuple_scale(cosine(e, p, a), p));
}

static tuple sharp(int e, tuple p, tuple form) {
    return project(e, p, raise_index(e, form));
}

/* (5.2) */
static tuple retract(int e, tuple c, tuple x) {
    return normalize(e, tuple_add(c, x));
}

static tuple inverse(int e, tuple c, tuple y) {
    return tuple_sub(tuple_over(y, cosine(e, c, y)), c);
}

static tuple center(int e, tuple u, tuple v) {
    return normalize(e, tuple_add(u, v));
}

/* Each adjoint is its map with c and y exchanged. */
static tuple linear(int e, drg_linear_map map, tuple c, tuple x, tuple y, tuple a) {
    (void)x;
    const drg_id k = cosine(e, c, y);
    const bool adjoint = map == DRG_TANGENT_ADJOINT || map == DRG_INVERSE_TANGENT_ADJOINT;
    const tuple p = adjoint ? y : c;
    const tuple q = adjoint ? c : y;
    if (map == DRG_TANGENT || map == DRG_TANGENT_ADJOINT) {
        return tuple_scale(k, project(e, q, a));
    }
    return tuple_over(tuple_sub(a, tuple_scale(cosine(e, p, a), tuple_over(q, k))), k);
}

static tuple frame(int e, tuple c, tuple pole, size_t j) {
    drg_graph *g = c.graph;
    const tuple w =
        tuple_over(tuple_add(c, pole), drg_plus(g, drg_whole(g, 1), cosine(e, c, pole)));
    const tuple axis = tuple_axis(g, c.size, j);
    return tuple_sub(axis, tuple_scale(cosine(e, c, axis), w));
}

static tuple equations(int e, tuple p) {
    return tuple_scalar(p.graph, drg_less(p.graph, metric(e, p, p), drg_whole(p.graph, e)));
}

static tuple normal_part(int e, tuple p, tuple a) {
    return tuple_scalar(p.graph, metric(e, p, a));
}

const factor_formulas quadric_formulas = {metric, sharp, retract,   inverse,    center,
                                          linear, frame, equations, normal_part};
