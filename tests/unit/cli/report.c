#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <criterion/criterion.h>

#include "tests/unit/support/run.h"
#include "tests/unit/support/scratch.h"
#include "verify/cli/report/claims.h"

static size_t occurrences(const char *text, const char *part) {
    size_t count = 0;
    for (const char *at = strstr(text, part); at != NULL; at = strstr(at + 1, part)) {
        count++;
    }
    return count;
}

/* The value of a series where x is `at`, from the CSV of a panel. */
static double value_of(const char *panel, const char *series, const char *at) {
    const char *key = text_of("\n%s,%s,", series, at);
    const char *found = strstr(file_text(scratch_path(text_of("new/%s.csv", panel))), key);
    cr_assert_not_null(found, "%s has no %s", panel, key);
    return strtod(found + strlen(key), NULL);
}

static void assert_slope(const char *panel, const char *series, double order) {
    const double slope = log2(value_of(panel, series, "0.5") / value_of(panel, series, "0.25"));
    cr_assert(fabs(slope - order) < 0.5, "%s, %s: %g", panel, series, slope);
}

Test(cli_report, shows_the_claims_and_six_panels_of_fresh_data) {
    assert_run(run_shell("cd %s && drg verify --only energy/top/avf --json | "
                         "drg report - -o page.html --figures new",
                         scratch_directory()),
               0, "");
    const char *page = file_text(scratch_path("page.html"));
    cr_assert_not_null(strstr(page, "<p class=\"good\">Verdict: pass."));
    cr_assert_not_null(strstr(page, "<td>energy/top/avf"));
    cr_assert_eq(occurrences(page, "<svg"), 6);
    cr_assert_eq(occurrences(page, "data:text/csv"), 6);
    assert_slope("top-low-orders", "ia", 1);
    assert_slope("top-low-orders", "slope 2", 2);
    assert_slope("top-high-orders", "coll-6", 6);
    assert_slope("chain-low-orders", "mmp", 2);
    assert_slope("chain-high-orders", "coll-8", 8);
    cr_assert(value_of("top-energy", "avf", "1000") < 1e-14);
    cr_assert(value_of("top-energy", "imp", "1000") > 1e-6);
    cr_assert(file_exists(scratch_path("new/top-level-curves.svg")));
}

static const char *results_with(const char *verdict) {
    return scratch_file("results.json",
                        text_of("{\"version\": \"" DRG_VERSION
                                "\", \"verdict\": \"%s\", \"claims\": "
                                "[{\"claim\": \"<b>\", \"paper\": \"(2.4)\", \"verdict\": \"%s\", "
                                "\"worst\": \"gone\", \"counts\": {\"pass\": 2, \"not_run\": 1}}], "
                                "\"checks\": [{\"id\": \"a\"}]}",
                                verdict, verdict));
}

Test(cli_report, only_a_pass_looks_like_one) {
    static const struct {
        const char *verdict, *cell;
        exit_status status;
    } cases[] = {{"fail", "<td class=\"bad\">fail", STATUS_FAILED},
                 {"inconclusive", "<td class=\"unsure\">inconclusive", STATUS_INCONCLUSIVE}};
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        json_t *results = NULL;
        cr_assert_eq(claims_read(&results, results_with(cases[i].verdict), NULL), DRG_OK);
        cr_assert_eq(claims_status(results), cases[i].status);
        FILE *file = tmpfile();
        claims_write_summary(file, results);
        json_decref(results);
        const char *page = stream_text(file);
        cr_assert_not_null(strstr(page, "<td>&lt;b&gt;</td>\n<td>(2.4)</td>\n<td>2/3</td>"));
        cr_assert(strstr(page, cases[i].cell) != NULL && strstr(page, "good") == NULL);
    }
}

Test(cli_report, a_failure_leaves_no_page) {
    const char *page = scratch_path("page.html");
    assert_run(RUN_DRG("report"), 2, "report needs RESULTS");
    assert_run(RUN_DRG("report", scratch_path("absent"), "-o", page), 2, "No such file");
    assert_run(RUN_DRG("report", scratch_file("cut", "{\n\"a\":"), "-o", page), 2, "cut:2: ");
    assert_run(RUN_DRG("report", scratch_file("other", "{}"), "-o", page), 2, "holds no results");
    assert_run(
        RUN_DRG("report", results_with("pass"), "-o", page, "--figures", scratch_path("no/no")), 2,
        "cannot write");
    assert_run(
        run_shell("PATH=%s drg report %s -o %s", build_directory(), results_with("pass"), page), 1,
        "plots need gnuplot");
    cr_assert(!file_exists(page));
}
