/* Checking the lines of an earlier run, and finding the state to go on from. */
#include <stdlib.h>
#include <string.h>

#include "ref/base/error.h"
#include "verify/cli/integrate/earlier.h"

/* A whole line, and the first line that has the same number of steps behind it. */
typedef struct {
    uint64_t steps;
    off_t offset, group_offset;
} place;

static drg_status damaged(const earlier *self, const char *how, drg_error *error) {
    return DRG_FAIL(error, DRG_ERR_INPUT, "%s:%zu: %s; the file has changed since drg wrote it",
                    self->path, self->line_number, how);
}

static bool is_state(const char *line) {
    return strncmp(line, STATE_NOTE, strlen(STATE_NOTE)) == 0;
}

static size_t count_commas(const char *line) {
    size_t count = 0;
    for (; *line != '\0'; line++) {
        count += *line == ',';
    }
    return count;
}

static drg_status read_number(mpfr_ptr value, const earlier *self, const char *field,
                              drg_error *error) {
    const bool read = mpfr_set_str(value, field, 0, MPFR_RNDN) == 0 && mpfr_number_p(value);
    return read ? DRG_OK : damaged(self, "a field is not a number", error);
}

/* The line has the right number of fields. */
static drg_status read_state(const earlier *self, job *run, drg_error *error) {
    const char *comma = strchr(self->line, ',');
    for (size_t i = 0; i < drg_problem_size(run->problem); i++) {
        /* mpfr_strtofr measures all the text that it is given, so end the field first. */
        char *next = strchr(comma + 1, ',');
        *next = '\0';
        const drg_status status = read_number(run->value, self, comma + 1, error);
        *next = ',';
        DRG_TRY(status);
        integrator_set(&run->engine, i, run->value);
        comma = next;
    }
    return DRG_OK;
}

/* Writing the time and the state again must give their text back. That catches lost rows, and
 * numbers that a spreadsheet has rounded. */
static drg_status check_text(const earlier *self, job *run, drg_error *error) {
    char *text = NULL;
    size_t length = 0;
    output memory = {.stream = open_memstream(&text, &length), .name = "to memory"};
    if (memory.stream == NULL) {
        return DRG_NO_MEMORY(error);
    }
    csv_writer csv = {.out = &memory};
    job_write_fields(run, &csv, is_state(self->line));
    drg_status status = output_close(&memory, DRG_OK, error);
    if (status == DRG_OK && (strncmp(text, self->line, length) != 0 || self->line[length] != ',')) {
        status =
            damaged(self, "the time, or the form of a number, is not what drg writes here", error);
    }
    free(text);
    return status;
}

/* H may have been rounded by another build, or in fewer bits. Where its terms cancel, that error
 * is in no proportion to H itself. */
static bool energy_fits(job *run, mpfr_srcptr recorded) {
    mpfr_ptr gap = run->value + 1;
    if (integrator_energy(&run->engine, gap) != DRG_OK) {
        return false;
    }
    mpfr_sub(gap, gap, recorded, MPFR_RNDN);
    mpfr_div_2si(gap, gap, run->spare_bits, MPFR_RNDN);
    return mpfr_zero_p(gap) || integrator_energy_rounds(&run->engine, gap);
}

/* Moves `run` to the line. Only a line with the whole state tells what its energy must be. */
static drg_status check_line(const earlier *self, job *run, uint64_t steps, drg_error *error) {
    run->done = steps;
    DRG_TRY(read_state(self, run, error));
    DRG_TRY(check_text(self, run, error));
    DRG_TRY(read_number(run->value, self, strrchr(self->line, ',') + 1, error));
    const bool whole = is_state(self->line) || !run->rounded;
    if (whole && !energy_fits(run, run->value)) {
        return damaged(self, "the state and the energy do not fit together", error);
    }
    return DRG_OK;
}

/* The most steps that the two runs have in common: a shorter last step is on the way of no other.
 */
static uint64_t shared_steps(const schedule *before, const schedule *now) {
    if (before->steps == now->steps && mpfr_equal_p(before->end, now->end)) {
        return now->steps;
    }
    return before->regular < now->regular ? before->regular : now->regular;
}

/* Leaves *best alone if there is nothing better than the start. */
static drg_status scan(earlier *self, place *best, job *run, const schedule *before,
                       drg_error *error) {
    const uint64_t shared = shared_steps(before, &run->times);
    place here = *best;
    uint64_t next_row = 0;
    while (earlier_next_line(self)) {
        const bool state = is_state(self->line);
        const uint64_t row = next_row < before->steps ? next_row : before->steps;
        const uint64_t steps = state ? strtoull(self->line + strlen(STATE_NOTE), NULL, 10) : row;
        const size_t commas = count_commas(self->line), due = drg_problem_size(run->problem) + 1;
        if (commas != due) {
            /* An editor ends the last line, even one that was cut. */
            const drg_status status =
                damaged(self, "the line has the wrong number of fields", error);
            if (commas > due || earlier_next_line(self)) {
                return status;
            }
            break;
        }
        if (steps < here.steps || steps > row || (!state && next_row >= row + before->every)) {
            return damaged(self, "the line is out of order", error);
        }
        if (steps > run->times.steps) {
            return DRG_FAIL(error, DRG_ERR_INPUT,
                            "%s already goes past that end; --steps counts from the start",
                            self->path);
        }
        if (steps <= shared) {
            DRG_TRY(check_line(self, run, steps, error));
        }
        next_row += state ? 0 : before->every;
        here.group_offset = steps > here.steps ? here.offset : here.group_offset;
        here.steps = steps;
        if (steps > 0 && steps <= shared && (state || !run->rounded)) {
            *best = here;
        }
        here.offset = ftello(self->stream);
    }
    /* Running out of memory on a long line must not pass for the end of the file. */
    return feof(self->stream) ? DRG_OK : DRG_FAIL(error, DRG_ERR_IO, "cannot read %s", self->path);
}

drg_status earlier_restore(earlier *self, job *run, drg_error *error) {
    if (strcmp(self->fingerprint, run->fingerprint) != 0) {
        return DRG_FAIL(error, DRG_ERR_INPUT,
                        "%s is a run of another problem: the problem's text or --set differs",
                        self->path);
    }
    schedule before;
    place best = {.offset = self->rows_begin, .group_offset = self->rows_begin};
    drg_status status = schedule_init(&before, &self->asked.times, run->times.bits, error);
    if (status == DRG_OK) {
        status = scan(self, &best, run, &before, error);
    }
    schedule_clear(&before);
    self->rows_end = best.group_offset;
    run->done = best.steps;
    DRG_TRY(status);
    if (best.steps == 0) {
        return integrator_restart(&run->engine, error);
    }
    if (fseeko(self->stream, best.offset, SEEK_SET) != 0 || !earlier_next_line(self) ||
        count_commas(self->line) != drg_problem_size(run->problem) + 1) {
        return DRG_FAIL(error, DRG_ERR_IO, "%s changed while it was read", self->path);
    }
    DRG_TRY(read_state(self, run, error));
    return run->engine.bits > self->bits ? integrator_settle(&run->engine, error) : DRG_OK;
}
