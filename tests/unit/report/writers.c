#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <criterion/criterion.h>

#include "tests/unit/support/run.h"
#include "tests/unit/support/scratch.h"
#include "verify/report/escape.h"
#include "verify/report/html.h"
#include "verify/report/junit.h"

#define BAD "\xEF\xBF\xBD"
#define AWKWARD "a'b\"<i>&`x` @0@ \xFF"
#define AWKWARD_ESCAPED "a&#39;b&quot;&lt;i&gt;&amp;`x` @0@ " BAD

static void assert_has(const char *text, const char *part) {
    cr_assert_not_null(strstr(text, part), "no \"%s\" in: %.3000s", part, text);
}

static void assert_well_formed(const char *xml) {
    assert_run(run_shell("python3 -c 'import sys, xml.dom.minidom as m; m.parse(sys.argv[1])' %s",
                         scratch_file("document.xml", xml)),
               0, "");
}

Test(report_escape, keeps_valid_text_and_replaces_the_rest) {
    static const char *const cases[][2] = {
        {"a\tb\n<\xC3\xA9\xE2\x88\x92\xF0\x9F\x98\x80",
         "a\tb\n<\xC3\xA9\xE2\x88\x92\xF0\x9F\x98\x80"},
        {"\033[0m\x7F", BAD "[0m" BAD},        /* controls */
        {"\xC2\x9B", BAD BAD},                 /* a C1 control */
        {"caf\xE9.", "caf" BAD "."},           /* Latin-1 */
        {"\xE2\x88", BAD BAD},                 /* cut short */
        {"\xC0\xBC", BAD BAD},                 /* overlong */
        {"\xED\xA0\x80", BAD BAD BAD},         /* a surrogate */
        {"\xEF\xBF\xBF", BAD BAD BAD},         /* not allowed in XML */
        {"\xF4\x90\x80\x80", BAD BAD BAD BAD}, /* past Unicode */
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        json_t *string = escape_json(cases[i][0]);
        cr_assert_str_eq(json_string_value(string), cases[i][1], "case %zu", i);
        json_decref(string);
    }
    cr_assert(json_is_null(escape_json(NULL)));
}

Test(report_junit, counts_each_verdict) {
    const junit_case cases[] = {{"g", "one", JUNIT_PASS, NULL, 1},
                                {"g", AWKWARD, JUNIT_FAIL, AWKWARD, 0.5},
                                {"g", "three", JUNIT_INCONCLUSIVE, "too few digits", 0},
                                {"g", "four", JUNIT_FAIL, "", 0},
                                {"g", "five", JUNIT_SKIPPED, "", 0}};
    FILE *file = tmpfile();
    junit_write(file, "suite", cases, 5);
    const char *xml = stream_text(file);
    assert_has(xml, "tests=\"5\" failures=\"2\" errors=\"1\" skipped=\"1\" time=\"1.500\"");
    assert_has(xml, "<failure message=\"" AWKWARD_ESCAPED "\"/>");
    assert_has(xml, "<error type=\"inconclusive\" message=\"too few digits\"/>");
    assert_well_formed(xml);
}

static const double xs[] = {1, 2, 3, 4, 5, 6};
static const double ys[] = {1e-3, 0, NAN, 1e-1, 1e308, 1};
static const plot_series series[] = {{AWKWARD, xs, ys, 6, PLOT_LINE_AND_POINTS},
                                     {NULL, xs, xs, 2, PLOT_GUIDE},
                                     {"=1", xs, xs, 1, PLOT_POINTS},
                                     {"empty", xs, xs, 0, PLOT_LINE}};
static const plot sample = {.name = "sample",
                            .title = AWKWARD,
                            .x_label = "h",
                            .log_x = true,
                            .log_y = true,
                            .series = series,
                            .count = 4};

Test(report_plot, labels_stay_text) {
    FILE *file = tmpfile();
    drg_error error = {0};
    cr_assert_eq(plot_svg(file, &sample, &error), DRG_OK, "%s", error.message);
    const char *svg = stream_text(file);
    cr_assert_eq(strncmp(svg, "<svg", 4), 0);
    assert_has(svg, ">" AWKWARD_ESCAPED "<");
    assert_has(svg, ">h<");
    assert_has(svg, "#sample-gpPt");
    cr_assert_null(strstr(svg, "nnn"));
    assert_well_formed(svg);
}

Test(report_plot, one_point_or_none_is_no_error) {
    const plot_series zero = {"zero", xs, ys + 1, 1, PLOT_POINTS};
    for (int logarithmic = 0; logarithmic < 2; logarithmic++) {
        const plot figure = {.name = "p", .log_y = logarithmic, .series = &zero, .count = 1};
        FILE *file = tmpfile();
        cr_assert_eq(plot_svg(file, &figure, NULL), DRG_OK);
        cr_assert_eq(strstr(stream_text(file), "No point") != NULL, logarithmic);
    }
}

Test(report_plot, csv_quotes_what_a_spreadsheet_would_misread) {
    FILE *file = tmpfile();
    plot_csv(file, &sample);
    const char *csv = stream_text(file);
    assert_has(csv, "series,h,y\n\"a'b\"\"<i>");
    assert_has(csv, "\",1,0.001\n");
    assert_has(csv, "\nseries 2,2,2\n\" =1\",1,1\n");
}

/* Draws the sample with a stand-in for gnuplot, or with none. */
static const char *page_with(const char *script, const char *complaint) {
    if (script != NULL) {
        assert_run(run_shell("/bin/chmod +x %s", scratch_file("gnuplot", script)), 0, "");
    }
    setenv("PATH", scratch_directory(), 1);
    FILE *file = tmpfile();
    drg_error error;
    cr_assert_eq(html_figure(file, &sample, "caption", &error), DRG_ERR_STOPPED);
    assert_has(error.message, complaint);
    return stream_text(file);
}

Test(report_plot, says_why_there_is_no_plot_and_keeps_the_data) {
    const char *page = page_with(NULL, "apt install gnuplot-nox");
    assert_has(page, "plots need gnuplot");
    assert_has(page,
               "download=\"sample.csv\" href=\"data:text/csv;charset=utf-8,series,h,y%0A%22a");
    page_with("#!/bin/sh\necho 'no such terminal\n' >&2; exit 1\n", "failed: no such terminal");
    page_with("#!/bin/sh\necho text\n", "wrote no SVG");
}

Test(report_html, escapes_every_text) {
    FILE *file = tmpfile();
    html_begin(file, AWKWARD);
    html_heading(file, AWKWARD);
    html_paragraph(file, TONE_BAD, AWKWARD);
    html_fold_begin(file, AWKWARD);
    html_table_begin(file, CELLS(AWKWARD, "verdict"));
    html_row(file, TONE_GOOD, CELLS(AWKWARD, "pass"));
    html_table_end(file);
    html_fold_end(file);
    cr_assert_eq(html_figure(file, &sample, AWKWARD, NULL), DRG_OK);
    html_end(file);
    const char *page = stream_text(file);
    cr_assert_null(strstr(page, "<i>"));
    assert_has(page, "<td>" AWKWARD_ESCAPED "</td>\n<td class=\"good\">pass</td>");
    assert_has(page, "</figure>\n</body>\n</html>\n");
}
