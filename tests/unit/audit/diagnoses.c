/* Faults that must be named, and correct runs that must not be convicted of them. */
#include <math.h>

#include <criterion/criterion.h>
#include <drg/problem.h>

#include "tests/unit/audit/support.h"

/* These tests are about the diagnoses, which do not need the certificate. */
static report diagnose(program how, const char *options) {
    return audit_of("%s %s --budget 0 %s", how.problem, output_of(how), options);
}
#define DIAGNOSE(options, ...) diagnose(PROGRAM(__VA_ARGS__), options)

static void assert_value(report r, const char *code, double expected, double share) {
    const double value = number_in(finding_in(r, code), "value");
    cr_assert(fabs(value / expected - 1) <= share, "%s is %.9g, not %g", code, value, expected);
}

Test(audit_diagnoses, every_builtin_passes_and_fails_when_reversed_or_rescaled) {
    for (size_t i = 0; drg_builtin_name(i) != NULL; i++) {
        program how = PROGRAM(drg_builtin_name(i), "rk4", 0.02, 20, .every = 5);
        assert_findings(diagnose(how, ""), 0, "");
        how.speed = -1;
        assert_findings(diagnose(how, ""), 1, "time-reversed");
        how.speed = 2;
        const report doubled = diagnose(how, "");
        assert_findings(doubled, 1, "time-scale");
        assert_value(doubled, "time-scale", 2, 0.01);
    }
}

Test(audit_diagnoses, truncation_error_is_no_fault) {
    assert_findings(DIAGNOSE("", "top", "euler", 0.01, 1000, .every = 100), 0, "");
    assert_findings(DIAGNOSE("", "top-wide", "heun", 0.25, 40), 0, "");
    assert_findings(DIAGNOSE("", "top-wide", "ia", 1, 30), 0, "");
    assert_findings(DIAGNOSE("", "kepler", "avf", 0.05, 120, .every = 20), 0, "");
    assert_findings(DIAGNOSE("", "lotka-volterra", "mp", 0.25, 40, .every = 4), 0, "");
    assert_findings(DIAGNOSE("", "chain", "rk4", -0.05, 200, .every = 20, .digits = 4), 0, "");
    assert_findings(DIAGNOSE("", "top", "rk4", 0.1, 100, .every = 10, .single = true), 0, "");
    assert_findings(DIAGNOSE("", "top", "rk4", 1e-4, 2000, .digits = 4), 0, "");
}

Test(audit_diagnoses, a_steady_phase_error_is_no_time_scale) {
    const report wave = DIAGNOSE("", "spin-wave", "avf", 0.5, 20, .every = 2);
    assert_findings(wave, 0, "");
    assert_says(wave, "all phase");
    /* With the step known, the same factor is too large for it. */
    assert_findings(
        DIAGNOSE("--step 0.01", "spin-wave", "rk4", 0.01, 500, .every = 50, .speed = 0.97), 1,
        "time-scale");
    /* Rows many turns apart, of a run that has lost its phase, fit some factor by chance. */
    assert_findings(DIAGNOSE("", "oscillator", "imp", 0.59, 250, .every = 50), 3, "too-few-rows");
}

Test(audit_diagnoses, a_speed_that_sparse_rows_cannot_clear_does_not_pass) {
    const program sparse = PROGRAM("top-wide", "rk4", 0.1, 100, .every = 50, .speed = 1.03);
    const report r = diagnose(sparse, "");
    assert_findings(r, 3, "time-scale");
    assert_value(r, "time-scale", 1.03, 1e-4);
    assert_findings(DIAGNOSE("", "top", "avf", 1, 10, .speed = 1.1), 3, "time-scale");
    /* This one is a tenth too slow by truncation error alone. */
    assert_findings(DIAGNOSE("", "top", "ia", 1, 10), 0, "");
}

Test(audit_diagnoses, time_scales_come_with_their_factor_and_cause) {
    static const struct {
        double speed, unit;
        const char *cause;
    } faults[] = {{0.5, 1, "each bond twice"},
                  {3.042058589737741, 1, "gyromagnetic"},
                  {1.00116, 1, "inexact constant"},
                  {1, 2.4e-14, "unit of time"}};
    for (size_t k = 0; k < sizeof faults / sizeof faults[0]; k++) {
        const report r = DIAGNOSE("", "top-wide", "rk4", 0.02, 500, .every = 50,
                                  .speed = faults[k].speed, .unit = faults[k].unit);
        assert_findings(r, 1, "time-scale");
        assert_value(r, "time-scale", faults[k].speed / faults[k].unit, 1e-6);
        assert_says(r, faults[k].cause);
    }
    const program both = PROGRAM("chain", "rk4", 0.02, 100, .every = 10, .speed = -2);
    assert_findings(diagnose(both, ""), 1, "time-reversed time-scale");
    assert_findings(diagnose(both, "--time-scale -2"), 0, "");
}

