/* The numbers that an audit reports, and the references that they rest on. */
#include <math.h>
#include <string.h>

#include <criterion/criterion.h>

#include "tests/unit/audit/support.h"
#include "verify/audit/distance.h"
#include "verify/audit/findings.h"

static double distance_on(const char *name, const double *p, const double *q, size_t n) {
    drg_problem *problem = NULL;
    double d[12];
    cr_assert(drg_problem_load(&problem, name, NULL, 0, NULL) == DRG_OK);
    cr_assert(drg_problem_size(problem) == n);
    for (size_t i = 0; i < n; i++) {
        d[i] = q[i] - p[i];
    }
    const double distance = distance_riemannian(problem, p, d);
    drg_problem_free(problem);
    return distance;
}

static void assert_near(double value, double expected) {
    cr_assert(fabs(value - expected) <= 1e-14 * expected, "%.17g, not %.17g", value, expected);
}

Test(audit_measures, riemannian_distances) {
    const double pole[] = {0, 0, 1}, far[] = {2 * sin(2.5), 0, 2 * cos(2.5)},
                 near[] = {1e-200, 0, 1};
    assert_near(distance_on("top", pole, far, 3), 2.5);
    assert_near(distance_on("top", pole, near, 3), 1e-200);

    const double a[] = {sinh(1), 0, cosh(1)}, b[] = {0, sinh(0.5), cosh(0.5)},
                 outside[] = {3, 0, 1};
    assert_near(distance_on("hyperbolic", a, b, 3), acosh(cosh(1) * cosh(0.5)));
    assert_near(distance_on("hyperbolic", pole, b, 3), 0.5);
    cr_assert(isnan(distance_on("hyperbolic", pole, outside, 3)));

    const double r[] = {cos(1), -sin(1), 0, sin(1), cos(1), 0, 0, 0, 1, 0, 0, 0};
    const double s[] = {cos(4), -sin(4), 0, sin(4), cos(4), 0, 0, 0, 1, 0, 4, 0};
    assert_near(distance_on("heavy-top", r, s, 12), 5);
}

Test(audit_measures, a_chord_is_called_a_lower_bound) {
    const report r =
        audit_of("paraboloid %s", OUTPUT_OF("paraboloid", "sia", 0.01, 20, .every = 5));
    assert_says(r, "a lower bound");
    assert_near(last_run(r, "final_distance"), last_run(r, "final_error"));
}

Test(audit_measures, the_estimate_agrees_with_the_certified_flow) {
    const char *path = OUTPUT_OF("henon-heiles", "rk4", -0.1, 100, .every = 10);
    const report certified = audit_of("henon-heiles %s", path);
    assert_says(certified, "\"reference\": \"certified\"");
    const double error = last_run(certified, "final_error");
    const report estimated = audit_of("henon-heiles %s --budget 0", path);
    assert_says(estimated, "\"reference\": \"estimated\"");
    assert_says(estimated, "not certified");
    cr_assert(fabs(last_run(estimated, "final_error") - error) <= 1e-13);
}

Test(audit_measures, a_large_system_is_estimated) {
    const char *path = OUTPUT_OF("chain", "rk4", 0.02, 20, .every = 5, .setting = "d=80");
    const report r = audit_of("chain %s --set d=80 --expect error=1e-5", path);
    assert_findings(r, 0, "");
    assert_says(r, "more than 200 coordinates");
}

Test(audit_measures, past_chaos_there_are_only_row_to_row_errors) {
    const char *path = OUTPUT_OF("chain", "rk4", 0.05, 6000, .every = 100);
    const report r = audit_of("chain %s --budget 0.01 --expect error=100", path);
    assert_findings(r, 3, "");
    assert_says(r, "\"reference\": \"row-to-row\"");
    cr_assert(isnan(last_run(r, "final_error")) && last_run(r, "row_error") <= 1e-2);
}

Test(audit_measures, a_collision_is_not_passed) {
    const char *problem =
        scratch_file("fall.drg", "state q, p on real\nenergy = p^2/2 - 1/q\n"
                                 "flow canonical(q, p)\nstart q = 1\nstart p = 0\n");
    const char *path =
        scratch_file("fall.csv", "t,q,p\n0,1.000,0.000\n2,0.870,0.550\n4,0.500,1.414\n");
    const report r = audit_of("%s %s --expect error=1", problem, path);
    assert_findings(r, 3, "too-few-rows");
    assert_says(r, "not certified");
}

Test(audit_measures, many_digits_are_all_used) {
    const char *path = scratch_path("digits.csv");
    assert_run(run_shell("drg reference top --until 2 --interval 0.5 --digits 60 -o %s", path), 0,
               "");
    assert_findings(audit_of("top %s --expect error=1e-58,energy=1e-58", path), 0, "");
    assert_findings(audit_of("top %s --expect error=1e-62", path), 3, "too-few-digits");
}

Test(audit_measures, times_may_cross_zero) {
    const char *path = scratch_path("across.txt");
    assert_run(run_shell("(tac %s; tail -n +2 %s) > %s",
                         OUTPUT_OF("top", "rk4", -0.1, 30, .every = 5),
                         OUTPUT_OF("top", "rk4", 0.1, 20, .every = 5), path),
               0, "");
    assert_findings(audit_of("top %s --expect error=1e-8", path), 0, "");
    assert_findings(audit_of("top %s --expect error=1e-8 --budget 0", path), 0, "");
    assert_findings(audit_of("top %s --expect error=1e-11", path), 1, "large-error");
}

Test(audit_measures, the_gravest_finding_stays_and_notes_are_bounded) {
    static finding_list list;
    cr_assert(finding_add(&list, FINDING_ENERGY_DRIFT, VERDICT_PASS, "a", "first") != NULL);
    cr_assert(finding_add(&list, FINDING_ENERGY_DRIFT, VERDICT_FAIL, "b", "second") != NULL);
    cr_assert(finding_add(&list, FINDING_ENERGY_DRIFT, VERDICT_INCONCLUSIVE, "c", "third") == NULL);
    cr_assert_str_eq(list.of[FINDING_ENERGY_DRIFT].message, "second");
    for (int k = 0; k <= MOST_NOTES; k++) {
        note_add(&list, "a", "note %d", k);
    }
    cr_assert(list.note_count == MOST_NOTES);
    cr_assert(strstr(list.notes[MOST_NOTES - 1].text, "more notes") != NULL);
}
