/* drg reference: the true flow, with every printed digit certified. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <drg/certified.h>

#include "mp/certified/formula.h"
#include "ref/base/error.h"
#include "ref/base/limits.h"
#include "verify/cli/commands.h"
#include "verify/cli/decimal.h"
#include "verify/cli/progress.h"
#include "verify/cli/shared.h"
#include "verify/cli/signals.h"

enum {
    LEAST_TIME_DIGITS = 17,
    GUARD_BITS = 24,       /* values down to about 1e-5 get all their digits at the first try */
    MOST_GUARD_BITS = 768, /* and those down to about 1e-220 in the end */
    BALL_DIGITS = 10,      /* that --balls shows beyond the rest */
    GRID_BITS = 256,
    MOST_INTERVALS_BITS = 31
};

typedef struct {
    const char *until, *digits, *interval, *path;
    bool balls;
    word_list settings;
} words;

typedef struct {
    words given;
    long digits, time_digits, guard_bits;
    double horizon;
    char *interval;          /* an expression with the sign of --until */
    unsigned long intervals; /* the rows before the last */
    drg_problem *problem;
    drg_mp_flow *flow;
    mpfr_ptr mid, radius;
    size_t columns;
    output out;
    csv_writer csv;
    progress meter;
} job;

static drg_status enclose_option(arb_t value, const char *name, const char *text,
                                 drg_error *error) {
    drg_error why;
    const drg_status status = drg_mp_enclose_constant(value, text, GRID_BITS, &why);
    return status == DRG_OK ? DRG_OK : DRG_FAIL(error, status, "--%s: %s", name, why.message);
}

/* A multiple of the interval that cannot be told from the end is left to the last row. */
static drg_status divide_time(job *j, arb_t until, arb_t interval, drg_error *error) {
    DRG_TRY(enclose_option(interval, "interval", j->given.interval, error));
    if (arb_contains_zero(interval)) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "--interval must not be zero");
    }
    arb_div(until, until, interval, GRID_BITS);
    const bool opposed = arb_is_negative(until);
    arb_get_abs_lbound_arf(arb_midref(until), until, GRID_BITS);
    if (arf_cmpabs_2exp_si(arb_midref(until), MOST_INTERVALS_BITS) >= 0) {
        return DRG_FAIL(error, DRG_ERR_LIMIT, "--interval gives more than 2^%d rows",
                        MOST_INTERVALS_BITS);
    }
    j->intervals = (unsigned long)arf_get_si(arb_midref(until), ARF_RND_CEIL);
    const size_t size = strlen(j->given.interval) + sizeof "-()";
    j->interval = malloc(size);
    if (j->interval == NULL) {
        return DRG_NO_MEMORY(error);
    }
    (void)snprintf(j->interval, size, opposed ? "-(%s)" : "%s", j->given.interval);
    return DRG_OK;
}

static drg_status read_times(job *j, drg_error *error) {
    arb_t until, interval;
    arb_init(until);
    arb_init(interval);
    drg_status status = enclose_option(until, "until", j->given.until, error);
    j->horizon = fabs(arf_get_d(arb_midref(until), ARF_RND_UP));
    j->intervals = arb_is_zero(until) ? 0 : 1;
    if (status == DRG_OK && j->given.interval != NULL) {
        status = divide_time(j, until, interval, error);
    }
    arb_clear(until);
    arb_clear(interval);
    return status;
}

static drg_status read_options(job *j, const command_line *line, drg_error *error) {
    uint64_t digits = 0;
    DRG_TRY(option_required("until", j->given.until, error));
    DRG_TRY(option_required("digits", j->given.digits, error));
    DRG_TRY(option_count(&digits, "digits", j->given.digits, 1, DRG_MAX_DIGITS, error));
    j->digits = (long)digits;
    j->time_digits = FLINT_MAX(j->digits, LEAST_TIME_DIGITS);
    DRG_TRY(read_times(j, error));
    DRG_TRY(option_problem(&j->problem, line->operands.words[0], &j->given.settings, error));
    j->columns = drg_problem_size(j->problem) + 2;
    return DRG_OK;
}

static bool show_progress(void *data, double t) {
    job *j = data;
    progress_update(&j->meter, fmin(fabs(t) / j->horizon, 1));
    return !signals_pending();
}

static void close_flow(job *j) {
    drg_mp_flow_free(j->flow);
    drg_mp_vector_free(j->mid);
    j->flow = NULL;
    j->mid = NULL;
}

static drg_status open_flow(job *j, long guard_bits, drg_error *error) {
    const drg_mp_flow_options options = {.bits = bits_for_digits(j->digits) + guard_bits,
                                         .horizon = j->horizon,
                                         .progress = show_progress,
                                         .data = j};
    close_flow(j);
    j->guard_bits = guard_bits;
    DRG_TRY(drg_mp_flow_create(&j->flow, j->problem, &options, error));
    /* Longer than the flow needs, for the digits of the time. */
    j->mid = drg_mp_vector_new(2 * j->columns, options.bits + 64);
    if (j->mid == NULL) {
        return DRG_NO_MEMORY(error);
    }
    j->radius = j->mid + j->columns;
    return DRG_OK;
}

