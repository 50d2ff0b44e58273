/* Checking that each coordinate gets exactly one start, one exact value and one motion. */
#include "ref/graph/arithmetic.h"
#include "ref/language/model.h"
#include "ref/language/names.h"
#include "ref/language/table.h"

static const char *const ROLES[] = {[DRG_ROLE_START] = "'start'",
                                    [DRG_ROLE_EXACT] = "'exact'",
                                    [DRG_ROLE_MOTION] = "'flow', 'rate' or 'skew'"};

static void mark(drg_compiler *c, drg_model *model, drg_role role, size_t first, size_t count) {
    unsigned char *claims = model->claims.items;
    for (size_t i = first; i < first + count; i++) {
        if ((claims[i] >> role & 1) != 0) {
            char name[DRG_NAME_SIZE];
            drg_problem_coordinate(name, model->problem, i);
            drg_mistake(c, c->statement, "%s already has a %s", name,
                        role == DRG_ROLE_EXACT ? "value in 'exact'" : ROLES[role]);
        }
        claims[i] |= (unsigned char)(1U << role);
    }
}

void drg_claim(drg_compiler *c, drg_model *model, drg_role role, drg_term place, size_t count) {
    drg_mention_here(c, &model->roles[role]);
    /* These loops are run again for the map, and count against the limits then. */
    const size_t terms = c->terms;
    place.root = drg_whole(&c->draft, 1);
    model->places.count = 0;
    drg_terms_add(c, &model->places, place);
    for (size_t k = 0; k < model->places.count; k++) {
        const drg_term term = ((const drg_term *)model->places.items)[k];
        const size_t rows = drg_table_rows(c, term.nest, 0);
        model->addresses.count = 0;
        int32_t *addresses = drg_list_add(c, &model->addresses, rows, sizeof *addresses);
        if (term.address >= 0) {
            drg_table_fill(c, addresses, rows, term.nest, &term.address, 1);
        }
        for (size_t row = 0; row < rows; row++) {
            mark(c, model, role, (size_t)term.offset + (size_t)addresses[row], count);
        }
    }
    c->terms = terms;
}

void drg_check_claims(drg_compiler *c, const drg_model *model, drg_role role) {
    const unsigned char *claims = model->claims.items;
    size_t i = 0;
    while (i < model->claims.count && (claims[i] >> role & 1) != 0) {
        i++;
    }
    if (i == model->claims.count) {
        return;
    }
    const drg_name *names = c->names.items;
    size_t at = 0;
    for (size_t k = 0; k < c->names.count; k++) {
        at = names[k].is_state && names[k].offset <= i ? names[k].token.at : at;
    }
    char name[DRG_NAME_SIZE];
    drg_problem_coordinate(name, model->problem, i);
    drg_mistake(c, at, "%s has no %s", name, ROLES[role]);
}
