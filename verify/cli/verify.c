/* drg verify: plans the checks, runs them and reports. */
#include <stdlib.h>
#include <string.h>

#include "ref/base/error.h"
#include "verify/cli/commands.h"
#include "verify/cli/output.h"
#include "verify/cli/progress.h"
#include "verify/cli/shared.h"
#include "verify/harness/results.h"
#include "verify/report/escape.h"

#define DEFAULT_SEED 1
#define DEFAULT_TIME_LIMIT 300
#define MOST_WORKERS 512

typedef struct {
    command_line line;
    word_list settings;
    const char *only, *shard, *seed_text, *jobs, *time_limit, *json_path, *junit_path;
    bool json, full, list, fail_fast;
    uint64_t seed;
    run_options run;
    plan *checks;
    record *records;
    output json_file, junit_file;
    verdict verdict;
} job;

static drg_status read_numbers(job *j, drg_error *error) {
    uint64_t workers = 0;
    uint64_t seconds = DEFAULT_TIME_LIMIT;
    j->seed = DEFAULT_SEED;
    DRG_TRY(option_count(&j->seed, "seed", j->seed_text, 0, UINT32_MAX, error));
    DRG_TRY(option_count(&workers, "jobs", j->jobs, 1, MOST_WORKERS, error));
    DRG_TRY(option_count(&seconds, "time-limit", j->time_limit, 1, 1000000, error));
    j->run = (run_options){
        .workers = (size_t)workers, .time_limit = (double)seconds, .fail_fast = j->fail_fast};
    return DRG_OK;
}

static drg_status take_shard(job *j, drg_error *error) {
    char index_text[32];
    const char *slash = strchr(j->shard, '/');
    if (slash == NULL || slash - j->shard >= (ptrdiff_t)sizeof index_text) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "--shard wants I/N, as in 2/4, not '%s'", j->shard);
    }
    snprintf(index_text, sizeof index_text, "%.*s", (int)(slash - j->shard), j->shard);
    uint64_t index = 0;
    uint64_t count = 0;
    DRG_TRY(option_count(&count, "shard", slash + 1, 1, UINT32_MAX, error));
    DRG_TRY(option_count(&index, "shard", index_text, 1, count, error));
    return plan_shard(j->checks, (size_t)index - 1, (size_t)count, error);
}

static drg_status make_plan(job *j, drg_error *error) {
    const word_list *problems = &j->line.operands;
    if (problems->count == 0 && j->settings.count > 0) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "--set needs a PROBLEM");
    }
    j->checks = plan_create(j->full, j->seed);
    if (j->checks == NULL) {
        return DRG_NO_MEMORY(error);
    }
    if (problems->count == 0) {
        plan_add_families(j->checks, NULL);
    }
    for (size_t i = 0; i < problems->count; i++) {
        const subject *user =
            plan_user_problem(j->checks, problems->words[i], j->settings.words, j->settings.count);
        if (user != NULL) {
            plan_add_families(j->checks, user);
        }
    }
    DRG_TRY(plan_finish(j->checks, error));
    if (j->only != NULL) {
        DRG_TRY(plan_select(j->checks, j->only, error));
    }
    return j->shard == NULL ? DRG_OK : take_shard(j, error);
}

static char *replay(void *data, const char *id) {
    job *j = data;
    j->only = id;
    return options_recorded(&j->line);
}

static void show_progress(void *meter, double done) {
    progress_update(meter, done);
}

static drg_status run_checks(job *j, drg_error *error) {
    j->records = calloc(plan_count(j->checks) + 1, sizeof *j->records);
    if (j->records == NULL) {
        return DRG_NO_MEMORY(error);
    }
    progress meter;
    progress_start(&meter, "verify", NULL);
    run_options options = j->run;
    options.progress = show_progress;
    options.data = &meter;
    const drg_status status = run_plan(j->records, j->checks, &options, error);
    progress_end(&meter);
    return status;
}

