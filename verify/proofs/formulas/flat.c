/* Euclidean space, section 2.4. */
#include "verify/proofs/formulas/geometry.h"

static drg_id metric(int sign, tuple a, tuple b) {
    (void)sign;
    return tuple_dot(a, b);
}

static tuple sharp(int sign, tuple p, tuple form) {
    (void)sign, (void)p;
    return form;
}

static tuple retract(int sign, tuple c, tuple x) {
    (void)sign;
    return tuple_add(c, x);
}

static tuple inverse(int sign, tuple c, tuple y) {
    (void)sign;
    return tuple_sub(y, c);
}

static tuple center(int sign, tuple u, tuple v) {
    (void)sign;
    return tuple_mean(u, v);
}

static tuple linear(int sign, drg_linear_map map, tuple c, tuple x, tuple y, tuple a) {
    (void)sign, (void)map, (void)c, (void)x, (void)y;
    return a;
}

static tuple frame(int sign, tuple c, tuple pole, size_t j) {
    (void)sign, (void)pole;
    return tuple_axis(c.graph, c.size, j);
}

static tuple equations(int sign, tuple p) {
    (void)sign;
    return tuple_zero(p.graph, 0);
}

static tuple normal_part(int sign, tuple p, tuple a) {
    (void)a;
    return equations(sign, p);
}

const factor_formulas flat_formulas = {metric, sharp, retract,   inverse,    center,
                                       linear, frame, equations, normal_part};
