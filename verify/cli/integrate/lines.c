/* The lines of a run's file. */
#include <float.h>
#include <inttypes.h>
#include <stdlib.h>

#include "ref/base/error.h"
#include "verify/cli/integrate/job.h"

drg_status job_write_notes(const job *self, csv_writer *csv, output *out, const request *asked,
                           drg_error *error) {
    DRG_TRY(csv_begin(csv, out, &asked->line, error));
    csv_note(csv, "fingerprint", "%s", self->fingerprint);
    if (self->engine.bits == 0) {
        csv_note(csv, "arithmetic", "double");
    } else {
        csv_note(csv, "arithmetic", BITS_NOTE "%ld", self->engine.bits);
    }
    return DRG_OK;
}

/* A time has no trailing zeros, and always enough digits to tell the rows apart. */
static void write_time(const job *self, csv_writer *csv) {
    mpfr_srcptr time = schedule_time(&self->times, self->done);
    if (self->digits > 0) {
        const long digits = self->digits > DBL_DECIMAL_DIG ? self->digits : DBL_DECIMAL_DIG;
        (void)mpfr_fprintf(csv_field(csv), "%.*Rg", (int)digits, time);
        return;
    }
    const double rounded = mpfr_get_d(time, MPFR_RNDN);
    char text[32];
    (void)snprintf(text, sizeof text, "%.*g", DBL_DIG, rounded);
    if (strtod(text, NULL) == rounded) {
        csv_text(csv, text);
    } else {
        csv_double(csv, rounded);
    }
}

static void write_number(const job *self, csv_writer *csv, mpfr_srcptr value, bool exact) {
    if (exact) {
        (void)mpfr_fprintf(csv_field(csv), "%Ra", value);
    } else if (self->digits > 0) {
        csv_mpfr(csv, value, self->digits);
    } else {
        csv_double(csv, mpfr_get_d(value, MPFR_RNDN));
    }
}

void job_write_fields(job *self, csv_writer *csv, bool exact) {
    if (exact) {
        (void)fprintf(csv_field(csv), STATE_NOTE "%" PRIu64, self->done);
    } else {
        write_time(self, csv);
    }
    const size_t size = drg_problem_size(self->problem);
    for (size_t i = 0; i < size; i++) {
        integrator_get(&self->engine, self->value, i);
        write_number(self, csv, self->value, exact);
    }
}

static drg_status write_line(job *self, csv_writer *csv, bool exact, drg_error *error) {
    mpfr_ptr energy = self->value + 1;
    const drg_status status = integrator_energy(&self->engine, energy);
    if (status != DRG_OK && self->done == 0) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "the energy is not finite at the start");
    }
    if (status != DRG_OK) {
        return DRG_FAIL(error, status,
                        "the energy is not finite after step %" PRIu64 "; try a smaller step",
                        self->done);
    }
    job_write_fields(self, csv, exact);
    write_number(self, csv, energy, exact);
    return csv_end_row(csv, error);
}

drg_status job_write_row(job *self, csv_writer *csv, drg_error *error) {
    return write_line(self, csv, false, error);
}

drg_status job_write_state(job *self, csv_writer *csv, drg_error *error) {
    return write_line(self, csv, true, error);
}
