#include "verify/audit/drive.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "ref/base/error.h"
#include "verify/audit/placeholders.h"
#include "verify/audit/stages.h"

enum {
    BITS = 160,
    DIGITS = 36,               /* enough for quadruple precision */
    MOST_START_NUMBERS = 2500, /* one argument of a command may have 128 KB */
    NAME_SIZE = 48
};

typedef struct {
    audit *audit;
    const drive_options *options;
    placeholder_values values;
    mpfr_ptr step, until, start;
    char name[NAME_SIZE];
    char fault[sizeof(drg_error) + PROCESS_FAULT_SIZE]; /* empty while all is well */
} driver;

/* The last row must be the one that was asked for. */
static drg_status check_whole(driver *d, drg_error *error) {
    audit_run *run = &d->audit->runs[d->audit->count - 1];
    track *path = &run->path;
    track_row *last = &path->rows[0];
    const double scale = mpfr_get_d(path->options.scale, MPFR_RNDN);
    const double until = mpfr_get_d(d->until, MPFR_RNDN) * scale;
    DRG_TRY(track_get(path, last, path->frames - 1, error));
    if (reader_summarize(path->source)->unterminated) {
        (void)snprintf(d->fault, sizeof d->fault, "did not finish its last line");
    } else if (!(fabs(last->t - until) <= run->step / 2 + last->time_noise)) {
        (void)snprintf(d->fault, sizeof d->fault, "wrote its last row at t = %g, not at %g",
                       last->t / scale, until / scale);
    }
    return DRG_OK;
}

/* Output that cannot be read is the program's fault, not the command line's. */
static drg_status take_output(driver *d, FILE *output, bool returning, drg_error *error) {
    audit *a = d->audit;
    reader *source = NULL;
    drg_error why;
    drg_status status = reader_open_stream(&source, output, "output", a->options.problem,
                                           &a->options.reading, &why);
    if (status == DRG_OK) {
        const reader_summary *summary = reader_summarize(source);
        const bool each_step = !summary->has_time && summary->frames == d->values.steps + 1;
        status = audit_add(a, source, d->name, d->step, each_step ? d->step : NULL, &why);
    }
    if (status == DRG_ERR_INPUT) {
        (void)snprintf(d->fault, sizeof d->fault, "wrote what cannot be read (%s)", why.message);
        return DRG_OK;
    }
    if (status != DRG_OK) {
        return DRG_FAIL(error, status, "%s", why.message);
    }
    if (returning) {
        DRG_TRY(audit_find_return(a, error));
    }
    if (returning && !a->runs[a->count - 1].returns) {
        (void)snprintf(d->fault, sizeof d->fault,
                       "did not write the given start as its first row, and go back from there");
    } else {
        DRG_TRY(check_whole(d, error));
    }
    if (d->fault[0] != '\0') {
        audit_drop(a);
    }
    return DRG_OK;
}

static drg_status run_command(driver *d, const char *command, bool returning, drg_error *error) {
    FILE *output = tmpfile();
    if (output == NULL) {
        return DRG_FAIL(error, DRG_ERR_STOPPED, "no temporary file: %s", strerror(errno));
    }
    drg_status status = process_run(d->fault, output, command, &d->options->limits, error);
    if (status == DRG_OK && d->fault[0] == '\0') {
        rewind(output);
        status = take_output(d, output, returning, error);
    }
    (void)fclose(output);
    if (status == DRG_OK && d->fault[0] != '\0') {
        finding_add(&d->audit->findings, FINDING_RUN_FAILED, VERDICT_FAIL, NULL,
                    "With %s the program %s. The command was: %.300s", d->name, d->fault, command);
    }
    return status;
}

static drg_status run_once(driver *d, bool returning, drg_error *error) {
    mpfr_div_ui(d->step, d->until, d->values.steps, MPFR_RNDN);
    (void)snprintf(d->name, sizeof d->name, "step %.6g", mpfr_get_d(d->step, MPFR_RNDN));
    char *command = placeholders_fill(d->options->command, &d->values);
    if (command == NULL) {
        return DRG_NO_MEMORY(error);
    }
    const drg_status status = run_command(d, command, returning, error);
    free(command);
    return status;
}

