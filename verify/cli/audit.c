/* drg audit: whether another program's trajectories are right, and if not, why. */
#include <math.h>
#include <string.h>

#include "ref/base/error.h"
#include "verify/audit/drive.h"
#include "verify/audit/writers.h"
#include "verify/cli/commands.h"
#include "verify/cli/output.h"
#include "verify/cli/progress.h"
#include "verify/cli/shared.h"
#include "verify/cli/signals.h"

/* The positions in job.numbers. */
enum {
    SCALE,
    INTERVAL,
    UNTIL,
    STEPS,
    NUMBERS = STEPS + MOST_RUNS
};

typedef struct {
    command_line line;
    word_list settings, claims;
    method_words method;
    const char *retraction, *steps, *interval, *scale, *until, *budget, *time_limit, *output_limit;
    const char *junit_path, *html_path;
    bool json;
    audit_options options;
    drive_options drive;
    drg_problem *problem;
    mpfr_ptr numbers;
    audit *audit;
    progress meter;
    output junit, html;
} job;

static void show_progress(void *data, const char *task, double done) {
    progress *meter = data;
    signals_deliver();
    if (task != meter->label) {
        progress_end(meter);
        progress_start(meter, task, NULL);
    }
    progress_update(meter, done);
}

/* Leaves *set alone if the option was not given. */
static drg_status read_time(mpfr_srcptr *set, mpfr_ptr value, const char *name, const char *text,
                            drg_error *error) {
    if (text == NULL) {
        return DRG_OK;
    }
    DRG_TRY(option_mpfr(value, name, text, error));
    if (!isnormal(mpfr_get_d(value, MPFR_RNDN))) {
        return DRG_FAIL(error, DRG_ERR_INPUT,
                        "--%s '%.60s' is zero, or outside the range of a double", name, text);
    }
    *set = value;
    return DRG_OK;
}

static drg_status read_limit(double *value, const char *name, const char *text, drg_error *error) {
    DRG_TRY(option_double(value, name, text, error));
    return *value >= 0 ? DRG_OK : DRG_FAIL(error, DRG_ERR_INPUT, "--%s is negative", name);
}

static drg_status read_steps(job *j, drg_error *error) {
    j->drive.steps = j->numbers + STEPS;
    for (const char *list = j->steps; list != NULL; j->drive.step_count++) {
        char item[LIST_ITEM_SIZE];
        mpfr_srcptr step = NULL;
        if (j->drive.step_count == MOST_RUNS) {
            return DRG_FAIL(error, DRG_ERR_LIMIT, "--step takes at most %d steps", MOST_RUNS);
        }
        DRG_TRY(list_next(item, &list, error));
        DRG_TRY(read_time(&step, j->numbers + STEPS + j->drive.step_count, "step", item, error));
    }
    return DRG_OK;
}

static drg_status read_numbers(job *j, drg_error *error) {
    track_options *clock = &j->options.clock;
    j->numbers = drg_mp_vector_new(NUMBERS, TRACK_MOST_BITS);
    if (j->numbers == NULL) {
        return DRG_NO_MEMORY(error);
    }
    DRG_TRY(read_time(&clock->scale, j->numbers + SCALE, "time-scale",
                      j->scale != NULL ? j->scale : "1", error));
    DRG_TRY(read_time(&clock->interval, j->numbers + INTERVAL, "interval", j->interval, error));
    DRG_TRY(read_time(&j->drive.until, j->numbers + UNTIL, "until", j->until, error));
    DRG_TRY(read_limit(&j->options.budget, "budget", j->budget, error));
    DRG_TRY(read_limit(&j->drive.limits.seconds, "time-limit", j->time_limit, error));
    DRG_TRY(read_limit(&j->drive.limits.bytes, "output-limit", j->output_limit, error));
    return read_steps(j, error);
}

static drg_status read_claims(job *j, drg_error *error) {
    claim_set *claims = &j->options.claims;
    for (size_t k = 0; k < j->claims.count; k++) {
        DRG_TRY(claims_parse(claims, j->claims.words[k], error));
    }
    if (claims->made[CLAIM_METHOD]) {
        j->method.name = claims->method;
        DRG_TRY(option_retraction(&j->options.retraction, j->retraction, error));
        return option_method(&j->options.method, &j->method, error);
    }
    if (j->method.center != NULL || j->method.omega != NULL || j->method.nodes != NULL ||
        j->retraction != NULL) {
        return DRG_FAIL(error, DRG_ERR_INPUT,
                        "--center, --omega, --nodes and --retraction need --expect method=NAME");
    }
    return DRG_OK;
}

static drg_status check_operands(const job *j, drg_error *error) {
    const size_t files = j->line.operands.count - 1, steps = j->drive.step_count;
    if ((files > 0) == (j->drive.command != NULL)) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "after PROBLEM, give either files to audit or --run");
    }
    if (files > MOST_RUNS) {
        return DRG_FAIL(error, DRG_ERR_LIMIT, "an audit takes at most %d files", MOST_RUNS);
    }
    if (files > 0 && (j->until != NULL || j->time_limit != NULL || j->output_limit != NULL)) {
        return DRG_FAIL(error, DRG_ERR_INPUT,
                        "--until, --time-limit and --output-limit need --run");
    }
    if (files > 0 && steps > 1 && steps != files) {
        return DRG_FAIL(error, DRG_ERR_INPUT,
                        "--step has %zu steps for %zu file%s; give one for each, or one for all",
                        steps, files, files > 1 ? "s" : "");
    }
    return DRG_OK;
}

