#include "verify/readers/select.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* One damaged field at the top must not hide its column. */
#define TOP_ROWS 4

bool select_is_free(const selection *s, size_t column) {
    for (size_t row = 0; !s->taken[column] && row < s->cells.rows && row < TOP_ROWS; row++) {
        if (cell_is_number(sheet_cell(&s->cells, row, column))) {
            return true;
        }
    }
    return false;
}

void select_take(selection *s, size_t *role, size_t column) {
    *role = column;
    if (column != ABSENT) {
        s->taken[column] = true;
    }
}

size_t select_line(const selection *s) {
    return s->cells.has_lines ? sheet_line(&s->cells, 0) : 0;
}

bool select_starts_at(const selection *s, size_t column, double expected) {
    /* Three decimals or digits: enough to tell columns apart, which is all that it is used for. */
    return fabs(sheet_value(&s->cells, 0, column) - expected) <= 1e-3 * fmax(1, fabs(expected));
}

static int weigh(const selection *s) {
    bool at_start = s->target->start != NULL;
    for (size_t i = 0; at_start && i < s->target->size; i++) {
        at_start = select_starts_at(s, s->state[i], s->target->start[i]);
    }
    const bool is_named = s->cells.names != NULL && !s->state_inferred;
    const trend time = s->time != ABSENT ? select_trend(&s->cells, s->time) : (trend){0};
    return 4 * is_named + 3 * at_start + time.monotone + (time.even && s->cells.rows > 2);
}

drg_status select_columns(selection *s, const import *im) {
    s->time = s->step = s->energy = ABSENT;
    s->state = malloc(s->target->size * sizeof *s->state);
    s->taken = s->taken != NULL ? s->taken : calloc(s->cells.columns, sizeof *s->taken);
    if (s->state == NULL || s->taken == NULL) {
        return DRG_NO_MEMORY(im->error);
    }
    for (size_t i = 0; i < s->target->size; i++) {
        s->state[i] = ABSENT;
    }
    DRG_TRY(select_by_choice(s, im));
    DRG_TRY(s->cells.names != NULL ? select_by_name(s, im) : DRG_OK);
    DRG_TRY(select_by_value(s, im));
    s->evidence = weigh(s);
    return DRG_OK;
}

void select_clear(selection *s) {
    free(s->state);
    free(s->taken);
}

/* The first few columns of a list, for a note. */
typedef struct {
    char text[240];
    size_t count;
} listing;

static void list_column(listing *list, const sheet *cells, size_t column) {
    const size_t shown = 6;
    const size_t used = strlen(list->text);
    char *end = list->text + used;
    const size_t room = sizeof list->text - used;
    const char *comma = list->count > 0 ? ", " : "";
    if (list->count == shown) {
        snprintf(end, room, " and more");
    } else if (list->count < shown && cells->names != NULL && cells->names[column][0] != '\0') {
        const char *colon = strrchr(cells->names[column], ':');
        snprintf(end, room, "%s%zu (%.24s)", comma, column + 1,
                 colon != NULL ? colon + 1 : cells->names[column]);
    } else if (list->count < shown) {
        snprintf(end, room, "%s%zu", comma, column + 1);
    }
    list->count++;
}

static void note_columns(const selection *s, import *im) {
    listing state = {0};
    listing unused = {0};
    for (size_t i = 0; i < s->target->size; i++) {
        list_column(&state, &s->cells, s->state[i]);
    }
    for (size_t column = 0; column < s->cells.columns; column++) {
        if (!select_is_free(s, column)) {
            continue;
        }
        const char *name = s->cells.names != NULL ? s->cells.names[column] : "";
        if (names_meaning(name).role != ROLE_MAGNITUDE) {
            list_column(&unused, &s->cells, column);
        }
    }
    const char *plural = state.count == 1 ? "" : "s";
    if (s->time_inferred && s->state_inferred) {
        import_note(
            im,
            "No names say so, but column %zu is read as the time, and column%s %s as the state.",
            s->time + 1, plural, state.text);
    } else if (s->time_inferred) {
        import_note(im, "No name says so, but column %zu is read as the time.", s->time + 1);
    } else if (s->state_inferred) {
        import_note(im, "No names say so, but the state is read from column%s %s.", plural,
                    state.text);
    }
    if (s->energy_inferred) {
        import_note(im, "Column %zu starts at the problem's energy, and is read as the energy.",
                    s->energy + 1);
    }
    if (unused.count > 0) {
        import_note(im, "Not used: column%s %s.", unused.count == 1 ? "" : "s", unused.text);
    }
}

static void note_program(const selection *s, import *im) {
    if (strcmp(im->format, "mumax3") == 0 || strcmp(im->format, "odt") == 0) {
        import_note(im, "The table's magnetisation is the mean over all cells, and its energies, "
                        "in joules, are read only with --columns energy=NAME.");
    }
    for (size_t column = 0; s->cells.names != NULL && column < s->cells.columns; column++) {
        if (!s->taken[column] && names_meaning(s->cells.names[column]).role == ROLE_MAGNITUDE) {
            import_note(im,
                        "The magnitude in column '%s' (first %g) is not used: the components are "
                        "read as they stand.",
                        s->cells.names[column], sheet_value(&s->cells, 0, column));
            return;
        }
    }
}

static size_t distance(const selection *s, size_t column) {
    return column == ABSENT ? ABSENT : column * s->cells.column_stride;
}

void select_adopt(const selection *s, import *im) {
    layout *to = &im->layout;
    to->frames = s->cells;
    to->frames.names = NULL;
    to->time = distance(s, s->time);
    to->step = distance(s, s->step);
    to->energy = distance(s, s->energy);
    for (size_t i = 0; i < s->target->size; i++) {
        to->state[i] = distance(s, s->state[i]);
    }
    note_columns(s, im);
    note_program(s, im);
}
