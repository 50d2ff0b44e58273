/* The text of LAMMPS's `dump custom`: for each frame some items, of which the last lists the atoms.
 * Each atom becomes a row: its fields, then its place in the order of ids, the step and the time.
 */
#include <stdlib.h>
#include <string.h>

#include "verify/readers/arrange.h"
#include "verify/readers/fields.h"

static const char *const added_names[] = {"atom", "timestep", "time"};
#define ADDED 3

/* Atoms are sorted in memory, a frame at a time. */
#define MAX_FRAME_CELLS 100000000

typedef struct {
    double id;
    const cell *row;
} atom;

typedef struct {
    import *im;
    name_list names;
    size_t width, id; /* the fields of an atom; the one that is its id, or ABSENT */
    cell step, time, count;
    bool in_frame;
    size_t frames, timed;
    cell *rows;
    atom *atoms;
} dump;

static const dialect blank_separated = {'\0', '.', " \t"};

static size_t atom_count(const dump *d) {
    return d->im->size / 3;
}

static size_t row_size(const dump *d) {
    return 1 + d->width + ADDED;
}

static drg_status refuse_cut(const dump *d) {
    return REFUSE(d->im, d->im->input.line,
                  "frame %zu is cut; remove it, from its 'ITEM: TIMESTEP' on, to use the rest",
                  d->frames + 1);
}

/* The next line that is not blank. */
static bool next_line(dump *d, span *line) {
    while (input_line(&d->im->input, line)) {
        if (span_length(span_trim(*line, " \t")) > 0) {
            return true;
        }
    }
    return false;
}

static drg_status read_value(dump *d, cell *value) {
    span line;
    if (!next_line(d, &line)) {
        return refuse_cut(d);
    }
    const field number = number_parse(span_trim(line, " \t"), '.');
    if (!cell_is_finite(number.cell)) {
        return REFUSE(d->im, d->im->input.line, "'%.*s' is not a number", span_shown(line),
                      line.at);
    }
    return import_keep(d->im, value, &number);
}

static drg_status start_dump(dump *d, span header) {
    bool made = names_split(&d->names, header, '\0');
    d->width = d->names.count;
    for (size_t i = 0; i < ADDED; i++) {
        made = made && names_add(&d->names, span_of(added_names[i]));
    }
    if (row_size(d) > MAX_FRAME_CELLS / atom_count(d)) {
        return IMPORT_FAIL(d->im, DRG_ERR_LIMIT, d->im->input.line,
                           "a frame has more than %d fields", MAX_FRAME_CELLS);
    }
    d->rows = calloc(atom_count(d) * row_size(d), sizeof *d->rows);
    d->atoms = calloc(atom_count(d), sizeof *d->atoms);
    if (!made || d->rows == NULL || d->atoms == NULL) {
        return DRG_NO_MEMORY(d->im->error);
    }
    for (size_t i = 0; i < d->width; i++) {
        d->id = strcmp(d->names.items[i], "id") == 0 ? i : d->id;
    }
    return DRG_OK;
}

static drg_status check_header(const dump *d, span header) {
    name_list names = {0};
    bool same = names_split(&names, header, '\0') && names.count == d->width;
    for (size_t i = 0; same && i < d->width; i++) {
        same = strcmp(names.items[i], d->names.items[i]) == 0;
    }
    names_clear(&names);
    return same ? DRG_OK
                : REFUSE(d->im, d->im->input.line,
                         "frame %zu has other columns than the first; put each dump in a file of "
                         "its own",
                         d->frames + 1);
}

/* Sets *open to the last cell if the input ends in it. */
static drg_status read_atom(dump *d, cell *row, const cell **open) {
    import *im = d->im;
    span line;
    if (!next_line(d, &line) || span_take(&(span){line.at, line.end}, "item:")) {
        return refuse_cut(d);
    }
    splitter s = {.rest = line, .dialect = &blank_separated};
    size_t count = 0;
    for (field next; fields_next(&s, &next, NULL); count++) {
        DRG_TRY(count < d->width ? import_keep(im, &row[1 + count], &next) : DRG_OK);
        *open = im->input.unterminated && next.text.end == line.end ? &row[d->width] : NULL;
    }
    if (count != d->width) {
        return REFUSE(im, im->input.line,
                      "this atom has %zu fields for %zu columns: the file is cut or damaged", count,
                      d->width);
    }
    if (d->id != ABSENT && !cell_is_whole(row[1 + d->id])) {
        return REFUSE(im, im->input.line, "this atom's id is not a whole number");
    }
    row[0] = cell_from_count(im->input.line);
    row[d->width + 2] = d->step;
    row[d->width + 3] = d->time;
    return DRG_OK;
}

