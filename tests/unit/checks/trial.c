/* How a trial turns what it measures into a verdict. */
#include <math.h>
#include <string.h>

#include <criterion/criterion.h>

#include "verify/checks/catalogue.h"
#include "verify/checks/trial/sample.h"
#include "verify/harness/plan.h"

static outcome tried(void (*body)(trial *t), long bits) {
    const property claim = {"family", "claim", NULL, body};
    plan *checks = plan_create(false, 1);
    const target on = target_builtin(checks, "top");
    target_add(&on, &claim, NULL, bits, 0);
    outcome result = {0};
    trial_run(plan_checks(checks), &result);
    plan_free(checks);
    return result;
}

static void expects_nothing(trial *t) {
    sample_point(t);
}

static void meets_nan(trial *t) {
    mpfr_ptr u = vec_zero(t->pool);
    mpfr_set_nan(u + 1);
    expect(t, "first", 0, 1);
    expect(t, "second", vec_gap(t->pool, u, vec_zero(t->pool)), 1);
    expect(t, "third", 0.5, 1);
}

static void has_no_bound(trial *t) {
    expect(t, "anything", 1, INFINITY);
}

static void control_sees_nothing(trial *t) {
    expect_above(t, "nothing", 0, 0);
}

static void errs_after_passing(trial *t) {
    expect(t, "first", 0, 1);
    vec p = sample_origin(t);
    vec x = op_retract_inverse(t->tested, p, vec_scaled(t->pool, -1, p));
    expect(t, "second", vec_norm(t->pool, op_retract(t->tested, p, x)), 10);
}

static void measures_one_rounding(trial *t) {
    trial_sense(t, sample_origin(t));
    expect(t, "far", 0.1, 1);
    expect(t, "near", t->epsilon, SLACK * t->noise.state);
    expect(t, "nearest", t->noise.state, 4 * t->epsilon);
}

Test(checks_trial, nothing_measured_is_no_pass) {
    cr_assert(tried(expects_nothing, 0).verdict == VERDICT_INCONCLUSIVE);
}

Test(checks_trial, what_is_not_finite_fails) {
    const outcome result = tried(meets_nan, 0);
    cr_assert(result.verdict == VERDICT_FAIL);
    cr_assert_str_eq(result.detail, "second");
    cr_assert(tried(has_no_bound, 0).verdict == VERDICT_FAIL);
    cr_assert(tried(control_sees_nothing, 0).verdict == VERDICT_FAIL);
}

Test(checks_trial, an_error_undoes_a_pass) {
    for (long bits = 0; bits <= 80; bits += 80) {
        const outcome result = tried(errs_after_passing, bits);
        cr_assert(result.verdict == VERDICT_FAIL && strstr(result.detail, "inverse retraction"));
    }
}

Test(checks_trial, noise_follows_the_precision) {
    for (long bits = 0; bits <= 400; bits += 200) {
        const outcome result = tried(measures_one_rounding, bits);
        cr_assert(result.verdict == VERDICT_PASS);
        cr_assert_str_eq(result.detail, "nearest");
    }
}
