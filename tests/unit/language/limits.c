/* Each limit refuses what is past it, and lets through what is not. */
#include <stdlib.h>
#include <string.h>

#include <criterion/criterion.h>

#include "ref/base/limits.h"
#include "tests/unit/language/compiled.h"
#include "tests/unit/support/scratch.h"

static const char *repeated(const char *text, size_t times) {
    const size_t length = strlen(text);
    char *result = text_of("%*s", (int)(length * times), "");
    for (size_t i = 0; i < length * times; i++) {
        result[i] = text[i % length];
    }
    return result;
}

static void assert_past(const char *text, const char *place, long limit) {
    assert_refused(text, DRG_ERR_LIMIT, text_of("%s: past the limit of %ld ", place, limit));
}

static const char *with_energy(const char *energy) {
    return text_of("state x[9] on real\nenergy =\n %s\nrate x[i] = 0\nstart x[i] = 1\n", energy);
}

Test(language_limits, of_the_text) {
    assert_past(text_of("\n#%*s", DRG_MAX_LINE_BYTES, ""), "2:1", DRG_MAX_LINE_BYTES);
    assert_past(text_of("let %s = 1", repeated("a", DRG_MAX_NAME_LENGTH + 1)), "1:5",
                DRG_MAX_NAME_LENGTH);
    assert_past(with_energy(repeated("1", DRG_MAX_NUMBER_DIGITS + 1)), "3:2",
                DRG_MAX_NUMBER_DIGITS);
    assert_past(with_energy("1e99999999999999999999999"), "3:2", DRG_MAX_NUMBER_DIGITS);
    assert_past(with_energy("1e-20001"), "3:2", DRG_MAX_NUMBER_DIGITS);
}

Test(language_limits, of_depth) {
    const char *const openers[] = {"(", "-", "[", "2^", "sin(", "x["};
    for (size_t k = 0; k < sizeof openers / sizeof *openers; k++) {
        assert_past(with_energy(repeated(openers[k], 50000)),
                    text_of("3:%zu", 2 + (DRG_MAX_DEPTH + 1) * strlen(openers[k])), DRG_MAX_DEPTH);
    }
    const compiled *c = compile_text(with_energy(
        text_of("%sx[1]%s", repeated("(", DRG_MAX_DEPTH - 1), repeated(")", DRG_MAX_DEPTH - 1))));
    cr_assert(flat_value(c, c->flat.energy) == 1);
}

Test(language_limits, a_long_formula_is_not_a_deep_one) {
    const compiled *c = compile_text(with_energy(text_of("x[1]%s", repeated("*x[2] + 1", 20000))));
    cr_assert(flat_value(c, c->flat.differential[1]) == 20000);
}

Test(language_limits, many_names_stay_apart) {
    enum {
        NAMES = 5000 /* enough for their table to grow twice */
    };
    char *text = text_of("%*s", 40 * NAMES, "");
    int length = snprintf(text, 40, "let a0 = 0\n");
    for (int k = 1; k < NAMES; k++) {
        length += snprintf(text + length, 40, "let a%d = a%d + 1\n", k, k / 2);
    }
    /* a_k is the number of binary digits of k. */
    const compiled *c = compile_text(text_of("%s%s", text, with_energy("100*a4999 + a3")));
    cr_assert(flat_value(c, c->flat.energy) == 1302);
    assert_refused(text_of("%slet a1 = 0", text), DRG_ERR_INPUT, "5001:5: 'a1' is already");
}

Test(language_limits, of_loops) {
    assert_past(with_energy("sum(i = 1..10^9, x[i])"), "3:10", DRG_MAX_TERMS);
    assert_past(with_energy("sum(i = 1..10^9, i)"), "3:10", DRG_MAX_TERMS);
    assert_past(with_energy("sum(i = 1..10^6, sum(j = 1..10^6, x[i + j]))"), "3:27", DRG_MAX_TERMS);
    assert_past(with_energy("sum(i = 1..10^12, x[i])"), "3:10", INT32_MAX);
    assert_past(with_energy("sum(i = -10^12..1, x[i])"), "3:10", INT32_MAX);
    assert_past(with_energy("sum(i = 1..25000000, x[i]*x[i+1]*x[i+2]*x[i+3])"), "2:1",
                DRG_MAX_TABLE_ENTRIES);
    assert_past(with_energy("sin(sum(i = 1..25000000, x[i]))"), "2:1", DRG_MAX_WORK);
    const char *nested = "";
    for (int level = 0; level <= DRG_MAX_LOOPS; level++) {
        nested = text_of("%ssum(%c = 1..1,\n ", nested, 'a' + level);
    }
    assert_past(with_energy(nested), text_of("%d:6", 3 + DRG_MAX_LOOPS), DRG_MAX_LOOPS);
}

Test(language_limits, of_sizes) {
    assert_past("state s[10^9] on real", "1:9", DRG_MAX_STATE_SIZE);
    assert_past("state s[10^6, 10^6, 10^6, 10^6] on so3", "1:7", DRG_MAX_STATE_SIZE);
    assert_past("state s[1, 1, 1, 1, 1] on real", "1:21", 4);
    assert_past("let a = identity(1000)", "1:9", DRG_MAX_VECTOR_SIZE);
    assert_past("state x on real(50000)\nlet a = [x, x, x]", "2:9", DRG_MAX_VECTOR_SIZE);
    assert_past("let a = identity(300)*identity(300)", "1:1", DRG_MAX_WORK);
    assert_past(
        "state x on real(400)\nconstraint x[1] = x[400]\nenergy = 0\nrate x = x\nstart x[i] = 0",
        "2:1", DRG_MAX_CONSTRAINED_SIZE);
}

Test(language_limits, of_a_problem_written_out) {
    const char *const texts[] = {
        "state x[2100000] on real\nenergy = 0\nrate x[i] = 0\nstart x[i] = 0",
        text_of("state x on real\nenergy = sum(i = 1..300000, %sx%s)\nrate x = 0\nstart x = 0",
                repeated("sin(", 100), repeated(")", 100))};
    for (size_t k = 0; k < sizeof texts / sizeof *texts; k++) {
        drg_problem *problem = NULL;
        drg_flat flat;
        drg_error error;
        cr_assert(drg_problem_parse(&problem, NULL, texts[k], strlen(texts[k]), NULL, 0, NULL) ==
                  DRG_OK);
        cr_assert(drg_flat_init(&flat, problem, &error) == DRG_ERR_LIMIT);
        cr_assert(strstr(error.message, "problem: past the limit") != NULL && flat.start == NULL);
        drg_problem_free(problem);
    }
}
