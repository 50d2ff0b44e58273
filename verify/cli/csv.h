/* The trajectories that drg writes, as docs/formats.md describes them. Nothing is held in memory.
 *
 *     csv_begin; csv_note ...; csv_header; then for each row: fields ..., csv_end_row */
#ifndef DRG_CLI_CSV_H
#define DRG_CLI_CSV_H

#include <drg/mp.h>

#include "verify/cli/options.h"
#include "verify/cli/output.h"

/* The number goes up when an older reader would misread a file. */
#define CSV_FORMAT "drg trajectory 1"

typedef struct {
    output *out;
    bool in_row;
    double flushed; /* when */
} csv_writer;

/* Writes the notes "format", "version" and "command". */
drg_status csv_begin(csv_writer *csv, output *out, const command_line *line, drg_error *error);

/* Writes the line "# key: text". */
void csv_note(csv_writer *csv, const char *key, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Writes the row of names: t, the coordinates, H. */
drg_status csv_header(csv_writer *csv, const drg_problem *problem, drg_error *error);

/* Each writes one field. A double reads back unchanged. An MPFR number is rounded to `digits`
 * significant digits, and shows them all. */
void csv_text(csv_writer *csv, const char *text);
void csv_double(csv_writer *csv, double value);
void csv_mpfr(csv_writer *csv, mpfr_srcptr value, long digits);

/* Starts a field, and gives the stream to print it on. */
FILE *csv_field(csv_writer *csv);

/* Fails if any write has. Rows that come slowly are passed on at once. */
drg_status csv_end_row(csv_writer *csv, drg_error *error);

#endif
