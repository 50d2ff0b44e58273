#include <math.h>

#include "tests/unit/readers/reading.h"

Test(readers_noise, a_short_field_has_the_digits_of_its_column) {
    cr_assert(open_text(SPIN, "0 1 0 0\n1 0.123456 0.0123456 0.654321\n2 0.5 0 12.3456\n", NULL)
                  ->digits == 6);
    assert_noise(frame_at(2).state_noise, 5e-7);
    assert_noise(frame_at(2).state_noise + 1, 5e-8);
    assert_noise(frame_at(2).state_noise + 2, 5e-5);
    assert_noise(frame_at(0).state_noise, 5e-6);
}

Test(readers_noise, fixed_decimals_do_not_follow_the_size) {
    open_text(SPIN, "0 0.6000 0.0000 0.8000\n1 0.0012 12.3450 0.5000\n", NULL);
    for (size_t i = 0; i < 3; i++) {
        assert_noise(frame_at(1).state_noise + i, 5e-5);
    }
}

Test(readers_noise, columns_keep_their_own_formats) {
    open_text(SPIN, "0 0.6 0 0.8\n1 0.123 0 0.1234567891\n2 0.456 0 0.9876543219\n", NULL);
    assert_noise(frame_at(1).state_noise, 5e-4);
    assert_noise(frame_at(1).state_noise + 1, 5e-11);
    assert_noise(frame_at(1).state_noise + 2, 5e-11);
}

Test(readers_noise, a_fine_first_row_does_not_vouch_for_the_rest) {
    open_text(SPIN, "0 0.612345678912 0.112345678912 0.812345678912\n1 0.123 0.456 0.789\n", NULL);
    assert_noise(frame_at(1).state_noise, 5e-4);
}

Test(readers_noise, shortest_output_is_no_finer_than_its_binary_type) {
    open_text(SPIN, "0 0.6 0 0.8\n1 0.9263670813861293 0.22531871942719436 0.5\n", NULL);
    assert_noise(frame_at(1).state_noise, 0x1p-54);
    open_text(SPIN, "0 0.6 0 0.8\n1 0.98323005 5.3168537e-06 -8.728981e-06\n", NULL);
    assert_noise(frame_at(1).state_noise, 0x1p-25);
    open_text(SPIN, "0 0.6 0 0.8\n1 0.98323007 0.12345678 0.87654321\n", NULL);
    assert_noise(frame_at(1).state_noise, 5e-9);
    open_text(SPIN, "0 0.6 0 0.8\n1 0x1.8p-1 0x0p+0 0x1.0000000000000000000000000001p+0\n", NULL);
    assert_noise(frame_at(1).state_noise, 0x1p-54);
    assert_noise(frame_at(1).state_noise + 1, 0);
}

Test(readers_noise, numbers_rounded_before_printing_keep_their_few_digits) {
    const char *text = text_of("0 0.6 0 0.8\n1 %.18e %.18e %.18e\n", 0.123456, 0.654321, 0.777777);
    cr_assert(open_text(SPIN, text, NULL)->digits == 6 && has_note("rounded to 6"));
    assert_noise(frame_at(1).state_noise, 5e-7);
}

Test(readers_noise, a_coarse_energy_stays_coarse) {
    const char *row = "0.1234567891,0.1234567891,0.1234567891,0.812\n";
    open_text(SPIN, text_of("t,x,y,z,H\n0,%s1,%s2,%s", row, row, row), NULL);
    assert_noise(frame_at(1).energy_noise, 5e-4);
}

static double last_time_noise(const char *const *times) {
    const char *text = "t x y z\n";
    for (; *times != NULL; times++) {
        text = text_of("%s%s 0.123456789012 0.123456789012 0.123456789012\n", text, *times);
    }
    return mpfr_get_d(frame_at(open_text(SPIN, text, NULL)->frames - 1).time_noise, MPFR_RNDN);
}

#define TIME_NOISE(...) last_time_noise((const char *const[]){__VA_ARGS__, NULL})

Test(readers_noise, round_times_are_exact) {
    cr_assert(TIME_NOISE("0", "0.025", "0.05", "0.075") == 0);
    cr_assert(TIME_NOISE("0", "-0.125", "-0.25", "-0.3") == 0);
    cr_assert(TIME_NOISE("0", "0.1", "0.5", "2", "10") == 0);
    cr_assert(TIME_NOISE("0.00000e+00", "1.00000e+01") == 0);
    cr_assert(TIME_NOISE("0", "0.00390625") == 0);
    cr_assert(TIME_NOISE("0", "1") == 0);
    cr_assert(TIME_NOISE("0", "0.01", "0.1", "1") == 0);
    cr_assert(TIME_NOISE("0.0", "0.25", "1.0") == 0);
    cr_assert(TIME_NOISE("1e-12", "2e-12", "5e-12") == 0);
    cr_assert(TIME_NOISE("0", "1", "5", "125") == 0);
    cr_assert(TIME_NOISE("0", "0.125", "0.25", "0.125", "0") == 0);
    cr_assert(TIME_NOISE("0.00", "0.05", "0.10") == 0 && has_note("taken as exact"));
}

Test(readers_noise, rounded_times_are_not) {
    cr_assert(TIME_NOISE("0.00", "0.03", "0.05", "0.08", "0.10") == 5e-3);
    cr_assert(TIME_NOISE("0.00", "0.03", "0.05") == 5e-3);
    cr_assert(TIME_NOISE("0", "0.111111", "0.222222") == 5e-7);
    cr_assert(TIME_NOISE("0.00000", "6.28319") == 5e-6);
    cr_assert(TIME_NOISE("0.90000000000000002", "1") == 0x1p-53);
    cr_assert(TIME_NOISE("0", "1e-20", "1.25") == 5e-3);
    cr_assert(TIME_NOISE("0.0", "0.2", "0.5", "0.8", "1.0") == 0.05);
    cr_assert(TIME_NOISE("0", "33", "67", "100", "133") == 0.5);
    cr_assert(TIME_NOISE("0.01", "0.04", "0.23") == 5e-3);
    cr_assert(TIME_NOISE("0", "0.99999999999999989") == 0x1p-54);
}

/* The promise of the noise, on numbers whose true values are known. */
Test(readers_noise, the_true_value_lies_within_the_noise) {
    for (int digits = 3; digits <= 17; digits++) {
        for (int style = 0; style < 3; style++) {
            const char *text = "t x y z\n";
            for (int i = 0; i < 60; i++) {
                text = i % 3 == 0 ? text_of("%s%d ", text, i) : text;
                text =
                    text_of(style == 0   ? "%s%.*e%c"
                            : style == 1 ? "%s%.*f%c"
                                         : "%s%.*g%c",
                            text, digits, sin(i * i) * pow(10, -(i % 4)), i % 3 == 2 ? '\n' : ' ');
            }
            open_text(SPIN, text, NULL);
            for (int i = 0; i < 60; i++) {
                const reader_frame frame = frame_at((size_t)i / 3);
                MPFR_DECL_INIT(gap, 128);
                mpfr_sub_d(gap, frame.state + i % 3, sin(i * i) * pow(10, -(i % 4)), MPFR_RNDN);
                cr_assert(mpfr_cmpabs(gap, frame.state_noise + i % 3) <= 0, "%d %d", digits, style);
                cr_assert(mpfr_cmp_d(frame.state_noise + i % 3, 12 * pow(10, -digits)) <= 0);
            }
        }
    }
}
