#include "ref/language/selectors.h"

#include <string.h>

#include "ref/graph/arithmetic.h"
#include "ref/language/draft.h"
#include "ref/language/expression.h"
#include "ref/language/lexer.h"

/* The selectors being read. */
typedef struct {
    bool inside; /* the brackets that `open` opened */
    drg_token open;
    drg_id *nest;
} selectors;

/* The index of a loop that the next tokens open, or -1 if they open none. */
static drg_id read_loop(drg_compiler *c, drg_id *nest, size_t extent) {
    const drg_token name = c->token;
    if (nest == NULL || name.kind != DRG_TOKEN_NAME) {
        return -1;
    }
    (void)drg_lexer_next(c);
    drg_id range = -1;
    if (drg_token_is(c, c->token, "=")) {
        range = drg_read_range(c, name);
    } else if ((drg_token_is(c, c->token, ",") || drg_token_is(c, c->token, "]")) &&
               drg_name_find(c, name) == NULL && drg_loop_find(c, name) == c->loop_count) {
        const drg_id first = drg_whole(&c->draft, 1);
        range = drg_loop_open(c, name, first, drg_whole(&c->draft, (int64_t)extent), name.at);
    } else {
        c->token = name;
        return -1;
    }
    *nest = drg_draft_nest(c, *nest, range);
    return drg_draft_index(c, c->loop_count - 1);
}

static drg_id read_index(drg_compiler *c, drg_id *nest, size_t extent) {
    const size_t at = c->token.at;
    drg_id index = read_loop(c, nest, extent);
    if (index < 0) {
        index = drg_value_fixed(c, drg_read_expression(c), "an index");
    }
    if (drg_free_levels(drg_draft_node(c, index).uses) == 0) {
        (void)drg_require_whole(c, drg_ratio_of(&c->draft, index), at);
    }
    index = drg_less(&c->draft, index, drg_whole(&c->draft, 1));
    return drg_draft_mod(c, index, drg_whole(&c->draft, (int64_t)extent), at);
}

static drg_id read_component(drg_compiler *c, size_t rank, size_t extent) {
    static const char letters[] = "xyzw";
    const drg_token token = c->token;
    const char *letter = token.length == 1 ? strchr(letters, drg_word_of(c, token).text[0]) : NULL;
    if (letter == NULL) {
        drg_expected(c, "x, y, z or w");
    }
    if (rank > 1) {
        drg_mistake(c, token.at, "only a vector has '.%c'; this needs an index first", *letter);
    }
    if ((size_t)(letter - letters) >= extent) {
        drg_mistake(c, token.at, "a vector of %zu has no '.%c'", extent, *letter);
    }
    (void)drg_lexer_next(c);
    return drg_whole(&c->draft, letter - letters);
}

/* Reads one index into something that takes `rank` more, the first of them up to `extent`. Returns
 * its position from 0, or -1 if no selector follows. */
static drg_id read_position(drg_compiler *c, selectors *s, size_t rank, size_t extent) {
    const drg_token token = c->token;
    if (!s->inside && !drg_accept(c, "[") && !drg_accept(c, ".")) {
        return -1;
    }
    if (rank == 0) {
        drg_mistake(c, token.at, "a number has no components: this is one index too many");
    }
    if (!s->inside && drg_token_is(c, token, ".")) {
        return read_component(c, rank, extent);
    }
    s->open = s->inside ? s->open : token;
    const drg_id position = read_index(c, s->nest, extent);
    s->inside = drg_accept(c, ",");
    if (!s->inside) {
        drg_expect_closing(c, s->open);
    }
    return position;
}

drg_value drg_read_selectors(drg_compiler *c, drg_value value) {
    selectors s = {0};
    for (drg_id position; (position = read_position(c, &s, value.rank, value.rows)) >= 0;) {
        value = drg_value_row(c, value, position);
    }
    return value;
}

drg_place drg_place_of(drg_compiler *c, const drg_name *name, size_t at) {
    drg_place place = {name, at, 0, name->offset, 1, drg_whole(&c->draft, 0)};
    for (size_t k = 0; k < name->rank; k++) {
        place.count *= name->extents[k];
    }
    return place;
}

void drg_read_place(drg_compiler *c, drg_place *place, drg_id *nest) {
    drg_graph *graph = &c->draft;
    selectors s = {0};
    s.nest = nest;
    for (;; place->taken++) {
        const size_t rank = place->name->rank - place->taken;
        const size_t extent = rank > 0 ? place->name->extents[place->taken] : 1;
        const drg_id position = read_position(c, &s, rank, extent);
        if (position < 0) {
            return;
        }
        place->count /= extent;
        /* What is known goes to the offset, so that s[i].x and s[i].y share one column. */
        const drg_ratio known = drg_ratio_of(graph, position);
        if (known.den != 0) {
            place->offset += (size_t)known.num * place->count;
        } else {
            const drg_id step = drg_times(graph, drg_whole(graph, (int64_t)place->count), position);
            place->address = drg_plus(graph, place->address, step);
        }
    }
}

drg_value drg_place_shape(drg_compiler *c, const drg_place *place) {
    const size_t rank = place->name->rank - place->taken;
    if (rank > 2) {
        drg_mistake(c, place->at, "'%s' needs more indices here",
                    drg_word_of(c, place->name->token).text);
    }
    const size_t rows = rank > 0 ? place->name->extents[place->taken] : 1;
    return (drg_value){rank, rows, place->count / rows, NULL, place->at};
}

drg_value drg_place_value(drg_compiler *c, const drg_place *place, bool vector) {
    const drg_value value = drg_value_like(c, drg_place_shape(c, place));
    for (size_t k = 0; k < place->count; k++) {
        value.entries[k] =
            drg_draft_element(c, place->address, (int64_t)(place->offset + k), vector);
    }
    return value;
}
