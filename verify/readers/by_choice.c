/* The columns that --columns names. */
#include <string.h>

#include "ref/base/suggest.h"
#include "verify/readers/select.h"

/* Counts the columns that have the name, as it stands or else in any spelling. */
static size_t find_name(size_t *column, const sheet *cells, const char *name, bool exactly) {
    char wanted[DRG_NAME_SIZE];
    char key[DRG_NAME_SIZE];
    names_key(wanted, name);
    size_t found = 0;
    for (size_t i = 0; cells->names != NULL && i < cells->columns; i++) {
        names_key(key, cells->names[i]);
        if (exactly ? strcmp(cells->names[i], name) == 0 : strcmp(key, wanted) == 0) {
            *column = i;
            found++;
        }
    }
    return found;
}

drg_status select_resolve(size_t *column, const sheet *cells, const import *im, span reference) {
    const size_t number = choices_count(reference);
    *column = number > 0 ? number - 1 : ABSENT;
    if (number > cells->columns) {
        return REFUSE(im, 0, "--columns names column %zu, but there are %zu", number,
                      cells->columns);
    }
    if (number > 0 || choices_is_none(reference)) {
        return DRG_OK;
    }
    char name[DRG_NAME_SIZE];
    const size_t length = span_length(reference);
    snprintf(name, sizeof name, "%.*s", (int)(length < sizeof name ? length : sizeof name),
             reference.at);
    size_t found = find_name(column, cells, name, true);
    found = found > 0 ? found : find_name(column, cells, name, false);
    if (found > 1) {
        return REFUSE(im, 0, "%zu columns are called '%s'; give --columns its number", found, name);
    }
    if (found == 0) {
        drg_suggestion suggestion = {.typed = name};
        for (size_t i = 0; cells->names != NULL && i < cells->columns; i++) {
            drg_suggest(&suggestion, cells->names[i]);
        }
        return REFUSE(im, 0,
                      "--columns names '%s', but no column is called so (numbers start at "
                      "1)%s",
                      name, suggestion.hint);
    }
    return DRG_OK;
}

static drg_status claim(selection *s, const import *im, size_t *role, size_t column) {
    if (column != ABSENT && s->taken[column]) {
        return REFUSE(im, 0, "--columns uses column %zu twice", column + 1);
    }
    select_take(s, role, column);
    return DRG_OK;
}

static drg_status choose(selection *s, const import *im, size_t *role, span reference) {
    if (reference.at == NULL) {
        return DRG_OK;
    }
    size_t column = ABSENT;
    DRG_TRY(select_resolve(&column, &s->cells, im, reference));
    return claim(s, im, role, column);
}

/* The first and last column of "3-5", or of one reference. */
static drg_status resolve_range(size_t range[2], const selection *s, const import *im, span item) {
    const char *dash = memchr(item.at, '-', span_length(item));
    span ends[2] = {item, item};
    if (dash != NULL && choices_count((span){item.at, dash}) > 0) {
        ends[0].end = dash;
        ends[1].at = dash + 1;
    }
    DRG_TRY(select_resolve(&range[0], &s->cells, im, ends[0]));
    DRG_TRY(select_resolve(&range[1], &s->cells, im, ends[1]));
    if (range[0] > range[1] || range[1] == ABSENT) {
        return REFUSE(im, 0, "--columns: '%.*s' names no column", span_shown(item), item.at);
    }
    return DRG_OK;
}

static drg_status choose_state(selection *s, const import *im, span list, bool may_have_time) {
    size_t count = 0;
    size_t range[2];
    span item;
    for (span rest = list; choices_next(&rest, &item); count += range[1] - range[0] + 1) {
        DRG_TRY(resolve_range(range, s, im, item));
    }
    bool time_first = may_have_time && count == s->target->size + 1;
    if (count != s->target->size + time_first) {
        return REFUSE(im, 0, "--columns lists %zu column%s for %zu coordinates", count,
                      count == 1 ? "" : "s", s->target->size);
    }
    s->time_settled = s->time_settled || time_first;
    size_t *next = s->state;
    for (span rest = list; choices_next(&rest, &item);) {
        DRG_TRY(resolve_range(range, s, im, item));
        for (size_t column = range[0]; column <= range[1]; column++, time_first = false) {
            DRG_TRY(claim(s, im, time_first ? &s->time : next++, column));
        }
    }
    return DRG_OK;
}

drg_status select_by_choice(selection *s, const import *im) {
    const choices *c = &im->choices;
    s->time_settled = c->time.at != NULL;
    s->energy_settled = c->energy.at != NULL;
    DRG_TRY(choose(s, im, &s->time, c->time));
    DRG_TRY(choose(s, im, &s->step, c->step));
    DRG_TRY(choose(s, im, &s->energy, c->energy));
    if (c->state.at != NULL) {
        return choose_state(s, im, c->state, false);
    }
    return c->listed.at != NULL ? choose_state(s, im, c->listed, !s->time_settled) : DRG_OK;
}
