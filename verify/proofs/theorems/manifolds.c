/* The axioms of spheres, hyperbolic spaces and SO(3). */
#include "verify/proofs/theorems/theorem.h"

static const struct {
    const char *name, *declared, *start;
    geometry manifold;
} spaces[] = {
    {"sphere-1", "sphere(1)", "[0, 1]", {DRG_SPACE_SPHERE, 2, 1, 1}},
    {"sphere-2", "sphere", "[0, 0, 1]", {DRG_SPACE_SPHERE, 3, 2, 1}},
    {"sphere-3", "sphere(3)", "[0, 0, 0, 1]", {DRG_SPACE_SPHERE, 4, 3, 1}},
    {"sphere-4", "sphere(4)", "[0, 0, 0, 0, 1]", {DRG_SPACE_SPHERE, 5, 4, 1}},
    {"hyperbolic-2", "hyperbolic(2)", "[0, 0, 1]", {DRG_SPACE_HYPERBOLIC, 3, 2, 1}},
    {"hyperbolic-3", "hyperbolic(3)", "[0, 0, 0, 1]", {DRG_SPACE_HYPERBOLIC, 4, 3, 1}},
    {"so3", "so3", "[[1, 0, 0], [0, 1, 0], [0, 0, 1]]", {DRG_SPACE_ROTATION, 9, 3, 1}},
};

static geometry declare(statement *s, const check *item) {
    snprintf(s->problem, sizeof s->problem, "state x on %s\nenergy = 0\nrate x = 0*x\nstart x = %s",
             spaces[item->variant].declared, spaces[item->variant].start);
    return spaces[item->variant].manifold;
}

/* This is what lets the other theorems write any tangent vector in the frame. */
static void state_frame(statement *s, const check *item) {
    const geometry m = declare(s, item);
    const site at = site_new(s, m);
    const tuple c = at.point;
    const tuple a = site_coordinates(s, m);
    const tuple x = statement_subject(s, geometry_combine(m, c, at.pole, a));
    statement_zero(s, "the frame is tangent", geometry_normal_part(m, c, x));
    statement_same(s, "the frame is orthonormal", geometry_metric(m, x, x), tuple_dot(a, a));
    for (size_t j = 0; j < m.dimension; j++) {
        const tuple e = geometry_frame(m, c, at.pole, j);
        statement_tie(s, (tie){{CALL_FRAME, .which = j}, {c, c}, .expected = e});
    }
    const tuple form = statement_free(s, m.size, 1);
    const tuple sharp = statement_subject(s, geometry_sharp(m, c, form));
    const drg_id product = geometry_metric(m, sharp, x);
    statement_zero(s, "a gradient is tangent", geometry_normal_part(m, c, sharp));
    statement_same(s, "a gradient represents the differential", product, tuple_dot(form, x));
    statement_tie(s, (tie){{.function = CALL_SHARP}, {c, form}, .expected = sharp});
    statement_tie(s, (tie){{.function = CALL_METRIC},
                           {c, sharp, x},
                           .expected = tuple_scalar(&s->graph, product)});
}

/* A left inverse makes phi_c one to one, which is the "only if" of the second axiom. */
static void state_retraction(statement *s, const check *item) {
    const geometry m = declare(s, item);
    const site at = site_new(s, m);
    const tuple c = at.point;
    const tuple a = site_coordinates(s, m);
    const tuple b = site_coordinates(s, m);
    const tuple zero = tuple_zero(&s->graph, m.dimension);
    const tuple x = geometry_combine(m, c, at.pole, a);
    const tuple y = statement_subject(s, geometry_retract(m, c, x));
    statement_zero(s, "phi_c(x) is on the manifold", geometry_equations(m, y));
    statement_equal(s, "phi_c(0) = c", tuple_substitute(y, a, zero), c);
    statement_equal(s, "T_0 phi_c is the identity",
                    tuple_substitute(tuple_derivative(y, a, b), a, zero),
                    geometry_combine(m, c, at.pole, b));
    statement_equal(s, "phi_c^-1(phi_c(x)) = x", geometry_inverse(m, c, y), x);
    statement_tie(s, (tie){{.function = CALL_RETRACT}, {c, x}, .expected = y});
}

