#include "ref/language/call.h"

#include <string.h>

#include "ref/language/expression.h"
#include "ref/language/functions.h"
#include "ref/language/lexer.h"
#include "ref/language/selectors.h"
#include "ref/language/unroll.h"

/* NULL if there is none, and then every function has been offered to `nearest`, if that is given.
 */
static const drg_function *find_function(const char *name, drg_suggestion *nearest) {
    const drg_function *const lists[] = {drg_number_functions(), drg_array_functions()};
    for (size_t k = 0; k < sizeof lists / sizeof(const drg_function *); k++) {
        for (const drg_function *function = lists[k]; function->name != NULL; function++) {
            if (strcmp(function->name, name) == 0) {
                return function;
            }
            if (nearest != NULL) {
                drg_suggest(nearest, function->name);
            }
        }
    }
    return NULL;
}

static DRG_ESCAPES void refuse_function(drg_compiler *c, drg_token name) {
    const drg_word word = drg_word_of(c, name);
    if (drg_name_find(c, name) != NULL || drg_loop_find(c, name) < c->loop_count) {
        drg_mistake(c, name.at,
                    "'%s' is not a function; write %s[...] to index, %s*(...) to multiply",
                    word.text, word.text, word.text);
    }
    drg_suggestion nearest = {.typed = strcmp(word.text, "ln") == 0 ? "log" : word.text};
    (void)find_function(word.text, &nearest);
    drg_suggest(&nearest, "sum");
    drg_suggest(&nearest, "grad");
    drg_mistake(c, name.at, "unknown function '%s'%s", word.text, nearest.hint);
}

/* The inside of sum(i = a..b, body). */
static drg_value read_sum(drg_compiler *c) {
    const drg_id range =
        drg_read_range(c, drg_expect_name(c, "an index, as in sum(i = 1..n, ...)"));
    drg_expect(c, ",");
    const drg_value body = drg_read_expression(c);
    c->loop_count--;
    const drg_value sum = drg_value_like(c, body);
    for (size_t k = 0; k < drg_value_count(sum); k++) {
        sum.entries[k] = drg_sum(c, body.entries[k], range);
    }
    return sum;
}

/* What follows "grad(". Selectors may stand inside the brackets and after them. */
static drg_value read_grad(drg_compiler *c, drg_token open) {
    const drg_token token = drg_expect_name(c, "a state variable");
    drg_place place = drg_place_of(c, drg_name_of_state(c, token), token.at);
    drg_read_place(c, &place, NULL);
    drg_expect_closing(c, open);
    drg_read_place(c, &place, NULL);
    return drg_place_value(c, &place, true);
}

static drg_value apply(drg_compiler *c, const drg_call *call) {
    drg_value value = call->function->apply(c, call);
    value.at = call->at;
    return value;
}

static void read_arguments(drg_compiler *c, drg_call *call) {
    const drg_function *function = call->function;
    for (bool more = !drg_token_is(c, c->token, ")"); more; more = drg_accept(c, ",")) {
        const drg_value argument = drg_read_expression(c);
        if (call->count++ < function->most) {
            call->arguments[call->count - 1] = argument;
        }
    }
    const bool is_closed = drg_token_is(c, c->token, ")");
    if (is_closed && (call->count < function->fewest || call->count > function->most)) {
        const size_t count = call->count < function->fewest ? function->fewest : function->most;
        drg_mistake(c, call->at, "%s takes %zu argument%s, not %zu", function->name, count,
                    count == 1 ? "" : "s", call->count);
    }
}

drg_value drg_read_call(drg_compiler *c, drg_token name) {
    const drg_token open = drg_lexer_next(c);
    if (drg_token_is(c, name, "grad")) {
        return read_grad(c, open);
    }
    if (drg_token_is(c, name, "sum")) {
        const drg_value sum = read_sum(c);
        drg_expect_closing(c, open);
        return sum;
    }
    drg_call call = {.function = find_function(drg_word_of(c, name).text, NULL), .at = name.at};
    if (call.function == NULL) {
        refuse_function(c, name);
    }
    read_arguments(c, &call);
    drg_expect_closing(c, open);
    return apply(c, &call);
}

drg_value drg_bare_function(drg_compiler *c, drg_token name) {
    const drg_word word = drg_word_of(c, name);
    const drg_call call = {.function = find_function(word.text, NULL), .at = name.at};
    if (call.function == NULL) {
        drg_suggestion nearest = {.typed = word.text};
        drg_name_suggest(c, &nearest);
        /* Among short names everything is near, so only one of its own length suggests pi. */
        if (name.length == 2) {
            drg_suggest(&nearest, "pi");
        }
        drg_mistake(c, name.at, "unknown name '%s'%s", word.text, nearest.hint);
    }
    if (call.function->fewest > 0) {
        drg_mistake(c, name.at, "%s is a function; write %s(...)", word.text, word.text);
    }
    return apply(c, &call);
}
