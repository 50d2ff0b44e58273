#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include <criterion/criterion.h>

#include "tests/unit/support/run.h"
#include "tests/unit/support/scratch.h"
#include "verify/cli/output.h"
#include "verify/cli/progress.h"
#include "verify/cli/signals.h"

static drg_error error;

static drg_status write_file(const char *path, drg_status outcome) {
    output out;
    const drg_status status = output_open(&out, path, &error);
    if (status != DRG_OK) {
        return output_close(&out, status, &error);
    }
    (void)fputs("new", out.stream);
    return output_close(&out, outcome, &error);
}

static const char *listing(void) {
    return run_shell("ls -F %s", scratch_directory()).out;
}

Test(cli_output, replaces_a_file_only_on_success_and_keeps_its_mode) {
    const char *path = scratch_file("out", "old");
    cr_assert_eq(chmod(path, 0660), 0);
    umask(077);
    cr_assert_eq(write_file(path, DRG_ERR_SOLVE), DRG_ERR_SOLVE);
    cr_assert_str_eq(file_text(path), "old");
    cr_assert_eq(write_file(path, DRG_OK), DRG_OK);
    cr_assert_str_eq(file_text(path), "new");
    cr_assert_str_eq(listing(), "out\n");
    umask(022);
    cr_assert_eq(write_file(scratch_path("second"), DRG_OK), DRG_OK);
    cr_assert_str_eq(run_shell("stat -c %%a %s/*", scratch_directory()).out, "660\n644\n");
}

Test(cli_output, follows_links_even_to_nothing) {
    cr_assert_eq(symlink("second", scratch_path("first")), 0);
    cr_assert_eq(symlink(scratch_path("target"), scratch_path("second")), 0);
    cr_assert_eq(write_file(scratch_path("first"), DRG_OK), DRG_OK);
    cr_assert_str_eq(listing(), "first@\nsecond@\ntarget\n");
    cr_assert_str_eq(file_text(scratch_path("target")), "new");
}

Test(cli_output, writes_straight_to_fifos_and_descriptors) {
    const run_result result =
        run_shell("cd %s && mkfifo pipe && echo first >log\n"
                  "run='drg integrate top --method avf --step 1 --steps 1'\n"
                  "$run -o pipe & cat pipe >copy; wait\n"
                  "$run -o /dev/stdout >>log && $run | cmp - copy && sed 1d log | cmp - copy",
                  scratch_directory());
    assert_run(result, 0, "");
    cr_assert_str_eq(listing(), "copy\nlog\npipe|\n");
}

Test(cli_output, refuses_what_cannot_be_written) {
    cr_assert_eq(symlink("loop", scratch_path("loop")), 0);
    const char *const cases[][2] = {{scratch_path("loop"), "symbolic links"},
                                    {scratch_directory(), "Is a directory"},
                                    {scratch_path("no/file"), "No such file"},
                                    {text_of("%0*d", PATH_MAX - 2, 0), "too long"},
                                    {text_of("%0*d", PATH_MAX + 9, 0), "too long"}};
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        cr_assert_eq(write_file(cases[i][0], DRG_OK), DRG_ERR_IO);
        cr_assert_not_null(strstr(error.message, cases[i][1]), "%s", error.message);
    }
    /* The superuser may write anything. */
    const char *locked = scratch_file("locked", "old");
    cr_assert_eq(chmod(locked, 0444), 0);
    cr_assert_eq(write_file(locked, DRG_OK), geteuid() == 0 ? DRG_OK : DRG_ERR_IO);
}

Test(cli_output, a_failed_rename_is_a_failure) {
    output out;
    cr_assert_eq(output_open(&out, scratch_path("taken"), &error), DRG_OK);
    cr_assert_eq(mkdir(scratch_path("taken"), 0700), 0);
    cr_assert_eq(output_close(&out, DRG_OK, &error), DRG_ERR_STOPPED);
    cr_assert_str_eq(listing(), "taken/\n");
}

/* The signal that ends a process which is writing a file when SIGTERM comes. */
static int signal_while_writing(bool deferred) {
    const char *path = scratch_path("out");
    const pid_t child = fork();
    if (child == 0) {
        output out;
        sigset_t none;
        sigemptyset(&none);
        sigprocmask(SIG_SETMASK, &none, NULL);
        signals_install();
        progress meter = {.label = "work", .enabled = true};
        if (freopen(scratch_path(".stderr"), "w", stderr) != NULL) {
            (void)setvbuf(stderr, NULL, _IONBF, 0);
            progress_update(&meter, 1);
        }
        if (deferred) {
            signals_defer();
        }
        if (output_open(&out, path, NULL) == DRG_OK && raise(SIGTERM) == 0) {
            sleep(60);
        }
        _exit(0);
    }
    int status = 0;
    cr_assert_eq(waitpid(child, &status, 0), child);
    return WIFSIGNALED(status) ? WTERMSIG(status) : 0;
}

Test(cli_signals, remove_unfinished_files_even_if_the_command_never_looks) {
    cr_assert_eq(signal_while_writing(false), SIGTERM);
    cr_assert_eq(signal_while_writing(true), SIGTERM);
    cr_assert_str_empty(listing());
    cr_assert_not_null(strstr(file_text(scratch_path(".stderr")), " left\033[K\r\033[K"));
}

Test(cli_signals, reference_ends_with_a_whole_row) {
    /* A row is longer than a buffer, so what has been passed on mostly ends inside one. */
    const running process = START_DRG("reference", "chain", "--set=d=60", "--until=1",
                                      "--interval=1e-6", "--digits=30");
    const struct timespec pause = {.tv_nsec = 10000000};
    struct stat about = {0};
    for (int i = 0; i < 6000 && about.st_size < 30000; i++) {
        nanosleep(&pause, NULL);
        (void)fstat(fileno(process.out), &about);
    }
    kill(process.id, SIGINT);
    const run_result result = finish_run(process);
    assert_run(result, 128 + SIGINT, "");
    cr_assert_eq(result.out[strlen(result.out) - 1], '\n');
}

Test(cli_progress, shows_only_on_a_terminal_and_wipes_its_line) {
    const char *path = scratch_path("stderr");
    cr_assert_not_null(freopen(path, "w", stderr));
    progress meter;
    progress_start(&meter, "work", NULL);
    cr_assert(!meter.enabled);
    meter = (progress){.label = "work", .began = progress_clock() - 3723.0, .enabled = true};
    progress_update(&meter, 0);
    progress_update(&meter, 0.5);
    meter.next = 1e300;
    progress_update(&meter, 1);
    progress_end(&meter);
    (void)fflush(stderr);
    const char *shown = file_text(path);
    cr_assert_eq(strncmp(shown, "\rwork: 50.0%, about 1:02:", 25), 0, "%s", shown);
    cr_assert_str_eq(shown + 27, " left\033[K\r\033[K");
}

Test(cli_progress, gives_way_to_results_on_its_terminal) {
    const char *path = scratch_path("stderr");
    cr_assert_not_null(freopen(path, "w", stderr));
    progress meter = {.label = "work", .enabled = true, .shown = true};
    progress_yield(&meter);
    cr_assert(meter.shown);
    meter.shared = true;
    const double before = progress_clock();
    progress_yield(&meter);
    (void)fflush(stderr);
    cr_assert_str_eq(file_text(path), "\r\033[K");
    cr_assert(!meter.shown && meter.next > before);
}
