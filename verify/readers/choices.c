#include "verify/readers/choices.h"

#include <string.h>

#include "ref/base/error.h"
#include "ref/base/suggest.h"

#define KEYS "t, state, energy, step, site, ensemble, length and wrap"

static bool is_word(span text, const char *word) {
    return span_take(&text, word) && text.at == text.end;
}

bool choices_is_none(span text) {
    return is_word(text, "none");
}

size_t choices_count(span text) {
    size_t count = 0;
    for (; text.at < text.end; text.at++) {
        if (!is_digit(*text.at) || count > UINT32_MAX) {
            return 0;
        }
        count = 10 * count + (size_t)(*text.at - '0');
    }
    return count;
}

bool choices_next(span *list, span *item) {
    if (list->at == list->end) {
        return false;
    }
    const char *comma = memchr(list->at, ',', span_length(*list));
    *item = span_trim((span){list->at, comma != NULL ? comma : list->end}, " ");
    list->at = comma != NULL ? comma + 1 : list->end;
    return true;
}

static drg_status unknown_key(span key, drg_error *error) {
    static const char *const keys[] = {"time", "state",    "energy", "step",
                                       "site", "ensemble", "length", "wrap"};
    char typed[32] = "";
    strncat(typed, key.at, span_length(key) < sizeof typed ? span_length(key) : sizeof typed - 1);
    drg_suggestion suggestion = {.typed = typed};
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        drg_suggest(&suggestion, keys[i]);
    }
    return DRG_FAIL(error, DRG_ERR_INPUT, "--columns: '%s' is none of the keys " KEYS "%s", typed,
                    suggestion.hint);
}

static drg_status set_key(choices *c, span key, span value, drg_error *error) {
    const struct {
        const char *key;
        span *text;
    } texts[] = {{"t", &c->time},        {"time", &c->time},   {"step", &c->step},
                 {"energy", &c->energy}, {"state", &c->state}, {"site", &c->site},
                 {"length", &c->length}};
    if (value.at == value.end) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "--columns: '%.*s=' lacks its value", span_shown(key),
                        key.at);
    }
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        if (is_word(key, texts[i].key)) {
            *texts[i].text = value;
            return DRG_OK;
        }
    }
    if (!is_word(key, "ensemble") && !is_word(key, "wrap")) {
        return unknown_key(key, error);
    }
    *(is_word(key, "wrap") ? &c->wrap : &c->ensemble) = choices_count(value);
    if (choices_count(value) == 0) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "--columns: %.*s needs a whole number from 1",
                        span_shown(key), key.at);
    }
    return DRG_OK;
}

static bool set_flag(choices *c, span item) {
    bool *flag = is_word(item, "across")  ? &c->across
                 : is_word(item, "down")  ? &c->down
                 : is_word(item, "whole") ? &c->whole
                                          : NULL;
    if (flag != NULL) {
        *flag = true;
    }
    return flag != NULL;
}

static drg_status check(const choices *c, drg_error *error) {
    if (c->across && c->down) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "--columns: give 'across' or 'down', not both");
    }
    if (c->listed.at != NULL && c->state.at != NULL) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "--columns: the state is given twice");
    }
    if (c->length.at != NULL) {
        const field length = number_parse(c->length, '.');
        if (length.too_large || !(cell_value(length.cell) > 0)) {
            return DRG_FAIL(error, DRG_ERR_INPUT, "--columns: length needs a positive number");
        }
    }
    return DRG_OK;
}

drg_status choices_parse(choices *c, const char *text, drg_error *error) {
    *c = (choices){0};
    span rest = span_of(text != NULL ? text : "");
    span *open = &c->listed; /* the list that an item without a key goes on */
    for (span item; choices_next(&rest, &item);) {
        const char *equals = memchr(item.at, '=', span_length(item));
        if (equals != NULL) {
            const span key = span_trim((span){item.at, equals}, " ");
            DRG_TRY(set_key(c, key, span_trim((span){equals + 1, item.end}, " "), error));
            open = is_word(key, "state") ? &c->state : NULL;
        } else if (set_flag(c, item)) {
            open = c->listed.at == NULL ? &c->listed : NULL;
        } else if (open != NULL && item.at != item.end) {
            *open = (span){open->at != NULL ? open->at : item.at, item.end};
        } else {
            return DRG_FAIL(error, DRG_ERR_INPUT,
                            "--columns: '%.*s' belongs to no key; write as in t=1,state=2-4",
                            span_shown(item), item.at);
        }
    }
    return check(c, error);
}
