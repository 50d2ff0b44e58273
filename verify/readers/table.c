/* Rows of numbers in text. UppASD's moment files, mumax3's tables and OOMMF's ODT are such. */
#include <stdlib.h>
#include <string.h>

#include "verify/readers/arrange.h"
#include "verify/readers/fields.h"
#include "verify/readers/header.h"

typedef struct {
    import *im;
    const dialect *dialect;
    line_shape usual;
    header header;
    name_list labels; /* the first field of each row, as long as the rows could be coordinates */
    cell *row;        /* its line, then its fields; until they are read, those of the last row */
    size_t filled;    /* fields of a row that goes on in the next line */
    size_t rows, row_length;
    size_t skipped, first_skipped; /* lines that are left out, other than titles and comments */
} table;

static void add_row(table *t) {
    grid_add(&t->im->grid, t->row, t->usual.width + 1);
    t->rows++;
    t->filled = 0;
}

static void skip_line(table *t) {
    t->first_skipped = t->skipped++ == 0 ? t->im->input.line : t->first_skipped;
}

/* With wrap=N, a row is the next N numbers wherever the lines end. */
static drg_status read_wrapped(table *t, span line) {
    splitter s = {.rest = line, .dialect = t->dialect};
    for (field next; fields_next(&s, &next, NULL);) {
        if (next.cell.kind == CELL_EMPTY) {
            continue;
        }
        if (t->filled == 0) {
            t->row[0] = cell_from_count(t->im->input.line);
        }
        DRG_TRY(import_keep(t->im, &t->row[++t->filled], &next));
        if (t->filled == t->usual.width) {
            add_row(t);
        }
        if (t->im->input.unterminated && next.text.end == line.end) {
            t->im->open_cell = grid_count(&t->im->grid) - 1;
        }
    }
    return DRG_OK;
}

static drg_status refuse_width(const table *t, size_t found) {
    const size_t width = t->usual.width;
    if (found < width && t->im->input.unterminated) {
        return REFUSE(t->im, t->im->input.line,
                      "the file is cut: its last row has %zu of %zu fields; remove that line to "
                      "use the rest",
                      found, width);
    }
    return REFUSE(t->im, t->im->input.line,
                  "this row has %zu field%s where the others have %zu: it is cut or damaged; if "
                  "each row of N numbers runs over several lines, give --columns wrap=N",
                  found, found == 1 ? "" : "s", width);
}

/* Neighbouring fields that overflow a Fortran format make one run of asterisks. */
static size_t spread_asterisks(cell *fields, size_t count, size_t width) {
    for (size_t i = count; i-- > 0;) {
        if (fields[i].kind == CELL_ASTERISKS) {
            memmove(fields + i + width - count, fields + i, (count - i) * sizeof *fields);
            for (size_t j = 1; j < width - count; j++) {
                fields[i + j] = fields[i];
            }
            return width;
        }
    }
    return count;
}

static drg_status keep_label(table *t, const field *first) {
    if (t->rows <= t->im->size + ARRANGE_SPARE_ROWS &&
        !names_add(&t->labels, cell_is_number(first->cell) ? span_of("") : first->text)) {
        return DRG_NO_MEMORY(t->im->error);
    }
    return DRG_OK;
}

static drg_status read_row(table *t, span line) {
    const size_t width = t->usual.width;
    cell *fields = t->row + 1;
    splitter s = {.rest = line, .dialect = t->dialect};
    size_t count = 0;
    field next;
    for (; count < width && fields_next(&s, &next, &fields[count]); count++) {
        DRG_TRY(count == 0 ? keep_label(t, &next) : DRG_OK);
        DRG_TRY(import_keep(t->im, &fields[count], &next));
        if (t->im->input.unterminated && next.text.end == line.end) {
            t->im->open_cell = grid_count(&t->im->grid) + 1 + count;
        }
    }
    for (size_t found = count + 1; fields_next(&s, &next, NULL); found++) {
        count = next.cell.kind == CELL_EMPTY ? count : found;
    }
    if (count < width) {
        count = spread_asterisks(fields, count, width);
    }
    /* A delimiter that ends the other rows may be missing. */
    if (count != width &&
        (count + 1 != width || t->rows == 0 || fields[count].kind != CELL_EMPTY)) {
        return refuse_width(t, count);
    }
    t->row[0] = cell_from_count(t->im->input.line);
    t->row_length = span_length(line);
    add_row(t);
    return DRG_OK;
}

/* For how many fields the line has words just where the last row has. */
static size_t count_like_last_row(const table *t, span line) {
    splitter s = {.rest = line, .dialect = t->dialect};
    size_t count = 0;
    for (field next; count < t->usual.width && fields_next(&s, &next, NULL); count++) {
        if ((next.cell.kind == CELL_TEXT) != (t->row[1 + count].kind == CELL_TEXT)) {
            break;
        }
    }
    return count;
}

/* Whether the line starts with the word that the first row starts with. */
static bool has_label(const table *t, span line) {
    const char *word = t->labels.count > 0 ? t->labels.items[0] : "";
    splitter s = {.rest = line, .dialect = t->dialect};
    field first;
    return *word != '\0' && fields_next(&s, &first, NULL) &&
           span_length(first.text) == strlen(word) &&
           memcmp(first.text.at, word, strlen(word)) == 0;
}