static drg_status write_header(job *j, const command_line *line, drg_error *error) {
    csv_writer *csv = &j->csv;
    DRG_TRY(csv_begin(csv, &j->out, line, error));
    if (j->given.balls) {
        csv_note(csv, "bound", "each ball [m +/- r] contains the true state or energy");
    } else {
        csv_note(csv, "bound",
                 "each value of the state and of H is within one unit of its last digit");
        csv_note(csv, "digits",
                 "%ld; a value too near zero has fewer, and is still within 1e-%ld; "
                 "0e-N means at most 1e-N in size",
                 j->digits, j->digits);
    }
    csv_note(csv, "time",
             "the values belong to the exact times of the command; t is rounded to %ld digits",
             j->time_digits);
    return csv_header(csv, j->problem, error);
}

/* Whether more precision would give more digits: a value is short of them, and provably not 0. */
static bool wants_more_bits(const job *j) {
    for (size_t i = 1; i < j->columns; i++) {
        if (mpfr_cmpabs(j->mid + i, j->radius + i) > 0 &&
            decimal_digits(j->mid + i, j->radius + i, j->digits) < j->digits) {
            return true;
        }
    }
    return false;
}

static drg_status write_time(job *j, drg_error *error) {
    char *text = NULL;
    if (mpfr_asprintf(&text, "%.*Rg", (int)j->time_digits, j->mid) < 0) {
        return DRG_NO_MEMORY(error);
    }
    csv_text(&j->csv, mpfr_cmpabs(j->mid, j->radius) > 0 ? text : "0");
    mpfr_free_str(text);
    return DRG_OK;
}

static drg_status write_row(job *j, const char *time, unsigned long multiple, drg_error *error) {
    DRG_TRY(drg_mp_flow_row(j->flow, j->mid, j->radius, time, multiple, error));
    while (j->guard_bits < MOST_GUARD_BITS && wants_more_bits(j)) {
        DRG_TRY(open_flow(j, 2 * j->guard_bits, error));
        DRG_TRY(drg_mp_flow_row(j->flow, j->mid, j->radius, time, multiple, error));
    }
    if (signals_pending()) {
        return DRG_FAIL(error, DRG_ERR_STOPPED, "interrupted");
    }
    progress_yield(&j->meter);
    DRG_TRY(write_time(j, error));
    for (size_t i = 1; i < j->columns; i++) {
        if (j->given.balls) {
            decimal_write_ball(&j->csv, j->mid + i, j->radius + i, j->digits + BALL_DIGITS);
        } else {
            decimal_write(&j->csv, j->mid + i, j->radius + i, j->digits);
        }
    }
    return csv_end_row(&j->csv, error);
}

static drg_status run(job *j, const command_line *line, drg_error *error) {
    DRG_TRY(read_options(j, line, error));
    DRG_TRY(open_flow(j, GUARD_BITS, error));
    DRG_TRY(output_open(&j->out, j->given.path, error));
    progress_start(&j->meter, "reference", j->out.stream);
    /* A signal waits for the end of a row: a number that is cut is no longer certified. */
    signals_defer();
    DRG_TRY(write_header(j, line, error));
    for (unsigned long k = 0; k < j->intervals; k++) {
        DRG_TRY(write_row(j, k == 0 ? "0" : j->interval, k, error));
    }
    return write_row(j, j->given.until, 1, error);
}

exit_status command_reference(int argc, char **argv) {
    job j = {0};
    const option table[] = {
        {"until", .value = "T", .text = &j.given.until,
         .help = "the last time, which may be negative; 2*pi is taken exactly"},
        {"digits", .value = "D", .text = &j.given.digits, .help = "the significant digits"},
        {"interval", .value = "DT", .text = &j.given.interval,
         .help = "also print the multiples of DT on the way"},
        {"balls", .flag = &j.given.balls, .help = "print each value as [midpoint +/- radius]"},
        SET_OPTION(&j.given.settings),
        OUTPUT_OPTION(&j.given.path),
        {0},
    };
    command_line line = {.name = "reference",
                         .usage = "PROBLEM --until T --digits D [OPTION...]",
                         .about = "Prints the true flow of a problem, with every digit certified.",
                         .options = table,
                         .operand = "PROBLEM",
                         .least = 1,
                         .most = 1};
    exit_status early = STATUS_DONE;
    if (!options_parse(&line, argc, argv, &early)) {
        return early;
    }
    drg_error error;
    drg_status status = run(&j, &line, &error);
    progress_end(&j.meter);
    status = output_close(&j.out, status, &error);
    close_flow(&j);
    drg_problem_free(j.problem);
    free(j.interval);
    return exit_with(status, &error);
}
