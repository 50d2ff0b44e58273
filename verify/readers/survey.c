#include "verify/readers/survey.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

size_t survey_index(const import *im, size_t frame, size_t distance) {
    return sheet_index(&im->layout.frames, frame, 0) + distance;
}

static drg_status refuse_cell(import *im, size_t index, const char *cause) {
    if (im->line_stride == 0) {
        return REFUSE(im, 0, "number %zu of the array %s", index + 1, cause);
    }
    const size_t column = index % im->line_stride;
    return REFUSE(im, grid_get(&im->grid, index - column).leading, "%sfield %zu %s",
                  index == im->open_cell ? "the file is cut: " : "", column, cause);
}

typedef struct {
    size_t empty;
    bool finite; /* all states so far */
} findings;

/* The first state is often typed in, or printed by other code: it does not count beside others. */
static drg_status visit(survey *s, import *im, resolution *r, size_t frame, size_t distance,
                        cell *c) {
    const size_t index = survey_index(im, frame, distance);
    *c = grid_get(&im->grid, index);
    if (c->kind == CELL_TEXT || (c->kind == CELL_EMPTY && index == im->open_cell)) {
        return refuse_cell(im, index, "is not a number");
    }
    if (frame > 0 || im->layout.frames.rows == 1 || distance == im->layout.time) {
        resolution_add(r, *c);
    }
    const long bits = c->kind == CELL_BINARY ? (long)c->digits : (long)c->digits * 10 / 3 + 1;
    s->bits = bits > s->bits ? bits : s->bits;
    return DRG_OK;
}

static drg_status visit_state(survey *s, import *im, size_t frame, findings *found) {
    for (size_t i = 0; i < im->size; i++) {
        cell c;
        DRG_TRY(visit(s, im, &s->state[i], frame, im->layout.state[i], &c));
        found->empty += c.kind == CELL_EMPTY;
        found->finite = found->finite && cell_is_finite(c);
        if (c.kind == CELL_BINARY) {
            const long digits = lround(c.digits * log10(2));
            s->digits = digits > s->digits ? digits : s->digits;
        }
    }
    return DRG_OK;
}

/* An adaptive solver that blows up loses its time as well. */
static drg_status lose_time(survey *s, import *im, size_t frame, const findings *found) {
    if (found->finite || frame == 0) {
        return refuse_cell(im, survey_index(im, frame, im->layout.time),
                           "is the time, and is not finite; with --columns t=none, --interval "
                           "gives the times");
    }
    import_note(im,
                "The time is not finite at line %zu. That frame is given the time of the one "
                "before it, and later ones are left out.",
                sheet_line(&im->layout.frames, frame));
    s->timed_frames = frame;
    im->layout.frames.rows = frame + 1;
    return DRG_OK;
}

static drg_status visit_frame(survey *s, import *im, size_t frame, findings *found) {
    layout *l = &im->layout;
    cell c;
    DRG_TRY(visit_state(s, im, frame, found));
    if (l->energy != ABSENT) {
        DRG_TRY(visit(s, im, &s->energy, frame, l->energy, &c));
    }
    if (l->step != ABSENT &&
        !cell_is_whole(grid_get(&im->grid, survey_index(im, frame, l->step)))) {
        import_note(im, "The step at line %zu is not a whole number, so steps are not used.",
                    sheet_line(&l->frames, frame));
        l->step = ABSENT;
    }
    if (l->time == ABSENT) {
        return DRG_OK;
    }
    DRG_TRY(visit(s, im, &s->time, frame, l->time, &c));
    return cell_is_finite(c) ? DRG_OK : lose_time(s, im, frame, found);
}

/* A short column takes the resolution of all columns where dropped zeros explain it: if it is
 * constant, or if chance would drop so many in one of the columns of one file in a thousand. */
static void pool(resolution *column, const resolution *all, size_t columns) {
    const double missing = (double)(all->digits - column->digits) * (double)column->count;
    const bool is_constant = !column->varies && (column->count > 1 || column->digits <= 1);
    if (!all->padded && (is_constant || missing <= 3 + log10((double)columns))) {
        resolution_merge(column, all);
    }
    column->not_float = all->not_float;
}

/* Whether all numbers had been rounded before they were printed in full. Below the six digits of
 * %g they are rather round numbers, and one may be short by chance. */
static bool was_rounded_first(const resolution *all) {
    return all->digits > DBL_DIG && all->rounded >= 6 && all->rounded < DBL_DIG && all->count > 2;
}

static void settle_state(survey *s, import *im) {
    resolution all = {0};
    for (size_t i = 0; i < im->size; i++) {
        resolution_merge(&all, &s->state[i]);
    }
    const bool rounded = was_rounded_first(&all);
    for (size_t i = 0; i < im->size; i++) {
        resolution *column = &s->state[i];
        pool(column, &all, im->size);
        if (rounded) { /* to significant digits or to decimals, whichever is coarser */
            column->digits = all.rounded;
            column->finest = column->finest > -all.rounded ? column->finest : -all.rounded;
        }
    }
    if (rounded) {
        import_note(im, "The state prints %ld digits, but had been rounded to %ld before.",
                    all.digits, all.rounded);
    }
    if (all.count > 0) {
        s->digits = rounded ? all.rounded : all.digits;
    }
    /* A constant energy may be short because it is round, or because its format is. */
    if (s->energy.digits + 2 >= all.digits) {
        pool(&s->energy, &all, 1);
    }
    s->time.not_float = s->time.not_float || all.not_float;
}

drg_status survey_frames(survey *s, import *im) {
    s->state = calloc(im->size, sizeof *s->state);
    if (s->state == NULL) {
        return DRG_NO_MEMORY(im->error);
    }
    findings found = {.finite = true};
    s->timed_frames = im->layout.frames.rows;
    for (size_t frame = 0; frame < im->layout.frames.rows; frame++) {
        DRG_TRY(visit_frame(s, im, frame, &found));
    }
    if (found.empty > 0) {
        import_note(im, "%zu empty fields of the state are read as NaN.", found.empty);
    }
    settle_state(s, im);
    s->time_is_round = im->layout.time != ABSENT && survey_round_times(s, im);
    return survey_ending(s, im);
}

void survey_clear(survey *s) {
    free(s->state);
}
