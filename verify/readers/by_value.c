/* The columns that no name marks. Only a layout that the numbers leave no doubt about is taken. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "verify/readers/select.h"

#define TREND_ROWS 1000

trend select_trend(const sheet *cells, size_t column) {
    trend t = {.even = true, .whole = true};
    bool rises = false;
    bool falls = false;
    double last = 0;
    double first_step = 0;
    size_t row = 0;
    for (; row < cells->rows && row < TREND_ROWS; row++) {
        const cell c = sheet_cell(cells, row, column);
        if (!cell_is_finite(c)) {
            break;
        }
        const double step = row > 0 ? cell_value(c) - last : 0;
        last = cell_value(c);
        if (row == 1) {
            first_step = step;
        }
        rises = rises || step > 0;
        falls = falls || step < 0;
        t.even = t.even && fabs(step - first_step) <= 0.01 * fabs(first_step);
        t.whole = t.whole && cell_is_whole(c);
        t.pointed = t.pointed || c.has_point;
    }
    t.monotone = row == 1 || rises != falls;
    t.even = t.even && t.monotone;
    return t;
}

/* The columns that are still free, and the coordinates that still lack one. */
typedef struct {
    size_t *columns, *coordinates;
    size_t count, needed;
} leftovers;

static bool window_fits(const selection *s, const leftovers *left, size_t first) {
    for (size_t i = 0; i < left->needed; i++) {
        if (!select_starts_at(s, left->columns[first + i],
                              s->target->start[left->coordinates[i]])) {
            return false;
        }
    }
    return true;
}

/* The one run of free columns that starts where the problem does; else ABSENT. */
static size_t window_at_start(const selection *s, const leftovers *left) {
    size_t found = ABSENT;
    for (size_t first = 0; s->target->start != NULL && first + left->needed <= left->count;
         first++) {
        if (window_fits(s, left, first)) {
            if (found != ABSENT) {
                return ABSENT;
            }
            found = first;
        }
    }
    return found;
}

/* Where the state begins among the free columns, or ABSENT. */
static size_t find_state(const selection *s, const leftovers *left) {
    const size_t spare = left->count - left->needed;
    if (spare == 0) {
        return 0;
    }
    const trend first = select_trend(&s->cells, left->columns[0]);
    const bool seeks_time = !s->time_settled;
    if (seeks_time && spare == 1 && first.even && s->cells.rows > 2) {
        return 1;
    }
    const size_t window = window_at_start(s, left);
    if (window != ABSENT || !seeks_time || !first.monotone) {
        return window;
    }
    if (spare == 1) {
        return 1;
    }
    const bool counts_rows = first.whole && first.even && s->cells.rows > 2;
    return spare == 2 && counts_rows && select_trend(&s->cells, left->columns[1]).even ? 2 : ABSENT;
}

static drg_status infer_state(selection *s, const import *im, const leftovers *left) {
    const char *part = left->needed < s->target->size ? " that no name marks" : "";
    if (left->count < left->needed) {
        return REFUSE(im, select_line(s),
                      "the state has %zu coordinates%s, but the columns for them number only %zu; "
                      "if this is the right problem, name the columns with --columns",
                      left->needed, part, left->count);
    }
    /* A dump's other columns are per-atom quantities, which the order of columns cannot tell. */
    const bool is_dump = strcmp(im->format, "lammps") == 0;
    const size_t first = is_dump ? window_at_start(s, left) : find_state(s, left);
    if (first == ABSENT && s->target->problem == NULL) {
        return REFUSE(im, select_line(s),
                      "cannot tell which columns are the direction of a spin; give their names or "
                      "numbers, as in --columns state=%s",
                      is_dump ? "c_spin[2],c_spin[3],c_spin[4]" : "3-5");
    }
    if (first == ABSENT) {
        return REFUSE(im, select_line(s),
                      "cannot tell which of %zu columns are the %zu coordinates%s; name them, as "
                      "in --columns t=1,state=2-%zu",
                      left->count, left->needed, part, s->target->size + 1);
    }
    for (size_t i = 0; i < left->needed; i++) {
        select_take(s, &s->state[left->coordinates[i]], left->columns[first + i]);
    }
    s->state_inferred = true;
    return DRG_OK;
}

