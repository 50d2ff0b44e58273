#include "ref/language/names.h"

#include "ref/language/draft.h"
#include "ref/language/lexer.h"

enum {
    FIRST_CHAINS = 4096,
    SPARE_CHAINS = 2, /* the least for each name */
    NAME_COST = 40
};

static uint32_t *chain_of(drg_compiler *c, const char *word) {
    if (c->chains.count == 0) {
        (void)drg_list_add(c, &c->chains, FIRST_CHAINS, sizeof(uint32_t));
    }
    uint32_t hash = 0;
    for (; *word != '\0'; word++) {
        hash = (hash + (unsigned char)*word) * 0x9E3779B1U;
    }
    return (uint32_t *)c->chains.items + ((uint64_t)hash * c->chains.count >> 32);
}

static void link_name(drg_compiler *c, size_t k) {
    drg_name *name = (drg_name *)c->names.items + k;
    uint32_t *chain = chain_of(c, drg_word_of(c, name->token).text);
    name->chain = *chain;
    *chain = (uint32_t)k + 1;
}

/* Links the newest name, and all others again if it takes more chains to keep them short. */
static void link_newest(drg_compiler *c) {
    size_t first = c->names.count - 1;
    if (SPARE_CHAINS * c->names.count > c->chains.count) {
        const size_t count = 2 * c->chains.count;
        c->chains.count = 0;
        (void)drg_list_add(c, &c->chains, count, sizeof(uint32_t));
        first = 0;
    }
    for (size_t k = first; k < c->names.count; k++) {
        link_name(c, k);
    }
}

const drg_name *drg_name_find(drg_compiler *c, drg_token token) {
    const drg_word word = drg_word_of(c, token);
    const drg_name *names = c->names.items;
    for (uint32_t link = *chain_of(c, word.text); link != 0; link = names[link - 1].chain) {
        drg_spend(c, 1, 1);
        if (drg_token_is(c, names[link - 1].token, word.text)) {
            return &names[link - 1];
        }
    }
    return NULL;
}

void drg_name_declare(drg_compiler *c, drg_name name) {
    const drg_word word = drg_word_of(c, name.token);
    const drg_name *earlier = drg_name_find(c, name.token);
    if (earlier != NULL) {
        drg_mistake(c, name.token.at, "'%s' is already declared on line %d", word.text,
                    drg_line_of(c, earlier->token.at));
    }
    drg_spend(c, 1, NAME_COST);
    *(drg_name *)drg_list_add(c, &c->names, 1, sizeof name) = name;
    link_newest(c);
}

const drg_name *drg_name_of_state(drg_compiler *c, drg_token token) {
    const drg_name *found = drg_name_find(c, token);
    if (found != NULL && found->is_state) {
        return found;
    }
    const drg_word word = drg_word_of(c, token);
    drg_suggestion nearest = {.typed = word.text};
    const drg_name *names = c->names.items;
    for (size_t k = 0; k < c->names.count; k++) {
        if (names[k].is_state) {
            drg_suggest(&nearest, drg_word_of(c, names[k].token).text);
        }
    }
    drg_mistake(c, token.at, "'%s' is not a state variable declared above%s", word.text,
                nearest.hint);
}

void drg_name_suggest(const drg_compiler *c, drg_suggestion *suggestion) {
    const drg_name *names = c->names.items;
    for (size_t k = 0; k < c->names.count; k++) {
        drg_suggest(suggestion, drg_word_of(c, names[k].token).text);
    }
    for (size_t level = 0; level < c->loop_count; level++) {
        drg_suggest(suggestion, drg_word_of(c, c->loops[level]).text);
    }
}

size_t drg_loop_find(const drg_compiler *c, drg_token token) {
    const drg_word word = drg_word_of(c, token);
    size_t level = 0;
    while (level < c->loop_count && !drg_token_is(c, c->loops[level], word.text)) {
        level++;
    }
    return level;
}

drg_id drg_loop_open(drg_compiler *c, drg_token index, drg_id from, drg_id to, size_t at) {
    if (drg_loop_find(c, index) < c->loop_count) {
        drg_mistake(c, index.at, "the index '%s' is already in use", drg_word_of(c, index).text);
    }
    if (c->loop_count == DRG_MAX_LOOPS) {
        drg_past_limit(c, index.at, "loops inside each other", DRG_MAX_LOOPS);
    }
    c->loops[c->loop_count] = index;
    return drg_draft_range(c, from, to, c->loop_count++, at);
}
