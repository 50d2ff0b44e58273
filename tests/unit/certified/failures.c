#include <math.h>
#include <string.h>
#include <sys/resource.h>

#include <criterion/criterion.h>

#include "mp/certified/plan.h"
#include "ref/base/limits.h"
#include "tests/unit/certified/problems.h"
#include "tests/unit/support/scratch.h"

static const drg_mp_flow_options usual = {.bits = 20};

static void assert_fails(const char *source, drg_mp_flow_options options, const char *time,
                         drg_status expected, const char *words) {
    flow_case c;
    drg_status status = open_case(&c, source, options);
    if (time != NULL) {
        cr_assert(status == DRG_OK, "%s", c.error.message);
        status = case_row(&c, time);
    }
    cr_assert(status == expected, "status %d, not '%s'", status, words);
    cr_assert(strstr(c.error.message, words) != NULL, "%s", c.error.message);
    close_case(&c);
}

static void assert_ends(const char *energy, const char *rate, const char *time, const char *words) {
    assert_fails(scalar_text(energy, rate, "1/2"), usual, time, DRG_ERR_UNCERTIFIED, words);
}

Test(certified_failures, says_why_and_how_far) {
    assert_ends("x", "x^2", "2", "beyond t = 1.99999999999: the steps shrink to nothing");
    assert_ends("x", "-x^2", "-5", "beyond t = -1.99999999999");
    assert_ends("log(x)", "-1", "1", "t = 0.499999999997: the argument of log");
    assert_ends("1/x", "-1", "1", "a divisor");
    assert_ends("x", "-sqrt(x)", "2", "t = 1.41421356236: the argument of sqrt");
    assert_ends("asin(x)", "1", "1",
                "asin in the flow or the energy does not provably stay between");
    assert_ends("acosh(2*x + 1)", "-1", "1", "above 1");
    assert_ends("log(x - 1)", "1", NULL, "even at t = 0: the argument of log");
    /* The angle is pi, which a dropped 0/(r + x) would certify as 0. */
    assert_ends("atan2(0, -x)", "0", NULL, "even at t = 0: a divisor");
    assert_ends("sum(i = 0..1, atan2(i, -x))", "0", NULL, "even at t = 0: a divisor");
    assert_ends("atan2(sum(i = 1..0, x), -x)", "0", NULL, "even at t = 0: a divisor");
    assert_ends("x", "1/(2*x - 1)", NULL, "even at t = 0: a divisor");
    assert_ends("x", "exp(exp(exp(exp(exp(9*x)))))", NULL, "a number");
    assert_ends("exp(exp(60*x))", "0", "1", "beyond the range of MPFR");
}

/* The time of the fall is pi/sqrt(8). At 3000 bits only the scout gets there in a test's time. */
Test(certified_failures, finds_a_collision_at_any_precision) {
    static const char fall[] = "state q, p on real(2)\nenergy = dot(p, p)/2 - 1/norm(q)\n"
                               "flow canonical(q, p)\nstart q = [1, 0]\nstart p = [0, 0]\n";
    assert_fails(fall, usual, "2", DRG_ERR_UNCERTIFIED, "t = 1.11072073453: the argument of sqrt");
    assert_fails(scalar_text("x", "x^2", "1"), (drg_mp_flow_options){.bits = 3000}, "3",
                 DRG_ERR_UNCERTIFIED, "blow-up");
}

Test(certified_failures, still_serves_earlier_times) {
    flow_case c;
    cr_assert(open_case(&c, scalar_text("x", "x^2", "1"), usual) == DRG_OK);
    cr_assert(case_row(&c, "2") == DRG_ERR_UNCERTIFIED);
    cr_assert(case_row(&c, "1/2") == DRG_OK);
    assert_entry(&c, 1, "2", usual.bits);
    close_case(&c);
}

Test(certified_failures, refuses_what_would_never_end) {
    assert_fails("oscillator", usual, "1e30", DRG_ERR_UNCERTIFIED, "10^9 steps");
    assert_fails(scalar_text("x", "-sin(x)", "pi"), usual, "1e6", DRG_ERR_UNCERTIFIED,
                 "limit on precision");
}

static bool stop_after_one(void *data, double t) {
    *(double *)data = t;
    return t < 1;
}

Test(certified_failures, a_caller_can_stop_it) {
    double t = 0;
    assert_fails("top", (drg_mp_flow_options){.bits = 20, .progress = stop_after_one, .data = &t},
                 "1e6", DRG_ERR_STOPPED, "stopped");
    cr_assert(1 <= t && t <= 3);
}

static void assert_bad_start(const char *text, const char *words) {
    assert_fails(text, usual, NULL, DRG_ERR_INPUT, words);
}

