/* What is true of the printed formulas. errata.c has what is false. */
#include "verify/proofs/formulas/printed.h"

#include "verify/proofs/theorems/theorem.h"

static void claim_identity(statement *s, const model *system, step_ends step, tuple gradient) {
    statement_zero(s, "H(v) - H(u) = g(gradient, eta)",
                   model_identity_residual(system, step, gradient));
}

static void state_modified_midpoint(statement *s, const check *item) {
    (void)item;
    const model chain = model_new(s, MODEL_CHAIN_5, true);
    const site at = site_new(s, chain.manifold);
    const tuple from = site_coordinates(s, chain.manifold);
    const step_ends step = site_step(chain.manifold, at, from, tuple_neg(from));
    claim_identity(s, &chain, step, statement_subject(s, printed_modified_midpoint(&chain, step)));
}

/* A step of the top about its symmetric center, with phi_c^-1(u) multiplied by `size`. */
static step_ends top_step(statement *s, const model *top, drg_id size) {
    const site at = site_new(s, top->manifold);
    const tuple from = tuple_scale(size, site_coordinates(s, top->manifold));
    return site_step(top->manifold, at, from, tuple_neg(from));
}

static void state_top_identity(statement *s, const check *item) {
    (void)item;
    const model top = model_new(s, MODEL_TOP, true);
    const step_ends step = top_step(s, &top, drg_whole(&s->graph, 1));
    node_list_add(&s->positives, tuple_dot(step.c, step.u)); /* which is |u + v|/2 */
    claim_identity(s, &top, step, statement_subject(s, printed_top_midpoint(&top, step)));
}

/* So it is consistent too. Erratum 5 shows that the next term differs. */
static void state_top_closeness(statement *s, const check *item) {
    (void)item;
    const drg_id t = drg_graph_leaf(&s->graph, DRG_OP_TIME, 0);
    const model top = model_new(s, MODEL_TOP, true);
    const step_ends step = top_step(s, &top, t);
    const tuple gap = tuple_sub(statement_subject(s, printed_top_midpoint(&top, step)),
                                model_discrete_gradient(&top, DRG_GRADIENT_MP, step, 0));
    s->is_limit = true;
    statement_zero(s, "it differs from (2.9) by o(v - u)", tuple_over(gap, t));
}

/* (5.3) as printed: (I - l l^T/|l|^2)/|l| with l = c + x, and (I - y c^T/k)/k with k = c . y. */
static void state_tangent_maps(statement *s, const check *item) {
    (void)item;
    drg_graph *g = &s->graph;
    const geometry m = {DRG_SPACE_SPHERE, 3, 2, 1};
    const site at = site_new(s, m);
    const tuple c = at.point;
    const tuple x = site_tangent(s, m, at);
    const tuple y = geometry_retract(m, c, x);
    const tuple a = statement_free(s, 3, 1);
    const tuple l = tuple_add(c, x);
    const drg_id square = tuple_dot(l, l);
    const tuple across = tuple_sub(a, tuple_scale(drg_over(g, tuple_dot(l, a), square), l));
    const tuple forward = tuple_over(across, drg_graph_unary(g, DRG_OP_SQRT, square));
    statement_equal(s, "T phi_c is as printed", statement_subject(s, forward),
                    geometry_linear(m, DRG_TANGENT, c, x, y, a));
    const drg_id k = tuple_dot(c, y);
    const tuple back = tuple_over(tuple_sub(a, tuple_scale(drg_over(g, tuple_dot(c, a), k), y)), k);
    statement_equal(s, "T phi_c^-1 is as printed", statement_subject(s, back),
                    geometry_linear(m, DRG_INVERSE_TANGENT, c, x, y, a));
}

void printed_theorems(plan *to) {
    static const char what[] = "what does hold of the printed formulas";
    static const theorem theorems[] = {
        {"mmp-identity", what, "section 5", state_modified_midpoint, false},
        {"top-mp-identity", what, "section 5", state_top_identity, false},
        {"top-mp-closeness", what, "section 5", state_top_closeness, false},
        {"tangent-maps", what, "section 5", state_tangent_maps, false},
    };
    for (size_t i = 0; i < sizeof theorems / sizeof *theorems; i++) {
        theorem_add(to, &theorems[i], (check){0}, "printed");
    }
}