static drg_status run_back(driver *d, drg_error *error) {
    track *there = &d->audit->runs[d->audit->count - 1].path;
    if (there->count < there->frames) {
        return DRG_OK;
    }
    DRG_TRY(track_get(there, &there->rows[0], there->count - 1, error));
    d->values.start = there->rows[0].state;
    mpfr_neg(d->until, d->until, MPFR_RNDN);
    DRG_TRY(run_once(d, true, error));
    mpfr_neg(d->until, d->until, MPFR_RNDN);
    d->values.start = d->start;
    return DRG_OK;
}

static drg_status find_start(driver *d, drg_error *error) {
    drg_mp_system *system = NULL;
    DRG_TRY(drg_mp_system_create(&system, d->audit->options.problem, DRG_RETRACTION_DEFAULT, BITS,
                                 error));
    const drg_status status = drg_mp_system_start(system, d->start, error);
    drg_mp_system_free(system);
    return status;
}

/* The first run. Unless the user chose the time or the steps, both are doubled a few times while it
 * is too accurate. */
static drg_status run_first(driver *d, drg_error *error) {
    const int most = d->options->until == NULL && d->options->step_count == 0 ? 3 : 0;
    for (int doublings = 0;; doublings++) {
        bool again = false;
        DRG_TRY(run_once(d, false, error));
        if (d->fault[0] == '\0' && doublings < most) {
            DRG_TRY(drive_appraise(&again, d->audit, error));
        }
        if (!again) {
            return DRG_OK;
        }
        audit_drop(d->audit);
        mpfr_mul_2ui(d->until, d->until, 1, MPFR_RNDN);
    }
}

/* The way back is taken with the first step, the longest, where a lack of symmetry shows most. */
static drg_status run_ladder(driver *d, bool back, drg_error *error) {
    drive_plan chosen;
    DRG_TRY(drive_choose(&chosen, d->until, d->audit, d->options, error));
    DRG_TRY(find_start(d, error));
    for (size_t k = 0; k < chosen.count && d->fault[0] == '\0'; k++) {
        audit_progress(d->audit, "running", k, chosen.count);
        d->values.steps = chosen.counts[k];
        DRG_TRY(k == 0 ? run_first(d, error) : run_once(d, false, error));
        if (k == 0 && back && d->fault[0] == '\0') {
            DRG_TRY(run_back(d, error));
        }
    }
    return DRG_OK;
}

drg_status drive_program(audit *a, const drive_options *options, drg_error *error) {
    const claim_set *claims = &a->options.claims;
    const size_t size = drg_problem_size(a->options.problem);
    const bool takes_start = placeholders_take_start(options->command);
    DRG_TRY(placeholders_check(options->command, error));
    if (claims->made[CLAIM_SYMMETRIC] && !takes_start) {
        return DRG_FAIL(error, DRG_ERR_INPUT,
                        "--run: to go there and back, the command needs {start} or {start-words}");
    }
    if (takes_start && size > MOST_START_NUMBERS) {
        return DRG_FAIL(error, DRG_ERR_LIMIT, "--run: {start} holds at most %d numbers",
                        MOST_START_NUMBERS);
    }
    mpfr_ptr numbers = drg_mp_vector_new(size + 2, BITS);
    if (numbers == NULL) {
        return DRG_NO_MEMORY(error);
    }
    driver d = {.audit = a,
                .options = options,
                .step = numbers,
                .until = numbers + 1,
                .start = numbers + 2};
    d.values = (placeholder_values){d.step, d.until, 0, d.start, size, DIGITS};
    const bool back = takes_start && (claims->made[CLAIM_SYMMETRIC] || !claims_any(claims));
    const drg_status status = run_ladder(&d, back, error);
    drg_mp_vector_free(numbers);
    return status;
}
