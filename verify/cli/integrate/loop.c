/* Stepping from the present state to the end. */
#include <inttypes.h>

#include "ref/base/error.h"
#include "verify/cli/integrate/job.h"
#include "verify/cli/progress.h"
#include "verify/cli/signals.h"

/* Rounded rows cannot be continued from, so now and then the whole state goes before one. The rule
 * counts steps, not seconds, so that a command always gives the same file. */
static bool state_is_due(const job *self) {
    if (!self->rounded || self->done == 0) {
        return false;
    }
    const uint64_t row_before = (self->done - 1) / self->times.every * self->times.every;
    return self->done / self->state_interval > row_before / self->state_interval;
}

static drg_status write_what_is_due(job *self, csv_writer *csv, progress *meter, drg_error *error) {
    if (!schedule_has_row(&self->times, self->done)) {
        return DRG_OK;
    }
    progress_yield(meter);
    if (self->done > 0) {
        output_keep(csv->out);
    }
    if (state_is_due(self)) {
        DRG_TRY(job_write_state(self, csv, error));
    }
    return job_write_row(self, csv, error);
}

static drg_status stop(job *self, csv_writer *csv, drg_error *error) {
    if (self->rounded || !schedule_has_row(&self->times, self->done)) {
        output_keep(csv->out);
        DRG_TRY(job_write_state(self, csv, error));
    }
    return DRG_FAIL(error, DRG_ERR_STOPPED, "interrupted after step %" PRIu64 " of %" PRIu64,
                    self->done, self->times.steps);
}

static drg_status advance(job *self, drg_error *error) {
    drg_error cause;
    mpfr_srcptr h = schedule_step(&self->times, self->done + 1);
    const drg_status status = integrator_step(&self->engine, h, &cause);
    if (status == DRG_OK) {
        self->done++;
        return DRG_OK;
    }
    char advice[80] = "";
    if (status == DRG_ERR_SOLVE || status == DRG_ERR_DOMAIN || status == DRG_ERR_NOT_FINITE) {
        (void)snprintf(advice, sizeof advice, "; try a smaller step, such as --step %.3g",
                       mpfr_get_d(h, MPFR_RNDN) / 2);
    }
    return DRG_FAIL(error, status, "step %" PRIu64 " of %" PRIu64 ", from t = %.12g, failed: %s%s",
                    self->done + 1, self->times.steps,
                    mpfr_get_d(schedule_time(&self->times, self->done), MPFR_RNDN), cause.message,
                    advice);
}

static drg_status run_steps(job *self, csv_writer *csv, progress *meter, drg_error *error) {
    const uint64_t first = self->done;
    DRG_TRY(write_what_is_due(self, csv, meter, error));
    while (self->done < self->times.steps) {
        if (signals_pending()) {
            progress_end(meter);
            return stop(self, csv, error);
        }
        DRG_TRY(advance(self, error));
        DRG_TRY(write_what_is_due(self, csv, meter, error));
        progress_update(meter, (double)(self->done - first) / (double)(self->times.steps - first));
    }
    return DRG_OK;
}

drg_status job_run(job *self, csv_writer *csv, drg_error *error) {
    progress meter;
    progress_start(&meter, "integrate", csv->out->stream);
    signals_defer();
    const drg_status status = run_steps(self, csv, &meter, error);
    progress_end(&meter);
    return status;
}
