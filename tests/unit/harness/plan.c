#include <stdlib.h>
#include <string.h>

#include <criterion/criterion.h>

#include "tests/unit/support/scratch.h"
#include "verify/harness/plan.h"

static plan *plan_of_five(uint64_t seed) {
    static const char *const ids[] = {"order/top/avf/double", "order/top-wide/avf/double",
                                      "order/top/avf+chord/double", "energy/top/mp/mpfr-113",
                                      "size/a,b[1].drg"};
    plan *made = plan_create(false, seed);
    for (int i = 0; i < 5; i++) {
        plan_add(made, &(check){.cost = i % 3, .variant = i}, "%s", ids[i]);
    }
    return made;
}

/* The variants of what is left, as digits. Frees the plan. */
static const char *left_in(plan *checks) {
    const char *digits = "";
    for (size_t i = 0; i < plan_count(checks); i++) {
        digits = text_of("%s%d", digits, plan_checks(checks)[i].variant);
    }
    plan_free(checks);
    return digits;
}

static const char *selected_by(const char *patterns) {
    plan *checks = plan_of_five(1);
    drg_error error;
    const drg_status status = plan_select(checks, patterns, &error);
    const char *left = left_in(checks);
    return status == DRG_OK ? left : text_of("%s", error.message);
}

Test(harness_plan, patterns_match_whole_parts) {
    cr_assert_str_eq(selected_by("top"), "023");
    cr_assert_str_eq(selected_by("avf"), "01");
    cr_assert_str_eq(selected_by("order/top/"), "02");
    cr_assert_str_eq(selected_by("order/*/avf"), "01");
    cr_assert_str_eq(selected_by("mpfr*,top-wide"), "13");
    cr_assert_str_eq(selected_by("size/a,b[1].drg"), "4");
}

Test(harness_plan, every_pattern_must_match) {
    cr_assert(strstr(selected_by("order/to"), "no check matches 'order/to'"));
    cr_assert(strstr(selected_by("top,enregy"), "did you mean 'energy'"));
    cr_assert(strstr(selected_by(""), "no check matches"));
}

Test(harness_plan, shards_split_the_plan_by_cost) {
    static const char *const shares[] = {"023", "14"};
    for (size_t i = 0; i < 2; i++) {
        plan *checks = plan_of_five(1);
        cr_assert(plan_shard(checks, i, 6, NULL) == DRG_ERR_INPUT);
        cr_assert(plan_shard(checks, i, 2, NULL) == DRG_OK);
        cr_assert_str_eq(left_in(checks), shares[i]);
    }
}

Test(harness_plan, seeds_follow_the_run_and_the_id) {
    plan *plans[] = {plan_of_five(1), plan_of_five(1), plan_of_five(2)};
    cr_assert(plan_checks(plans[0])[0].seed == plan_checks(plans[1])[0].seed);
    cr_assert(plan_checks(plans[0])[0].seed != plan_checks(plans[0])[1].seed);
    cr_assert(plan_checks(plans[0])[0].seed != plan_checks(plans[2])[0].seed);
    for (size_t i = 0; i < 3; i++) {
        plan_free(plans[i]);
    }
}

static void assert_refused(plan *checks, const char *words) {
    drg_error error;
    cr_assert(plan_finish(checks, &error) != DRG_OK);
    cr_assert(strstr(error.message, words), "%s", error.message);
    plan_free(checks);
}

Test(harness_plan, remembers_its_first_failure) {
    plan *checks = plan_of_five(1);
    cr_assert(plan_finish(checks, NULL) == DRG_OK);
    plan_add(checks, &(check){0}, "order/top/avf/double");
    assert_refused(checks, "two checks are called");

    checks = plan_create(false, 1);
    cr_assert(plan_builtin(checks, "no-such") == NULL);
    cr_assert(plan_problem(checks, "broken", "state") == NULL);
    assert_refused(checks, "no built-in problem 'no-such'");

    checks = plan_create(false, 1);
    cr_assert(plan_user_problem(checks, "top", NULL, 0)->from_user);
    cr_assert(plan_user_problem(checks, "ref/problems/top.drg", NULL, 0) != NULL);
    cr_assert(plan_user_problem(checks, "./ref/problems/top.drg", NULL, 0) == NULL);
    assert_refused(checks, "two problems are called 'top.drg'");
}

static int times_cleared;

static void count_clearing(void *storage) {
    times_cleared += *(const int *)storage;
}

Test(harness_plan, shares_problems_and_storage) {
    plan *checks = plan_create(true, 1);
    const subject *top = plan_builtin(checks, "top");
    cr_assert(plan_is_full(checks) && top == plan_builtin(checks, "top") && !top->from_user);
    int *kept = plan_storage(checks, top, sizeof *kept, count_clearing);
    cr_assert(*kept == 0 && kept == plan_storage(checks, top, sizeof *kept, count_clearing));
    cr_assert(kept != plan_storage(checks, top, sizeof *kept, NULL));
    *kept = 1;
    plan_free(checks);
    plan_free(NULL);
    cr_assert(times_cleared == 1);
}
