#include <string.h>

#include "tests/unit/readers/reading.h"

static const char *with_x(const char *number, char delimiter) {
    return text_of("0%c0.6%c0%c0.8\n1%c%s%c0.5%c0.25\n", delimiter, delimiter, delimiter, delimiter,
                   number, delimiter, delimiter);
}

static void assert_spelling(const char *number, const char *value) {
    for (const char *delimiter = ", \t;"; *delimiter != '\0'; delimiter++) {
        assert_last(SPIN, with_x(number, *delimiter), NULL, text_of("1 | %s 0.5 0.25", value));
    }
}

Test(readers_numbers, every_spelling_has_its_value) {
    static const char *const cases[][2] = {{"+.5", "0.5"},
                                           {"5.", "5"},
                                           {"-0.0", "-0"},
                                           {"1.5D-03", "0.0015"},
                                           {"1.5q+2", "150"},
                                           {"1.5f-3", "0.0015"},
                                           {"1.0-100", "1e-100"},
                                           {"0.25+101", "2.5e+100"},
                                           {"1.5*^-7", "1.5e-07"},
                                           {"1.5`", "1.5"},
                                           {"1.5`20.*^3", "1500"},
                                           {"1.5``17.2", "1.5"},
                                           {"1.5*10^2", "150"},
                                           {"0x1.8p-1", "0.75"},
                                           {"-0X.CP+2", "-3"},
                                           {"0x10", "16"},
                                           {"\"2.5\"", "2.5"},
                                           {"\xe2\x88\x92"
                                            "2.5",
                                            "-2.5"},
                                           {"1E5", "100000"},
                                           {"0.000000000000000000000000000000125", "1.25e-31"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_spelling(cases[i][0], cases[i][1]);
    }
}

Test(readers_numbers, what_is_not_finite_is_a_value) {
    static const char *const nans[] = {"nan",   "-NaN",     "-nan(ind)", "NaNQ",
                                       "NA",    "-1.#IND0", "1.#QNAN",   "1.#QNAN0e+000",
                                       "#NUM!", "#N/A",     "*******",   "Indeterminate",
                                       "@NaN@"};
    static const char *const infinities[] = {"inf",   "+Infinity",       "1.#INF00",
                                             "Inf32", "ComplexInfinity", "\xe2\x88\x9e"};
    for (size_t i = 0; i < sizeof nans / sizeof *nans; i++) {
        assert_spelling(nans[i], "nan");
        assert_noise(frame_at(1).state_noise, 0);
    }
    for (size_t i = 0; i < sizeof infinities / sizeof *infinities; i++) {
        assert_spelling(infinities[i], "inf");
    }
    assert_spelling("-Inf", "-inf");
    assert_last(SPIN, "0,0.6,0,0.8\n1,,,\n", NULL, "1 | nan nan nan");
    cr_assert(has_note("3 empty fields"));
    assert_last(SPIN, "t\tx\ty\tz\n0\t0.6\t0\t\n", NULL, "0 | 0.6 0 nan");
}

Test(readers_numbers, anything_else_is_refused_at_its_field) {
    static const char *const words[] = {"abc", "1.2.3", "1e",    "1/2",       "0x",
                                        "-",   "1#",    "(0.5)", "2024-01-02"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        refuse_text(SPIN, with_x(words[i], ','), NULL, "f:2: field 2 is not a number");
        refuse_text(SPIN, with_x(words[i], ' '), NULL, "f:2: ");
    }
}

Test(readers_numbers, fortran_fields_may_touch) {
    const char *first = " 0.00 0.600 0.000 0.800\n";
    static const char *const cases[][2] = {
        {" 1.00-0.500-0.250-0.125\n", "1 | -0.5 -0.25 -0.125"},
        {"1.0E+00-1.0-100-2.0D-013.0E+00\n", "1 | -1e-100 -0.2 3"},
        {"10.0010.500-100.25011.125\n", "10 | 10.5 -100.25 11.125"},
        {" 1.00******-0.250 0.125\n", "1 | nan -0.25 0.125"},
        {" 1.00************ 0.125\n", "1 | nan nan 0.125"},
        {" 1.00******************\n", "1 | nan nan nan"},
        {" 1.00-Infinity NaN 0.125\n", "1 | -inf nan 0.125"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_last(SPIN, text_of("%s%s%s", first, first, cases[i][0]), NULL, cases[i][1]);
    }
}

static void assert_unrounded(const char *number, const char *for_mpfr) {
    const reader_summary *summary = open_text(SPIN, with_x(number, ','), NULL);
    mpfr_t expected;
    mpfr_init2(expected, summary->bits);
    mpfr_strtofr(expected, for_mpfr, NULL, 0, MPFR_RNDN);
    cr_assert(mpfr_equal_p(expected, frame_at(1).state), "%.60s", number);
    mpfr_clear(expected);
}

Test(readers_numbers, numbers_of_any_length_are_rounded_once_and_far_below_their_digits) {
    char digits[5001] = "";
    for (size_t length = 1; length < sizeof digits; length++) {
        digits[length - 1] = (char)('1' + length * length % 9);
        if (length < 45 || length + 1 == sizeof digits) {
            assert_unrounded(text_of("-0.00%s", digits), text_of("-0.00%s", digits));
            assert_unrounded(text_of("%s.5D+40", digits), text_of("%s.5e40", digits));
            assert_unrounded(text_of("0x1.%sp-3", digits), text_of("0x1.%sp-3", digits));
            cr_assert(mpfr_get_prec(frame_at(1).state) >= 4 * (long)length + 64);
        }
    }
}

Test(readers_numbers, absurd_sizes_are_past_a_limit) {
    cr_assert(refuse_text(SPIN, with_x("1e99999999999999999999", ','), NULL, "f:2: '1e9") ==
              DRG_ERR_LIMIT);
    static char digits[102000];
    memset(digits, '7', sizeof digits - 1);
    cr_assert(refuse_text(SPIN, with_x(digits, ','), NULL, "digits") == DRG_ERR_LIMIT);
}
