#include "tests/unit/support/run.h"

#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include <criterion/criterion.h>

#include "tests/unit/support/scratch.h"

extern char **environ;

enum {
    MOST_ARGUMENTS = 2048
};

const char *build_directory(void) {
    static char path[PATH_MAX];
    if (path[0] == '\0') {
        cr_assert(readlink("/proc/self/exe", path, sizeof path - 1) > 0);
        *strrchr(path, '/') = '\0';
    }
    return path;
}

/* The child gets default signal handling, whatever the test runner has blocked or ignored. */
static void reset_signals(posix_spawnattr_t *attributes) {
    sigset_t signals;
    posix_spawnattr_init(attributes);
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(attributes, &signals);
    sigfillset(&signals);
    posix_spawnattr_setsigdefault(attributes, &signals);
    posix_spawnattr_setflags(attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
}

static running start(const char *program, const char *const *arguments) {
    char *argv[MOST_ARGUMENTS] = {text_of("%s", program)};
    for (size_t i = 0; arguments[i] != NULL; i++) {
        cr_assert(i + 2 < MOST_ARGUMENTS);
        argv[i + 1] = text_of("%s", arguments[i]);
    }
    /* Criterion marks its workers so; a test program started from one must not think it is one. */
    unsetenv("BXFI_MAP");
    running process = {.out = tmpfile(), .err = tmpfile()};
    cr_assert(process.out != NULL && process.err != NULL);
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_t actions;
    reset_signals(&attributes);
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, fileno(process.out), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(process.err), STDERR_FILENO);
    const int failure = posix_spawn(&process.id, program, &actions, &attributes, argv, environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    cr_assert_eq(failure, 0, "cannot run %s: %s", program, strerror(failure));
    return process;
}

running start_drg(const char *const *arguments) {
    return start(text_of("%s/drg", build_directory()), arguments);
}

run_result finish_run(running process) {
    int status = 0;
    cr_assert_eq(waitpid(process.id, &status, 0), process.id);
    return (run_result){.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                        .out = stream_text(process.out),
                        .err = stream_text(process.err)};
}

run_result run_drg(const char *const *arguments) {
    return finish_run(start_drg(arguments));
}

run_result run_shell(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *script = text_of("PATH=\"$1:$PATH\"\n%s", text_of_list(format, arguments));
    va_end(arguments);
    const char *const words[] = {"-c", script, "sh", build_directory(), NULL};
    return finish_run(start("/bin/sh", words));
}

void assert_run(run_result result, int status, const char *words) {
    cr_assert_eq(result.status, status, "status %d, not %d; stderr: %.2000s", result.status, status,
                 result.err);
    cr_assert_not_null(strstr(result.err, words), "stderr lacks \"%s\": %.2000s", words,
                       result.err);
}
