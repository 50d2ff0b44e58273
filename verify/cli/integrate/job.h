/* One run of `drg integrate`: what it needs, how far it is, and the lines that it writes. */
#ifndef DRG_INTEGRATE_JOB_H
#define DRG_INTEGRATE_JOB_H

#include "verify/cli/csv.h"
#include "verify/cli/integrate/integrator.h"
#include "verify/cli/integrate/request.h"

#define BITS_NOTE "MPFR, bits = "

/* Starts a line that holds the number of steps, the exact state and H. */
#define STATE_NOTE "# state: "

typedef struct {
    drg_problem *problem;
    char fingerprint[17];
    schedule times;
    integrator engine;
    long digits;     /* that are printed; 0 for double */
    bool rounded;    /* whether a row holds less than the whole state */
    long spare_bits; /* by which an earlier part of the run may have been coarser */
    uint64_t done;   /* steps */
    uint64_t state_interval;
    mpfr_ptr value; /* two numbers of the working precision: scratch, and H */
} job;

/* Starts from all zero, and ends at the problem's start. A run with --digits takes at least
 * `least_bits`. job_clear is safe on failure. */
drg_status job_init(job *self, const request *asked, long least_bits, drg_error *error);
void job_clear(job *self);

/* The notes above the header. */
drg_status job_write_notes(const job *self, csv_writer *csv, output *out, const request *asked,
                           drg_error *error);

/* The present state, as a row or as a state line. Nothing is written if it has no energy. */
drg_status job_write_row(job *self, csv_writer *csv, drg_error *error);
drg_status job_write_state(job *self, csv_writer *csv, drg_error *error);

/* All of a row, or if `exact` of a state line, but H and the end of the line. */
void job_write_fields(job *self, csv_writer *csv, bool exact);

/* Writes what is due for the present state, and goes on to the end. A signal gives DRG_ERR_STOPPED,
 * after a state line. */
drg_status job_run(job *self, csv_writer *csv, drg_error *error);

#endif