Test(audit_diagnoses, a_closed_orbit_names_the_factor_that_it_cannot_rule_out) {
    assert_says(DIAGNOSE("", "spin-wave", "rk4", 0.02, 400, .every = 50, .speed = 4), "fit -1.24");
}

Test(audit_diagnoses, offsets_in_time) {
    const report late = DIAGNOSE("--step 0.05", "chain", "heun", 0.05, 200, .every = 10, .late = 1);
    assert_findings(late, 1, "time-offset");
    assert_value(late, "time-offset", 0.05, 0.1);

    const program clocked = PROGRAM("top-wide", "rk4", 0.1, 50, .every = 5, .clock = 3);
    const report clock = diagnose(clocked, "");
    assert_findings(clock, 1, "time-offset");
    assert_value(clock, "time-offset", -3, 1e-6);
    assert_says(clock, "does not begin at 0");
    assert_findings(diagnose(clocked, "--start-from-file --expect error=1e-5"), 0, "");

    assert_findings(DIAGNOSE("", "chain", "heun", 0.1, 5, .clock = 100), 1, "time-offset");

    const report headless =
        DIAGNOSE("--interval 0.5", "top-wide", "rk4", 0.1, 50, .every = 5, .first = 5);
    assert_findings(headless, 1, "time-offset wrong-start");
    assert_says(headless, "the start itself was not written");
}

Test(audit_diagnoses, a_first_row_may_come_later_than_the_start) {
    program how = PROGRAM("kepler", "rk4", 0.01, 300, .every = 20, .first = 100);
    assert_findings(diagnose(how, "--expect error=1e-4"), 0, "");
    how.first = 300;
    assert_findings(diagnose(how, "--expect error=1e-4"), 0, "");
    how.first = 20;
    how.setting = "ecc=0.5";
    assert_findings(diagnose(how, ""), 1, "wrong-start");
}

Test(audit_diagnoses, a_start_with_few_digits_is_wrong) {
    const program how = PROGRAM("kepler", "rk4", 0.01, 100, .every = 10, .setting = "ecc=0.600001");
    const report r = diagnose(how, "--expect energy=1e-5");
    assert_findings(r, 1, "wrong-start");
    assert_says(r, "too few digits");
    assert_findings(diagnose(how, "--set ecc=0.600001"), 0, "");
}

Test(audit_diagnoses, another_problem_is_no_solution) {
    const char *other = "inertia=[1,2,3]";
    assert_findings(DIAGNOSE("", "top-wide", "rk4", 0.01, 500, .setting = other), 1,
                    "not-a-solution energy-drift");
    const report sparse =
        DIAGNOSE("", "top-wide", "rk4", 0.1, 100, .every = 10, .setting = "inertia=[4,1,2]");
    cr_assert(sparse.status == 1 && finding_in(sparse, "not-a-solution") != NULL, "%s",
              sparse.text);
    assert_findings(DIAGNOSE("", "top", "rk4", 0.1, 100, .every = 10, .speed = 1e-30), 1,
                    "not-a-solution");
}

Test(audit_diagnoses, one_bad_row_among_many_is_found) {
    const report r = DIAGNOSE("", "top", "rk4", 0.01, 1000, .skipped = 617);
    assert_findings(r, 1, "not-a-solution");
    assert_says(r, "Line 619");
}

/* The file of a program on one sphere, whose state stays put after so many rows. */
static const char *frozen(program how, int rows) {
    const char *path = scratch_path("frozen.txt");
    assert_run(run_shell("awk 'NR <= %d {s = $2 \" \" $3 \" \" $4} {print $1, s}' %s > %s", rows,
                         output_of(how), path),
               0, "");
    return path;
}

Test(audit_diagnoses, a_run_that_breaks_down_late_does_not_pass) {
    program how = PROGRAM("top-wide", "rk4", 0.1, 100);
    assert_findings(audit_of("top-wide %s --budget 0", frozen(how, 65)), 1, "not-a-solution");
    how.every = 10;
    assert_findings(audit_of("top-wide %s --budget 0", frozen(how, 7)), 3, "too-few-rows");
    assert_findings(audit_of("top-wide %s --budget 0 --step 0.1", frozen(how, 7)), 1,
                    "not-a-solution");
}

Test(audit_diagnoses, a_floor_as_large_as_the_motion_acquits_nothing) {
    program how = PROGRAM("top-wide", "rk4", 0.003, 15, .digits = 3);
    assert_findings(diagnose(how, ""), 0, "");
    how.speed = -1;
    assert_findings(diagnose(how, ""), 3, "too-few-digits");
}

