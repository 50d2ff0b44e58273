/* An output file that appears under its name only when it is whole.
 *
 * It is written as NAME.part (NAME.part2 if that exists, and so on) and renamed at the end. A
 * symbolic link is followed, not replaced, and a file that is replaced keeps its permissions.
 * Standard output, devices and FIFOs are written directly. */
#ifndef DRG_CLI_OUTPUT_H
#define DRG_CLI_OUTPUT_H

#include <limits.h>
#include <stdbool.h>
#include <stdio.h>

#include <drg/status.h>

/* Must stay at one address while it is open. */
typedef struct {
    FILE *stream;
    const char *name;       /* for messages */
    char target[PATH_MAX];  /* the name with links followed */
    char partial[PATH_MAX]; /* empty if the output is written directly */
    bool keep;
} output;

/* NULL or "-" is standard output. Open before a long computation, so that a bad path fails early.
 * Gives DRG_ERR_IO on failure, after which output_close is still safe. */
drg_status output_open(output *out, const char *path, drg_error *error);

/* From now on the partial file is worth keeping: neither a failure nor a signal removes it. */
void output_keep(output *out);

/* Writes `path` without its ".part" or ".partN" to `name`, which has PATH_MAX bytes. */
void output_final_name(char *name, const char *path);

/* Whether another process has this file open as its partial file. */
bool output_is_busy(FILE *file);

/* If `older` is a partial file for the same name, what was written so far replaces it, is kept, and
 * grows there. */
drg_status output_take_over(output *out, const char *older, drg_error *error);

/* DRG_ERR_STOPPED if a write has failed: that is a failed run, not bad input. */
drg_status output_check(const output *out, drg_error *error);

/* If `so_far` is DRG_OK, finishes the file and gives it its name. Otherwise discards it and returns
 * `so_far`. Accepts an output that is all zero. */
drg_status output_close(output *out, drg_status so_far, drg_error *error);

#endif
