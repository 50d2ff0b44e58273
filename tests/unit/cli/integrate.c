#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <criterion/criterion.h>

#include <drg/mp.h>

#include "tests/unit/cli/rows.h"
#include "tests/unit/support/run.h"
#include "tests/unit/support/scratch.h"

#define TOP "top --method avf "

static void compare_with_golden(const char *precision, double tolerance) {
    size_t count = 0;
    for (char *line = strtok(file_text("tests/data/golden/steps.txt"), "\n"); line != NULL;
         line = strtok(NULL, "\n")) {
        char words[4][32];
        int used = 0;
        if (line[0] != '#') {
            cr_assert_eq(sscanf(line, "%31s %31s %31s %31s %n", words[0], words[1], words[2],
                                words[3], &used),
                         4);
            const char *csv = integrated(text_of("%s --method %s --step=%s --steps %s %s", words[0],
                                                 words[1], words[2], words[3], precision));
            const double gap = largest_gap(strchr(last_row(csv), ',') + 1, line + used);
            cr_assert(gap <= tolerance, "%s %s is off by %g", words[0], words[1], gap);
            count++;
        }
    }
    cr_assert(count > 20);
}

/* A few steps on a state of size about 1, each solved to rounding. */
Test(cli_integrate, double_matches_the_golden_steps) {
    compare_with_golden("", 2e-13);
}

/* The golden values have 40 digits. */
Test(cli_integrate, mpfr_matches_the_golden_steps) {
    compare_with_golden("--digits 45", 1e-38);
}