static int compare_atoms(const void *a, const void *b) {
    const double first = ((const atom *)a)->id;
    const double second = ((const atom *)b)->id;
    return (first > second) - (first < second);
}

static drg_status read_atoms(dump *d, span header) {
    import *im = d->im;
    if (!cell_is_finite(d->step) || !cell_is_finite(d->count)) {
        return REFUSE(im, im->input.line, "no TIMESTEP and NUMBER OF ATOMS precede these atoms");
    }
    if (im->size % 3 != 0 || cell_value(d->count) != (double)atom_count(d)) {
        return REFUSE(im, im->input.line,
                      "the frame has %g atoms of 3 coordinates, but the problem has %zu "
                      "coordinates; --set changes the size of a problem",
                      cell_value(d->count), im->size);
    }
    DRG_TRY(d->frames == 0 ? start_dump(d, header) : check_header(d, header));
    const cell *open = NULL;
    for (size_t i = 0; i < atom_count(d); i++) {
        cell *row = d->rows + i * row_size(d);
        DRG_TRY(read_atom(d, row, &open));
        row[d->width + 1] = d->id != ABSENT ? row[1 + d->id] : cell_from_count(i);
        d->atoms[i] = (atom){cell_value(row[d->width + 1]), row};
    }
    qsort(d->atoms, atom_count(d), sizeof *d->atoms, compare_atoms);
    for (size_t i = 0; i < atom_count(d); i++) {
        if (open == d->atoms[i].row + d->width) {
            im->open_cell = grid_count(&im->grid) + d->width;
        }
        grid_add(&im->grid, d->atoms[i].row, row_size(d));
    }
    d->frames++;
    d->timed += cell_is_finite(d->time);
    d->step = d->time = d->count = (cell){0};
    d->in_frame = false;
    return DRG_OK;
}

static drg_status read_line(dump *d, span line) {
    if (fields_strip_comment(&line)) {
        return DRG_OK;
    }
    line = span_trim(line, " \t");
    if (!span_take(&line, "item:")) { /* the lines of the box and the units, or a title */
        return d->in_frame || d->frames == 0
                   ? DRG_OK
                   : REFUSE(d->im, d->im->input.line,
                            "expected 'ITEM:' after the %zu atoms: the file is cut or damaged",
                            atom_count(d));
    }
    d->in_frame = true;
    line = span_trim(line, " \t");
    if (span_take(&line, "timestep")) { /* a second one shows that a frame has lost its atoms */
        return cell_is_finite(d->step) ? refuse_cut(d) : read_value(d, &d->step);
    }
    if (span_take(&line, "time")) {
        return read_value(d, &d->time);
    }
    if (span_take(&line, "number of atoms")) {
        return read_value(d, &d->count);
    }
    return span_take(&line, "atoms") ? read_atoms(d, line) : DRG_OK;
}

static drg_status read_dump(dump *d) {
    import *im = d->im;
    for (span line; next_line(d, &line);) {
        DRG_TRY(read_line(d, line));
    }
    if (d->in_frame || d->frames == 0) {
        return refuse_cut(d);
    }
    if (d->id == ABSENT) {
        import_note(im, "The atoms have no id, and are taken in the file's order.");
    }
    im->line_stride = row_size(d);
    const sheet cells = {.grid = &im->grid,
                         .origin = 1,
                         .rows = d->frames * atom_count(d),
                         .columns = d->width + ADDED - (d->timed < d->frames),
                         .row_stride = im->line_stride,
                         .column_stride = 1,
                         .has_lines = true,
                         .names = d->names.items};
    return arrange(im, cells, NULL);
}

drg_status import_lammps(import *im) {
    dump d = {.im = im, .id = ABSENT};
    im->format = "lammps";
    const drg_status status = read_dump(&d);
    names_clear(&d.names);
    free(d.rows);
    free(d.atoms);
    return status;
}