static void state_inverse(statement *s, const check *item) {
    drg_graph *g = &s->graph;
    const geometry m = declare(s, item);
    const site at = site_new(s, m);
    const tuple c = at.point;
    const tuple y = site_neighbour(s, m, at);
    if (m.space != DRG_SPACE_ROTATION) { /* the domain: 1/k > 0, for k = <c, y>/<c, c> */
        const drg_id square = geometry_metric(m, c, c);
        node_list_add(&s->positives, drg_over(g, square, geometry_metric(m, c, y)));
    }
    const tuple x = statement_subject(s, geometry_inverse(m, c, y));
    statement_zero(s, "phi_c^-1(y) is tangent", geometry_normal_part(m, c, x));
    statement_equal(s, "phi_c(phi_c^-1(y)) = y", geometry_retract(m, c, x), y);
    statement_tie(s, (tie){{.function = CALL_INVERSE}, {c, y}, .expected = x});
}

/* Applies a map, and ties it. `place` is c, x and y. */
static tuple apply(statement *s, geometry m, drg_linear_map map, const tuple *place, tuple a) {
    const tuple image = geometry_linear(m, map, place[0], place[1], place[2], a);
    statement_tie(
        s,
        (tie){{CALL_LINEAR, .which = map}, {place[0], place[1], place[2], a}, .expected = image});
    return statement_subject(s, image);
}

/* T phi_c is one to one between spaces of one dimension, so T b is any vector at y. */
static void state_tangent_maps(statement *s, const check *item) {
    const geometry m = declare(s, item);
    const site at = site_new(s, m);
    const tuple c = at.point;
    const tuple a = site_coordinates(s, m);
    const tuple x = geometry_combine(m, c, at.pole, a);
    const tuple y = geometry_retract(m, c, x);
    const tuple place[] = {c, x, y};
    const tuple direction = site_coordinates(s, m);
    const tuple b = geometry_combine(m, c, at.pole, direction);
    const tuple at_c = site_tangent(s, m, at);
    const tuple at_y = apply(s, m, DRG_TANGENT, place, b);
    statement_equal(s, "T phi_c is the derivative", at_y, tuple_derivative(y, a, direction));
    const tuple back = apply(s, m, DRG_INVERSE_TANGENT, place, at_y);
    statement_equal(s, "T phi_c^-1 is its inverse", back, b);

    const tuple pulled = apply(s, m, DRG_TANGENT_ADJOINT, place, at_y);
    statement_zero(s, "the adjoint of T phi_c is tangent", geometry_normal_part(m, c, pulled));
    statement_same(s, "T phi_c has this adjoint", geometry_metric(m, pulled, at_c),
                   geometry_metric(m, at_y, geometry_linear(m, DRG_TANGENT, c, x, y, at_c)));
    const tuple pushed = apply(s, m, DRG_INVERSE_TANGENT_ADJOINT, place, at_c);
    statement_zero(s, "the adjoint of T phi_c^-1 is tangent", geometry_normal_part(m, y, pushed));
    statement_same(s, "T phi_c^-1 has this adjoint", geometry_metric(m, pushed, at_y),
                   geometry_metric(m, at_c, back));
}

static void state_center(statement *s, const check *item) {
    const geometry m = declare(s, item);
    const site at = site_new(s, m);
    const tuple u = at.point;
    const tuple v = site_neighbour(s, m, at);
    const tuple c = statement_subject(s, geometry_center(m, u, v));
    statement_zero(s, "the center is on the manifold", geometry_equations(m, c));
    statement_equal(s, "c(u, u) = u", statement_subject(s, geometry_center(m, u, u)), u);
    statement_equal(s, "c(u, v) = c(v, u)", c, geometry_center(m, v, u));
    statement_equal(s, "phi_c^-1(v) = -phi_c^-1(u)", geometry_inverse(m, c, v),
                    tuple_neg(geometry_inverse(m, c, u)));
    statement_tie(s, (tie){{.function = CALL_CENTER}, {u, v}, .expected = c});
}

void manifold_theorems(plan *to) {
    static const theorem theorems[] = {
        {"frame", "the frame is orthonormal", "Definition 3", state_frame, true},
        {"retraction", "retraction axioms and inverse", "Definition 1", state_retraction, true},
        {"inverse", "retraction axioms and inverse", "Definition 1", state_inverse, true},
        {"tangent-maps", "tangent maps and their adjoints", "(5.3)", state_tangent_maps, true},
        {"center", "the symmetric center", "section 5.1", state_center, true},
    };
    for (size_t k = 0; k < sizeof theorems / sizeof *theorems; k++) {
        for (size_t i = 0; i < sizeof spaces / sizeof *spaces; i++) {
            theorem_add(to, &theorems[k], (check){.variant = (int)i}, spaces[i].name);
        }
    }
}
