/* One line of progress on stderr, shown only on a terminal and only once a job has taken a while.
 */
#ifndef DRG_CLI_PROGRESS_H
#define DRG_CLI_PROGRESS_H

#include <stdbool.h>
#include <stdio.h>

typedef struct {
    const char *label;
    double began, next;
    bool enabled, shown;
    bool shared; /* the results go to a terminal too */
} progress;

/* `data`, which may be NULL, is where results go meanwhile. */
void progress_start(progress *meter, const char *label, FILE *data);

/* `done` runs from 0 to 1. Costs one look at the clock. For one thread at a time. */
void progress_update(progress *meter, double done);

/* Call it before each result. If those go to a terminal, the line shows only when they pause. */
void progress_yield(progress *meter);

/* Erases the line. Call it before printing anything else. */
void progress_end(progress *meter);

/* Seconds on a clock that never goes back. */
double progress_clock(void);

#endif
