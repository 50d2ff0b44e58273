#include <math.h>
#include <string.h>

#include <criterion/criterion.h>
#include <jansson.h>

#include "tests/unit/support/scratch.h"
#include "verify/harness/results.h"

static const check checks[] = {
    {.id = "a/near", .claim = "first", .paper = "(2.4)"},
    {.id = "a/far", .claim = "first"},
    {.id = "b/exact", .claim = "second"},
    {.id = "b/exact-too", .claim = "second"},
    {.id = "c/<unsure>", .claim = "third"},
    {.id = "c/wrong", .claim = "third"},
    {.id = "d/never", .claim = "fourth"},
};

static const record records[] = {
    {true, {VERDICT_PASS, STRENGTH_PROVED, "9e-1", "1", "", 0.9}, 1},
    {true, {VERDICT_PASS, STRENGTH_ENCLOSED, "5", "50", "", 0.1}, 1},
    {true, {VERDICT_LEFT_OUT, .detail = "exact here: one"}, 1},
    {true, {VERDICT_LEFT_OUT, .detail = "exact here: two"}, 1},
    {true, {.verdict = VERDICT_INCONCLUSIVE}, 1},
    {true, {VERDICT_FAIL, STRENGTH_MEASURED, "nan", "1", "it broke", INFINITY}, 1},
    {false},
};

static char *replay(void *data, const char *id) {
    (void)data;
    return strdup(text_of("again %s", id));
}

static results slice(size_t first, size_t count) {
    return (results){checks + first, records + first, count, 5, false, replay, NULL};
}

static verdict verdict_of(size_t first, size_t count) {
    const results some = slice(first, count);
    const tally sum = results_tally(&some, NULL);
    return tally_verdict(&sum);
}

static void assert_holds(const char *text, const char *words) {
    cr_assert(strstr(text, words), "'%s' is not in:\n%s", words, text);
}

Test(harness_results, only_passes_make_a_pass) {
    cr_assert(verdict_of(0, 4) == VERDICT_PASS);
    cr_assert(verdict_of(2, 2) == VERDICT_LEFT_OUT);
    cr_assert(verdict_of(0, 5) == VERDICT_INCONCLUSIVE);
    cr_assert(verdict_of(0, 7) == VERDICT_FAIL);
    cr_assert(verdict_of(6, 1) == VERDICT_INCONCLUSIVE);
    cr_assert(verdict_of(0, 0) != VERDICT_PASS);
}

Test(harness_results, the_table_shows_the_worst_and_the_weakest) {
    const results all = slice(0, 7);
    FILE *to = tmpfile();
    results_write_table(to, &all);
    const char *text = stream_text(to);
    assert_holds(text, "claim   checks  worst  tolerance  strength  verdict\n"
                       "first        2  9e-1   1          enclosed  pass\n"
                       "second       0  -      -          -         left out\n"
                       "third        2  nan    1          measured  FAIL\n\n");
    assert_holds(text, "left out: b/exact, and 1 like it\n    exact here: one\n\ninconclusive");
    assert_holds(text, "the check gave no reason\n    replay: again c/<unsure>\n");
    assert_holds(text, "FAIL: c/wrong\n    third: measured nan, tolerance 1\n    it broke\n");
    assert_holds(text, "2 passed, 1 failed, 1 inconclusive, 2 left out, 1 not run (seed 5)\n");
}

static json_t *as_json(results some) {
    FILE *to = tmpfile();
    cr_assert(results_write_json(to, &some, NULL) == DRG_OK);
    return json_loads(stream_text(to), 0, NULL);
}

Test(harness_results, json_has_claims_and_checks) {
    json_t *root = as_json(slice(0, 7));
    const char *found[4] = {0};
    int not_run = 0;
    cr_assert(json_unpack(root, "{ss s{si} s[{ss ss}] s[{sn} {} {} {} {} {ss sn} !]}", "verdict",
                          &found[0], "counts", "not_run", &not_run, "claims", "paper", &found[1],
                          "worst", &found[2], "checks", "replay", "replay", &found[3],
                          "share") == 0);
    cr_assert_str_eq(text_of("%s %s %s %s %d", found[0], found[1], found[2], found[3], not_run),
                     "fail (2.4) a/near again c/wrong 1");
    json_decref(root);

    root = as_json(slice(2, 2));
    cr_assert_str_eq(json_string_value(json_object_get(root, "verdict")), "inconclusive");
    json_decref(root);
}

Test(harness_results, junit_keeps_the_verdicts_apart) {
    const results all = slice(0, 7);
    FILE *to = tmpfile();
    cr_assert(results_write_junit(to, &all, NULL) == DRG_OK);
    const char *text = stream_text(to);
    assert_holds(text, "tests=\"7\" failures=\"1\" errors=\"1\"");
    assert_holds(text, "<skipped message=\"exact here: one\"");
    assert_holds(text, "<failure message=\"measured nan, tolerance 1: it broke\"");
}