static bool columns_agree(const sheet *cells, size_t a, size_t b) {
    for (size_t row = 0; row < cells->rows && row < TREND_ROWS; row++) {
        if (sheet_value(cells, row, a) != sheet_value(cells, row, b)) {
            return false;
        }
    }
    return true;
}

/* Of two rising columns, the one that is printed as integers counts the steps. */
static bool tell_step_from_time(selection *s, const size_t pair[2]) {
    const trend a = select_trend(&s->cells, pair[0]);
    const trend b = select_trend(&s->cells, pair[1]);
    const bool a_counts = a.whole && (!b.whole || (b.pointed && !a.pointed));
    const bool b_counts = b.whole && (!a.whole || (a.pointed && !b.pointed));
    if (!a_counts && !b_counts && !columns_agree(&s->cells, pair[0], pair[1])) {
        return false;
    }
    select_take(s, &s->time, pair[!b_counts]);
    if (s->step == ABSENT && (a_counts || b_counts)) {
        select_take(s, &s->step, pair[b_counts]);
    }
    return true;
}

/* The time stands before the state, or else goes on evenly behind it. */
static drg_status infer_time(selection *s, const import *im) {
    size_t found[2] = {ABSENT, ABSENT};
    size_t count = 0;
    for (size_t column = 0; column < s->cells.columns; column++) {
        const bool is_before = column < s->state[0];
        if (!select_is_free(s, column) || (!is_before && found[0] < s->state[0])) {
            continue;
        }
        const trend t = select_trend(&s->cells, column);
        const bool is_only = column == 0 && s->state[0] == 1;
        if (is_only || (is_before ? t.monotone : t.even && s->cells.rows > 2)) {
            found[count > 0] = column;
            count++;
        }
    }
    if (count == 1) {
        select_take(s, &s->time, found[0]);
    } else if (count > 2 || (count == 2 && !tell_step_from_time(s, found))) {
        return REFUSE(im, select_line(s),
                      "the time could be column %zu or %zu; choose one, as in --columns t=%zu",
                      found[0] + 1, found[1] + 1, found[1] + 1);
    }
    s->time_inferred = count > 0;
    return DRG_OK;
}

static void infer_energy(selection *s) {
    const double energy = s->target->energy;
    for (size_t column = 0; s->energy == ABSENT && column < s->cells.columns; column++) {
        /* Relative, since many other columns start at 0. */
        if (select_is_free(s, column) &&
            fabs(sheet_value(&s->cells, 0, column) - energy) < 1e-4 * fabs(energy) &&
            (s->cells.names == NULL || names_meaning(s->cells.names[column]).role == ROLE_ENERGY)) {
            select_take(s, &s->energy, column);
            s->energy_inferred = true;
        }
    }
}

static drg_status fill_state(selection *s, const import *im, leftovers *left) {
    for (size_t column = 0; column < s->cells.columns; column++) {
        if (select_is_free(s, column)) {
            left->columns[left->count++] = column;
        }
    }
    for (size_t i = 0; i < s->target->size; i++) {
        if (s->state[i] == ABSENT) {
            left->coordinates[left->needed++] = i;
        }
    }
    return left->needed > 0 ? infer_state(s, im, left) : DRG_OK;
}

drg_status select_by_value(selection *s, const import *im) {
    size_t *room = calloc(s->cells.columns + s->target->size, sizeof *room);
    if (room == NULL) {
        return DRG_NO_MEMORY(im->error);
    }
    leftovers left = {.columns = room, .coordinates = room + s->cells.columns};
    const drg_status status = fill_state(s, im, &left);
    free(room);
    DRG_TRY(status);
    if (!s->energy_settled) {
        infer_energy(s);
    }
    /* Beside a column that is named as the step, no unnamed one is taken for the time. */
    const bool has_steps = s->step != ABSENT && s->cells.names != NULL &&
                           names_meaning(s->cells.names[s->step]).rank > 1;
    return s->time_settled || has_steps ? DRG_OK : infer_time(s, im);
}