/* A row with words may have few finite numbers, and yet be no message: "t=nan x=nan", "rk4,0.5,,",
 * or "t=0.5 x=0." at the end of the input, whose last field may be what is left of any. */
static bool is_worded_row(const table *t, span line, line_shape shape) {
    if (t->rows == 0 || shape.numbers == 0 || shape.texts == 0 || t->im->choices.wrap > 0) {
        return false;
    }
    const size_t alike = count_like_last_row(t, line);
    if (shape.width >= t->usual.width) {
        return shape.width == alike && (shape.finite == 0 || has_label(t, line));
    }
    return t->im->input.unterminated && !t->im->choices.whole && has_label(t, line) &&
           alike + (shape.numbers > 1) >= shape.width;
}

/* Whether the line is meant as a row, be it a damaged one. */
static bool is_row(const table *t, span line) {
    const span text = span_trim(line, t->dialect->blanks);
    const size_t length = span_length(text);
    const bool starts_number =
        length > 0 && (is_digit(*text.at) || (is_one_of(*text.at, "+-.") &&
                                              (length == 1 || !is_one_of(text.at[1], "+-. "))));
    if (starts_number && t->rows + t->filled > 0) {
        return true;
    }
    const line_shape shape = fields_shape(line, t->dialect);
    if (is_worded_row(t, line, shape)) {
        return true;
    }
    if (shape.finite == 0) { /* a row that has overflowed, or a rule of asterisks */
        return t->rows > 0 && shape.numbers > 0 && shape.texts == 0 &&
               (shape.width == t->usual.width || span_length(line) == t->row_length);
    }
    if (t->im->choices.wrap > 0) {
        return shape.texts == 0;
    }
    const bool mostly_numbers = 2 * shape.numbers > t->usual.numbers;
    return mostly_numbers && (shape.texts <= t->usual.texts ||
                              (shape.width == t->usual.width && shape.numbers > shape.texts));
}

static drg_status read_line(table *t, span line) {
    const bool is_comment = fields_strip_comment(&line);
    if (!is_comment && is_row(t, line)) {
        return t->im->choices.wrap > 0 ? read_wrapped(t, line) : read_row(t, line);
    }
    const line_shape shape = fields_shape(line, t->dialect);
    if (shape.numbers + shape.texts == 0) {
        return DRG_OK;
    }
    if (t->rows == 0) {
        if (!is_comment && shape.finite > shape.texts) {
            skip_line(t);
        }
        return header_offer(&t->header, t->im, line, is_comment);
    }
    bool repeats = false;
    DRG_TRY(header_recheck(&t->header, t->im, line, is_comment, &repeats));
    if (!is_comment && !repeats) {
        skip_line(t);
    }
    return DRG_OK;
}

static drg_status check_end(const table *t) {
    import *im = t->im;
    if (t->filled > 0) {
        return REFUSE(im, im->input.line, "the file is cut: its last row has %zu of %zu numbers",
                      t->filled, t->usual.width);
    }
    if (t->rows == 0) {
        return REFUSE(im, 0, "found no row of numbers");
    }
    if (t->header.table_open && !im->choices.whole) {
        return REFUSE(im, im->input.line,
                      "the file is cut: no '# Table End' follows; --columns whole takes the rows "
                      "that are there");
    }
    if (t->skipped > 0) {
        import_note(im, "Left out %zu line%s that %s no row of the table, from line %zu on.",
                    t->skipped, t->skipped == 1 ? "" : "s", t->skipped == 1 ? "is" : "are",
                    t->first_skipped);
    }
    return DRG_OK;
}

static drg_status read_table(table *t) {
    import *im = t->im;
    for (span line; input_line(&im->input, &line);) {
        DRG_TRY(read_line(t, line));
    }
    DRG_TRY(check_end(t));
    im->line_stride = t->usual.width + 1;
    const sheet cells = {.grid = &im->grid,
                         .origin = 1,
                         .rows = t->rows,
                         .columns = t->usual.width,
                         .row_stride = im->line_stride,
                         .column_stride = 1,
                         .has_lines = true,
                         .names = t->header.names.items};
    header_align(&t->header, im, &cells);
    return arrange(im, cells, t->labels.count == t->rows ? t->labels.items : NULL);
}

drg_status import_table(import *im) {
    table t = {.im = im};
    im->format = "table";
    t.dialect = fields_sniff(&im->input, &t.usual);
    if (t.usual.width == 0) {
        return REFUSE(im, 0, "found no row of numbers");
    }
    if (im->choices.wrap > ARRANGE_MAX_COLUMNS || t.usual.width > ARRANGE_MAX_COLUMNS) {
        return IMPORT_FAIL(im, DRG_ERR_LIMIT, 0, "a row has more than %d fields",
                           ARRANGE_MAX_COLUMNS);
    }
    t.usual.width = im->choices.wrap > 0 ? im->choices.wrap : t.usual.width;
    t.header = (header){.width = t.usual.width,
                        .delimiter = t.dialect->delimiter,
                        .ends_empty = t.usual.ends_empty && im->choices.wrap == 0};
    t.row = calloc(t.usual.width + 1, sizeof *t.row);
    if (t.row == NULL) {
        return DRG_NO_MEMORY(im->error);
    }
    const drg_status status = read_table(&t);
    free(t.row);
    names_clear(&t.header.names);
    names_clear(&t.labels);
    return status;
}
