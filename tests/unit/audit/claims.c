/* Each claim passes, fails, and is inconclusive where it should. */
#include <math.h>

#include <criterion/criterion.h>

#include "tests/unit/audit/support.h"

static report judge(const char *problem, const char *files, const char *claims) {
    return audit_of("%s %s --expect %s", problem, files, claims);
}

Test(audit_claims, energy_and_manifold_to_rounding) {
    const char *long_run = OUTPUT_OF("top", "mp", 0.25, 1000, .every = 100);
    assert_findings(judge("top", long_run, "energy,manifold --budget 0"), 0, "");
    const char *rk4 = OUTPUT_OF("top", "rk4", 0.1, 100, .every = 10);
    assert_findings(judge("top", rk4, "energy,manifold"), 1, "energy-drift off-manifold");
    assert_findings(judge("top", rk4, "'energy = 1e-9, manifold=2^(-30)'"), 0, "");
    const report bounded = judge("kepler", OUTPUT_OF("kepler", "imp", 0.05, 500, .every = 5),
                                 "energy --expect manifold --budget 0");
    assert_findings(bounded, 1, "energy-drift");
    assert_says(bounded, "stays bounded");
    assert_says(bounded, "the space is flat");
    assert_says(judge("top", OUTPUT_OF("top", "heun", 0.1, 2), "energy"), "too few rows to tell");
}

Test(audit_claims, what_hidden_steps_could_explain_is_not_convicted) {
    const char *path = OUTPUT_OF("top", "rk4", 0.02, 500, .every = 50);
    const report r = judge("top", path, "energy");
    assert_findings(r, 3, "");
    assert_says(r, "more steps (--step)");
}

Test(audit_claims, nothing_is_decided_below_the_printed_digits) {
    const char *path = OUTPUT_OF("top", "avf", 0.1, 100, .digits = 6);
    assert_findings(judge("top", path, "energy"), 3, "too-few-digits");
    assert_findings(judge("top", path, "manifold=1e-9"), 3, "too-few-digits");
    assert_findings(judge("top", path, "method=avf"), 3, "too-few-digits");
    assert_findings(judge("top", path, "error=1e-6"), 1, "large-error");
    const program accurate = PROGRAM("top", "rk4", 0.1, 100, .every = 10, .digits = 6);
    assert_findings(judge("top", output_of(accurate), "error=1e-9"), 3, "too-few-digits");
    assert_findings(judge("top", ladder_of(accurate, 3), "order=4"), 3, "too-few-digits");
}

Test(audit_claims, a_row_without_a_floor_is_not_passed_over) {
    const char *problem = scratch_file("kink.drg", "state q, p on real\nflow canonical(q, p)\n"
                                                   "energy = p^2/2 + sqrt(q^2)\n"
                                                   "start q = 0.5\nstart p = 0\n");
    const char *rows = scratch_file("kink.csv", "t,q,p\n0,0.500000,0.000000\n"
                                                "0.5,0.375000,-0.500000\n1,0.000000,-1.100000\n");
    const report r = judge(problem, rows, "energy=1e-4 --budget 0");
    cr_assert(r.status == 3);
    assert_says(r, "has no derivative");
}

Test(audit_claims, orders) {
    const char *heun = ladder_of(PROGRAM("top-wide", "heun", 0.1, 40, .every = 10), 3);
    const report r = judge("top-wide", heun, "order=2");
    assert_findings(r, 0, "");
    cr_assert(fabs(number_in(r.json, "order") - 2) <= 0.1);
    assert_findings(judge("top-wide", heun, "order=3"), 1, "wrong-order");
    assert_says(judge("top-wide", heun, "order=1"), "a better method");
    const program backwards = PROGRAM("mixed", "euler", -0.01, 100, .every = 10);
    assert_findings(judge("mixed", ladder_of(backwards, 3), "order=1"), 0, "");
    assert_findings(judge("mixed", ladder_of(backwards, 2), "order=1"), 3, "");
    const program exact = PROGRAM("top", "coll-8", 0.125, 8, .every = 4);
    assert_findings(judge("top", ladder_of(exact, 3), "order=8"), 3, "");
}

Test(audit_claims, steps_come_from_the_rows_in_any_order) {
    const char *files = text_of("%s %s %s", OUTPUT_OF("top", "sia", 0.1, 40),
                                OUTPUT_OF("top", "sia", 0.4, 10), OUTPUT_OF("top", "sia", 0.2, 20));
    assert_findings(judge("top", files, "order=2"), 0, "");
    const report cut =
        judge("top", text_of("%s %s", files, OUTPUT_OF("top", "sia", 0.05, 40)), "order=2");
    assert_findings(cut, 3, "");
    assert_says(cut, "cut off");
    const char *unshared =
        text_of("%s %s %s", OUTPUT_OF("top", "heun", 0.1013, 40),
                OUTPUT_OF("top", "heun", 0.04703, 85), OUTPUT_OF("top", "heun", 0.02141, 187));
    assert_findings(judge("top", unshared, "order=2"), 0, "");
}

Test(audit_claims, a_chaotic_run_shows_its_order_early_on) {
    const char *files = ladder_of(PROGRAM("chain", "heun", 0.02, 1500, .every = 50), 3);
    const report r = judge("chain", files, "order=2 --budget 0");
    assert_findings(r, 0, "");
    assert_says(r, "The slopes use the rows up to");
}