Test(cli_integrate, times_carry_no_accumulated_rounding) {
    static const char *const cases[][2] = {
        {"--step 0.1 --steps 4", "0 0.1 0.2 0.3 0.4"},
        {"--step 0.1 --until 0.3", "0 0.1 0.2 0.3"},
        {"--step 0.1 --until 0.25", "0 0.1 0.2 0.25"},
        {"--step -0.1 --until -0.25", "0 -0.1 -0.2 -0.25"},
        {"--step 1 --until 1e-30", "0 1e-30"},
        {"--step 0.1 --until 0.30000000000000004", "0 0.1 0.2 0.30000000000000004"},
        {"--step 0.333333333333333 --until 1 --every 3", "0 1"},
        {"--step 0.333333333333333 --until 1 --every 3 --digits 40", "0 1"},
        {"--step 0.1 --until 0.3000000001", "0 0.1 0.2 0.3 0.3000000001"},
        {"--step pi/10 --until pi --every 10", "0 3.1415926535897931"},
        {"--step 0.1 --steps 1e3 --every 300", "0 30 60 90 100"},
        {"--step 0.125 --steps 2 --digits 1", "0 0.125 0.25"},
        {"--step 0.1 --steps 3 --bits 24", "0 0.1 0.2 0.3"},
        {"--step 1 --steps 0", "0"},
        {"--step -1 --until 0", "0"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        cr_assert_str_eq(times_of(integrated(text_of(TOP "%s", cases[i][0]))), cases[i][1]);
    }
}

Test(cli_integrate, a_short_last_step_ends_exactly_there) {
    scratch_file("drift.drg", "state q, p on real\nenergy = p^2/2\nflow canonical(q, p)\n"
                              "start q = 0\nstart p = 3\n");
    const char *csv = integrated("drift.drg --method avf --step 0.3 --until 1 --digits 50");
    cr_assert(largest_gap(last_row(csv), "1,3,3,4.5") <= 1e-49);
    csv = integrated("drift.drg --method avf --step 0.333333333333333 --until 1 --digits 50");
    cr_assert(largest_gap(last_row(csv), "1,3,3,4.5") <= 1e-49);
    csv = integrated("drift.drg --method avf --step -0.3 --until -1");
    cr_assert(largest_gap(last_row(csv), "-1,-3,3,4.5") <= 4 * 0x1p-51); /* an ulp a step */
}

Test(cli_integrate, printed_digits_survive_more_precision) {
    const char *run = "top-wide --method mp --step 0.5 --steps 60 --digits ";
    const char *fine = last_row(integrated(text_of("%s40", run)));
    cr_assert(largest_gap(last_row(integrated(text_of("%s20", run))), fine) <= 0.5e-20);
    cr_assert_str_eq(last_row(integrated(TOP "--step 1 --steps 0 --digits 3")),
                     "0,-0.577,-0.577,0.577,0.211");
}

Test(cli_integrate, guard_bits_grow_with_the_steps) {
    cr_assert_not_null(strstr(integrated(TOP "--step 1 --steps 1 --digits 10"), "bits = 100\n"));
    cr_assert_not_null(strstr(integrated(TOP "--step 1 --steps 63 --digits 10"), "bits = 110\n"));
}

Test(cli_integrate, doubles_read_back_unchanged) {
    drg_problem *problem = NULL;
    drg_system *system = NULL;
    drg_stepper *stepper = NULL;
    drg_method method;
    double u[4];
    cr_assert(drg_problem_load(&problem, "top", NULL, 0, NULL) == DRG_OK &&
              drg_system_create(&system, problem, DRG_RETRACTION_DEFAULT, NULL) == DRG_OK &&
              drg_method_find(&method, "avf", NULL, NULL) == DRG_OK &&
              drg_stepper_create(&stepper, system, &method, NULL) == DRG_OK &&
              drg_system_start(system, u, NULL) == DRG_OK);
    char *at = strstr(integrated(TOP "--step 0.1 --steps 50"), "t,s.x,s.y,s.z,H\n");
    cr_assert_not_null(at);
    at = strchr(at, '\n');
    for (int k = 0; k <= 50; k++) {
        cr_assert_eq(drg_system_energy(system, &u[3], u), DRG_OK);
        cr_assert_eq(strtod(at + 1, &at), k / 10.0);
        for (size_t i = 0; i < 4; i++) {
            cr_assert_eq(strtod(at + 1, &at), u[i]);
        }
        cr_assert_eq(drg_step(stepper, u, 0.1, NULL), DRG_OK);
    }
    drg_stepper_free(stepper);
    drg_system_free(system);
    drg_problem_free(problem);
}

Test(cli_integrate, the_notes_reproduce_the_run) {
    scratch_file("it's -a top.drg", file_text("ref/problems/top.drg"));
    const char *csv = integrated("\"it's -a top.drg\" --set 'inertia = [1, 2, 3]' --method coll "
                                 "--nodes '1/3, 1' --center symmetric --retraction exponential "
                                 "--step -pi/8 --steps 3 --bits 70");
    const char *command = strstr(csv, "# command: drg integrate ") + 25;
    cr_assert_str_eq(integrated(text_of("%.*s", (int)strcspn(command, "\n"), command)), csv);
    cr_assert_eq(strncmp(csv, "# format: drg trajectory 1\n", 27), 0);
}

Test(cli_integrate, a_failed_step_is_named_and_leaves_no_bad_row) {
    scratch_file("fall.drg", "state q, p on real\nenergy = p^2/2 + sqrt(q)\nflow canonical(q, p)\n"
                             "start q = 1\nstart p = -1\n");
    scratch_file("out.csv", "precious");
    assert_integrate("fall.drg --method avf --step 0.25 --steps 9 -o out.csv", 1,
                     "step 4 of 9, from t = 0.75, failed: ");
    assert_integrate("fall.drg --method avf --step 0.25 --steps 9 --digits 9", 1, "--step 0.125");
    cr_assert_str_eq(file_text(scratch_path("out.csv")), "precious");
    cr_assert_str_eq(times_of(file_text(scratch_path("out.csv.part"))), "0 0.25 0.5 0.75");
    assert_integrate("fall.drg --method avf --step 9 --steps 1 -o new.csv", 1, "step 1 of 1");
    cr_assert(!file_exists(scratch_path("new.csv")) && !file_exists(scratch_path("new.csv.part")));
}

Test(cli_integrate, refuses_bad_input) {
    scratch_file("pole.drg", "state q, p on real\nenergy = p^2 + 1/q\nflow canonical(q, p)\n"
                             "start q = 0\nstart p = 1\n");
    static const char *const cases[][2] = {
        {"--method avf --step 1 --steps 1", "needs PROBLEM"},
        {"top --step 1 --steps 1", "--method is required"},
        {"top --method afv --step 1 --steps 1", "'avf'"},
        {"tpo --method avf --step 1 --steps 1", "'top'"},
        {"kepler --method mmp --step 1 --steps 1", "mmp"},
        {"kepler --method mmp --step 1 --steps 1 --digits 9", "mmp"},
        {"pole.drg --method avf --step 1 --steps 1", "not finite at the start"},
        {TOP "--steps 1", "--step is required"},
        {TOP "--step 1", "either --steps or --until"},
        {TOP "--step 1 --steps 1 --until 1", "either --steps or --until"},
        {TOP "--step 0 --steps 1", "must not be zero"},
        {TOP "--step nan --steps 1", "--step: in 'nan'"},
        {TOP "--step 0/0 --steps 1", "--step: in '0/0'"},
        {TOP "--step 1e-400 --steps 1", "range of a double"},
        {TOP "--step 1 --until 1e-400", "range of a double"},
        {TOP "--step 1 --until inf", "--until: in 'inf'"},
        {"top --method rk4 --step 1 --steps 1", "'rk4'; 'drg list' names the methods"},
        {TOP "--step 1 --until -1", "differ in sign"},
        {TOP "--step 1e-300 --until 1", "limit of 1e+12 steps"},
        {TOP "--step 1 --steps -1", "whole number"},
        {TOP "--step 1 --steps 1.5", "whole number"},
        {TOP "--step 1 --steps 1e30", "whole number"},
        {TOP "--step 1 --steps 1 --every 0", "--every must be"},
        {TOP "--step 1 --steps 1 --digits 0", "from 1 to 100000"},
        {TOP "--step 1 --steps 1 --digits 1e9", "from 1 to 100000"},
        {TOP "--step 1 --steps 1 --bits 23", "from 24 to"},
        {TOP "--step 1 --steps 1 --bits 64 --digits 9", "not both"},
        {TOP "--step 1 --steps 1 --center symetric", "did you mean 'symmetric'?"},
        {TOP "--step 1 --steps 1 --omega x", "--omega is center or chord"},
        {TOP "--step 1 --steps 1 --retraction exp", "projection or exponential"},
        {TOP "--step 1 --steps 1 -o no/such.csv", "cannot write no/such.csv"},
        {"chain --set d=10000 --method avf --step 1 --steps 1 --digits 100000", "bits"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        assert_integrate(cases[i][0], 2, cases[i][1]);
    }
}

Test(cli_integrate, reports_counters_on_request) {
    assert_integrate(TOP "--step 1 --steps 7 --counters", 0, "steps: 7\nevaluations: ");
    assert_integrate(TOP "--step 1 --steps 2 --counters --bits 64", 0, "steps: 2\nevaluations: ");
}

Test(cli_list, shows_methods_problems_and_their_text) {
    const char *all = RUN_DRG("list").out;
    cr_assert_not_null(strstr(all, "\nia         1      no         yes"));
    cr_assert_not_null(strstr(all, "Perturbed spinning top"));
    cr_assert_str_eq(
        all, text_of("%s\n%s", RUN_DRG("list", "methods").out, RUN_DRG("list", "problems").out));
    cr_assert_str_eq(RUN_DRG("list", "top").out, file_text("ref/problems/top.drg"));
    assert_run(RUN_DRG("list", "keplr"), 2, "did you mean 'kepler'?");
    assert_run(RUN_DRG("list", "a", "b"), 2, "unexpected argument 'b'");
}