Test(audit_diagnoses, an_absolute_error_is_no_fault_where_the_flow_nearly_rests) {
    const char *path = scratch_path("jitter.txt");
    assert_run(run_shell("awk '{printf \"%%s %%.12f %%s %%s %%s\\n\", $1, $2 + 2e-4*sin($1*$1), "
                         "$3, $4, $5}' %s > %s",
                         OUTPUT_OF("sphere-3", "rk4", 0.1, 1600, .every = 4), path),
               0, "");
    assert_findings(audit_of("sphere-3 %s --budget 0", path), 0, "");
}

Test(audit_diagnoses, damping_loses_energy) {
    const report weak = DIAGNOSE("", "top-wide", "rk4", 0.1, 100, .every = 5, .damping = 0.01);
    assert_findings(weak, 0, "energy-drift");
    assert_says(weak, "losing energy");
    const report strong = DIAGNOSE("", "oscillator", "rk4", 0.1, 300, .every = 5, .damping = 0.1);
    assert_findings(strong, 1, "energy-drift");
    assert_says(DIAGNOSE("", "oscillator", "euler", 0.01, 1000, .every = 50), "gaining energy");
}

Test(audit_diagnoses, leaving_the_manifold) {
    const report r = DIAGNOSE("", "spin-wave", "euler", 0.02, 200, .every = 10);
    cr_assert(r.status == 0 && finding_in(r, "off-manifold") != NULL, "%s", r.text);
    const char *moments = scratch_file("m.csv", "t,x,y,z\n0,-1.28,-1.28,1.28\n1,-1.4,-1.29,1.14\n");
    const report scaled = audit_of("top %s", moments);
    cr_assert(scaled.status == 1);
    assert_says(scaled, "moments or averages");
}

Test(audit_diagnoses, the_start_alone_shows_nothing) {
    assert_findings(DIAGNOSE("", "top", "rk4", 0.1, 0), 3, "too-few-rows");
    assert_findings(DIAGNOSE("--expect energy,manifold,error=1,order=2,symmetric,method=avf", "top",
                             "rk4", 0.1, 0),
                    3, "too-few-rows");
    assert_findings(DIAGNOSE("", "top", "rk4", 1e-6, 10, .digits = 3), 3, "too-few-digits");
}

Test(audit_diagnoses, an_equilibrium_must_be_kept) {
    const char *problem = scratch_file("rest.drg", "state s on sphere\nenergy = s.z\nflow spin\n"
                                                   "start s = [0, 0, 1]\n");
    const char *rest = output_of(PROGRAM(problem, "avf", 0.5, 10, .every = 1));
    assert_findings(audit_of("%s %s --expect energy,manifold,error=1e-14", problem, rest), 0, "");
    assert_findings(audit_of("%s %s --expect method=avf", problem, rest), 3, "");
    const char *moving = scratch_file("moving.csv", "t,x,y,z\n0,0.000,0.000,1.000\n"
                                                    "1,0.600,0.000,0.800\n2,0.000,0.600,0.800\n");
    cr_assert(audit_of("%s %s", problem, moving).status == 1);
}

Test(audit_diagnoses, rows_without_a_value) {
    const char *first = scratch_file("a.csv", "t,u,v\n0,nan,3\n1,2,3\n");
    const report none = audit_of("lotka-volterra %s --expect energy,method=avf", first);
    assert_findings(none, 1, "not-finite");
    cr_assert(isnan(last_run(none, "final_error")) && isnan(last_run(none, "energy_error")));
    const char *negative =
        scratch_file("b.csv", "t,u,v\n0,2.0,3.0\n0.01,2.02,2.97\n0.02,-2.04,2.94\n");
    const report outside = audit_of("lotka-volterra %s", negative);
    assert_findings(outside, 1, "not-finite");
    assert_says(outside, "line 4");
}

Test(audit_diagnoses, an_energy_column_is_checked_against_the_states) {
    const char *path = OUTPUT_OF("oscillator", "heun", 0.05, 100, .every = 10);
    const char *right = "0.5*($2^2+$3^2+$4^2+$5^2+($2-$3)^2)";
    const char *formulas[] = {right, text_of("2*%s", right), text_of("%s+1", right),
                              text_of("NR==1?(e=%s):e", right)};
    const char *causes[] = {"", "other units", "another zero", "hides a change"};
    for (size_t k = 0; k < 4; k++) {
        const char *file = scratch_path("column.txt");
        assert_run(run_shell("awk '{printf \"%%s %%.17g\\n\", $0, (%s)}' %s > %s", formulas[k],
                             path, file),
                   0, "");
        const report r = audit_of("oscillator %s --columns t=1,state=2-5,energy=6", file);
        assert_findings(r, 0, k == 0 ? "" : "energy-column");
        assert_says(r, causes[k]);
    }
}
