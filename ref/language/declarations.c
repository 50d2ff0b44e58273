/* `let` and `state`. */
#include <string.h>

#include "ref/language/expression.h"
#include "ref/language/lexer.h"
#include "ref/language/model.h"
#include "ref/language/names.h"

/* The last setting of that name, or NULL. */
static const drg_setting *find_setting(drg_compiler *c, drg_model *model, drg_token name) {
    const drg_word word = drg_word_of(c, name);
    const drg_setting *found = NULL;
    drg_spend(c, model->setting_count, 1);
    for (size_t k = 0; k < model->setting_count; k++) {
        if (drg_token_is(c, model->settings[k].name, word.text)) {
            model->settings[k].used = true;
            found = &model->settings[k];
        }
    }
    return found;
}

/* Reads a setting in the place of the rest of the statement. */
static drg_value read_setting(drg_compiler *c, const drg_setting *setting) {
    while (c->token.kind != DRG_TOKEN_END) {
        (void)drg_lexer_next(c);
    }
    const drg_token end = c->token;
    const size_t statement = c->statement;
    c->statement = setting->name.at;
    c->token = setting->expression;
    const drg_value value = drg_read_expression(c);
    drg_expect_end(c);
    c->statement = statement;
    c->token = end;
    return value;
}

void drg_read_let(drg_compiler *c, drg_model *model) {
    const drg_token token = drg_expect_name(c, "a name");
    drg_expect(c, "=");
    const drg_setting *setting = find_setting(c, model, token);
    const drg_value value = setting != NULL ? read_setting(c, setting) : drg_read_expression(c);
    drg_name_declare(c, (drg_name){.token = token,
                                   .offset = c->entries.count,
                                   .rank = value.rank,
                                   .extents = {value.rows, value.columns}});
    /* Through a copy, because the value may be an earlier `let`, which the list may move. */
    const size_t bytes = drg_value_count(value) * sizeof(drg_id);
    const drg_id *copy = memcpy(drg_value_like(c, value).entries, value.entries, bytes);
    memcpy(drg_list_add(c, &c->entries, drg_value_count(value), sizeof *copy), copy, bytes);
}

/* A space, and the indices of one of its points. */
typedef struct {
    drg_space space;
    size_t rank, extents[2];
} point_shape;

/* Reads "(n)" if it follows; 0 if it does not. */
static size_t read_dimension(drg_compiler *c) {
    const drg_token open = c->token;
    if (!drg_accept(c, "(")) {
        return 0;
    }
    const size_t n = drg_value_size(c, drg_read_expression(c), DRG_MAX_STATE_SIZE);
    drg_expect_closing(c, open);
    return n;
}

static point_shape read_space(drg_compiler *c) {
    static const char *const spaces[] = {[DRG_SPACE_LINE] = "real",
                                         [DRG_SPACE_SPHERE] = "sphere",
                                         [DRG_SPACE_HYPERBOLIC] = "hyperbolic",
                                         [DRG_SPACE_ROTATION] = "so3"};
    const drg_token token = drg_expect_name(c, "a space: real, sphere, hyperbolic or so3");
    const drg_word word = drg_word_of(c, token);
    drg_suggestion nearest = {.typed = word.text, .hint = ""};
    for (drg_space space = DRG_SPACE_LINE; space <= DRG_SPACE_ROTATION; space++) {
        if (!drg_token_is(c, token, spaces[space])) {
            drg_suggest(&nearest, spaces[space]);
        } else if (space == DRG_SPACE_ROTATION) {
            return (point_shape){space, 2, {3, 3}};
        } else {
            const size_t n = read_dimension(c);
            return space == DRG_SPACE_LINE ? (point_shape){space, n > 0, {n}}
                                           : (point_shape){space, 1, {n > 0 ? n + 1 : 3}};
        }
    }
    drg_mistake(c, token.at, "unknown space '%s'%s", word.text,
                nearest.hint[0] != '\0' ? nearest.hint : "; use real, sphere, hyperbolic or so3");
}

/* Reads "name", "name[n, m]" or "name[n][m]". */
static drg_name read_array(drg_compiler *c) {
    drg_name name = {.token = drg_expect_name(c, "a name"), .is_state = true};
    if (drg_token_is(c, name.token, "t")) {
        drg_mistake(c, name.token.at, "'t' is the time; give the variable another name");
    }
    for (drg_token open = c->token; drg_accept(c, "["); open = c->token) {
        do {
            if (name.rank == DRG_MAX_RANK - 2) {
                drg_past_limit(c, c->token.at, "indices of a variable", DRG_MAX_RANK - 2);
            }
            name.extents[name.rank++] =
                drg_value_size(c, drg_read_expression(c), DRG_MAX_STATE_SIZE);
        } while (drg_accept(c, ","));
        drg_expect_closing(c, open);
    }
    return name;
}

static void declare_state(drg_compiler *c, drg_model *model, drg_name name, point_shape point) {
    drg_problem *problem = model->problem;
    drg_variable variable = {
        .offset = problem->size, .size = 1, .rank = name.rank, .space = point.space};
    memcpy(variable.extents, name.extents, sizeof variable.extents);
    for (size_t k = 0; k < point.rank; k++) {
        name.extents[name.rank++] = point.extents[k];
        variable.size *= point.extents[k];
    }
    uint64_t count = 1;
    for (size_t k = 0; k < name.rank || k == 0; k++) {
        count *= k < name.rank ? name.extents[k] : 1;
        if (count > DRG_MAX_STATE_SIZE - problem->size) {
            drg_past_limit(c, name.token.at, "coordinates in a state", DRG_MAX_STATE_SIZE);
        }
    }
    name.offset = problem->size;
    name.variable = problem->variable_count;
    drg_name_declare(c, name);
    (void)drg_list_add(c, &model->claims, (size_t)count, 1);
    problem->size += (size_t)count;

    drg_variable *added = drg_list_add(c, &model->variables, 1, sizeof variable);
    problem->variables = model->variables.items;
    problem->variable_count++;
    *added = variable;
    added->name = drg_compiler_allocate(c, name.token.length, 1);
    memcpy(added->name, drg_word_of(c, name.token).text, name.token.length);
}

void drg_read_state(drg_compiler *c, drg_model *model) {
    /* The space comes last, so the names are read twice. */
    const drg_token first = c->token;
    do {
        (void)read_array(c);
    } while (drg_accept(c, ","));
    drg_expect(c, "on");
    const point_shape point = read_space(c);
    const drg_token end = c->token;
    c->token = first;
    do {
        declare_state(c, model, read_array(c), point);
    } while (drg_accept(c, ","));
    c->token = end;
}
