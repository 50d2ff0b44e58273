#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>

#include <criterion/criterion.h>
#include <mpfr.h>

#include "tests/unit/cli/rows.h"
#include "tests/unit/support/run.h"
#include "tests/unit/support/scratch.h"

#define TOP "top --method avf --step 0.1 "

/* The solver may start from another guess after a break: a few ulps on each of 20 steps. */
static const double rounding = 100 * 0x1p-53;

static const char *saved(const char *name) {
    return file_text(scratch_path(name));
}

static void assert_same_run(const char *continued, const char *unbroken, double tolerance) {
    cr_assert_str_eq(times_of(continued), times_of(unbroken));
    const double gap = largest_gap(last_row(continued), last_row(unbroken));
    cr_assert(gap <= tolerance, "off by %g", gap);
}

Test(cli_continue, goes_on_from_a_cut_anywhere) {
    const char *whole = integrated(TOP "--until 1.25 --every 4");
    for (size_t cut = (size_t)(strstr(whole, ",H\n") + 3 - whole); cut <= strlen(whole);
         cut += 17) {
        scratch_bytes("run.csv", whole, cut);
        cr_assert_str_empty(integrated("--continue run.csv"));
        assert_same_run(saved("run.csv"), whole, rounding);
    }
    /* Only the newline is missing, but the last number might have gone on. */
    scratch_bytes("run.csv", whole, strlen(whole) - 1);
    assert_integrate("--continue run.csv --counters", 0, "steps: 1\n");
    const char *finished = saved("run.csv");
    assert_integrate("--continue run.csv --counters", 0, "steps: 0\n");
    cr_assert_str_eq(saved("run.csv"), finished);
}

Test(cli_continue, extends_as_if_never_broken) {
    static const char *const firsts[] = {"--steps 0", "--steps 6", "--steps 7", "--until 0.75"};
    const char *whole = integrated(TOP "--every 3 --until 2");
    for (size_t i = 0; i < sizeof firsts / sizeof firsts[0]; i++) {
        integrated(text_of(TOP "--every 3 %s -o first.csv", firsts[i]));
        const char *before = saved("first.csv");
        const char *continued = integrated(TOP "--continue first.csv --until 2 -o -");
        assert_same_run(continued, whole, rounding);
        cr_assert_not_null(strstr(continued, "--until 2 --every 3\n"));
        cr_assert_str_eq(saved("first.csv"), before);
    }
}

Test(cli_continue, reads_every_bit_back) {
    integrated(TOP "--steps 10 --bits 200 -o run.csv");
    assert_integrate("--continue run.csv --steps 20 --counters", 0, "steps: 10\n");
    assert_same_run(saved("run.csv"), integrated(TOP "--steps 20 --bits 200"), 100 * 0x1p-200);
}

#define CHAIN "chain --set d=400 --method imp --step 0.01 --digits 5 --every 2 "

Test(cli_continue, rounded_rows_go_on_to_the_same_digits) {
    const char *whole = integrated(CHAIN "--steps 14");
    cr_assert_not_null(strstr(whole, "\n# state: 10,"));
    scratch_bytes("run.csv", whole, strlen(whole) - 100);
    assert_integrate("--continue run.csv --counters", 0, "steps: 4\n");
    cr_assert_str_eq(last_row(saved("run.csv")), last_row(whole));
    assert_integrate("--continue run.csv --steps 16 --counters", 0, "steps: 6\n");
    assert_same_run(saved("run.csv"), integrated(CHAIN "--steps 16"), 0);

    /* Without a state line the run is short, and is done again. */
    integrated(TOP "--steps 3 --digits 30 -o short.csv");
    cr_assert_str_eq(integrated("--continue short.csv --steps 9 -o -"),
                     integrated(TOP "--steps 9 --digits 30"));
}

/* A state line of the first step, as Ctrl-C would have left it in a run of that many steps. */
static void interrupt_at_once(const char *steps, const char *bits) {
    const char *row = last_row(integrated(text_of(TOP "--steps 1 --bits %s", bits)));
    const char *head = integrated(TOP "--steps 0 --digits 10");
    FILE *file = fopen(scratch_file("start.csv", head), "a");
    mpfr_t rounded;
    mpfr_init2(rounded, strtol(bits, NULL, 10));
    (void)fputs("# state: 1", file);
    for (char *at = strchr(row, ','); *at == ',';) {
        mpfr_strtofr(rounded, at + 1, &at, 10, MPFR_RNDN);
        mpfr_fprintf(file, ",%Ra", rounded);
    }
    mpfr_clear(rounded);
    (void)fputs("\n", file);
    (void)fclose(file);
    run_shell("cd %s && sed 's/--steps 0/--steps %s/; s/bits = .*/bits = %s/' start.csv >run.csv",
              scratch_directory(), steps, bits);
}

