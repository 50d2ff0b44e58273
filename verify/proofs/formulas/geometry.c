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

static tuple each_factor(geometry m, tuple (*formula)(int, tuple, tuple), tuple a, tuple b) {
    tuple all = tuple_zero(a.graph, 0);
    for (size_t k = 0; k < m.count; k++) {
        all = tuple_join(all,
                         formula(sign_of(m), tuple_block(a, m.size, k), tuple_block(b, m.size, k)));
    }
    return all;
}

drg_id geometry_metric(geometry m, tuple a, tuple b) {
    drg_id sum = drg_whole(a.graph, 0);
    for (size_t k = 0; k < m.count; k++) {
        const drg_id term =
            formulas(m)->metric(sign_of(m), tuple_block(a, m.size, k), tuple_block(b, m.size, k));
        sum = drg_plus(a.graph, sum, term);
    }
    return sum;
}

tuple geometry_sharp(geometry m, tuple p, tuple form) {
    return each_factor(m, formulas(m)->sharp, p, form);
}

tuple geometry_retract(geometry m, tuple c, tuple x) {
    return each_factor(m, formulas(m)->retract, c, x);
}

tuple geometry_inverse(geometry m, tuple c, tuple y) {
    return each_factor(m, formulas(m)->inverse, c, y);
}

tuple geometry_center(geometry m, tuple u, tuple v) {
    return each_factor(m, formulas(m)->center, u, v);
}

tuple geometry_linear(geometry m, drg_linear_map map, tuple c, tuple x, tuple y, tuple a) {
    const size_t n = m.size;
    tuple all = tuple_zero(c.graph, 0);
    for (size_t k = 0; k < m.count; k++) {
        all = tuple_join(all, formulas(m)->linear(sign_of(m), map, tuple_block(c, n, k),
                                                  tuple_block(x, n, k), tuple_block(y, n, k),
                                                  tuple_block(a, n, k)));
    }
    return all;
}

tuple geometry_frame(geometry m, tuple c, tuple pole, size_t j) {
    const size_t k = j / m.dimension;
    const tuple own = formulas(m)->frame(sign_of(m), tuple_block(c, m.size, k),
                                         tuple_block(pole, m.size, k), j % m.dimension);
    const tuple before = tuple_zero(c.graph, k * m.size);
    return tuple_join(tuple_join(before, own), tuple_zero(c.graph, c.size - (k + 1) * m.size));
}

tuple geometry_combine(geometry m, tuple c, tuple pole, tuple coordinates) {
    tuple sum = tuple_zero(c.graph, c.size);
    for (size_t j = 0; j < coordinates.size; j++) {
        sum = tuple_add_scaled(sum, coordinates.at[j], geometry_frame(m, c, pole, j));
    }
    return sum;
}

tuple geometry_equations(geometry m, tuple p) {
    tuple all = tuple_zero(p.graph, 0);
    for (size_t k = 0; k < m.count; k++) {
        all = tuple_join(all, formulas(m)->equations(sign_of(m), tuple_block(p, m.size, k)));
    }
    return all;
}

tuple geometry_normal_part(geometry m, tuple p, tuple a) {
    return each_factor(m, formulas(m)->normal_part, p, a);
}
