/* What is said about a user's problem. */
#include <criterion/criterion.h>
#include <string.h>

#include "tests/unit/proofs/running.h"
#include "verify/proofs/proofs.h"

static void expect(const char *text, const char *pattern, verdict expected, strength how,
                   const char *words) {
    drg_problem *problem = NULL;
    drg_error error;
    cr_assert(drg_problem_parse(&problem, "mine", text, strlen(text), NULL, 0, &error) == DRG_OK,
              "%s", error.message);
    const subject user = {"mine", problem, true};
    plan *checks = plan_create(false, 3);
    proof_checks_of_problem(checks, &user);
    cr_assert(plan_select(checks, pattern, &error) == DRG_OK, "%s", error.message);
    for (size_t i = 0; i < plan_count(checks); i++) {
        proofs_expect(text, proofs_run(plan_checks(checks) + i), expected, how, words);
    }
    plan_free(checks);
    drg_problem_free(problem);
}

static void expect_proof(const char *text, const char *pattern) {
    expect(text, pattern, VERDICT_PASS, STRENGTH_PROVED, "");
}

static void expect_counterexample(const char *text, const char *pattern, const char *words) {
    expect(text, pattern, VERDICT_FAIL, STRENGTH_ENCLOSED, words);
}

#define PLANE_STATE "state x, y on real\nstart x = 1\nstart y = 2\n"
#define PLANE(energy, x, y) PLANE_STATE "energy = " energy "\nrate x = " x "\nrate y = " y

Test(proofs_problems, decides_first_integrals) {
    expect_proof(PLANE("y^2/2 + sin(x)^2", "y", "-sin(2*x)"), "first-integral");
    expect_counterexample(PLANE("y^2/2 - cos(x)", "y", "sin(x)"), "first-integral", "dH/dt");
    expect_counterexample(PLANE("y^2/2 + x^3/3", "y", "-x^2*0.99999999999999999999999"),
                          "first-integral", "dH/dt");
}

Test(proofs_problems, looks_beyond_the_start_for_the_sign_of_a_root) {
    expect_counterexample(PLANE("x^2 + y^2", "y", "-sqrt(x^2)"), "first-integral", "at (-");
}

Test(proofs_problems, refutes_by_algebra_what_no_sample_can_see) {
    expect(PLANE("x^2 + y^2", "y/3", "-x/3*(1 + 1e-900)"), "first-integral", VERDICT_FAIL,
           STRENGTH_PROVED, "remainder");
}

Test(proofs_problems, says_when_it_only_measures) {
    expect(PLANE("x^2 + y^2", "y", "-tan(atan(x))"), "first-integral", VERDICT_PASS,
           STRENGTH_MEASURED, "cannot decide");
    expect("state s[400] on sphere\nenergy = sum(i = 1..400, dot(s[i], s[i-1]))\nflow spin\n"
           "start s[j] = unit([1, j, 2])",
           "tangent", VERDICT_PASS, STRENGTH_MEASURED, "too large");
}

Test(proofs_problems, passes_nothing_that_has_no_value) {
    expect(PLANE("x^2 + y^2", "y*sqrt(-1 - x^2)", "-x*sqrt(-1 - x^2)"), "first-integral",
           VERDICT_INCONCLUSIVE, STRENGTH_MEASURED, "no point");
    expect(PLANE("x^2 + y^2", "y/(cos(x)^2 + sin(x)^2 - 1)", "0"), "first-integral",
           VERDICT_INCONCLUSIVE, STRENGTH_MEASURED, "denominator");
    expect("state q[150000], p[150000] on real\nenergy = q[1]\nflow canonical(q, p)\n"
           "start q[j] = 0\nstart p[j] = 0",
           "skew", VERDICT_INCONCLUSIVE, STRENGTH_MEASURED, "at most");
}

static void expect_no_point(const char *text, const char *pattern) {
    expect(text, pattern, VERDICT_INCONCLUSIVE, STRENGTH_MEASURED, "no point");
}

/* In each, the residual has a value everywhere, and is zero. */
Test(proofs_problems, proves_nothing_of_an_energy_that_has_no_value) {
    expect_no_point(PLANE("y^2/2 + log(-1 - x^2)", "y", "-2*x/(1 + x^2)"), "first-integral");
    expect_no_point(PLANE_STATE "energy = y^2/2 + sqrt(-1 - x^2)\nflow canonical(x, y)",
                    "first-integral,skew");
    expect_no_point(PLANE("x", "0", "sqrt(-1 - x^2)"), "first-integral");
}

Test(proofs_problems, takes_no_counterexample_from_outside_the_domain) {
    expect(PLANE("log(x) + y^2/2", "y", "-1/abs(x)"), "first-integral", VERDICT_PASS,
           STRENGTH_MEASURED, "cannot decide");
}

#define NARROW(rate) PLANE("y^2/2 + log(1e-14 - (x - 1)^2)/2", "y", rate)

