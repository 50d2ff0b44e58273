/* A whole file: its statements in turn, then what can only be checked at its end. */
#include <string.h>

#include "ref/language/lexer.h"
#include "ref/language/model.h"
#include "ref/language/names.h"
#include "ref/language/pieces.h"

static void read_statement(drg_compiler *c, drg_model *model) {
    static const struct {
        const char *keyword;
        void (*read)(drg_compiler *c, drg_model *model);
    } statements[] = {
        {"let", drg_read_let},       {"state", drg_read_state},
        {"energy", drg_read_energy}, {"constraint", drg_read_constraint},
        {"flow", drg_read_flow},     {"rate", drg_read_rate},
        {"skew", drg_read_skew},     {"start", drg_read_start},
        {"exact", drg_read_exact},
    };
    const size_t count = sizeof statements / sizeof *statements;
    c->statement = c->token.at;
    for (size_t k = 0; k < count; k++) {
        if (drg_accept(c, statements[k].keyword)) {
            statements[k].read(c, model);
            drg_expect_end(c);
            return;
        }
    }
    const drg_word word = drg_word_of(c, c->token);
    if (c->token.kind != DRG_TOKEN_NAME) {
        drg_mistake(c, c->statement,
                    "no statement starts with '%s'; indent a line to continue the one above",
                    word.text);
    }
    drg_suggestion nearest = {.typed = word.text};
    for (size_t k = 0; k < count; k++) {
        drg_suggest(&nearest, statements[k].keyword);
    }
    drg_mistake(c, c->statement, "unknown statement '%s'%s", word.text,
                nearest.hint[0] != '\0'
                    ? nearest.hint
                    : "; use let, state, constraint, energy, flow, rate, skew, start or exact");
}

static void check_settings(drg_compiler *c, const drg_model *model) {
    const drg_name *names = c->names.items;
    for (size_t k = 0; k < model->setting_count; k++) {
        if (model->settings[k].used) {
            continue;
        }
        const drg_word word = drg_word_of(c, model->settings[k].name);
        drg_suggestion nearest = {.typed = word.text};
        for (size_t n = 0; n < c->names.count; n++) {
            if (!names[n].is_state) {
                drg_suggest(&nearest, drg_word_of(c, names[n].token).text);
            }
        }
        drg_mistake(c, model->settings[k].name.at, "the problem has no 'let %s'%s", word.text,
                    nearest.hint);
    }
}

/* Else `exact` would silently be constant. */
static void check_time_is_visible(drg_compiler *c) {
    const drg_name *names = c->names.items;
    for (size_t k = 0; k < c->names.count; k++) {
        if (drg_token_is(c, names[k].token, "t")) {
            drg_mistake(c, names[k].token.at, "'t' is the time in 'exact'; choose another name");
        }
    }
}

static void build(drg_compiler *c, drg_map *map, size_t size, const drg_list *terms) {
    drg_pieces_build(c, map, size, terms->items, terms->count);
}

static void finish(drg_compiler *c, drg_model *model, size_t end) {
    drg_problem *problem = model->problem;
    if (problem->size == 0 || !model->energy.seen) {
        drg_mistake(c, end, "the problem has no '%s'", problem->size == 0 ? "state" : "energy");
    }
    drg_finish_flow(c, model);
    const bool has_exact = model->roles[DRG_ROLE_EXACT].seen;
    const drg_role start =
        has_exact && !model->roles[DRG_ROLE_START].seen ? DRG_ROLE_EXACT : DRG_ROLE_START;
    drg_check_claims(c, model, start);
    if (has_exact) {
        check_time_is_visible(c);
        drg_check_claims(c, model, DRG_ROLE_EXACT);
        build(c, &problem->exact, problem->size, &model->terms[DRG_ROLE_EXACT]);
    }
    drg_finish_runs(c, model);
    build(c, &problem->energy, 1, &model->energy_terms);
    build(c, &problem->motion, problem->size, &model->terms[DRG_ROLE_MOTION]);
    build(c, &problem->start, problem->size, &model->terms[start]);
    problem->start_line = drg_line_of(c, model->roles[start].at);
    problem->motion_line = drg_line_of(c, model->roles[DRG_ROLE_MOTION].at);
    /* The derivative may need as much memory again as the draft, which has served. */
    drg_require(c, c->draft.status);
    drg_graph_clear(&c->draft);
    c->statement = model->energy.at;
    drg_require(c, drg_map_derive(&problem->differential, &problem->energy, problem->size));
}

void drg_read_statements(drg_compiler *c, drg_model *model) {
    const size_t mark = c->scratch.count;
    for (size_t at = 0; drg_lexer_start(c, at); at = c->token.at) {
        read_statement(c, model);
        drg_scratch_release(c, mark);
    }
    check_settings(c, model);
    finish(c, model, c->token.at);
}
