/* SO(3), row by row, with the Cayley map as its retraction. */
#include "verify/proofs/formulas/geometry.h"

static tuple identity(drg_graph *g) {
    return tuple_ratios(g, 9, (const int[]){1, 0, 0, 0, 1, 0, 0, 0, 1}, 1);
}

static tuple transpose(tuple a) {
    tuple result = a;
    for (size_t i = 0; i < 9; i++) {
        result.at[i] = a.at[i % 3 * 3 + i / 3];
    }
    return result;
}

tuple rotation_product(tuple a, tuple b) {
    tuple product = a;
    for (size_t i = 0; i < 9; i++) {
        product.at[i] = drg_inner(a.graph, a.at + i / 3 * 3, 1, b.at + i % 3, 3, 3);
    }
    return product;
}

static tuple hat(tuple a) {
    tuple rows = tuple_zero(a.graph, 0);
    for (size_t i = 0; i < 3; i++) {
        rows = tuple_join(rows, tuple_cross(tuple_axis(a.graph, 3, i), a));
    }
    return rows;
}

/* The b with hat(b) = p^T a - a^T p. */
static tuple axial(tuple p, tuple a) {
    const tuple m = rotation_product(transpose(p), a);
    const tuple skew = tuple_sub(m, transpose(m));
    return (tuple){p.graph, 3, {skew.at[7], skew.at[2], skew.at[3]}};
}

/* The tangent vector p hat(b), and its b. */
static tuple tangent(tuple p, tuple b) {
    return rotation_product(p, hat(b));
}

static tuple body(tuple p, tuple a) {
    return tuple_over(axial(p, a), drg_whole(p.graph, 2));
}

/* 1 + |a|^2/4. */
static drg_id stretch(tuple a) {
    drg_graph *g = a.graph;
    return drg_plus(g, drg_whole(g, 1), drg_over(g, tuple_dot(a, a), drg_whole(g, 4)));
}

/* (I - hat(a)/2)^-1 (I + hat(a)/2), solved. */
static tuple cayley(tuple a) {
    const tuple square = rotation_product(hat(a), hat(a));
    const tuple turn = tuple_add_scaled(hat(a), drg_graph_ratio(a.graph, 1, 2), square);
    return tuple_add(identity(a.graph), tuple_over(turn, stretch(a)));
}

tuple rotation_of_quaternion(tuple q) {
    const tuple v = hat(tuple_block(q, 3, 0));
    const tuple half = tuple_add_scaled(rotation_product(v, v), q.at[3], v);
    return tuple_add_scaled(identity(q.graph), drg_whole(q.graph, 2), half);
}

static drg_id metric(int sign, tuple a, tuple b) {
    (void)sign;
    return drg_over(a.graph, tuple_dot(a, b), drg_whole(a.graph, 2));
}

static tuple sharp(int sign, tuple p, tuple form) {
    (void)sign;
    return tangent(p, axial(p, form));
}

static tuple retract(int sign, tuple c, tuple x) {
    (void)sign;
    return rotation_product(c, cayley(body(c, x)));
}

/* 1 + trace(c^T y). */
static drg_id closeness(tuple c, tuple y) {
    return drg_plus(c.graph, drg_whole(c.graph, 1), tuple_dot(c, y));
}

static tuple inverse(int sign, tuple c, tuple y) {
    (void)sign;
    return tangent(c, tuple_over(tuple_scale(drg_whole(c.graph, 2), axial(c, y)), closeness(c, y)));
}

/* For a turn by t, s = 2 cos(t/2) and |axial| = 2 sin t, so |a| = 2 tan(t/4): half the turn. */
static tuple center(int sign, tuple u, tuple v) {
    (void)sign;
    drg_graph *g = u.graph;
    const drg_id two = drg_whole(g, 2);
    const drg_id s = drg_graph_unary(g, DRG_OP_SQRT, closeness(u, v));
    const tuple a = tuple_over(tuple_scale(two, axial(u, v)), drg_times(g, s, drg_plus(g, two, s)));
    return rotation_product(u, cayley(a));
}

/* An adjoint is its map for -a. */
static tuple linear(int sign, drg_linear_map map, tuple c, tuple x, tuple y, tuple vector) {
    (void)sign;
    drg_graph *g = c.graph;
    const bool adjoint = map == DRG_TANGENT_ADJOINT || map == DRG_INVERSE_TANGENT_ADJOINT;
    const bool from_c = map == DRG_TANGENT || map == DRG_INVERSE_TANGENT_ADJOINT;
    const tuple a = body(c, x);
    const tuple half = tuple_scale(drg_graph_ratio(g, adjoint ? -1 : 1, 2), a);
    const tuple b = body(from_c ? c : y, vector);
    const tuple image =
        map == DRG_TANGENT || map == DRG_TANGENT_ADJOINT
            ? tuple_over(tuple_sub(b, tuple_cross(half, b)), stretch(a))
            : tuple_add_scaled(tuple_add(b, tuple_cross(half, b)), tuple_dot(half, b), half);
    return tangent(from_c ? y : c, image);
}

static tuple frame(int sign, tuple c, tuple pole, size_t j) {
    (void)sign, (void)pole;
    return tangent(c, tuple_axis(c.graph, 3, j));
}

/* p^T p = I, and the last row is the cross product of the others, which makes det p = 1. */
static tuple equations(int sign, tuple p) {
    (void)sign;
    const tuple last = tuple_cross(tuple_block(p, 3, 0), tuple_block(p, 3, 1));
    return tuple_join(tuple_sub(rotation_product(transpose(p), p), identity(p.graph)),
                      tuple_sub(last, tuple_block(p, 3, 2)));
}

static tuple normal_part(int sign, tuple p, tuple a) {
    (void)sign;
    const tuple m = rotation_product(transpose(p), a);
    return tuple_add(m, transpose(m));
}

const factor_formulas rotation_formulas = {metric, sharp, retract,   inverse,    center,
                                           linear, frame, equations, normal_part};
