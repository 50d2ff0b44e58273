/* Running the drg of this build, and other programs, from a test. */
#ifndef DRG_TESTS_RUN_H
#define DRG_TESTS_RUN_H

#include <stdio.h>
#include <sys/types.h>

/* The texts are freed when the test's process ends. */
typedef struct {
    int status; /* as a shell gives it: 128 + N after signal N */
    const char *out, *err;
} run_result;

/* RUN_DRG("integrate", "top", "--steps", "4"), with nothing on standard input. */
#define RUN_DRG(...) run_drg((const char *const[]){__VA_ARGS__, NULL})
run_result run_drg(const char *const *arguments);

/* A printf-style line for /bin/sh, in which `drg` is that of this build. */
run_result run_shell(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The same as RUN_DRG in two halves, for a test that acts while drg runs. */
typedef struct {
    pid_t id;
    FILE *out, *err;
} running;
#define START_DRG(...) start_drg((const char *const[]){__VA_ARGS__, NULL})
running start_drg(const char *const *arguments);
run_result finish_run(running process);

/* Asserts the status, and that stderr holds `words`. */
void assert_run(run_result result, int status, const char *words);

/* The absolute path of the directory that holds this test program and its drg. */
const char *build_directory(void);

#endif
