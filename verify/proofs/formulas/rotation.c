/* SO(3), row by row, with the Cayley map as its retraction. */
#include "verify/proofs/formulas/geometry.h"

static vec identity(drg_graph *g) {
    return vec_ratios(g, 9, (const int[]){1, 0, 0, 0, 1, 0, 0, 0, 1}, 1);
}

static vec transpose(vec a) {
    vec result = a;
    for (size_t i = 0; i < 9; i++) {
        result.at[i] = a.at[i % 3 * 3 + i / 3];
    }
    return result;
}

vec rotation_product(vec a, vec b) {
    vec product = a;
    for (size_t i = 0; i < 9; i++) {
        product.at[i] = drg_inner(a.graph, a.at + i / 3 * 3, 1, b.at + i % 3, 3, 3);
    }
    return product;
}

static vec hat(vec a) {
    vec rows = vec_zero(a.graph, 0);
    for (size_t i = 0; i < 3; i++) {
        rows = vec_join(rows, vec_cross(vec_axis(a.graph, 3, i), a));
    }
    return rows;
}

/* The b with hat(b) = p^T a - a^T p. */
static vec axial(vec p, vec a) {
    const vec m = rotation_product(transpose(p), a);
    const vec skew = vec_sub(m, transpose(m));
    return (vec){p.graph, 3, {skew.at[7], skew.at[2], skew.at[3]}};
}

/* The tangent vector p hat(b), and its b. */
static vec tangent(vec p, vec b) {
    return rotation_product(p, hat(b));
}

static vec body(vec p, vec a) {
    return vec_over(axial(p, a), drg_whole(p.graph, 2));
}

/* 1 + |a|^2/4. */
static drg_id stretch(vec a) {
    drg_graph *g = a.graph;
    return drg_plus(g, drg_whole(g, 1), drg_over(g, vec_dot(a, a), drg_whole(g, 4)));
}

/* (I - hat(a)/2)^-1 (I + hat(a)/2), solved. */
static vec cayley(vec a) {
    const vec square = rotation_product(hat(a), hat(a));
    const vec turn = vec_add_scaled(hat(a), drg_graph_ratio(a.graph, 1, 2), square);
    return vec_add(identity(a.graph), vec_over(turn, stretch(a)));
}

vec rotation_of_quaternion(vec q) {
    const vec v = hat(vec_block(q, 3, 0));
    const vec half = vec_add_scaled(rotation_product(v, v), q.at[3], v);
    return vec_add_scaled(identity(q.graph), drg_whole(q.graph, 2), half);
}

static drg_id metric(int sign, vec a, vec b) {
    (void)sign;
    return drg_over(a.graph, vec_dot(a, b), drg_whole(a.graph, 2));
}

static vec sharp(int sign, vec p, vec form) {
    (void)sign;
    return tangent(p, axial(p, form));
}

static vec retract(int sign, vec c, vec x) {
    (void)sign;
    return rotation_product(c, cayley(body(c, x)));
}

/* 1 + trace(c^T y). */
static drg_id closeness(vec c, vec y) {
    return drg_plus(c.graph, drg_whole(c.graph, 1), vec_dot(c, y));
}

static vec inverse(int sign, vec c, vec y) {
    (void)sign;
    return tangent(c, vec_over(vec_scale(drg_whole(c.graph, 2), axial(c, y)), closeness(c, y)));
}

/* For a turn by t, s = 2 cos(t/2) and |axial| = 2 sin t, so |a| = 2 tan(t/4): half the turn. */
static vec center(int sign, vec u, vec v) {
    (void)sign;
    drg_graph *g = u.graph;
    const drg_id two = drg_whole(g, 2);
    const drg_id s = drg_graph_unary(g, DRG_OP_SQRT, closeness(u, v));
    const vec a = vec_over(vec_scale(two, axial(u, v)), drg_times(g, s, drg_plus(g, two, s)));
    return rotation_product(u, cayley(a));
}

/* An adjoint is its map for -a. */
static vec linear(int sign, drg_linear_map map, vec c, vec x, vec y, vec vector) {
    (void)sign;
    drg_graph *g = c.graph;
    const bool adjoint = map == DRG_TANGENT_ADJOINT || map == DRG_INVERSE_TANGENT_ADJOINT;
    const bool from_c = map == DRG_TANGENT || map == DRG_INVERSE_TANGENT_ADJOINT;
    const vec a = body(c, x);
    const vec half = vec_scale(drg_graph_ratio(g, adjoint ? -1 : 1, 2), a);
    const vec b = body(from_c ? c : y, vector);
    const vec image = map == DRG_TANGENT || map == DRG_TANGENT_ADJOINT
                          ? vec_over(vec_sub(b, vec_cross(half, b)), stretch(a))
                          : vec_add_scaled(vec_add(b, vec_cross(half, b)), vec_dot(half, b), half);
    return tangent(from_c ? y : c, image);
}

static vec frame(int sign, vec c, vec pole, size_t j) {
    (void)sign, (void)pole;
    return tangent(c, vec_axis(c.graph, 3, j));
}

/* p^T p = I, and the last row is the cross product of the others, which makes det p = 1. */
static vec equations(int sign, vec p) {
    (void)sign;
    const vec last = vec_cross(vec_block(p, 3, 0), vec_block(p, 3, 1));
    return vec_join(vec_sub(rotation_product(transpose(p), p), identity(p.graph)),
                    vec_sub(last, vec_block(p, 3, 2)));
}

static vec normal_part(int sign, vec p, vec a) {
    (void)sign;
    const vec m = rotation_product(transpose(p), a);
    return vec_add(m, transpose(m));
}

const factor_formulas rotation_formulas = {metric, sharp, retract,   inverse,    center,
                                           linear, frame, equations, normal_part};
