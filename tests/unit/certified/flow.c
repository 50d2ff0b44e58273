#include <criterion/criterion.h>

#include "tests/unit/certified/problems.h"
#include "tests/unit/support/scratch.h"

static const drg_mp_flow_options usual = {.bits = 80};

static void assert_solves(const char *rate, const char *start, const char *time, const char *end) {
    flow_case c;
    cr_assert(open_case(&c, scalar_text("x", rate, start), usual) == DRG_OK, "%s", c.error.message);
    cr_assert(case_row(&c, time) == DRG_OK, "%s: %s", rate, c.error.message);
    assert_entry(&c, 0, time, usual.bits);
    assert_entry(&c, 1, end, usual.bits);
    assert_entry(&c, 2, end, usual.bits);
    close_case(&c);
}

Test(certified_flow, solves_equations_in_closed_form) {
    assert_solves("x^2", "1", "0.9", "10");
    assert_solves("x^2", "1", "1 - 1e-15", "1e15");
    assert_solves("x^2", "1", "-9", "0.1");
    assert_solves("1 + x^2", "0", "pi/3", "sqrt(3)");
    assert_solves("1/x", "1", "4", "3");
    assert_solves("sqrt(x)", "1", "4", "9");
    assert_solves("exp(-x)", "0", "9", "log(10)");
    assert_solves("x*log(x)", "2", "log(3)", "8");
    assert_solves("cos(x)", "0", "2", "asin(tanh(2))");
    assert_solves("pi*x", "1", "300", "exp(300*pi)");
    assert_solves("1", "0", "1e300", "1e300");
    assert_solves("0", "0", "5", "0");
    assert_solves("x", "1/3", "0", "1/3");
}

/* The flow comes from the slope of the function, and the energy from its value. */
Test(certified_flow, keeps_an_energy_made_of_each_function) {
    static const char *const functions[] = {"sqrt", "exp",  "log",   "sin",   "cos",
                                            "tan",  "asin", "acos",  "atan",  "sinh",
                                            "cosh", "tanh", "asinh", "atanh", "acosh"};
    for (size_t i = 0; i < sizeof functions / sizeof *functions; i++) {
        const bool last = i + 1 == sizeof functions / sizeof *functions;
        const char *start = last ? "1.5" : "0.5";
        flow_case c;
        cr_assert(open_case(&c,
                            text_of("state q, p on real\nenergy = p^2/2 + %s(q)\n"
                                    "flow canonical(q, p)\nstart q = %s\nstart p = 0\n",
                                    functions[i], start),
                            usual) == DRG_OK);
        cr_assert(case_row(&c, "0.5") == DRG_OK, "%s", c.error.message);
        assert_entry(&c, 3, text_of("%s(%s)", functions[i], start), usual.bits);
        cr_assert(mpfr_cmpabs(c.mid + 2, c.radius + 2) > 0);
        close_case(&c);
    }
}

Test(certified_flow, raises_the_precision_where_it_must) {
    assert_solves("-sin(x)", "pi", "200", "pi");
    assert_solves("1/(x - 1)", "1 + 1e-30", "2", "1 + sqrt(4 + 1e-60)");
    assert_solves("1", "0", "(1e40*pi + 1) - 1e40*acos(-1)", "1");
    flow_case c;
    cr_assert(open_case(&c, scalar_text("log(x)", "-x", "1"), usual) == DRG_OK);
    cr_assert(case_row(&c, "300") == DRG_OK, "%s", c.error.message);
    assert_entry(&c, 2, "-300", usual.bits);
    close_case(&c);
}

Test(certified_flow, takes_multiples_of_an_exact_period) {
    flow_case c;
    cr_assert(open_case(&c, "kepler", (drg_mp_flow_options){.bits = 150}) == DRG_OK);
    cr_assert(drg_mp_flow_row(c.flow, c.mid, c.radius, "-pi", 2, NULL) == DRG_OK);
    static const char *const row[] = {"-2*pi", "0.4", "0", "0", "2", "-1/2"};
    for (size_t i = 0; i < 6; i++) {
        assert_entry(&c, i, row[i], 150);
    }
    close_case(&c);
}

