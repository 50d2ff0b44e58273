/* Sheets with a row for each spin, frame after frame, as UppASD and LAMMPS write them. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "verify/readers/arrange.h"

typedef struct {
    import *im;
    const sheet *cells;
    size_t site, ensemble; /* columns, or ABSENT */
    size_t sites, period;  /* rows of one ensemble, and of one frame */
} stack;

static size_t named_column(const sheet *cells, column_role role) {
    for (size_t column = 0; cells->names != NULL && column < cells->columns; column++) {
        if (names_meaning(cells->names[column]).role == role) {
            return column;
        }
    }
    return ABSENT;
}

/* The number of rows at the top in which the column keeps its value. */
static size_t constant_rows(const sheet *cells, size_t column) {
    size_t rows = 1;
    while (rows < cells->rows &&
           sheet_value(cells, rows, column) == sheet_value(cells, 0, column)) {
        rows++;
    }
    return rows;
}

/* The same for rising values, taking each `stride`-th row. */
static size_t rising_rows(const sheet *cells, size_t column, size_t stride) {
    size_t rows = stride;
    while (rows < cells->rows &&
           sheet_value(cells, rows, column) > sheet_value(cells, rows - stride, column)) {
        rows += stride;
    }
    return rows;
}

bool sites_apply(const import *im, const sheet *cells) {
    if (im->choices.site.at != NULL) {
        return !choices_is_none(im->choices.site);
    }
    if (named_column(cells, ROLE_SITE) != ABSENT) {
        return true;
    }
    const size_t time = named_column(cells, ROLE_TIME);
    return !im->choices.across && im->size % 3 == 0 && cells->columns < im->size &&
           cells->columns > 3 && constant_rows(cells, time != ABSENT ? time : 0) == im->size / 3;
}

/* The first column that numbers the rows of the first frame, or ABSENT. */
static size_t counting_column(const sheet *cells, size_t sites) {
    for (size_t column = 0; column < cells->columns; column++) {
        if (rising_rows(cells, column, 1) == sites && select_trend(cells, column).whole) {
            return column;
        }
    }
    return ABSENT;
}

static drg_status measure(stack *k) {
    import *im = k->im;
    const sheet *cells = k->cells;
    k->site = named_column(cells, ROLE_SITE);
    if (im->choices.site.at != NULL) {
        DRG_TRY(select_resolve(&k->site, cells, im, im->choices.site));
    }
    k->site = k->site != ABSENT ? k->site : counting_column(cells, im->size / 3);
    k->sites = k->site != ABSENT ? rising_rows(cells, k->site, 1) : im->size / 3;
    if (3 * k->sites != im->size) {
        return REFUSE(im, sheet_line(cells, 0),
                      "the first frame has %zu spin%s in rising order, so %zu coordinates, but the "
                      "problem has %zu; --set changes the size of a problem",
                      k->sites, k->sites == 1 ? "" : "s", 3 * k->sites, im->size);
    }
    k->ensemble = named_column(cells, ROLE_ENSEMBLE);
    k->period = k->ensemble != ABSENT ? rising_rows(cells, k->ensemble, k->sites) : k->sites;
    const size_t ensembles = k->period / k->sites;
    if (im->choices.ensemble > ensembles || (im->choices.ensemble == 0 && ensembles > 1)) {
        return REFUSE(im, sheet_line(cells, 0),
                      "the file has %zu ensemble%s; choose one, as in --columns ensemble=1",
                      ensembles, ensembles == 1 ? "" : "s");
    }
    return DRG_OK;
}

static bool differ(const sheet *cells, size_t column, size_t row, size_t other) {
    if (column == ABSENT) {
        return false;
    }
    const double a = sheet_value(cells, row, column);
    const double b = sheet_value(cells, other, column);
    return a != b && !(isnan(a) && isnan(b));
}

static drg_status check_rows(const stack *k, size_t time, size_t step) {
    const sheet *cells = k->cells;
    for (size_t row = 0; row < cells->rows; row++) {
        const size_t first = row - row % k->period;
        if (differ(cells, k->site, row, row % k->sites) ||
            differ(cells, k->ensemble, row, row % k->period) || differ(cells, time, row, first) ||
            differ(cells, step, row, first)) {
            return REFUSE(k->im, sheet_line(cells, row),
                          "this row is out of place: each frame needs the %zu rows of the first, "
                          "in its order and at one time",
                          k->period);
        }
    }
    if (cells->rows % k->period != 0) {
        return REFUSE(k->im, sheet_line(cells, cells->rows - 1),
                      "the file is cut: its last frame has %zu of %zu rows; remove them to use "
                      "the rest",
                      cells->rows % k->period, k->period);
    }
    return DRG_OK;
}

static drg_status select_spin(selection *s, const stack *k) {
    import *im = k->im;
    s->taken = calloc(s->cells.columns, sizeof *s->taken);
    if (s->taken == NULL) {
        return DRG_NO_MEMORY(im->error);
    }
    size_t role = ABSENT;
    select_take(s, &role, k->site);
    select_take(s, &role, k->ensemble);
    DRG_TRY(select_columns(s, im));
    /* An index of rows is no step, and the energy in a row may be that of one spin. */
    if (s->step != ABSENT && k->period > 1 && differ(k->cells, s->step, 0, 1)) {
        s->step = ABSENT;
    }
    if (s->energy != ABSENT && im->choices.energy.at == NULL && k->sites > 1) {
        s->taken[s->energy] = false;
        s->energy = ABSENT;
    }
    DRG_TRY(check_rows(k, s->time, s->step));
    select_adopt(s, im);
    for (size_t i = 3; i < im->size; i++) {
        im->layout.state[i] = im->layout.state[i - 3] + k->cells->row_stride;
    }
    return DRG_OK;
}

drg_status sites_arrange(import *im, const sheet *cells, const target *whole) {
    stack k = {.im = im, .cells = cells};
    DRG_TRY(measure(&k));
    if (cells->rows < k.period) {
        return check_rows(&k, ABSENT, ABSENT);
    }
    const target spin = {.size = 3, .start = whole->start, .energy = NAN};
    const size_t skipped = im->choices.ensemble > 1 ? (im->choices.ensemble - 1) * k.sites : 0;
    selection s = {.cells = *cells, .target = &spin};
    s.cells.origin += skipped * cells->row_stride;
    s.cells.rows /= k.period;
    s.cells.row_stride *= k.period;
    const drg_status status = select_spin(&s, &k);
    select_clear(&s);
    return status;
}