static drg_status add_files(job *j, drg_error *error) {
    const size_t steps = j->drive.step_count;
    for (size_t k = 0; k + 1 < j->line.operands.count; k++) {
        const char *path = j->line.operands.words[k + 1];
        mpfr_srcptr step = steps == 0 ? NULL : j->drive.steps + (steps > 1 ? k : 0);
        reader *source = NULL;
        DRG_TRY(reader_open(&source, path, j->problem, &j->options.reading, error));
        DRG_TRY(audit_add(j->audit, source, strcmp(path, "-") == 0 ? "standard input" : path, step,
                          NULL, error));
        if (j->options.claims.made[CLAIM_SYMMETRIC]) {
            DRG_TRY(audit_find_return(j->audit, error));
        }
    }
    return DRG_OK;
}

static drg_status write_results(job *j, drg_error *error) {
    if (j->junit_path != NULL) {
        audit_write_junit(j->junit.stream, j->audit);
    }
    drg_error why;
    if (j->html_path != NULL && audit_write_html(j->html.stream, j->audit, &why) != DRG_OK) {
        (void)fprintf(stderr, "drg: the page has no plots: %s\n", why.message);
    }
    if (j->json) {
        return audit_write_json(stdout, j->audit, error);
    }
    audit_write_text(stdout, j->audit);
    return DRG_OK;
}

static drg_status run_audit(job *j, drg_error *error) {
    DRG_TRY(read_numbers(j, error));
    DRG_TRY(read_claims(j, error));
    DRG_TRY(check_operands(j, error));
    DRG_TRY(option_problem(&j->problem, j->line.operands.words[0], &j->settings, error));
    j->options.problem = j->problem;
    if (j->junit_path != NULL) {
        DRG_TRY(output_open(&j->junit, j->junit_path, error));
    }
    if (j->html_path != NULL) {
        DRG_TRY(output_open(&j->html, j->html_path, error));
    }
    DRG_TRY(audit_create(&j->audit, &j->options, error));
    if (j->drive.command != NULL) {
        /* The program has its own process group, which Ctrl-C reaches only through us. */
        signals_defer();
        DRG_TRY(drive_program(j->audit, &j->drive, error));
    } else {
        DRG_TRY(add_files(j, error));
    }
    DRG_TRY(audit_conclude(j->audit, error));
    progress_end(&j->meter);
    return write_results(j, error);
}

static exit_status audit_and_clear(job *j) {
    drg_error error = {0};
    drg_status status = run_audit(j, &error);
    progress_end(&j->meter);
    status = output_close(&j->junit, status, &error);
    status = output_close(&j->html, status, &error);
    const verdict found = status == DRG_OK ? j->audit->verdict : VERDICT_INCONCLUSIVE;
    audit_free(j->audit);
    drg_problem_free(j->problem);
    drg_mp_vector_free(j->numbers);
    return status == DRG_OK ? exit_for(found == VERDICT_PASS, found == VERDICT_FAIL)
                            : exit_with(status, &error);
}

exit_status command_audit(int argc, char **argv) {
    job j = {.options = {.budget = 20, .progress = show_progress, .data = &j.meter},
             .drive.limits = {.seconds = 60, .bytes = 1e9, .interrupted = signals_pending}};
    const option table[] = {
        {"expect", .value = "CLAIM,...", .list = &j.claims,
         .help = "energy[=TOL], manifold[=TOL], error=TOL, order=P, symmetric, method=M"},
        {"step", .value = "H,...", .text = &j.steps,
         .help = "the step of each run (default: the spacing of its rows)"},
        {"interval", .value = "DT", .text = &j.interval, .help = "the time between frames"},
        {"time-scale", .value = "K", .text = &j.scale,
         .help = "the problem's time for one unit of the program's"},
        {"start-from-file", .flag = &j.options.clock.own_start,
         .help = "take the first row as the start"},
        {"columns", .value = "LIST", .text = &j.options.reading.columns,
         .help = "what each column holds, where that cannot be inferred"},
        SET_OPTION(&j.settings),
        METHOD_VARIANT_OPTIONS(&j.method),
        RETRACTION_OPTION(&j.retraction),
        {"budget", .value = "SECONDS", .text = &j.budget,
         .help = "for certifying a run, before an estimate is used (default: 20)"},
        {"run", .value = "COMMAND", .text = &j.drive.command,
         .help = "run a program, with {step} {steps} {until} {start} {start-words}"},
        {"until", .value = "T", .text = &j.until, .help = "how far --run goes"},
        {"time-limit", .value = "SECONDS", .text = &j.time_limit,
         .help = "of one run of the program (default: 60)"},
        {"output-limit", .value = "BYTES", .text = &j.output_limit,
         .help = "of one run of the program (default: 1e9)"},
        {"json", .flag = &j.json, .help = "print JSON in place of the text"},
        {"junit", .value = "FILE", .text = &j.junit_path, .writes = true,
         .help = "also write JUnit XML to FILE"},
        {"html", .value = "FILE", .text = &j.html_path, .writes = true,
         .help = "also write a page with plots"},
        {0},
    };
    j.line = (command_line){
        .name = "audit",
        .usage = "PROBLEM (FILE... | --run COMMAND) [OPTION...]",
        .about =
            "Measures another program's trajectories against the true solution, judges claims\n"
            "about them, and names the likely cause of a fault. A FILE, or the output of\n"
            "COMMAND, may be rows of the time and the state; docs/trajectories.md has the rest.",
        .options = table,
        .operand = "PROBLEM",
        .least = 1,
        .most = MOST_WORDS};
    exit_status status = STATUS_DONE;
    return options_parse(&j.line, argc, argv, &status) ? audit_and_clear(&j) : status;
}
