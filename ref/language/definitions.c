/* `energy`, `start`, `exact`, `rate` and `skew`. */
#include "ref/language/draft.h"
#include "ref/language/expression.h"
#include "ref/language/lexer.h"
#include "ref/language/model.h"
#include "ref/language/selectors.h"

void drg_mention_here(const drg_compiler *c, drg_mention *mention) {
    if (!mention->seen) {
        *mention = (drg_mention){true, c->statement};
    }
}

void drg_restrict(drg_compiler *c, drg_value value, const char *keyword, unsigned allowed) {
    const unsigned uses = drg_value_uses(c, value) & ~allowed;
    if ((uses & DRG_USES_VECTOR) != 0) {
        drg_mistake(c, value.at, "'%s' cannot use grad; only 'skew' can", keyword);
    }
    if ((uses & DRG_USES_TIME) != 0) {
        drg_mistake(c, value.at, "'%s' cannot depend on the time t; only 'exact' can", keyword);
    }
    if ((uses & DRG_USES_INPUT) != 0) {
        drg_mistake(c, value.at, "'%s' cannot depend on the state", keyword);
    }
}

void drg_read_energy(drg_compiler *c, drg_model *model) {
    if (model->energy.seen) {
        drg_mistake(c, c->statement, "the energy is already given on line %d",
                    drg_line_of(c, model->energy.at));
    }
    drg_mention_here(c, &model->energy);
    drg_expect(c, "=");
    const drg_value value = drg_read_expression(c);
    drg_expect_end(c);
    const drg_id root = drg_value_scalar(c, value, "the energy");
    drg_restrict(c, value, "energy", DRG_USES_INPUT);
    drg_terms_add(c, &model->energy_terms, (drg_term){.nest = -1, .address = -1, .root = root});
}

/* Reads "place = value", and returns where the value stands. */
static size_t read_definition(drg_compiler *c, drg_model *model, drg_role role, const char *keyword,
                              unsigned allowed) {
    const drg_token token = drg_expect_name(c, "a state variable");
    drg_place place = drg_place_of(c, drg_name_of_state(c, token), token.at);
    drg_term term = {.nest = -1};
    drg_read_place(c, &place, &term.nest);
    const drg_value shape = drg_place_shape(c, &place);
    drg_expect(c, "=");
    const drg_value value = drg_read_expression(c);
    drg_expect_end(c);
    c->loop_count = 0;
    if (!drg_value_same_shape(shape, value)) {
        const bool is_array = place.taken < model->problem->variables[place.name->variable].rank;
        drg_mistake(c, value.at, "the left side is %s, but this is %s%s",
                    drg_value_shape(shape).text, drg_value_shape(value).text,
                    is_array ? "; an index on the left, as in [i], runs over the elements" : "");
    }
    drg_restrict(c, value, keyword, allowed);
    term.address = place.address;
    term.offset = (int32_t)place.offset;
    drg_claim(c, model, role, term, place.count);
    for (size_t k = 0; k < place.count; k++, term.offset++) {
        term.root = value.entries[k];
        drg_terms_add(c, &model->terms[role], term);
    }
    return value.at;
}

void drg_read_start(drg_compiler *c, drg_model *model) {
    (void)read_definition(c, model, DRG_ROLE_START, "start", 0);
}

void drg_read_exact(drg_compiler *c, drg_model *model) {
    (void)read_definition(c, model, DRG_ROLE_EXACT, "exact", DRG_USES_TIME);
}

void drg_read_rate(drg_compiler *c, drg_model *model) {
    drg_mention_here(c, &model->rate);
    (void)read_definition(c, model, DRG_ROLE_MOTION, "rate", DRG_USES_INPUT);
}

/* Whether the node is zero or, if it is linear in y at all, has no part without y. */
static bool is_homogeneous(drg_compiler *c, drg_id id) {
    const drg_node node = drg_draft_node(c, id);
    return (node.uses & DRG_USES_VECTOR) != 0 || (node.facts & DRG_FACT_ZERO) != 0;
}

/* Whether a node that uses y is linear in it, given that such operands are. */
static bool keeps_linear(drg_compiler *c, drg_node node) {
    const bool a = (drg_draft_node(c, node.a).uses & DRG_USES_VECTOR) != 0;
    const bool b = (drg_draft_node(c, node.b).uses & DRG_USES_VECTOR) != 0;
    switch (node.op) {
    case DRG_OP_ADD:
    case DRG_OP_SUB:
        return is_homogeneous(c, node.a) && is_homogeneous(c, node.b);
    case DRG_OP_MUL:
        return a != b;
    case DRG_OP_DIV:
        return !b;
    default:
        return node.op == DRG_OP_NEG || (int)node.op == DRG_DRAFT_ELEMENT;
    }
}

static bool is_linear_in_grad(drg_compiler *c, drg_id root) {
    const size_t mark = c->scratch.count;
    const drg_slice slice = drg_scratch_slice(c, &root, 1, DRG_USES_VECTOR);
    bool linear = is_homogeneous(c, root);
    for (size_t k = 0; k < slice.count && linear; k++) {
        linear = keeps_linear(c, drg_draft_node(c, slice.ids[k]));
    }
    drg_scratch_release(c, mark);
    return linear;
}

void drg_read_skew(drg_compiler *c, drg_model *model) {
    drg_mention_here(c, &model->skew);
    const drg_list *terms = &model->terms[DRG_ROLE_MOTION];
    const size_t first = terms->count;
    const size_t at =
        read_definition(c, model, DRG_ROLE_MOTION, "skew", DRG_USES_INPUT | DRG_USES_VECTOR);
    for (size_t k = first; k < terms->count; k++) {
        if (!is_linear_in_grad(c, ((const drg_term *)terms->items)[k].root)) {
            drg_mistake(c, at, "'skew' must be linear in grad: one factor grad(...) in each term");
        }
    }
}