static bool count_step(void *data, double t) {
    (void)t;
    ++*(long *)data;
    return true;
}

static long steps_for(long rows, unsigned long end) {
    long steps = 0;
    flow_case c;
    const drg_mp_flow_options options = {
        .bits = 30, .horizon = (double)end, .progress = count_step, .data = &steps};
    cr_assert(open_case(&c, "top", options) == DRG_OK);
    for (long k = 1; k <= rows; k++) {
        mpfr_set_d(c.radius + 4, (double)end * (double)k / (double)rows, MPFR_RNDN);
        cr_assert(drg_mp_flow_at(c.flow, c.mid, c.radius, c.radius + 4, NULL) == DRG_OK);
    }
    close_case(&c);
    return steps;
}

Test(certified_flow, rows_between_steps_cost_no_steps) {
    cr_assert(steps_for(1000, 20) == steps_for(1, 20));
}

/* Plain balls would lose hundreds of bits, and start again. */
Test(certified_flow, a_regular_orbit_takes_steps_in_proportion_to_time) {
    cr_assert(steps_for(1, 300) <= 11 * steps_for(1, 30));
}

/* Its edges have about one length, so sorting them would lose 100 bits by this time. */
Test(certified_flow, an_elliptic_rotation_needs_no_second_march) {
    long steps = 0;
    flow_case c;
    const drg_mp_flow_options options = {
        .bits = 27, .horizon = 1e30, .progress = count_step, .data = &steps};
    cr_assert(open_case(&c, "oscillator", options) == DRG_OK);
    cr_assert(case_row(&c, "1600") == DRG_OK);
    cr_assert(steps <= 800, "%ld steps, where one march takes about 570", steps);
    close_case(&c);
}

Test(certified_flow, serves_times_in_any_order) {
    flow_case c;
    cr_assert(open_case(&c, scalar_text("x", "1 - x^2", "0"), usual) == DRG_OK);
    static const char *const times[] = {"3", "2.999", "1/2", "-2", "0", "-1e-30", "4"};
    for (size_t i = 0; i < sizeof times / sizeof *times; i++) {
        cr_assert(case_row(&c, times[i]) == DRG_OK);
        assert_entry(&c, 1, text_of("tanh(%s)", times[i]), usual.bits);
    }
    close_case(&c);
}

Test(certified_flow, takes_a_given_start_as_it_is) {
    mpfr_ptr start = drg_mp_vector_new(3, 53);
    mpfr_set_ui(start, 2, MPFR_RNDN);
    flow_case c;
    cr_assert(open_case(&c, "state s on sphere\nenergy = s.z\nflow spin\nstart s = [0, 1, 0]\n",
                        (drg_mp_flow_options){.bits = 60, .start = start}) == DRG_OK);
    drg_mp_vector_free(start);
    cr_assert(case_row(&c, "1") == DRG_OK);
    assert_entry(&c, 1, "2*cos(1)", 60);
    assert_entry(&c, 2, "-2*sin(1)", 60);
    close_case(&c);
}

/* Too large to begin with Lohner's method, and plain balls lose a bit a radian on it. */
Test(certified_flow, a_larger_system_turns_to_lohner_when_plain_balls_fail) {
    flow_case c;
    cr_assert(open_case(&c,
                        "state q[9], p[9] on real\nenergy = sum(i = 1..9, q[i]^2 + p[i]^2)/2\n"
                        "flow canonical(q, p)\nstart q[i] = i\nstart p[i] = 0\n",
                        (drg_mp_flow_options){.bits = 20}) == DRG_OK);
    cr_assert(case_row(&c, "150") == DRG_OK, "%s", c.error.message);
    assert_entry(&c, 9, "9*cos(150)", 20);
    close_case(&c);
}

Test(certified_flow, a_number_too_small_for_mpfr_goes_into_the_radius) {
    flow_case c;
    cr_assert(open_case(&c, scalar_text("x", "0", "exp(-1e12)"), usual) == DRG_OK);
    cr_assert(case_row(&c, "1") == DRG_OK);
    cr_assert(mpfr_zero_p(c.mid + 1) && mpfr_sgn(c.radius + 1) > 0);
    close_case(&c);
}
