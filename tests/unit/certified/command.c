#include <stdlib.h>
#include <string.h>

#include <criterion/criterion.h>

#include "tests/unit/certified/problems.h"
#include "tests/unit/cli/rows.h"
#include "tests/unit/support/run.h"
#include "tests/unit/support/scratch.h"
#include "verify/cli/decimal.h"

static const char *referenced(const char *arguments) {
    const run_result result = run_shell("drg reference %s", arguments);
    assert_run(result, 0, "");
    return result.out;
}

static void assert_holds(const char *text, const char *part) {
    cr_assert(strstr(text, part) != NULL, "no '%s' in\n%s", part, text);
}

/* The golden values have more digits than are asked for, and came from mpmath. */
Test(certified_command, prints_the_golden_flows) {
    char *lines = NULL;
    int count = 0;
    mpfr_t golden;
    mpfr_init2(golden, 400);
    char *text = file_text("tests/data/golden/flows.txt");
    for (char *line = strtok_r(text, "\n", &lines); line; line = strtok_r(NULL, "\n", &lines)) {
        char *words = NULL;
        const char *name = strtok_r(line, " ", &words);
        const char *time = strtok_r(NULL, " ", &words);
        if (name[0] == '#' || strcmp(time, "1000") == 0) {
            continue;
        }
        const char *row = last_row(referenced(text_of("%s --until %s --digits 25", name, time)));
        for (char *word = strtok_r(NULL, " ", &words); word; word = strtok_r(NULL, " ", &words)) {
            char field[64];
            mpfr_set_str(golden, word, 10, MPFR_RNDN);
            (void)mpfr_snprintf(field, sizeof field, ",%#.25Rg,", golden);
            row = strchr(row + 1, ',');
            cr_assert(strncmp(row, field, strlen(field)) == 0, "%s: %s is not %s", name, row,
                      field);
        }
        count++;
    }
    cr_assert(count >= 10);
    mpfr_clear(golden);
}

Test(certified_command, gives_a_thousand_digits) {
    const char *file = scratch_file("e.drg", scalar_text("x", "x", "1"));
    mpfr_t e;
    mpfr_init2(e, 4000);
    mpfr_set_ui(e, 1, MPFR_RNDN);
    mpfr_exp(e, e, MPFR_RNDN);
    char digits[1100];
    (void)mpfr_snprintf(digits, sizeof digits, "\n1,%.999Rf,", e);
    assert_holds(referenced(text_of("%s --until 1 --digits 1000", file)), digits);
    mpfr_clear(e);
}

Test(certified_command, states_its_bounds_and_takes_times_exactly) {
    const char *out = referenced("kepler --until 2*pi --interval 2*pi/3 --digits 20");
    assert_holds(out, "# bound: each value of the state and of H is within one unit");
    assert_holds(out, "t is rounded to 20 digits");
    cr_assert(row_count(out) == 4);
    assert_holds(out, "\n0,0.40000000000000000000,0,0,2.0000000000000000000,-0.5");
    assert_holds(out, "\n6.2831853071795864769,0.40000000000000000000,0e-");
}

Test(certified_command, walks_the_grid_in_either_direction) {
    static const char *const cases[][2] = {
        {"--until 0.25 --interval 0.1", "0 0.1 0.2 0.25"},
        {"--until -0.3 --interval 0.1", "0 -0.1 -0.2 -0.3"},
        {"--until 0.2 --interval -0.1", "0 0.1 0.2"},
        {"--until 1 --interval 5", "0 1"},
        {"--until 0", "0"},
        {"--until 'sin(pi)' --interval 1", "0"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        cr_assert_str_eq(times_of(referenced(text_of("top --digits 1 %s", cases[i][0]))),
                         cases[i][1]);
    }
}

Test(certified_command, raises_the_precision_for_a_small_value) {
    const char *file = scratch_file("small.drg", scalar_text("x - 1", "1", "0"));
    assert_holds(referenced(text_of("%s --until 1+1e-12/3 --digits 12", file)),
                 ",1.00000000000,3.33333333333e-13\n");
}

Test(certified_command, prints_balls_and_takes_settings) {
    const char *out = referenced("kepler --set ecc=0 --until pi/3 --digits 5 --balls");
    assert_holds(out, "# bound: each ball");
    assert_holds(last_row(out), ",[0.866025403784439 +/- 3.5");
}

Test(certified_command, a_failure_keeps_the_certified_rows_and_replaces_no_file) {
    const char *file = scratch_file("up.drg", scalar_text("x", "x^2", "1"));
    const run_result result =
        RUN_DRG("reference", file, "--until", "2", "--interval", "1/2", "--digits", "3");
    assert_run(result, 1, "beyond t = 0.999999999994");
    cr_assert_str_eq(times_of(result.out), "0 0.5");
    const char *old = scratch_file("old.csv", "old");
    assert_run(RUN_DRG("reference", file, "--until", "2", "--digits", "3", "-o", old), 1,
               "blow-up");
    cr_assert_str_eq(file_text(old), "old");
    assert_run(RUN_DRG("reference", file, "--until", "-1", "--digits", "3", "-o", old), 0, "");
    assert_holds(file_text(old), "\n-1,0.500,0.500\n");
}

Test(certified_command, refuses_bad_usage) {
    static const char *const cases[][2] = {
        {"top --digits 5", "--until is required"},
        {"top --until 1", "--digits is required"},
        {"top --until 1 --digits 0", "--digits must be"},
        {"top --until x --digits 5", "--until:"},
        {"top --until 1 --digits 5 --interval 1+", "--interval:"},
        {"top --until 1 --digits 5 --interval 0", "must not be zero"},
        {"top --until 1 --digits 5 --interval 1e-10", "more than 2^31 rows"},
        {"top --until 1 --digits 100000", "1000 MB"},
        {"tpo --until 1 --digits 5", "did you mean 'top'"},
        {"top --until 1 --digits 5 -o /nowhere/out.csv", "/nowhere/out.csv"},
        {"--until 1 --digits 5", "PROBLEM"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const run_result result = run_shell("drg reference %s", cases[i][0]);
        assert_run(result, 2, cases[i][1]);
        cr_assert_str_empty(result.out);
    }
}

static const char *printed(double mid, double radius, long digits) {
    MPFR_DECL_INIT(m, 53);
    MPFR_DECL_INIT(r, 53);
    mpfr_set_d(m, mid, MPFR_RNDN);
    mpfr_set_d(r, radius, MPFR_RNDN);
    output out = {.stream = tmpfile()};
    csv_writer csv = {.out = &out};
    decimal_write(&csv, m, r, digits);
    return stream_text(out.stream);
}

Test(certified_command, prints_no_digit_that_the_radius_could_change_by_more_than_one) {
    cr_assert_str_eq(printed(1.23456789, 0, 4), "1.235");
    cr_assert_str_eq(printed(1.23456789, 9e-5, 9), "1.235");
    cr_assert_str_eq(printed(1.23456789, 2e-4, 9), "1.23");
    cr_assert_str_eq(printed(-0.99996, 9e-6, 9), "-1.000");
    cr_assert_str_eq(printed(1.6e-20, 9e-22, 9), "2e-20");
    cr_assert_str_eq(printed(9.9e-20, 9e-21, 9), "0e-18");
    cr_assert_str_eq(printed(0, 3e-21, 9), "0e-18");
    cr_assert_str_eq(printed(0, 0, 9), "0");
}
