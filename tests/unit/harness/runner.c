#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <criterion/criterion.h>

#include "verify/harness/runner.h"

static void passes(const check *self, outcome *result) {
    outcome_set(result, VERDICT_PASS, "variant %d", self->variant);
}

static void fails(const check *self, outcome *result) {
    outcome_set(result, VERDICT_FAIL, "variant %d", self->variant);
}

static void says_nothing(const check *self, outcome *result) {
    (void)self;
    (void)result;
}

static void passes_then_dies(const check *self, outcome *result) {
    passes(self, result);
    (void)raise(SIGKILL);
}

static void passes_then_exits(const check *self, outcome *result) {
    passes(self, result);
    _exit(0);
}

static void spins(const check *self, outcome *result) {
    for (;;) {
        passes(self, result);
    }
}

static void end_badly(void) {
    _exit(1);
}

static void spoils_the_exit(const check *self, outcome *result) {
    passes(self, result);
    (void)atexit(end_badly);
}

static drg_status run_all(record *records, const check *items, size_t count,
                          const run_options *options) {
    plan *checks = plan_create(false, 1);
    for (size_t i = 0; i < count; i++) {
        plan_add(checks, &items[i], "check/%zu", i);
    }
    const drg_status status = run_plan(records, checks, options, NULL);
    plan_free(checks);
    return status;
}

static void assert_found(const record *done, verdict expected, const char *words) {
    cr_assert(done->ran && done->outcome.verdict == expected);
    cr_assert(strstr(done->outcome.detail, words), "%s", done->outcome.detail);
}

static void note_progress(void *data, double done) {
    *(double *)data = done;
}

Test(harness_runner, a_dead_worker_fails_one_check_and_is_replaced) {
    const check items[] = {{.run = passes_then_dies, .cost = 3},
                           {.run = passes, .variant = 7},
                           {.run = passes_then_exits, .cost = 2},
                           {.run = says_nothing}};
    record records[4] = {0};
    double done = 0;
    const run_options options = {.time_limit = 60, .progress = note_progress, .data = &done};
    cr_assert(run_all(records, items, 4, &options) == DRG_OK && done == 1);
    assert_found(&records[0], VERDICT_FAIL, "crashed");
    assert_found(&records[1], VERDICT_PASS, "variant 7");
    assert_found(&records[2], VERDICT_FAIL, "ended its process");
    assert_found(&records[3], VERDICT_INCONCLUSIVE, "");
}

Test(harness_runner, a_hang_fails_the_product_but_not_a_user) {
    const subject user = {.from_user = true};
    const check items[] = {{.run = spins}, {.run = spins, .subject = &user}};
    record records[2] = {0};
    cr_assert(run_all(records, items, 2, &(run_options){.time_limit = 0.05}) == DRG_OK);
    assert_found(&records[0], VERDICT_FAIL, "did not end");
    assert_found(&records[1], VERDICT_INCONCLUSIVE, "did not end");
}

Test(harness_runner, stops_at_a_failure_and_abandons_the_rest) {
    const check items[] = {
        {.run = passes, .cost = 3}, {.run = spins, .cost = 2}, {.run = fails, .cost = 1}};
    record records[3] = {0};
    const run_options options = {.workers = 2, .time_limit = 60, .fail_fast = true};
    cr_assert(run_all(records, items, 3, &options) == DRG_OK);
    assert_found(&records[2], VERDICT_FAIL, "variant");
    cr_assert(!records[0].ran && !records[1].ran);
}

Test(harness_runner, a_worker_that_ends_badly_is_an_error) {
    record done = {0};
    const run_options options = {.workers = 1, .time_limit = 60};
    cr_assert(run_all(&done, &(check){.run = spoils_the_exit}, 1, &options) == DRG_ERR_STOPPED);
}
