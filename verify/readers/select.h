/* Finding the time, the state and the energy among the columns of a sheet: from --columns first,
 * then from names, and last from the numbers. */
#ifndef DRG_READERS_SELECT_H
#define DRG_READERS_SELECT_H

#include "verify/readers/import.h"
#include "verify/readers/names.h"

/* What a row must hold. */
typedef struct {
    const drg_problem *problem; /* NULL for the three components of one spin */
    size_t size;
    const double *start; /* NULL if it is not known */
    double energy;       /* at the start */
} target;

/* Start from {.cells, .target}. */
typedef struct {
    sheet cells;
    const target *target;
    size_t time, step, energy; /* columns, or ABSENT */
    size_t *state;             /* the same, for each coordinate */
    bool *taken;               /* for each column */
    bool time_settled, energy_settled;
    bool time_inferred, state_inferred, energy_inferred; /* from the numbers alone */
    int evidence; /* that this is the way to read the sheet: 0 for none */
} selection;

drg_status select_columns(selection *s, const import *im);

/* Makes the selection the layout, and notes what was inferred or left out. */
void select_adopt(const selection *s, import *im);

void select_clear(selection *s);

/* The column that --columns means by a number or a name; ABSENT for "none". */
drg_status select_resolve(size_t *column, const sheet *cells, const import *im, span reference);

/* The three stages of select_columns. Each fills in what is still ABSENT, if it can. */
drg_status select_by_choice(selection *s, const import *im);
drg_status select_by_name(selection *s, const import *im);
drg_status select_by_value(selection *s, const import *im);

/* Whether the column is not taken, and has numbers. */
bool select_is_free(const selection *s, size_t column);

/* Gives the column a role, such as &s->time. */
void select_take(selection *s, size_t *role, size_t column);

/* The line of the first row, or 0. */
size_t select_line(const selection *s);

/* Whether the first number of a column is `expected`, as far as a start is usually printed. */
bool select_starts_at(const selection *s, size_t column, double expected);

/* How a column goes on, judged from its first thousand rows. */
typedef struct {
    bool monotone; /* never turns back, and moves if there are two rows */
    bool even;     /* by equal steps, to the rounding of a short format */
    bool whole;    /* all are integers */
    bool pointed;  /* some are printed with a decimal mark */
} trend;

trend select_trend(const sheet *cells, size_t column);

#endif
