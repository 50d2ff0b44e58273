/* Other programs' trajectories, as a stream of frames.
 *
 * reader_open goes through the whole input once, finds its format from its content, and keeps the
 * numbers in a temporary file. So every mistake in the input is reported there, the summary is
 * complete before the first frame, and frames can be read any number of times, from standard input
 * too, in memory that does not grow with their number. A reader serves one thread at a time. */
#ifndef DRG_READERS_READER_H
#define DRG_READERS_READER_H

#include <stdio.h>

#include <mpfr.h>

#include <drg/problem.h>

typedef struct reader reader;

/* Zero means the default in every field. */
typedef struct {
    const char *columns; /* the text of --columns, which settles whatever cannot be inferred */
    mpfr_prec_t bits;    /* the least precision of the numbers in a frame */
} reader_options;

/* What the whole input holds. */
typedef struct {
    const char *format; /* "table", "npy", "ovf", "uppasd", "lammps", "mumax3" or "odt" */
    size_t frames;      /* at least 1 */
    bool has_time;      /* finite and in the file's order: it may repeat, fall or turn back */
    bool has_step;      /* a step, iteration or row number; never used as the time */
    bool has_energy;
    bool unterminated; /* text without a final newline, whose last number yet looks whole */
    long digits;       /* significant decimal digits of the state: printed, or of its binary type */
    mpfr_prec_t bits;  /* of the numbers in a frame: at least 128, and 64 more than any has */
    /* Whatever was assumed, converted or left out, as sentences in UTF-8 that users must be shown.
     * They may quote the file. */
    const char *const *notes;
    size_t note_count;
} reader_summary;

/* Each `noise` bounds how far the number that the program held can be from the one given here,
 * because of how it was saved: half a unit of the last digit that its column prints (a "0.5" among
 * 17-digit numbers has 17 digits), or of the last bit of its binary type. It does not cover the
 * program's own rounding errors. The noise of a value that is not finite is 0. */
typedef struct {
    size_t index; /* from 0 */
    size_t line;  /* where the frame starts; from 1, its place in a .npy or across a table */
    /* NULL without has_time. In the file's own unit. The noise is 0 for round times, such as
     * 0, 0.1, 0.2, which are taken as exact. */
    mpfr_srcptr time, time_noise;
    /* Arrays of drg_problem_size numbers, in the problem's order. NaN and infinities are kept;
     * Fortran's asterisks are NaN. */
    mpfr_srcptr state, state_noise;
    mpfr_srcptr energy, energy_noise; /* NULL without has_energy */
    long long step;                   /* 0 without has_step */
} reader_frame;

/* Reads the file at `path`, or standard input if it is "-", as a trajectory of `problem`.
 * `options` may be NULL. On failure *opened is NULL and the message is "path:line: cause", with
 * the option that settles it if there is one: DRG_ERR_INPUT for input that is empty, cut, ambiguous
 * or of another size than the problem, else DRG_ERR_LIMIT, DRG_ERR_IO or DRG_ERR_MEMORY. */
drg_status reader_open(reader **opened, const char *path, const drg_problem *problem,
                       const reader_options *options, drg_error *error);

/* The same for the rest of `stream`, which may be a pipe and stays open. Messages call it `name`.
 */
drg_status reader_open_stream(reader **opened, FILE *stream, const char *name,
                              const drg_problem *problem, const reader_options *options,
                              drg_error *error);

/* Accepts NULL. */
void reader_close(reader *r);

/* Valid until reader_close. */
const reader_summary *reader_summarize(const reader *r);

/* Frame number index < frames, in any order; rising order is fastest. The numbers belong to the
 * reader and last until the next call. Fails only if the temporary file cannot be read. */
drg_status reader_get(reader *r, reader_frame *frame, size_t index, drg_error *error);

#endif