Test(certified_failures, a_start_must_be_on_the_manifold) {
    assert_bad_start("state a, s on sphere\nenergy = s.z\nflow spin\nstart a = [0.6, 0.8, 0]\n"
                     "start s = [0.6, 0.8, 1e-6]\n",
                     "test.drg:4: the start is not on the manifold, in the factor that holds s.x");
    assert_bad_start("state u on hyperbolic(2)\nenergy = u.z\nrate u = [-u.y, u.x, 0]\n"
                     "start u = [0.75, 0, -1.25]\n",
                     "not on the manifold");
    assert_bad_start("state R on so3\nenergy = R[1, 1]\nrate R = R*hat([1, 0, 0])\n"
                     "start R = -rotation([1, 2, 3])\n",
                     "not on the manifold");
    assert_bad_start("state q on real(2)\nconstraint q.y = q.x^2\nenergy = q.x\nrate q = [0, 0]\n"
                     "start q = [1, 2]\n",
                     "not on the manifold");
    assert_bad_start("state q on real(3)\nconstraint q.z^2 = q.x^2 + q.y^2\nenergy = q.x\n"
                     "rate q = [0, 0, 0]\nstart q = [sin(pi), 0, 0]\n",
                     "test.drg:2:1: the constraints lose rank");
    assert_bad_start(scalar_text("x", "1", "log(cos(2))"), "no provable finite value");
}

Test(certified_failures, rates_must_keep_to_the_manifold) {
    assert_fails("state s on sphere\nenergy = s.z\nrate s = [0, 1, 0]\nstart s = [1, 0, 0]\n",
                 usual, "1", DRG_ERR_INPUT, "test.drg:3: the flow leaves the manifold");
}

Test(certified_failures, checks_its_arguments) {
    assert_fails("top", (drg_mp_flow_options){0}, NULL, DRG_ERR_INPUT, "not 0");
    assert_fails("top", usual, "1, 2", DRG_ERR_INPUT, "one finite number");
    assert_fails("top", usual, "1/sin(pi)", DRG_ERR_INPUT, "one finite number");
    mpfr_ptr numbers = drg_mp_vector_new(3, 24);
    mpfr_set_nan(numbers);
    assert_fails("top", (drg_mp_flow_options){.bits = 20, .start = numbers}, NULL, DRG_ERR_INPUT,
                 "not finite");
    flow_case c;
    cr_assert(open_case(&c, "top", (drg_mp_flow_options){.bits = 20, .horizon = NAN}) == DRG_OK);
    cr_assert(drg_mp_flow_at(c.flow, c.mid, c.radius, numbers, NULL) == DRG_ERR_INPUT);
    cr_assert(drg_mp_flow_at(c.flow, numbers, c.radius, numbers + 1, &c.error) == DRG_ERR_INPUT);
    cr_assert_str_eq(c.error.message, "the arrays need at least 28 bits");
    close_case(&c);
    drg_mp_vector_free(numbers);
}

static const char chain[] = "state s[%d] on sphere\nenergy = sum(i = 1..%d, dot(s[i], s[i-1]))\n"
                            "flow spin\nstart s[j] = unit([1, j, 2])\n";

/* The sanitizer needs more address space than any cap leaves. */
#ifndef __has_feature
#define __has_feature(name) 0 /* NOLINT: clang's own name */
#endif
#if !defined(__SANITIZE_ADDRESS__) && !__has_feature(address_sanitizer)
Test(certified_failures, short_memory_is_reported_before_arb_can_abort) {
    const struct rlimit cap = {500000000, 500000000};
    cr_assert(setrlimit(RLIMIT_AS, &cap) == 0);
    assert_fails(text_of(chain, 200, 200), (drg_mp_flow_options){.bits = 1700}, "1", DRG_ERR_MEMORY,
                 "out of memory: certifying test.drg takes about");
}
#endif

Test(certified_failures, refuses_large_sizes_before_arb_can_abort) {
    assert_fails(text_of(chain, 1001, 1001), usual, NULL, DRG_ERR_LIMIT, "at most 3000");
    assert_fails(text_of(chain, 300, 300), (drg_mp_flow_options){.bits = 3000}, NULL, DRG_ERR_LIMIT,
                 "1000 MB");
    assert_fails("top", (drg_mp_flow_options){.bits = 300000}, NULL, DRG_ERR_LIMIT, "1000 MB");
    assert_fails("top", (drg_mp_flow_options){.bits = DRG_MAX_BITS + 1}, NULL, DRG_ERR_LIMIT,
                 "bits");
}

Test(certified_failures, the_margin_stops_at_its_limit) {
    drg_problem *problem = certified_problem("top");
    drg_mp_model model;
    cr_assert(drg_mp_model_init(&model, problem, NULL, NULL) == DRG_OK);
    drg_mp_plan plan = drg_mp_plan_first(&model, 50, 1);
    int raises = 0;
    while (drg_mp_plan_raise(&plan, &model, &(drg_mp_shortfall){0})) {
        cr_assert(++raises <= 10);
    }
    cr_assert(plan.margin == DRG_MAX_FLOW_EXTRA_BITS);
    drg_mp_model_clear(&model);
    drg_problem_free(problem);
}
