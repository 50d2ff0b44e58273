/* Text that ends without a newline: its last number may be whole, or what a cut has left of it. */
#include <float.h>

#include "verify/readers/survey.h"

/* The resolution of the column that the input ends in. False if that column is not used. */
static bool open_column(resolution *format, const survey *s, const import *im) {
    const layout *l = &im->layout;
    const size_t distance = im->open_cell - survey_index(im, l->frames.rows - 1, 0);
    const bool is_time = l->time != ABSENT && l->time == distance && !s->time_is_round;
    bool is_used = is_time || (l->energy != ABSENT && l->energy == distance);
    *format = (resolution){0};
    if (is_used) {
        resolution_merge(format, is_time ? &s->time : &s->energy);
    }
    for (size_t i = 0; i < im->size; i++) {
        /* A single frame has only its other coordinates to go by. */
        if (l->state[i] == distance || l->frames.rows == 1) {
            resolution_merge(format, &s->state[i]);
        }
        format->padded = format->padded || s->state[i].padded;
        is_used = is_used || l->state[i] == distance;
    }
    return is_used;
}

/* `before` is a number of the same format. */
static bool looks_cut(cell last, cell before, const resolution *column) {
    if (last.kind == CELL_BINARY || before.kind == CELL_BINARY) {
        return last.exponent_width == 0;
    }
    if (last.kind != CELL_DECIMAL || cell_value(last) == cell_value(before)) {
        return false;
    }
    /* %g leaves out the exponent from 0.0001 on; a significand alone is at least 1. */
    if (last.exponent_width < before.exponent_width &&
        (last.exponent_width > 0 || column->padded || cell_first_place(last) >= 0)) {
        return true;
    }
    resolution others = *column;
    resolution_add(&others, before);
    /* Where zeros are dropped, one number in ten lacks a digit, and shortest output one more. */
    const long usual = others.padded ? 0 : others.digits > DBL_DIG ? 2 : 1;
    return last.exponent - resolution_place(&others, last) > usual;
}

drg_status survey_ending(const survey *s, import *im) {
    if (im->open_cell == ABSENT || im->choices.whole) {
        im->open_cell = ABSENT;
        return DRG_OK;
    }
    resolution format;
    const sheet *frames = &im->layout.frames;
    const size_t step_back = frames->rows > 1 ? frames->row_stride : 1;
    if (open_column(&format, s, im) &&
        looks_cut(grid_get(&im->grid, im->open_cell),
                  grid_get(&im->grid, im->open_cell - step_back), &format)) {
        return REFUSE(im, im->input.line,
                      "the file seems cut in its last number, which is shorter than the others "
                      "and has no newline after it; if it is whole, give --columns whole");
    }
    import_note(im, "The last line has no newline; its last number is taken as whole.");
    return DRG_OK;
}
