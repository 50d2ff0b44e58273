#include "verify/readers/arrange.h"

#include <math.h>
#include <stdlib.h>

#include <drg/system.h>

/* Whether the row ends with the problem's start. */
static bool ends_with_start(const sheet *cells, size_t row, const target *whole) {
    bool same = whole->start != NULL && cells->columns >= whole->size;
    for (size_t i = 0; same && i < whole->size; i++) {
        same = sheet_value(cells, row, cells->columns - whole->size + i) == whole->start[i];
    }
    return same;
}

/* pandas heads a table that has no names with 0, 1, 2 and so on, after an empty field if it also
 * writes the index. But a problem may start at those very numbers. */
static sheet without_numbered_header(sheet cells, const target *whole) {
    const size_t first = sheet_cell(&cells, 0, 0).kind == CELL_EMPTY;
    if (cells.names != NULL || cells.rows < 2 || cells.columns < first + 3 ||
        (first == 0 && ends_with_start(&cells, 0, whole) && !ends_with_start(&cells, 1, whole))) {
        return cells;
    }
    for (size_t column = first; column < cells.columns; column++) {
        const cell c = sheet_cell(&cells, 0, column);
        if (c.has_point || cell_value(c) != (double)(column - first)) {
            return cells;
        }
    }
    cells.origin += cells.row_stride;
    cells.rows--;
    return cells;
}

static sheet transposed(const sheet *cells, char *const *labels) {
    const size_t first =
        cells->columns > 1 && !cell_is_number(sheet_cell(cells, cells->rows - 1, 0));
    return (sheet){.grid = cells->grid,
                   .origin = sheet_index(cells, 0, first),
                   .rows = cells->columns - first,
                   .columns = cells->rows,
                   .row_stride = cells->column_stride,
                   .column_stride = cells->row_stride,
                   .names = first == 1 ? labels : NULL};
}

static bool is_empty_row(const sheet *cells, size_t row) {
    for (size_t column = 0; column < cells->columns; column++) {
        if (sheet_cell(cells, row, column).kind != CELL_EMPTY) {
            return false;
        }
    }
    return true;
}

/* Drops the empty fields that a delimiter at the end of each line makes. */
static sheet without_empty_end(sheet cells) {
    while (cells.rows > 1 && is_empty_row(&cells, cells.rows - 1)) {
        cells.rows--;
    }
    return cells;
}

static drg_status choose_way(import *im, selection *down, selection *across) {
    const bool may_cross = !im->choices.down && down->cells.names == NULL &&
                           across->cells.columns <= im->size + ARRANGE_SPARE_ROWS;
    const drg_status across_status =
        may_cross || im->choices.across ? select_columns(across, im) : DRG_ERR_INPUT;
    if (im->choices.across) {
        DRG_TRY(across_status);
    } else {
        /* Most tables can be read across somehow, so that needs evidence. */
        const bool is_plausible = across_status == DRG_OK && across->evidence >= 2;
        const drg_status down_status = select_columns(down, im);
        if (!is_plausible || (down_status == DRG_OK && down->evidence > across->evidence)) {
            DRG_TRY(down_status);
            select_adopt(down, im);
            return DRG_OK;
        }
        if (down_status == DRG_OK && down->evidence == across->evidence) {
            return REFUSE(im, sheet_line(&down->cells, 0),
                          "time could run down the rows or across them; give --columns down or "
                          "--columns across");
        }
    }
    import_note(im, "Time runs across: each row of the file is read as a column.");
    select_adopt(across, im);
    return DRG_OK;
}

static drg_status arrange_for(import *im, sheet cells, char *const *labels, const target *whole) {
    const sheet body = without_numbered_header(cells, whole);
    if (sites_apply(im, &body)) {
        return sites_arrange(im, &body, whole);
    }
    selection down = {.cells = body, .target = whole};
    selection across = {.cells = without_empty_end(transposed(&cells, labels)), .target = whole};
    const drg_status status = choose_way(im, &down, &across);
    if (status == DRG_OK && im->layout.frames.has_lines && body.rows < cells.rows) {
        import_note(im, "Line %zu numbers the columns, and is read as a header.",
                    sheet_line(&cells, 0));
    }
    select_clear(&down);
    select_clear(&across);
    return status;
}

/* A problem whose start has no value in double gives no evidence, and the audit will say why. */
static void find_start(target *whole, double *start, const drg_problem *problem) {
    drg_system *system = NULL;
    if (drg_system_create(&system, problem, DRG_RETRACTION_DEFAULT, NULL) == DRG_OK &&
        drg_system_start(system, start, NULL) == DRG_OK &&
        drg_system_energy(system, &whole->energy, start) == DRG_OK) {
        whole->start = start;
    }
    drg_system_free(system);
}

drg_status arrange(import *im, sheet cells, char *const *labels) {
    double *start = calloc(im->size, sizeof *start);
    if (start == NULL) {
        return DRG_NO_MEMORY(im->error);
    }
    target whole = {.problem = im->problem, .size = im->size, .energy = NAN};
    find_start(&whole, start, im->problem);
    const drg_status status = arrange_for(im, cells, labels, &whole);
    free(start);
    return status;
}
