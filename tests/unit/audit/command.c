/* The command line of drg audit, and what it writes. */
#include <string.h>

#include <criterion/criterion.h>

#include "tests/unit/audit/support.h"

#define CLEAN "top-wide tests/data/audit/clean.csv"
#define DRIVEN "top --run 'true {step} {steps}'"

Test(audit_command, bad_usage_is_explained) {
    static const char *const mistakes[][2] = {
        {"top", "either files to audit or --run"},
        {CLEAN " --run x", "either files to audit or --run"},
        {"top missing.csv", "missing.csv"},
        {CLEAN " --expect enrgy", "did you mean 'energy'"},
        {CLEAN " --expect beauty", "there are energy, manifold"},
        {CLEAN " --expect order", "as in order=2"},
        {CLEAN " --expect energy=", "needs a value"},
        {CLEAN " --expect order=2.5", "no whole number"},
        {CLEAN " --expect error=-1", "not a positive"},
        {CLEAN " --expect error=x", "--expect error:"},
        {CLEAN " --expect symmetric=1", "takes no value"},
        {CLEAN " --expect energy,energy", "claimed twice"},
        {CLEAN " --expect error=$(printf %0300d 1)", "longer than"},
        {CLEAN " --expect method=afv", "avf"},
        {CLEAN " --expect method=avf --step 1e-12", "steps to repeat"},
        {CLEAN " --omega chord", "need --expect method"},
        {CLEAN " --step 1,2", "2 steps for 1 file"},
        {CLEAN " --step 0", "is zero"},
        {CLEAN " --step $(seq -s, 40)", "at most 32 steps"},
        {CLEAN " --budget -1", "negative"},
        {CLEAN " --until 1", "need --run"},
        {CLEAN " --html /nowhere/a.html", "/nowhere/a.html"},
        {CLEAN " tests/data/audit/excel.csv --expect order=2", "give their steps with --step"},
        {CLEAN " tests/data/audit/excel.csv --step 1 --expect order=2", "the same step"},
        {"top --run 'true {step}'", "two of {step}, {steps} and {until}"},
        {DRIVEN " --expect symmetric", "needs {start}"},
        {DRIVEN " --until 1 --step 0.3", "does not divide"},
        {DRIVEN " --until 1 --step 1e-12", "more than 1000000000 steps"},
        {"chain --set d=1000 --run 'true {step} {steps} {start}'", "at most 2500 numbers"}};
    for (size_t k = 0; k < sizeof mistakes / sizeof mistakes[0]; k++) {
        assert_run(run_shell("drg audit %s", mistakes[k][0]), 2, mistakes[k][1]);
    }
}

Test(audit_command, two_runs_in_one_file_are_refused) {
    const char *path = OUTPUT_OF("top", "rk4", 0.1, 10);
    assert_run(run_shell("cat %s %s | drg audit top -", path, path), 2,
               "standard input:13: time turns for the second time");
}

static void assert_holds(const char *text, const char *words) {
    cr_assert(strstr(text, words) != NULL, "no '%s' in %.900s", words, text);
}

Test(audit_command, the_text_gives_runs_findings_and_verdicts) {
    const run_result r = run_shell("cd tests/data/audit && drg audit top gfortran_heun_h0.2.txt "
                                   "gfortran_heun_h0.1.txt gfortran_heun_h0.05.txt --step "
                                   "0.2,0.1,0.05 --expect order=2,energy,error=1e-3,method=avf");
    cr_assert(r.status == 1);
    assert_holds(r.out, "11    0.2   1.93e-04");
    assert_holds(r.out, "energy-drift (fail) in gfortran_heun_h0.2.txt and others:\n  The energy");
    assert_holds(r.out, "error=0.001     pass: 1.93e-04 is within 1.00e-03");
    assert_holds(r.out, "verdict         fail\n");
    assert_holds(run_shell("drg audit " CLEAN).out, "--expect would judge its accuracy");
    assert_holds(run_shell("drg audit " CLEAN " tests/data/audit/excel.csv").out, "no slopes");
}

Test(audit_command, users_text_stays_text_in_junit_and_html) {
    const char *name = scratch_path("<b>&\x1b[2J.txt");
    const char *xml = scratch_path("a.xml"), *page = scratch_path("a.html");
    cr_assert(rename(OUTPUT_OF("top", "heun", 0.2, 20), name) == 0);
    const run_result r = RUN_DRG("audit", "top", name, OUTPUT_OF("top", "heun", 0.1, 40),
                                 "--expect", "order=2,energy", "--junit", xml, "--html", page);
    cr_assert(r.status == 1 && strchr(r.out, '\x1b') == NULL);
    const char *junit = file_text(xml), *html = file_text(page);
    assert_holds(junit, "name=\"energy-drift\"");
    assert_holds(junit, "<failure");
    assert_holds(junit, "<error");
    assert_holds(html, "&lt;b&gt;&amp;");
    cr_assert(strstr(html, "<b>&") == NULL && strchr(html, '\x1b') == NULL);
    size_t plots = 0;
    for (const char *at = strstr(html, "<svg"); at != NULL; at = strstr(at + 1, "<svg")) {
        plots++;
    }
    cr_assert(plots == 5, "%zu plots", plots);
}

Test(audit_command, a_page_without_gnuplot_or_runs_is_still_written) {
    const char *page = scratch_path("a.html");
    assert_run(run_shell("PATH=%s drg audit " CLEAN " --html %s", build_directory(), page), 0,
               "gnuplot");
    assert_holds(file_text(page), "Verdict: pass");
    assert_run(run_shell("drg audit " DRIVEN " --html %s", page), 1, "");
    assert_holds(file_text(page), "run-failed");
}
