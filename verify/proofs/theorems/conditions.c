/* The order conditions of the quadrature rules and of the compositions. */
#include "verify/proofs/formulas/coefficients.h"
#include "verify/proofs/theorems/theorem.h"

const node_set *node_set_at(size_t i) {
    static const node_set sets[] = {
        {"radau-2", "1/3, 1", 3},
        {"radau-3", "(4 - sqrt(6))/10, (4 + sqrt(6))/10, 1", 5},
        {"lobatto-3", "0, 1/2, 1", 4},
        {"uneven-3", "1/5, 1/2, 9/10", 3},
    };
    return i < sizeof sets / sizeof *sets ? &sets[i] : NULL;
}

static void tie_stage(statement *s, const drg_method *method, size_t j, drg_id node,
                      drg_id weight) {
    const char *name = method->nodes != NULL ? "coll" : method->name;
    statement_use_builtin(s, "top");
    statement_tie(s, (tie){{CALL_STAGE, j, name, {.nodes = method->nodes}},
                           .expected = {&s->graph, 2, {node, weight}}});
}

/* The variant is r. */
static void state_quadrature(statement *s, const check *item) {
    drg_graph *g = &s->graph;
    const tuple nodes = collocation_nodes(g, &item->method);
    const tuple weights = statement_subject(s, collocation_weights(nodes));
    statement_claim(s, "the sum of b_i c_i^(q-1) is 1/q for q <= r");
    tuple powers = nodes;
    for (int q = 1; q <= item->variant; q++) {
        for (size_t i = 0; i < nodes.size; i++) {
            powers.at[i] = drg_graph_power(g, nodes.at[i], q - 1);
        }
        statement_residual(s, drg_less(g, tuple_dot(weights, powers), drg_graph_ratio(g, 1, q)));
    }
    for (size_t j = 0; j < nodes.size; j++) {
        tie_stage(s, &item->method, j, nodes.at[j], weights.at[j]);
    }
}

/* A symmetric method of order p gains two orders from a symmetric composition whose fractions have
 * the sum 1, and whose powers p + 1 have the sum 0. */
static void state_composition(statement *s, const check *item) {
    drg_graph *g = &s->graph;
    const drg_method *method = &item->method;
    int order = 2;
    for (int level = 0; level < method->jumps; level++, order += 2) {
        const tuple jump = statement_subject(s, triple_jump(g, order));
        tuple powers = jump;
        for (size_t i = 0; i < 3; i++) {
            powers.at[i] = drg_graph_power(g, jump.at[i], order);
        }
        const drg_id sum = tuple_dot(jump, tuple_ratios(g, 3, (const int[]){1, 1, 1}, 1));
        statement_same(s, "the fractions of a jump have the sum 1", sum, drg_whole(g, 1));
        statement_zero(s, "a jump removes the leading error",
                       tuple_scalar(g, tuple_dot(jump, powers)));
        statement_same(s, "a jump is symmetric", jump.at[0], jump.at[2]);
    }
    statement_equal(s, "the jumps reach the order of the table",
                    statement_subject(s, tuple_scalar(g, drg_whole(g, order))),
                    tuple_scalar(g, drg_whole(g, method->order)));
    drg_id start = drg_whole(g, 0);
    for (size_t j = 0; j < method->stages; j++) {
        const drg_id share = stage_fraction(g, method, j);
        tie_stage(s, method, j, start, share);
        start = drg_plus(g, start, share);
    }
    statement_equal(s, "the stages take one step", statement_subject(s, tuple_scalar(g, start)),
                    tuple_axis(g, 1, 0));
}

void condition_theorems(plan *to) {
    static const theorem quadrature = {"quadrature", "quadrature order conditions", "Theorem 1",
                                       state_quadrature, true};
    static const theorem composition = {"composition", "composition order conditions",
                                        "section 3.2", state_composition, true};
    for (int stages = 1; stages <= MAX_RADICAL_NODES; stages++) {
        char name[16];
        snprintf(name, sizeof name, "coll-%d", 2 * stages);
        const check item = {.method = theorem_method(name, NULL), .variant = 2 * stages};
        theorem_add(to, &quadrature, item, name);
    }
    for (size_t i = 0; node_set_at(i) != NULL; i++) {
        const node_set *set = node_set_at(i);
        const check item = {.method =
                                theorem_method("coll", &(drg_method_options){.nodes = set->nodes}),
                            .variant = set->quadrature_order};
        theorem_add(to, &quadrature, item, set->name);
    }
    static const char *const compositions[] = {"comp-2", "comp-sia", "comp-4", "comp-6", "comp-8"};
    for (size_t i = 0; i < sizeof compositions / sizeof *compositions; i++) {
        const check item = {.method = theorem_method(compositions[i], NULL)};
        theorem_add(to, &composition, item, compositions[i]);
    }
}
