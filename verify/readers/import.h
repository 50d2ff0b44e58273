/* The work of reader_open. A format's reader puts the fields of the input in the grid, and then
 * says in the layout which cells make a frame. */
#ifndef DRG_READERS_IMPORT_H
#define DRG_READERS_IMPORT_H

#include <drg/problem.h>

#include "ref/base/error.h"
#include "verify/readers/choices.h"
#include "verify/readers/grid.h"
#include "verify/readers/input.h"

#define ABSENT SIZE_MAX

/* A frame is a row of `frames`. Each other field is a distance in the grid from the start of that
 * row, or ABSENT. */
typedef struct {
    sheet frames;
    size_t time, step, energy;
    size_t *state;
    bool in_units; /* the vectors have a length other than 1, which the first frame gives */
} layout;

#define IMPORT_MAX_NOTES 24
#define IMPORT_NOTE_SIZE 400

typedef struct {
    const char *name;
    const drg_problem *problem;
    size_t size;
    choices choices;
    drg_error *error;
    input input;
    const char *format;
    grid grid;
    layout layout;
    size_t line_stride; /* the cells of each line of text, which start with its number; or 0 */
    size_t open_cell;   /* the cell that the input ends in, with nothing after it; or ABSENT */
    const char *notes[IMPORT_MAX_NOTES];
    char note_text[IMPORT_MAX_NOTES][IMPORT_NOTE_SIZE];
    size_t note_count;
} import;

/* Describes a failure at a line, or in the whole file if that is 0. */
void import_describe(const import *im, drg_status status, size_t line, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

#define IMPORT_FAIL(im, status, ...) (import_describe(im, status, __VA_ARGS__), (status))
#define REFUSE(im, ...) IMPORT_FAIL(im, DRG_ERR_INPUT, __VA_ARGS__)

void import_note(import *im, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* The cell of a field on the current line; fails if the number is past the limits. */
drg_status import_keep(import *im, cell *kept, const field *from);

/* Reads the input in the format that its content shows. */
drg_status import_any(import *im);

/* The formats. */
drg_status import_table(import *im);
drg_status import_npy(import *im);
drg_status import_ovf(import *im);
drg_status import_lammps(import *im);

#endif