Test(cli_continue, the_guard_bits_may_differ_between_the_parts) {
    static const char *const firsts[][2] = {{"1", "100"}, {"1e12", "178"}};
    const char *whole = integrated(TOP "--steps 200 --digits 10");
    for (size_t i = 0; i < 2; i++) {
        interrupt_at_once(firsts[i][0], firsts[i][1]);
        assert_integrate("--continue run.csv --steps 200 --counters", 0, "steps: 199\n");
        cr_assert_str_eq(last_row(saved("run.csv")), last_row(whole));
    }
}

Test(cli_continue, an_energy_that_cancels_is_no_damage) {
    scratch_file("zero.drg", "state q, p on real(200)\nenergy = (dot(p, p) + dot(q, q))/2 - 100/9\n"
                             "flow canonical(q, p)\nstart q[i] = 1/3\nstart p[i] = 0\n");
    integrated("zero.drg --method imp --step 1e-9 --every 30 --digits 5 --steps 30 -o run.csv");
    assert_integrate("--continue run.csv --steps 32 --counters", 0, "steps: 2\n");
    /* The first state line is now coarser than the file's notes say. */
    assert_integrate("--continue run.csv --steps 60 --counters", 0, "steps: 30\n");
    assert_integrate("--continue run.csv --steps 64 --counters", 0, "steps: 4\n");
}

Test(cli_continue, a_file_that_an_editor_saved_gives_the_same_run) {
    static const char *const editors[] = {
        "sed 's/$/\\r/'",  "tr '\\n' '\\r'",  "sed '1s/^/\\xEF\\xBB\\xBF/'",
        "iconv -t UTF-16", "sed 's/$/ /; G'", "sed '$a6.1,-0.57'"};
    integrated(TOP "--steps 60 -o run.csv");
    const char *expected = integrated("--continue run.csv --steps 62 -o -");
    for (size_t i = 0; i < sizeof editors / sizeof editors[0]; i++) {
        assert_run(run_shell("cd %s && %s <run.csv >saved.csv", scratch_directory(), editors[i]), 0,
                   "");
        assert_integrate("--continue saved.csv --steps 62 --counters", 0, "steps: 2\n");
        cr_assert_str_eq(saved("saved.csv"), expected, "%s", editors[i]);
    }
    /* The dash in this name is not to be read as a minus. */
    scratch_file("a\u2013b.drg", file_text("ref/problems/top.drg"));
    integrated("a\u2013b.drg --method avf --step 0.1 --steps 1 -o dash.csv");
    integrated("--continue dash.csv --steps 2");
}

Test(cli_continue, keeps_the_comments_of_a_user) {
    integrated(TOP "--steps 2 -o run.csv");
    const char *expected = integrated("--continue run.csv --steps 3 -o -");
    assert_run(run_shell("cd %s && sed -i '2a# for figure 3' run.csv", scratch_directory()), 0, "");
    integrated("--continue run.csv --steps 3");
    cr_assert(strstr(saved("run.csv"), "double\n# for figure 3\nt,") != NULL);
    cr_assert_eq(strlen(saved("run.csv")), strlen(expected) + strlen("# for figure 3\n"));
}

Test(cli_continue, refuses_another_run) {
    const char *text = file_text("ref/problems/top.drg");
    scratch_file("moved.drg", text_of("# A new comment.\n\n%s  \n", text));
    const char *whole = integrated(TOP "--steps 5");
    scratch_file("run.csv", whole);
    assert_integrate("top-wide --continue run.csv", 2, "another problem");
    assert_integrate("--set 'inertia=[1,2,5]' --continue run.csv", 2, "another problem");
    assert_integrate("--method mp --continue run.csv", 2, "made with --method avf");
    assert_integrate("--digits 20 --continue run.csv", 2, "made without --digits");
    assert_integrate("--steps 4 --continue run.csv", 2, "already goes past");
    cr_assert_str_eq(saved("run.csv"), whole);
    assert_same_run(integrated("moved.drg --continue run.csv -o -"), whole, 0);
}