Test(proofs_problems, finds_a_narrow_domain_about_the_start) {
    expect_proof(NARROW("(x - 1)/(1e-14 - (x - 1)^2)"), "first-integral");
    expect_counterexample(NARROW("(1 - x)/(1e-14 - (x - 1)^2)"), "first-integral", "dH/dt");
}

Test(proofs_problems, a_spin_flow_keeps_any_energy) {
    expect_proof("state s[40] on sphere\nflow spin\nstart s[j] = unit([1, j, 2])\n"
                 "energy = sum(i = 1..40, exp(dot(s[i], s[i-1]))/(3 + s[i].z*s[i+2].x))",
                 "first-integral,tangent");
}

#define CURVED(space, start, rate)                                                                 \
    "state x on " space "\nenergy = 0\nstart x = " start "\nrate x = " rate

Test(proofs_problems, decides_tangency) {
    expect_proof(CURVED("sphere", "[0, 0, 1]", "[1, 0, 0] - x.x*x"), "tangent");
    expect_counterexample(CURVED("sphere", "[0, 0, 1]", "[1, 0, 0]"), "tangent", "tangent");
    expect_proof(CURVED("hyperbolic(2)", "[0, 0, 1]", "[x.z, 0, x.x]"), "tangent");
    expect_counterexample(CURVED("hyperbolic(2)", "[0, 0, 1]", "[x.z, 0, -x.x]"), "tangent", "");
    expect_proof(CURVED("so3", "rotation([1, 0, 0])", "hat([1, 2, 3])*x"), "tangent");
    expect_counterexample(CURVED("so3", "rotation([1, 0, 0])", "hat([1, 2, 3])"), "tangent", "");
}

#define ELLIPSOID(motion)                                                                          \
    "state x on real(3)\nconstraint x.x^2 + 2*x.y^2 + 3*x.z^2 = 1\nenergy = x.z\n"                 \
    "start x = [1, 0, 0]\nlet normal = [x.x, 2*x.y, 3*x.z]\n" motion

/* The first flow is tangent only on the manifold, and the second at the start. */
Test(proofs_problems, keeps_to_the_constraints) {
    expect_proof(ELLIPSOID("rate x = [1, 0, 0] - x.x*x"), "tangent");
    expect_counterexample(ELLIPSOID("rate x = [0, 1, 0]"), "tangent", "tangent");
    expect(PLANE("x", "0", "0") "\nconstraint x^2 + y^2 = -1", "tangent", VERDICT_INCONCLUSIVE,
           STRENGTH_MEASURED, "no point");
}

Test(proofs_problems, decides_skewness) {
    expect_proof(ELLIPSOID("skew x = cross(normal, grad(x))"), "skew");
    expect_counterexample(ELLIPSOID("skew x = cross(x, grad(x))"), "skew", "tangent");
    expect_counterexample("state q, p on real\nenergy = q*p\nskew q = grad(p)\nskew p = grad(q)\n"
                          "start q = 1\nstart p = 1",
                          "skew", "g(y, Omega y)");
}

#define PRECESSION(exact) "state s on sphere\nenergy = s.z\nflow spin\nexact s = " exact

Test(proofs_problems, decides_exact_solutions) {
    expect_proof(PRECESSION("[0.6*cos(t), -0.6*sin(t), 0.8]"), "exact");
    expect_counterexample(PRECESSION("[0.6*cos(t), 0.6*sin(t), 0.8]"), "exact", "solves");
    expect_counterexample(PRECESSION("[0.6*cos(t), -0.6*sin(t), 0.9]"), "exact", "manifold");
    expect_proof("state q, p on real\nenergy = p^2/2 - cos(q)\nflow canonical(q, p)\n"
                 "exact q = pi\nexact p = 0",
                 "exact");
}

#define CLOCK(energy, rate, exact) PLANE(energy, rate, "1") "\nexact y = t\nexact x = " exact

Test(proofs_problems, an_exact_solution_has_a_value_where_the_problem_has) {
    expect_proof(CLOCK("x - log(1 - y)", "1/(y - 1)", "log(1 - t)"), "exact");
    expect_no_point(CLOCK("x - log(1 - y)", "1/(y - 1)", "log(t - 1)"), "exact");
    expect_no_point(CLOCK("0", "2*y/(1 + y^2)", "log(-1 - t^2)"), "exact");
}

#define SHEET(z)                                                                                   \
    CURVED("hyperbolic(2)", "[0, 0, 1]", "[x.z, 0, x.x]")                                          \
    "\nexact x = " z "*[sinh(t), 0, "                                                              \
    "cosh(t)]"
#define TURN(sign)                                                                                 \
    CURVED("so3", "identity", "hat([0, 0, 1])*x") "\nexact x = " sign "*rotation([0, 0, 1], t)"

Test(proofs_problems, an_exact_solution_keeps_to_the_right_component) {
    expect_proof(SHEET("1"), "exact");
    expect_no_point(SHEET("-1"), "exact");
    expect_proof(TURN("1"), "exact");
    expect_counterexample(TURN("-1"), "exact", "determinant");
}