Test(audit_claims, plateaus) {
    const char *single =
        ladder_of(PROGRAM("top", "rk4", 0.1, 100, .every = 10, .speed = 1 + 3e-8), 3);
    assert_findings(audit_of("top %s", single), 0, "error-plateau");
    const report claimed = judge("top", single, "order=4");
    assert_findings(claimed, 1, "error-plateau");
    assert_says(claimed, "single precision, for the speed is off by 3.0e-08");
    const program other =
        PROGRAM("top", "rk4", 0.5, 20, .every = 2, .setting = "inertia=[1,2,3.99]");
    const report wrong = audit_of("top %s", ladder_of(other, 3));
    assert_findings(wrong, 1, "error-plateau");
    assert_says(wrong, "wrong term or parameter");
    assert_says(wrong, "converge to something else");
    /* One such run alone could be blamed on its step. */
    const program fast = PROGRAM("spin-wave", "rk4", 0.125, 32, .every = 4, .speed = 1.001);
    assert_findings(audit_of("spin-wave %s --budget 0", ladder_of(fast, 3)), 1,
                    "time-scale error-plateau");
}

Test(audit_claims, a_sound_run_excuses_a_coarse_one) {
    const program coarse = PROGRAM("oscillator", "euler", 0.25, 32, .every = 4);
    cr_assert(audit_of("oscillator %s", output_of(coarse)).status == 1);
    cr_assert(audit_of("oscillator %s", ladder_of(coarse, 6)).status == 0);
}

Test(audit_claims, symmetry_from_one_file_or_two) {
    assert_findings(judge("top", OUTPUT_OF("top", "avf", 0.5, 10, .back = true), "symmetric"), 0,
                    "");
    assert_findings(judge("top", OUTPUT_OF("top", "coll-4", 0.5, 10, .back = true), "symmetric"), 1,
                    "not-symmetric");
    assert_findings(
        judge("top", OUTPUT_OF("top", "avf", 0.5, 10, .back = true, .digits = 8), "symmetric"), 3,
        "too-few-digits");
    assert_findings(judge("top", OUTPUT_OF("top", "rk4", 0.001, 10, .back = true), "symmetric"), 3,
                    "");
    /* With so short a step Heun's method returns to rounding, though its error is far above. */
    const program fine = PROGRAM("top-wide", "heun", 2e-4, 5000, .every = 500, .back = true);
    assert_findings(judge("top-wide", output_of(fine), "symmetric --step 2e-4"), 3, "");
    const char *one_way = OUTPUT_OF("top", "avf", 0.5, 10);
    assert_findings(judge("top", one_way, "symmetric"), 3, "");

    const char *both = OUTPUT_OF("top", "mp", 0.5, 10, .back = true), *back = scratch_path("back");
    const char *there = OUTPUT_OF("top", "mp", 0.5, 10);
    assert_run(run_shell("tail -n 11 %s > %s", both, back), 0, "");
    assert_findings(judge("top", text_of("%s %s", there, back), "symmetric"), 0, "");
    assert_run(run_shell("tail -n 11 %s | head -n 8 > %s", both, back), 0, "");
    assert_findings(judge("top", text_of("%s %s", there, back), "symmetric"), 3, "");
}

Test(audit_claims, methods_are_repeated_and_named) {
    const char *sparse = OUTPUT_OF("chain", "sia", 0.1, 12, .every = 4);
    assert_findings(judge("chain", sparse, "method=sia --step 0.1"), 0, "");
    assert_says(judge("chain", sparse, "method=sia --step 0.1 --budget 0"), "repeated in double");
    assert_says(judge("chain", sparse, "method=mp --step 0.1"), "those of sia.");
    assert_says(judge("chain", sparse, "method=sia"), "give --step");
    assert_says(judge("top-authors", "tests/data/audit/authors-avf-20.csv", "method=avf"),
                "those of avf --omega chord.");
    assert_says(judge("top", OUTPUT_OF("top", "mp", 0.5, 10, .speed = 1 + 1e-10), "method=mp"),
                "loose solver");
    assert_says(
        judge("kepler", OUTPUT_OF("kepler", "rk4", 0.01, 300, .every = 300), "method=coll-2"),
        "cannot take the step");
    /* Any accurate method would give these rows. */
    assert_findings(judge("top", OUTPUT_OF("top", "rk4", 0.001, 10), "method=coll-4"), 3, "");
    /* Nor does an error tell the method if it comes from a start in single precision. */
    const char *problem = scratch_file("a.drg", "let a = 0.1\nstate q, p on real\n"
                                                "energy = p^2/2 + q^2/2\nflow canonical(q, p)\n"
                                                "start q = a\nstart p = 0\n");
    const char *single = OUTPUT_OF(problem, "rk4", 0.001, 10, .setting = "a=13421773/2^27");
    assert_findings(judge(problem, single, "method=coll-4"), 3, "");
}

Test(audit_claims, options_and_a_short_last_step_are_repeated) {
    const char *path = scratch_path("own.csv");
    const char *options = "--center symmetric --retraction exponential";
    assert_run(
        run_shell("drg integrate top --method coll-4 --step 0.7 --until 3 %s -o %s", options, path),
        0, "");
    assert_findings(judge("top", path, text_of("method=coll-4 %s", options)), 0, "");
    assert_says(judge("top", path, "method=coll-4 --step 0.7"),
                text_of("those of coll-4 %s.", options));
}
