/* Each check of verify/enclosed passes on the product, and does not on a wrong input. */
#include <math.h>
#include <string.h>

#include <criterion/criterion.h>

#include "tests/unit/certified/problems.h"
#include "tests/unit/support/run.h"
#include "verify/enclosed/enclosed.h"
#include "verify/enclosed/lipschitz.h"
#include "verify/enclosed/truth.h"

static verdict verdict_on(void (*run)(const check *, outcome *), const char *source,
                          const char *method, int order) {
    drg_problem *problem = certified_problem(source);
    const subject on = {.name = "test", .problem = problem};
    check item = {.subject = &on, .bits = 40};
    cr_assert(drg_method_find(&item.method, method, NULL, NULL) == DRG_OK);
    item.method.order = order;
    outcome result = {0};
    run(&item, &result);
    drg_problem_free(problem);
    return result.verdict;
}

static verdict verdict_of(void (*run)(const check *, outcome *), const char *source) {
    return verdict_on(run, source, "avf", 2);
}

Test(certified_checks, pass_on_the_product) {
    const run_result result = RUN_DRG("verify", "--only",
                                      "enclosed/exact,enclosed/wide,enclosed/singularity/quotient,"
                                      "enclosed/converges/top-wide,enclosed/global-bound/top/avf");
    assert_run(result, 0, "");
    cr_assert(strstr(result.out, "global error bound") != NULL);
    const char *full = RUN_DRG("verify", "--full", "--list", "--only", "enclosed").out;
    cr_assert(strstr(full, "enclosed/converges/double-pendulum") != NULL);
}

Test(certified_checks, a_wrong_solution_fails) {
    cr_assert(verdict_of(check_exact_inside, "state x on real\nenergy = x\nrate x = -x\n"
                                             "exact x = exp(-t) + 1e-15*t\n") == VERDICT_FAIL);
    cr_assert(verdict_of(check_kepler_inside, "henon-heiles") == VERDICT_FAIL);
    cr_assert(verdict_of(check_exact_inside, "top") == VERDICT_INCONCLUSIVE);
    cr_assert(verdict_of(check_kepler_inside, "top") == VERDICT_INCONCLUSIVE);
}

Test(certified_checks, a_singularity_elsewhere_fails) {
    cr_assert(verdict_of(check_singularity_refused, scalar_text("x", "x", "1")) == VERDICT_FAIL);
    cr_assert(verdict_of(check_singularity_refused, scalar_text("x", "x^2", "2")) == VERDICT_FAIL);
    cr_assert(verdict_of(check_wide_contains_narrow, scalar_text("x", "x^2", "9")) ==
              VERDICT_INCONCLUSIVE);
}

Test(certified_checks, a_method_of_low_order_fails) {
    cr_assert(verdict_of(check_converges_inside, "top") == VERDICT_FAIL);
    cr_assert(verdict_on(check_converges_inside, "kepler", "mmp", 2) == VERDICT_INCONCLUSIVE);
    cr_assert(verdict_on(check_global_bound, "top-wide", "ia", 2) == VERDICT_FAIL);
    cr_assert(verdict_on(check_global_bound, "top-wide", "avf", 4) == VERDICT_FAIL);
    cr_assert(verdict_of(check_global_bound, "kepler") == VERDICT_INCONCLUSIVE);
}

static drg_status lipschitz_of(double *bound, const char *text) {
    drg_problem *problem = certified_problem(text);
    const drg_status status = sphere_lipschitz(bound, problem, NULL);
    drg_problem_free(problem);
    return status;
}

/* At its pole a rotation at unit speed has the operator norm 1, and the Frobenius norm sqrt(2). */
Test(certified_checks, the_lipschitz_constant_of_a_rotation) {
    double bound = 0;
    cr_assert(lipschitz_of(&bound, "state s on sphere\nenergy = s.z\nflow spin\n"
                                   "start s = [1, 0, 0]\n") == DRG_OK);
    cr_assert(sqrt(2) <= bound && bound <= 2, "%g", bound);
    cr_assert(lipschitz_of(&bound, "state s on sphere\nenergy = 1/s.z\nflow spin\n"
                                   "start s = [0, 0, 1]\n") == DRG_ERR_INPUT);
}

Test(certified_checks, the_true_state_has_a_budget) {
    drg_problem *problem = certified_problem(scalar_text("x", "1 - x", "0"));
    arb_t ball;
    arb_init(ball);
    cr_assert(true_balls(ball, problem, NULL, 1, 56, NULL) == DRG_OK);
    cr_assert(fabs(arf_get_d(arb_midref(ball), ARF_RND_NEAR) + expm1(-1)) <= 0x1p-52);
    cr_assert(true_balls(ball, problem, NULL, 1e6, 20, NULL) == DRG_ERR_STOPPED);
    arb_clear(ball);
    drg_problem_free(problem);
}

Test(certified_checks, a_ball_is_narrow_relative_to_its_midpoint_or_to_one) {
    arb_t ball;
    arb_init(ball);
    mag_set_d(arb_radref(ball), 0x3p-12);
    cr_assert(balls_are_narrow(ball, 1, 10) && !balls_are_narrow(ball, 1, 11));
    arf_set_si(arb_midref(ball), -4);
    cr_assert(balls_are_narrow(ball, 1, 12) && !balls_are_narrow(ball, 1, 13));
    arb_indeterminate(ball);
    cr_assert(!balls_are_narrow(ball, 1, 0));
    arb_clear(ball);
}