static drg_status report(job *j, drg_error *error) {
    const results found = {
        plan_checks(j->checks), j->records, plan_count(j->checks), j->seed, j->full, replay, j};
    const tally sum = results_tally(&found, NULL);
    j->verdict = tally_verdict(&sum);
    if (j->json) {
        DRG_TRY(results_write_json(stdout, &found, error));
    } else {
        results_write_table(stdout, &found);
    }
    if (j->json_path != NULL) {
        DRG_TRY(results_write_json(j->json_file.stream, &found, error));
    }
    return j->junit_path == NULL ? DRG_OK
                                 : results_write_junit(j->junit_file.stream, &found, error);
}

static drg_status list(job *j, drg_error *error) {
    if (j->json || j->json_path != NULL || j->junit_path != NULL) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "--list runs nothing, so it has no JSON or JUnit");
    }
    for (size_t i = 0; i < plan_count(j->checks); i++) {
        escape_plain(stdout, plan_checks(j->checks)[i].id);
        putchar('\n');
    }
    j->verdict = VERDICT_PASS;
    return DRG_OK;
}

static drg_status verify(job *j, drg_error *error) {
    DRG_TRY(read_numbers(j, error));
    DRG_TRY(make_plan(j, error));
    if (j->list) {
        return list(j, error);
    }
    if (j->json_path != NULL) {
        DRG_TRY(output_open(&j->json_file, j->json_path, error));
    }
    if (j->junit_path != NULL) {
        DRG_TRY(output_open(&j->junit_file, j->junit_path, error));
    }
    DRG_TRY(run_checks(j, error));
    return report(j, error);
}

static exit_status verify_and_clear(job *j) {
    drg_error error = {0};
    drg_status status = verify(j, &error);
    status = output_close(&j->json_file, status, &error);
    status = output_close(&j->junit_file, status, &error);
    free(j->records);
    plan_free(j->checks);
    return status == DRG_OK ? exit_for(j->verdict == VERDICT_PASS, j->verdict == VERDICT_FAIL)
                            : exit_with(status, &error);
}

exit_status command_verify(int argc, char **argv) {
    job j = {0};
    const option table[] = {
        {"only", .value = "PATTERN,...", .text = &j.only,
         .help = "run the checks that match, as order/top or 'energy/*/avf'"},
        {"full", .flag = &j.full, .help = "run the long matrix"},
        {"seed", .value = "S", .text = &j.seed_text, .help = "of the random points (default: 1)"},
        SET_OPTION(&j.settings),
        {"list", .flag = &j.list, .incidental = true, .help = "name the checks, and run none"},
        {"shard", .value = "I/N", .text = &j.shard, .incidental = true,
         .help = "run share I of N, counted from 1"},
        {"fail-fast", .flag = &j.fail_fast, .incidental = true,
         .help = "run the cheapest checks first, and stop at a failure"},
        {"jobs", .letter = 'j', .value = "N", .text = &j.jobs, .incidental = true,
         .help = "run N checks at a time (default: one on each core)"},
        {"time-limit", .value = "SECONDS", .text = &j.time_limit,
         .help = "of processor time for one check (default: 300)"},
        {"json", .flag = &j.json, .incidental = true, .help = "print JSON in place of the table"},
        {"json-file", .value = "FILE", .text = &j.json_path, .writes = true, .incidental = true,
         .help = "also write JSON to FILE"},
        {"junit", .value = "FILE", .text = &j.junit_path, .writes = true, .incidental = true,
         .help = "also write JUnit XML to FILE"},
        {0},
    };
    j.line = (command_line){
        .name = "verify",
        .usage = "[PROBLEM...] [OPTION...]",
        .about = "Checks the paper's claims on the integrators in double and in MPFR: on the\n"
                 "built-in problems, or on those that are named.",
        .options = table,
        .most = MOST_WORDS};
    exit_status status = STATUS_DONE;
    return options_parse(&j.line, argc, argv, &status) ? verify_and_clear(&j) : status;
}
