/* Products: each formula, factor by factor. */
#include "verify/proofs/formulas/geometry.h"

static const factor_formulas *formulas(geometry m) {
    if (m.space == DRG_SPACE_LINE) {
        return &flat_formulas;
    }
    return m.space == DRG_SPACE_ROTATION ? &rotation_formulas : &quadric_formulas;
}

static int sign_of(geometry m) {
    return m.space == DRG_SPACE_HYPERBOLIC ? -1 : 1;
}

static vec each_factor(geometry m, vec (*formula)(int, vec, vec), vec a, vec b) {
    vec all = vec_zero(a.graph, 0);
    for (size_t k = 0; k < m.count; k++) {
        all = vec_join(all, formula(sign_of(m), vec_block(a, m.size, k), vec_block(b, m.size, k)));
    }
    return all;
}

drg_id geometry_metric(geometry m, vec a, vec b) {
    drg_id sum = drg_whole(a.graph, 0);
    for (size_t k = 0; k < m.count; k++) {
        const drg_id term =
            formulas(m)->metric(sign_of(m), vec_block(a, m.size, k), vec_block(b, m.size, k));
        sum = drg_plus(a.graph, sum, term);
    }
    return sum;
}

vec geometry_sharp(geometry m, vec p, vec form) {
    return each_factor(m, formulas(m)->sharp, p, form);
}

vec geometry_retract(geometry m, vec c, vec x) {
    return each_factor(m, formulas(m)->retract, c, x);
}

vec geometry_inverse(geometry m, vec c, vec y) {
    return each_factor(m, formulas(m)->inverse, c, y);
}

vec geometry_center(geometry m, vec u, vec v) {
    return each_factor(m, formulas(m)->center, u, v);
}

vec geometry_linear(geometry m, drg_linear_map map, vec c, vec x, vec y, vec a) {
    const size_t n = m.size;
    vec all = vec_zero(c.graph, 0);
    for (size_t k = 0; k < m.count; k++) {
        all = vec_join(all,
                       formulas(m)->linear(sign_of(m), map, vec_block(c, n, k), vec_block(x, n, k),
                                           vec_block(y, n, k), vec_block(a, n, k)));
    }
    return all;
}

vec geometry_frame(geometry m, vec c, vec pole, size_t j) {
    const size_t k = j / m.dimension;
    const vec own = formulas(m)->frame(sign_of(m), vec_block(c, m.size, k),
                                       vec_block(pole, m.size, k), j % m.dimension);
    const vec before = vec_zero(c.graph, k * m.size);
    return vec_join(vec_join(before, own), vec_zero(c.graph, c.size - (k + 1) * m.size));
}

vec geometry_combine(geometry m, vec c, vec pole, vec coordinates) {
    vec sum = vec_zero(c.graph, c.size);
    for (size_t j = 0; j < coordinates.size; j++) {
        sum = vec_add_scaled(sum, coordinates.at[j], geometry_frame(m, c, pole, j));
    }
    return sum;
}

vec geometry_equations(geometry m, vec p) {
    vec all = vec_zero(p.graph, 0);
    for (size_t k = 0; k < m.count; k++) {
        all = vec_join(all, formulas(m)->equations(sign_of(m), vec_block(p, m.size, k)));
    }
    return all;
}

vec geometry_normal_part(geometry m, vec p, vec a) {
    return each_factor(m, formulas(m)->normal_part, p, a);
}
