/* The skew operators, Proposition 1, and conservation. */
#include "verify/proofs/theorems/theorem.h"

static void state_skew(statement *s, const check *item) {
    drg_graph *g = &s->graph;
    const model system = model_new(s, (model_kind)item->variant, true);
    const geometry m = system.manifold;
    const drg_omega kind = item->method.omega;
    const site at = site_new(s, m);
    const tuple c = at.point;
    const tuple from = site_coordinates(s, m);
    const tuple to = site_coordinates(s, m);
    const step_ends step = site_step(m, at, from, to);
    const tuple y = site_tangent(s, m, at);
    const tuple image = statement_subject(s, model_discrete_omega(&system, kind, step, y));
    const tuple omega = model_omega(&system, c, y);
    statement_zero(s, "Omega_bar is skew and tangent",
                   tuple_join(tuple_scalar(g, geometry_metric(m, y, image)),
                              geometry_normal_part(m, c, image)));
    statement_equal(s, "Omega_bar(u, v) = Omega_bar(v, u)", image,
                    model_discrete_omega(&system, kind, ends_reversed(step), y));
    const tuple at_rest = model_discrete_omega(&system, kind, (step_ends){c, c, c, at.pole}, y);
    statement_equal(s, "Omega_bar(u, u) = Omega(u)", statement_subject(s, at_rest), omega);
    const tuple field = statement_subject(s, model_field(&system, c));
    statement_equal(s, "F = Omega grad H", field,
                    model_omega(&system, c, model_gradient(&system, c)));

    const tuple opposite = tuple_neg(from);
    statement_tie(s, (tie){{CALL_DISCRETE_OMEGA, .method = "mp", .options = {.omega = kind}},
                           {step.u, tuple_substitute(step.v, to, opposite), y},
                           .expected = tuple_substitute(image, to, opposite)});
    statement_tie(s, (tie){{.function = CALL_OMEGA}, {c, y}, .expected = omega});
    statement_tie(s, (tie){{.function = CALL_FIELD}, {c}, .expected = field});
    const tuple energy = tuple_scalar(g, model_energy(&system, c));
    statement_tie(s, (tie){{.function = CALL_ENERGY}, {c}, .expected = energy});
}

/* With (2.4), the first claim is H(v) - H(u) = 0, for any discrete gradient and any center. The
 * second is the last line of the argument in section 3.1. */
static void state_conservation(statement *s, const check *item) {
    drg_graph *g = &s->graph;
    const model system = model_new(s, (model_kind)item->variant, true);
    const geometry m = system.manifold;
    const site at = site_new(s, m);
    const tuple from = site_coordinates(s, m);
    step_ends step = site_step(m, at, from, site_coordinates(s, m));
    const tuple gradient = site_tangent(s, m, at);
    const drg_id h = statement_free(s, 1, 1).at[0];
    step.v = statement_subject(s, model_advance(&system, item->method.omega, step, h, gradient));
    statement_zero(s, "a step is orthogonal to its discrete gradient",
                   tuple_scalar(g, geometry_metric(m, gradient, ends_increment(m, step))));
    const tuple x = geometry_combine(m, at.point, at.pole, from);
    const tuple stage = statement_subject(s, model_pulled_omega(&system, at.point, x, gradient));
    statement_zero(s, "the operator of a collocation stage is skew",
                   tuple_scalar(g, geometry_metric(m, gradient, stage)));
}

static const struct {
    const char *name, *declared;
    int sign; /* of the last coordinate in the metric */
    geometry manifold;
} spaces[] = {
    {"real-3", "real(3)", 1, {DRG_SPACE_LINE, 3, 3, 1}},
    {"sphere-2", "sphere", 1, {DRG_SPACE_SPHERE, 3, 2, 1}},
    {"hyperbolic-2", "hyperbolic(2)", -1, {DRG_SPACE_HYPERBOLIC, 3, 2, 1}},
};

/* H = x.x is a first integral of the rotation, or the boost, about the first axis. */
static void tie_proposition(statement *s, size_t space, tuple c, tuple y) {
    drg_graph *g = &s->graph;
    const geometry m = spaces[space].manifold;
    const int sign = spaces[space].sign;
    snprintf(s->problem, sizeof s->problem,
             "state x on %s\nenergy = x.x\nrate x = [0, %d*x.z, x.y]\nstart x = [0, 0, 1]",
             spaces[space].declared, -sign);
    const tuple f = {g, 3, {drg_whole(g, 0), drg_times(g, drg_whole(g, -sign), c.at[2]), c.at[1]}};
    const tuple image = omega_of_first_integral(m, f, geometry_sharp(m, c, tuple_axis(g, 3, 0)), y);
    statement_tie(s, (tie){{.function = CALL_OMEGA}, {c, y}, .expected = image});
    statement_tie(s, (tie){{CALL_DISCRETE_OMEGA, .method = "mp"}, {c, c, y}, .expected = image});
}

/* Any field with H as a first integral is some tangent vector less its part along grad H. */
static void state_proposition(statement *s, const check *item) {
    drg_graph *g = &s->graph;
    const geometry m = spaces[item->variant].manifold;
    const site at = site_new(s, m);
    const tuple gradient = site_tangent(s, m, at);
    const tuple any = site_tangent(s, m, at);
    const tuple y = site_tangent(s, m, at);
    const tuple image = statement_subject(s, omega_of_first_integral(m, any, gradient, y));
    statement_zero(s, "Omega is skew, whatever the field",
                   tuple_scalar(g, geometry_metric(m, y, image)));
    const drg_id along = geometry_metric(m, any, gradient);
    const tuple f = tuple_sub(
        any, tuple_over(tuple_scale(along, gradient), geometry_metric(m, gradient, gradient)));
    statement_equal(s, "Omega grad H = F",
                    statement_subject(s, omega_of_first_integral(m, f, gradient, gradient)), f);
    tie_proposition(s, (size_t)item->variant, at.point, y);
}

void operator_theorems(plan *to) {
    static const theorem skew = {"skew", "Omega_bar is skew, consistent and symmetric",
                                 "section 2.2", state_skew, true};
    static const theorem conservation = {"conservation", "the schemes keep H", "(2.6)-(2.7)",
                                         state_conservation, false};
    static const theorem proposition = {"proposition-1", "a first integral gives a skew Omega",
                                        "Proposition 1", state_proposition, true};
    static const struct {
        const char *name;
        model_kind system;
        drg_omega omega;
    } operators[] = {{"spin", MODEL_TOP, DRG_OMEGA_CENTER},
                     {"spin-chord", MODEL_TOP, DRG_OMEGA_CHORD},
                     {"chain-3", MODEL_CHAIN_3, DRG_OMEGA_CENTER},
                     {"canonical", MODEL_QUARTIC, DRG_OMEGA_CENTER}};
    for (size_t i = 0; i < sizeof operators / sizeof *operators; i++) {
        const check item = {.variant = (int)operators[i].system,
                            .method = {.omega = operators[i].omega}};
        theorem_add(to, &skew, item, operators[i].name);
        theorem_add(to, &conservation, item, operators[i].name);
    }
    for (size_t i = 0; i < sizeof spaces / sizeof *spaces; i++) {
        theorem_add(to, &proposition, (check){.variant = (int)i}, spaces[i].name);
    }
}