Test(cli_continue, refuses_a_changed_file) {
    static const char *const cases[][2] = {
        {"sed 1d", "bad.csv:1: expected '# format"},
        {"sed 's/trajectory 1/trajectory 2/'", "bad.csv:1: expected '# format"},
        {"head -n 0", "bad.csv:1: expected '# format"},
        {"head -n 3", "ends before its first row"},
        {"sed 's/drg integrate/drg reference/'", "does not record a run"},
        {"sed /fingerprint/d", "does not record a run"},
        {"sed \"3s/$/ '/\"", "does not record a run"},
        {"sed '3s/$/ --new/'", "does not record a run"},
        {"sed 8d", "bad.csv:8: the time, or the form of a number"},
        {"sed '8{h;d};9G'", "bad.csv:8: the time"},
        {"sed '7s/62573,/626,/'", "bad.csv:7: the time, or the form"},
        {"sed '8s/,[^,]*/,-0.25/'", "bad.csv:8: the state and the energy"},
        {"sed '8s/,[^,]*$/,0.2114791292/'", "bad.csv:8: the state and the energy"},
        {"sed '8s/,[^,]*$/,/'", "bad.csv:8: a field is not a number"},
        {"sed '1s/$/,,,,/'", "not from a spreadsheet's"},
        {"sed '$s/$/,0/'", "bad.csv:12: the line has the wrong number of fields"},
        {"sed '$p'", "bad.csv:13: the line is out of order"},
        {"sed '$a# state: 2,0,0,1,0'", "out of order"},
        {"sed '8s/,/;/'", "bad.csv:8: the line has the wrong number of fields"},
        {"sed '$s/,-0/,x/'", "not a number"},
        {"sed '$s/,[^,]*/,nan/'", "not a number"},
        {"sed '$s/,[^,]*/,-0.25/'", "do not fit"},
        {"sed '$s/,[^,]*/,1e+300/'", "bad.csv:12: the"},
    };
    integrated(TOP "--steps 5 -o run.csv");
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        assert_run(run_shell("cd %s && %s run.csv >bad.csv", scratch_directory(), cases[i][0]), 0,
                   "");
        assert_integrate("--continue bad.csv --steps 9", 2, cases[i][1]);
    }
    assert_integrate("--continue absent.csv", 2, "cannot read absent.csv");
    assert_integrate("--continue .", 2, "not a regular file");
}

/* Starts a run without end, and waits until its second row is in the partial file. */
static running start_endless(const char *every, const char *partial) {
    const running process =
        START_DRG("integrate", "top", "--method=mp", "--step=0.1", "--steps=1e12", "--every", every,
                  "-o", scratch_path("run.csv"));
    const struct timespec pause = {.tv_nsec = 10000000};
    struct stat about = {0};
    for (int i = 0; i < 6000 && about.st_size < 400; i++) {
        nanosleep(&pause, NULL);
        (void)stat(scratch_path(partial), &about);
    }
    return process;
}

Test(cli_continue, ctrl_c_keeps_the_work_under_another_name) {
    const running process = start_endless("997", "run.csv.part");
    const run_result meanwhile =
        RUN_DRG("integrate", "--continue", scratch_path("run.csv"), "--steps=0");
    kill(process.id, SIGINT);
    const run_result result = finish_run(process);
    assert_run(meanwhile, 2, "still being written");
    assert_run(result, 128 + SIGINT, "run.csv.part; 'drg integrate --continue'");
    cr_assert(!file_exists(scratch_path("run.csv")));

    const char *done = strstr(result.err, "after step ") + strlen("after step ");
    const char *steps = text_of("--steps %.*s+5", (int)strcspn(done, " "), done);
    assert_integrate(text_of("--continue run.csv %s --counters", steps), 0, "steps: 5\n");
    cr_assert(!file_exists(scratch_path("run.csv.part")));
    assert_same_run(saved("run.csv"),
                    integrated(text_of("top --method mp --step 0.1 --every 997 %s", steps)),
                    rounding);
}

Test(cli_continue, a_new_run_spares_the_partial_file_of_a_killed_one) {
    scratch_file("run.csv.part", "older work");
    const running process = start_endless("100", "run.csv.part2");
    kill(process.id, SIGKILL);
    cr_assert_eq(finish_run(process).status, 128 + SIGKILL);
    const char *killed = saved("run.csv.part2");
    const size_t rows =
        row_count(text_of("%.*s", (int)(strrchr(killed, '\n') + 1 - killed), killed));
    integrated(text_of("--continue run.csv.part2 --steps %zu00", rows + 1));
    cr_assert_eq(row_count(saved("run.csv")), rows + 2);
    cr_assert_str_eq(saved("run.csv.part"), "older work");
    cr_assert(!file_exists(scratch_path("run.csv.part2")));
}

Test(cli_continue, a_full_disk_loses_no_row_that_was_written) {
    const char *limited = text_of("cd %s && ulimit -f 1024 && drg integrate", scratch_directory());
    const char *run = "top --method imp --step 0.01 --steps 15000";
    assert_run(run_shell("%s %s -o run.csv", limited, run), 1,
               "cannot write run.csv: File too large");
    cr_assert(!file_exists(scratch_path("run.csv")));
    integrated("--continue run.csv");
    cr_assert_eq(row_count(saved("run.csv")), 15001);

    const char *whole = saved("run.csv");
    assert_run(run_shell("%s --continue run.csv --steps 15001", limited), 1, "cannot write");
    cr_assert(strcmp(saved("run.csv"), whole) == 0 && !file_exists(scratch_path("run.csv.part")));
}

Test(cli_continue, a_lost_reader_ends_the_run) {
    assert_integrate(TOP "--steps 1e12 >/dev/full", 1, "No space left on device");
    const char *piped = "{ drg integrate " TOP "--steps 1e12; echo status $? >&2; } | head -n 1";
    cr_assert_str_eq(run_shell("%s", piped).err, "status 141\n");
}
