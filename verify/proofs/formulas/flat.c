/* Euclidean space, section 2.4. */
#include "verify/proofs/formulas/geometry.h"

static drg_id metric(int sign, vec a, vec b) {
    (void)sign;
    return vec_dot(a, b);
}

static vec sharp(int sign, vec p, vec form) {
    (void)sign, (void)p;
    return form;
}

static vec retract(int sign, vec c, vec x) {
    (void)sign;
    return vec_add(c, x);
}

static vec inverse(int sign, vec c, vec y) {
    (void)sign;
    return vec_sub(y, c);
}

static vec center(int sign, vec u, vec v) {
    (void)sign;
    return vec_mean(u, v);
}

static vec linear(int sign, drg_linear_map map, vec c, vec x, vec y, vec a) {
    (void)sign, (void)map, (void)c, (void)x, (void)y;
    return a;
}

static vec frame(int sign, vec c, vec pole, size_t j) {
    (void)sign, (void)pole;
    return vec_axis(c.graph, c.size, j);
}

static vec equations(int sign, vec p) {
    (void)sign;
    return vec_zero(p.graph, 0);
}

static vec normal_part(int sign, vec p, vec a) {
    (void)a;
    return equations(sign, p);
}

const factor_formulas flat_formulas = {metric, sharp, retract,   inverse,    center,
                                       linear, frame, equations, normal_part};
