/* `flow spin` and `flow canonical`, and which kind of flow a problem has. */
#include "ref/graph/arithmetic.h"
#include "ref/language/draft.h"
#include "ref/language/lexer.h"
#include "ref/language/model.h"
#include "ref/language/selectors.h"

enum {
    MOST_WRITTEN_OUT = 16 /* coordinates of a canonical variable that get no loop */
};

static bool is_spin(const drg_variable *variable) {
    return variable->space == DRG_SPACE_SPHERE && variable->size == 3;
}

/* A term that runs over `count` blocks of `width` coordinates from `offset` on. */
static drg_term each_block(drg_compiler *c, size_t offset, size_t count, size_t width) {
    drg_graph *graph = &c->draft;
    drg_term term = {.nest = -1, .address = -1, .offset = (int32_t)offset};
    if (count > 1) {
        const drg_id first = drg_whole(graph, 0);
        const drg_id last = drg_whole(graph, (int64_t)count - 1);
        term.nest = drg_draft_nest(c, -1, drg_draft_range(c, first, last, 0, c->statement));
        const drg_id index = drg_draft_index(c, 0);
        term.address = drg_times(graph, drg_whole(graph, (int64_t)width), index);
    }
    return term;
}

/* Omega(s) y = s x y. */
static void add_spin(drg_compiler *c, drg_model *model, const drg_name *name) {
    drg_term term = each_block(c, name->offset, drg_place_of(c, name, 0).count / 3, 3);
    drg_claim(c, model, DRG_ROLE_MOTION, term, 3);
    drg_id s[3];
    drg_id y[3];
    for (int k = 0; k < 3; k++) {
        s[k] = drg_draft_element(c, term.address, term.offset + k, false);
        y[k] = drg_draft_element(c, term.address, term.offset + k, true);
    }
    for (size_t k = 0; k < 3; k++, term.offset++) {
        term.root = drg_crossed(&c->draft, s, y, k);
        drg_terms_add(c, &model->terms[DRG_ROLE_MOTION], term);
    }
}

/* Moves the `count` coordinates of `moved` by `sign` times the part of y that is at `other`. */
static void add_half_canonical(drg_compiler *c, drg_model *model, const drg_place *moved,
                               const drg_place *other, int sign) {
    const size_t width = moved->count <= MOST_WRITTEN_OUT ? moved->count : 1;
    drg_term term = each_block(c, moved->offset, moved->count / width, width);
    drg_claim(c, model, DRG_ROLE_MOTION, term, width);
    for (size_t k = 0; k < width; k++, term.offset++) {
        const drg_id y = drg_draft_element(c, term.address, (int64_t)(other->offset + k), true);
        term.root = sign < 0 ? drg_minus(&c->draft, y) : y;
        drg_terms_add(c, &model->terms[DRG_ROLE_MOTION], term);
    }
}

static drg_place read_real(drg_compiler *c, const drg_model *model) {
    const drg_token token = drg_expect_name(c, "a state variable (each pair gets its own 'flow')");
    const drg_name *name = drg_name_of_state(c, token);
    if (model->problem->variables[name->variable].space != DRG_SPACE_LINE) {
        drg_mistake(c, token.at, "'flow canonical' takes variables on 'real', and '%s' is not one",
                    drg_word_of(c, token).text);
    }
    return drg_place_of(c, name, token.at);
}

/* dq/dt = dH/dp and dp/dt = -dH/dq. */
static void read_canonical(drg_compiler *c, drg_model *model) {
    const drg_token open = c->token;
    drg_expect(c, "(");
    const drg_place q = read_real(c, model);
    drg_expect(c, ",");
    const drg_place p = read_real(c, model);
    drg_expect_closing(c, open);
    if (q.count != p.count) {
        drg_mistake(c, p.at, "canonical variables must have equal sizes, not %zu and %zu", q.count,
                    p.count);
    }
    drg_mention_here(c, &model->canonical);
    add_half_canonical(c, model, &q, &p, 1);
    add_half_canonical(c, model, &p, &q, -1);
    unsigned char *claims = model->claims.items;
    for (size_t k = 0; k < q.count; k++) {
        claims[q.offset + k] |= DRG_CLAIM_CANONICAL;
        claims[p.offset + k] |= DRG_CLAIM_CANONICAL;
    }
}

static void read_spin(drg_compiler *c, drg_model *model) {
    const drg_token open = c->token;
    if (!drg_accept(c, "(")) {
        if (model->all_spins.seen) {
            drg_mistake(c, c->statement, "'flow spin' is already given on line %d",
                        drg_line_of(c, model->all_spins.at));
        }
        drg_mention_here(c, &model->all_spins);
        return;
    }
    do {
        const drg_token token = drg_expect_name(c, "a state variable");
        const drg_name *name = drg_name_of_state(c, token);
        if (!is_spin(&model->problem->variables[name->variable])) {
            drg_mistake(c, token.at, "'flow spin' takes variables on 'sphere', and '%s' is not one",
                        drg_word_of(c, token).text);
        }
        add_spin(c, model, name);
    } while (drg_accept(c, ","));
    drg_expect_closing(c, open);
}

void drg_read_flow(drg_compiler *c, drg_model *model) {
    drg_mention_here(c, &model->flow);
    drg_mention_here(c, &model->roles[DRG_ROLE_MOTION]);
    if (drg_accept(c, "spin")) {
        read_spin(c, model);
    } else if (drg_accept(c, "canonical")) {
        read_canonical(c, model);
    } else {
        const drg_token token = drg_expect_name(c, "'spin' or 'canonical'");
        const drg_word word = drg_word_of(c, token);
        drg_suggestion nearest = {.typed = word.text};
        drg_suggest(&nearest, "spin");
        drg_suggest(&nearest, "canonical");
        drg_mistake(c, token.at, "unknown flow '%s'%s", word.text,
                    nearest.hint[0] != '\0' ? nearest.hint : "; use spin or canonical");
    }
}

static void add_all_spins(drg_compiler *c, drg_model *model) {
    c->statement = model->all_spins.at;
    const drg_name *names = c->names.items;
    bool found = false;
    for (size_t k = 0; k < c->names.count; k++) {
        if (names[k].is_state && is_spin(&model->problem->variables[names[k].variable])) {
            add_spin(c, model, &names[k]);
            found = true;
        }
    }
    if (!found) {
        drg_mistake(c, c->statement, "'flow spin' needs a variable on 'sphere', which is S^2");
    }
}

void drg_finish_flow(drg_compiler *c, drg_model *model) {
    if (model->rate.seen && (model->flow.seen || model->skew.seen)) {
        drg_mistake(c, model->rate.at, "'rate' cannot be mixed with 'flow' or 'skew'");
    }
    if (model->all_spins.seen) {
        add_all_spins(c, model);
    }
    drg_check_claims(c, model, DRG_ROLE_MOTION);
    model->problem->flow = model->rate.seen        ? DRG_FLOW_RATES
                           : model->skew.seen      ? DRG_FLOW_OWN
                           : model->canonical.seen ? DRG_FLOW_SKEW
                                                   : DRG_FLOW_SPIN;
}
