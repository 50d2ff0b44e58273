#include "ref/language/value.h"

#include <inttypes.h>
#include <stdio.h>

#include "ref/graph/arithmetic.h"
#include "ref/language/draft.h"

drg_value drg_value_new(drg_compiler *c, size_t rank, size_t rows, size_t columns, size_t at) {
    if (rows > DRG_MAX_VECTOR_SIZE / columns) {
        drg_past_limit(c, at, "entries in a vector or matrix", DRG_MAX_VECTOR_SIZE);
    }
    return (drg_value){rank, rows, columns, drg_scratch(c, rows * columns, sizeof(drg_id)), at};
}

drg_value drg_value_like(drg_compiler *c, drg_value model) {
    return drg_value_new(c, model.rank, model.rows, model.columns, model.at);
}

drg_value drg_value_number(drg_compiler *c, drg_id node, size_t at) {
    const drg_value value = drg_value_new(c, 0, 1, 1, at);
    value.entries[0] = node;
    return value;
}

drg_shape_text drg_value_shape(drg_value value) {
    drg_shape_text shape = {"a number"};
    if (value.rank == 1) {
        (void)snprintf(shape.text, sizeof shape.text, "a vector of %zu", value.rows);
    } else if (value.rank == 2) {
        (void)snprintf(shape.text, sizeof shape.text, "a %zu x %zu matrix", value.rows,
                       value.columns);
    }
    return shape;
}

bool drg_value_same_shape(drg_value a, drg_value b) {
    return a.rows == b.rows && a.columns == b.columns;
}

unsigned drg_value_uses(drg_compiler *c, drg_value value) {
    unsigned uses = 0;
    for (size_t k = 0; k < drg_value_count(value); k++) {
        uses |= drg_draft_node(c, value.entries[k]).uses;
    }
    return uses;
}

drg_id drg_value_scalar(drg_compiler *c, drg_value value, const char *what) {
    if (drg_value_count(value) != 1) {
        drg_mistake(c, value.at, "%s must be a number, not %s", what, drg_value_shape(value).text);
    }
    return value.entries[0];
}

drg_id drg_value_fixed(drg_compiler *c, drg_value value, const char *what) {
    const drg_id node = drg_value_scalar(c, value, what);
    if ((drg_draft_node(c, node).uses & (DRG_USES_INPUT | DRG_USES_TIME)) != 0) {
        drg_mistake(c, value.at, "%s cannot depend on the state or the time", what);
    }
    return node;
}

size_t drg_value_size(drg_compiler *c, drg_value value, size_t most) {
    const drg_id node = drg_value_fixed(c, value, "a size");
    const int64_t size = drg_require_whole(c, drg_ratio_of(&c->draft, node), value.at);
    if (size < 1) {
        drg_mistake(c, value.at, "a size must be at least 1, not %" PRId64, size);
    }
    if (size > (int64_t)most) {
        drg_past_limit(c, value.at, "on a size", most);
    }
    return (size_t)size;
}

drg_value drg_value_negate(drg_compiler *c, drg_value a) {
    const drg_value result = drg_value_like(c, a);
    for (size_t k = 0; k < drg_value_count(a); k++) {
        result.entries[k] = drg_minus(&c->draft, a.entries[k]);
    }
    return result;
}

/* Entry by entry; a number goes with every entry of the other. */
static drg_value combine(drg_compiler *c, drg_op op, drg_value a, drg_value b) {
    const size_t a_step = drg_value_count(a) > 1;
    const size_t b_step = drg_value_count(b) > 1;
    drg_value result = drg_value_like(c, b_step > a_step || a.rank == 0 ? b : a);
    result.at = a.at;
    for (size_t k = 0; k < drg_value_count(result); k++) {
        result.entries[k] =
            drg_graph_binary(&c->draft, op, a.entries[k * a_step], b.entries[k * b_step]);
    }
    return result;
}

static drg_value matrix_product(drg_compiler *c, drg_value a, drg_value b, size_t at) {
    if (a.rank != 2 || a.columns != b.rows) {
        drg_mistake(c, at, "cannot multiply %s by %s%s", drg_value_shape(a).text,
                    drg_value_shape(b).text,
                    a.rank == 1 && b.rank == 1 ? "; use dot or cross" : "");
    }
    const drg_value result = drg_value_new(c, b.rank, a.rows, b.columns, a.at);
    drg_spend(c, drg_value_count(result), 2 * a.columns);
    for (size_t k = 0; k < drg_value_count(result); k++) {
        result.entries[k] = drg_inner(&c->draft, a.entries + k / b.columns * a.columns, 1,
                                      b.entries + k % b.columns, b.columns, a.columns);
    }
    return result;
}

drg_value drg_value_binary(drg_compiler *c, drg_op op, drg_value a, drg_value b, size_t at) {
    if (op == DRG_OP_MUL && drg_value_count(a) > 1 && drg_value_count(b) > 1) {
        return matrix_product(c, a, b, at);
    }
    if (op == DRG_OP_DIV && drg_graph_is(&c->draft, drg_value_scalar(c, b, "a divisor"), 0)) {
        drg_mistake(c, at, "division by zero");
    }
    if ((op == DRG_OP_ADD || op == DRG_OP_SUB) && !drg_value_same_shape(a, b)) {
        drg_mistake(c, at, "cannot %s %s and %s", op == DRG_OP_ADD ? "add" : "subtract",
                    drg_value_shape(a).text, drg_value_shape(b).text);
    }
    return combine(c, op, a, b);
}

drg_value drg_value_row(drg_compiler *c, drg_value a, drg_id position) {
    const drg_value row = drg_value_new(c, a.rank - 1, a.columns, 1, a.at);
    for (size_t k = 0; k < a.columns; k++) {
        row.entries[k] = drg_draft_pick(c, position, a.entries + k, a.rows, a.columns);
    }
    return row;
}
