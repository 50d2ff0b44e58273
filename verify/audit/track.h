/* A trajectory on the problem's own clock: the frames of a reader, with their times scaled and
 * counted from the start. */
#ifndef DRG_AUDIT_TRACK_H
#define DRG_AUDIT_TRACK_H

#include <drg/mp.h>

#include "ref/base/pool.h"
#include "verify/readers/reader.h"

/* Errors are doubles, so digits past about 280 are not looked at. */
#define TRACK_MOST_BITS 1000

typedef struct {
    size_t index, line;
    mpfr_ptr time, state, energy; /* the last is the file's own column */
    double t, *u;                 /* the same, rounded */
    /* What the saved digits leave open: in the time, the energy, each coordinate, and the 2-norm of
     * the state. */
    double time_noise, energy_noise, *noises, noise;
    bool finite;
} track_row;

/* The pointers are kept. */
typedef struct {
    mpfr_srcptr interval; /* between frames, in place of the file's times; NULL for none */
    mpfr_srcptr scale;    /* the problem's time for one unit of the file's */
    bool own_start;       /* the first row is the start, in place of the problem's */
} track_options;

/* Three rows are always at hand: the start, and two for whoever is going through the track. */
typedef struct {
    const drg_problem *problem;
    reader *source;
    track_options options;
    size_t size;
    mpfr_prec_t bits;
    drg_mp_system *system;
    mpfr_ptr numbers, epoch, scratch;
    track_row start, rows[2];
    size_t frames;   /* in the file */
    size_t count;    /* of rows before the first that is not finite */
    size_t bad_line; /* of that row */
    size_t turn;     /* the row at which time turns back, or the last */
    bool leads;      /* the first row is at another time than the start */
    double travel;   /* in time, from the start through all rows */
    double spacing;  /* the longest gap between rows; the mean, if they are evenly spaced */
    double unit;     /* the epsilon of the arithmetic that the numbers seem to come from */
    /* The owner may set the run's step. A clock that adds up n steps is off by up to n roundings,
     * but the state is not: a time that near to n steps is then taken as exactly that. */
    mpfr_srcptr step;
    double slip; /* the most that this has moved a time by */
} track;

/* Takes over the reader, even on failure, and goes through it once. DRG_ERR_INPUT if there are no
 * times, or they turn back more than once. */
drg_status track_init(track *path, reader *source, const char *name, const drg_problem *problem,
                      const track_options *options, drg_pool *pool, drg_error *error);

/* Safe after a failure, and on all zeros. */
void track_clear(track *path);

/* Sets the option own_start afterwards. */
drg_status track_start_at_first_row(track *path, const char *name, drg_error *error);

drg_status track_get(track *path, track_row *row, size_t index, drg_error *error);

/* The time from one row to another, without cancellation. */
double track_gap(const track *path, const track_row *from, const track_row *to);

/* The time of a row as the file labels it, in the problem's unit. */
double track_label(const track *path, const track_row *row);

/* d = a - b for two states, and its 2-norm. */
double track_difference(const track *path, double *d, mpfr_srcptr a, mpfr_srcptr b);

/* The bits that hold the file's digits, with a margin that keeps our own rounding out of sight. */
long track_needed_bits(const track *path);

#endif
