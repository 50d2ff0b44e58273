#include "verify/proofs/judge/statement.h"

#include <string.h>

/* Room for one more element, in an array whose capacity is the next power of two. */
static void *make_room(void *array, size_t count, size_t size) {
    const bool full = (count & (count - 1)) == 0;
    return full ? flint_realloc(array, FLINT_MAX(2 * count, 1) * size) : array;
}

void node_list_add(node_list *list, drg_id node) {
    list->at = make_room(list->at, list->count, sizeof *list->at);
    list->at[list->count++] = node;
}

void statement_clear(statement *s) {
    drg_graph_clear(&s->graph);
    flint_free(s->inputs);
    flint_free(s->equations.at);
    flint_free(s->positives.at);
    flint_free(s->domain.at);
    flint_free(s->opaque.at);
    flint_free(s->shown.at);
    flint_free(s->residuals.at);
}

drg_id statement_input(statement *s, indeterminate input) {
    s->inputs = make_room(s->inputs, s->input_count, sizeof *s->inputs);
    s->inputs[s->input_count] = input;
    return drg_graph_leaf(&s->graph, DRG_OP_INPUT, (int64_t)s->input_count++);
}

tuple statement_free(statement *s, size_t size, double spread) {
    tuple inputs = tuple_zero(&s->graph, size);
    for (size_t i = 0; i < size; i++) {
        inputs.at[i] = statement_input(s, (indeterminate){.spread = spread});
    }
    return inputs;
}

/* Two such points of S^4 still have a positive product: 1 > 4 * 0.4^2. */
tuple statement_quadric(statement *s, drg_space space, size_t size) {
    tuple point = tuple_zero(&s->graph, size);
    for (size_t i = 0; i < size; i++) {
        const bool last = i + 1 == size;
        point.at[i] = statement_input(
            s, (indeterminate){space, i == 0 ? size : 0, last ? 1 : 0, last ? 0 : 0.4});
    }
    return point;
}

/* A different scale and shift for each entry, so that no direction or symmetry survives. */
tuple statement_subject(const statement *s, tuple formula) {
    drg_graph *g = formula.graph;
    for (size_t i = 0; s->is_control && i < formula.size; i++) {
        const drg_id error = drg_graph_ratio(g, 1, 16 + (int64_t)(i * i));
        const drg_id shifted = drg_plus(g, formula.at[i], drg_whole(g, 1));
        formula.at[i] = drg_plus(g, formula.at[i], drg_times(g, error, shifted));
    }
    return formula;
}

void statement_claim(statement *s, const char *name) {
    s->claims[s->claim_count++] = (claim){name, s->residuals.count, 0};
}

void statement_residual(statement *s, drg_id residual) {
    node_list_add(&s->residuals, residual);
    s->claims[s->claim_count - 1].count++;
}

void statement_zero(statement *s, const char *name, tuple residual) {
    statement_claim(s, name);
    for (size_t i = 0; i < residual.size; i++) {
        statement_residual(s, residual.at[i]);
    }
}

void statement_equal(statement *s, const char *name, tuple left, tuple right) {
    statement_zero(s, name, tuple_sub(left, right));
}

void statement_same(statement *s, const char *name, drg_id left, drg_id right) {
    statement_zero(s, name, tuple_scalar(&s->graph, drg_less(&s->graph, left, right)));
}

void statement_tie(statement *s, tie item) {
    s->ties[s->tie_count++] = item;
}

void statement_use_builtin(statement *s, const char *name) {
    for (size_t i = 0; drg_builtin_name(i) != NULL; i++) {
        if (strcmp(drg_builtin_name(i), name) == 0) {
            snprintf(s->problem, sizeof s->problem, "%s", drg_builtin_text(i));
        }
    }
}
