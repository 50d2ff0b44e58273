/* Finding the state to go on from in the file of an earlier run. */
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "ref/base/error.h"
#include "verify/cli/integrate/earlier.h"

/* A whole line, and the first line that has the same number of steps behind it. */
typedef struct {
    uint64_t steps;
    off_t offset, group_offset;
    size_t line_number;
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

/* The most steps that the two runs have in common: a shorter last step is on the way of no other.
 */
static uint64_t shared_steps(const schedule *before, const schedule *now) {
    if (before->steps == now->steps && mpfr_equal_p(before->end, now->end)) {
        return now->steps;
    }
    return before->regular < now->regular ? before->regular : now->regular;
}

/* Leaves *best alone if there is nothing better than the start. */
static drg_status scan(earlier *self, place *best, const job *run, const schedule *before,
                       drg_error *error) {
    const uint64_t shared = shared_steps(before, &run->times);
    place here = *best;
    uint64_t next_row = 0;
    while (earlier_next_line(self)) {
        const bool state = is_state(self->line);
        const uint64_t row = next_row < before->steps ? next_row : before->steps;
        const uint64_t steps = state ? strtoull(self->line + strlen(STATE_NOTE), NULL, 10) : row;
        if (count_commas(self->line) != drg_problem_size(run->problem) + 1) {
            return damaged(self, "the line has the wrong number of fields", error);
        }
        if (steps < here.steps || steps > row || (!state && next_row >= row + before->every)) {
            return damaged(self, "the line is out of order", error);
        }
        if (steps > run->times.steps) {
            return DRG_FAIL(error, DRG_ERR_INPUT,
                            "%s already goes past that end; --steps counts from the start",
                            self->path);
        }
        next_row += state ? 0 : before->every;
        here.group_offset = steps > here.steps ? here.offset : here.group_offset;
        here.steps = steps;
        here.line_number = self->line_number;
        if (steps > 0 && steps <= shared && (state || !run->rounded)) {
            *best = here;
        }
        here.offset = ftello(self->stream);
    }
    /* Running out of memory on a long line must not pass for the end of the file. */
    return feof(self->stream) ? DRG_OK : DRG_FAIL(error, DRG_ERR_IO, "cannot read %s", self->path);
}

static drg_status read_state(const earlier *self, job *run, drg_error *error) {
    const char *comma = strchr(self->line, ',');
    for (size_t i = 0; i < drg_problem_size(run->problem); i++) {
        /* mpfr_strtofr measures all the text that it is given, so end the field first. */
        char *next = strchr(comma + 1, ',');
        *next = '\0';
        const bool read = mpfr_set_str(run->value, comma + 1, 0, MPFR_RNDN) == 0;
        *next = ',';
        if (!read || !mpfr_number_p(run->value)) {
            return damaged(self, "a field is not a number", error);
        }
        integrator_set(&run->engine, i, run->value);
        comma = next;
    }
    return DRG_OK;
}

/* Equal but for the last field, H, whose rounding may differ between builds. */
static bool same_line(const char *ours, const char *theirs) {
    const size_t length = (size_t)(strrchr(ours, ',') - ours) + 1;
    if (strncmp(ours, theirs, length) != 0) {
        return false;
    }
    const double energy = strtod(ours + length, NULL);
    const double recorded = strtod(theirs + length, NULL);
    return energy == recorded || fabs(energy - recorded) <= 1e-12 * fabs(energy);
}

/* Writing the state again must give the line back. That catches lost rows, numbers that a
 * spreadsheet has rounded, and most changed digits. */
static drg_status check_state(const earlier *self, job *run, drg_error *error) {
    char *text = NULL;
    size_t length = 0;
    output memory = {.stream = open_memstream(&text, &length), .name = "to memory"};
    if (memory.stream == NULL) {
        return DRG_NO_MEMORY(error);
    }
    csv_writer csv = {.out = &memory};
    drg_status status = (is_state(self->line) ? job_write_state : job_write_row)(run, &csv, error);
    status = output_close(&memory, status, error);
    if (status == DRG_ERR_NOT_FINITE || (status == DRG_OK && !same_line(text, self->line))) {
        status = damaged(self, "its time, state and energy do not fit together", error);
    }
    free(text);
    return status;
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
    if (status != DRG_OK || best.steps == 0) {
        return status;
    }
    self->line_number = best.line_number - 1;
    if (fseeko(self->stream, best.offset, SEEK_SET) != 0 || !earlier_next_line(self) ||
        count_commas(self->line) != drg_problem_size(run->problem) + 1) {
        return damaged(self, "the line is gone", error);
    }
    DRG_TRY(read_state(self, run, error));
    DRG_TRY(check_state(self, run, error));
    return run->engine.bits > self->bits ? integrator_settle(&run->engine, error) : DRG_OK;
}
