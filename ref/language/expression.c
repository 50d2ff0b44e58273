#include "ref/language/expression.h"

#include <string.h>

#include "ref/language/call.h"
#include "ref/language/draft.h"
#include "ref/language/lexer.h"
#include "ref/language/number.h"
#include "ref/language/selectors.h"

/* The rest of "[a, b, ...]": a vector of numbers, or a matrix of rows. */
static drg_value read_list(drg_compiler *c, drg_token open) {
    const drg_value first = drg_read_expression(c);
    if (first.rank == 2) {
        drg_mistake(c, first.at, "a list holds numbers or vectors, not matrices");
    }
    const size_t width = first.rows;
    drg_value list = {width > 1 || first.rank == 1 ? 2 : 1, 1, width, first.entries, open.at};
    for (size_t room = 1; drg_accept(c, ","); list.rows++) {
        const drg_value item = drg_read_expression(c);
        if (!drg_value_same_shape(item, first)) {
            drg_mistake(c, item.at, "this is %s, but the list starts with %s",
                        drg_value_shape(item).text, drg_value_shape(first).text);
        }
        if (list.rows == room) {
            const size_t most = DRG_MAX_VECTOR_SIZE / width;
            room = room < most && 2 * room > most ? most : 2 * room;
            list.entries = memcpy(drg_value_new(c, 2, room, width, open.at).entries, list.entries,
                                  drg_value_count(list) * sizeof *list.entries);
        }
        memcpy(list.entries + list.rows * width, item.entries, width * sizeof *list.entries);
    }
    drg_expect_closing(c, open);
    return list;
}

static drg_value read_name(drg_compiler *c, drg_token token) {
    const size_t level = drg_loop_find(c, token);
    if (level < c->loop_count) {
        return drg_value_number(c, drg_draft_index(c, level), token.at);
    }
    const drg_name *name = drg_name_find(c, token);
    if (name != NULL && name->is_state) {
        drg_place place = drg_place_of(c, name, token.at);
        drg_read_place(c, &place, NULL);
        return drg_place_value(c, &place, false);
    }
    if (name != NULL) {
        drg_id *entries = (drg_id *)c->entries.items + name->offset;
        return (drg_value){name->rank, name->extents[0], name->extents[1], entries, token.at};
    }
    if (drg_token_is(c, token, "pi") || drg_token_is(c, token, "t")) {
        const drg_op op = drg_token_is(c, token, "t") ? DRG_OP_TIME : DRG_OP_PI;
        return drg_value_number(c, drg_graph_leaf(&c->draft, op, 0), token.at);
    }
    return drg_bare_function(c, token);
}

static drg_value read_primary(drg_compiler *c) {
    const drg_token token = c->token;
    if (drg_accept(c, "(")) {
        drg_value value = drg_read_expression(c);
        drg_expect_closing(c, token);
        value.at = token.at;
        return value;
    }
    if (drg_accept(c, "[")) {
        return read_list(c, token);
    }
    if (token.kind == DRG_TOKEN_NUMBER) {
        return drg_value_number(c, drg_number_of(c, drg_lexer_next(c)), token.at);
    }
    (void)drg_expect_name(c, "a number, a name or a bracket");
    return drg_token_is(c, c->token, "(") ? drg_read_call(c, token) : read_name(c, token);
}

/* Every cycle of the grammar passes through here, so this bounds the stack. */
static drg_value read_signed(drg_compiler *c) {
    const size_t start = c->token.at;
    if (c->depth++ > DRG_MAX_DEPTH) {
        drg_past_limit(c, start, "levels in an expression", DRG_MAX_DEPTH);
    }
    drg_value value;
    if (drg_accept(c, "-")) {
        value = drg_value_negate(c, read_signed(c));
    } else if (drg_accept(c, "+")) {
        value = read_signed(c);
    } else {
        value = drg_read_selectors(c, read_primary(c));
        const size_t at = c->token.at;
        if (drg_accept(c, "^") || drg_accept(c, "**")) {
            const drg_id base = drg_value_scalar(c, value, "the base of a power");
            const drg_id exponent = drg_value_scalar(c, read_signed(c), "an exponent");
            value = drg_value_number(c, drg_draft_power(c, base, exponent, at), start);
        }
    }
    c->depth--;
    value.at = start;
    return value;
}

static drg_value read_product(drg_compiler *c) {
    drg_value value = read_signed(c);
    for (drg_token sign = c->token; drg_accept(c, "*") || drg_accept(c, "/"); sign = c->token) {
        const drg_op op = drg_token_is(c, sign, "*") ? DRG_OP_MUL : DRG_OP_DIV;
        value = drg_value_binary(c, op, value, read_signed(c), sign.at);
    }
    return value;
}

drg_value drg_read_expression(drg_compiler *c) {
    drg_value value = read_product(c);
    for (drg_token sign = c->token; drg_accept(c, "+") || drg_accept(c, "-"); sign = c->token) {
        const drg_op op = drg_token_is(c, sign, "+") ? DRG_OP_ADD : DRG_OP_SUB;
        value = drg_value_binary(c, op, value, read_product(c), sign.at);
    }
    return value;
}

drg_id drg_read_range(drg_compiler *c, drg_token index) {
    drg_expect(c, "=");
    const size_t at = c->token.at;
    const drg_id from = drg_value_fixed(c, drg_read_expression(c), "a bound");
    drg_expect(c, "..");
    const drg_id to = drg_value_fixed(c, drg_read_expression(c), "a bound");
    return drg_loop_open(c, index, from, to, at);
}
