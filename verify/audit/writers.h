/* The results of a concluded audit, for people and for programs. */
#ifndef DRG_AUDIT_WRITERS_H
#define DRG_AUDIT_WRITERS_H

#include "verify/audit/audit.h"

void audit_write_text(FILE *to, const audit *a);
drg_status audit_write_json(FILE *to, const audit *a, drg_error *error);
void audit_write_junit(FILE *to, const audit *a);

/* If a plot cannot be drawn, the page is still whole, and the status says why. */
drg_status audit_write_html(FILE *to, const audit *a, drg_error *error);

/* What the writers share. */

enum {
    RUN_COLUMNS = 10,
    CELL_SIZE = 48,
    MOST_RULINGS = CLAIM_KINDS + 1
};

/* The table of runs, without their names. Both lists end with NULL. */
typedef struct {
    char text[RUN_COLUMNS][CELL_SIZE];
    const char *cells[RUN_COLUMNS + 1];
} run_row;
extern const char *const run_headings[RUN_COLUMNS + 1];
void describe_run(run_row *row, const audit *a, const audit_run *run);

/* The slope from the run with the next longer step to this one; NaN if there is none. */
double slope_of_run(const audit *a, const audit_run *run);

typedef struct {
    char claim[64]; /* as it would be typed */
    const outcome *result;
} ruling;

/* "solution", and then the claims that were made. Returns how many. */
size_t list_rulings(ruling rulings[MOST_RULINGS], const audit *a);

#endif
