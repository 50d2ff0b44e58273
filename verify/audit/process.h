/* Running a user's command within limits. */
#ifndef DRG_AUDIT_PROCESS_H
#define DRG_AUDIT_PROCESS_H

#include <stdbool.h>
#include <stdio.h>

#include <drg/status.h>

typedef struct {
    double seconds;            /* on the wall clock */
    double bytes;              /* of standard output */
    bool (*interrupted)(void); /* asked several times a second; may be NULL */
} process_limits;

enum {
    PROCESS_FAULT_SIZE = 400
};

/* Runs the command with /bin/sh in a process group of its own, with nothing on standard input, and
 * copies its standard output to `to`. However it ends, what is left of the group is killed.
 *
 * `fault` is empty if it exited with 0 within the limits. Otherwise it continues the sentence "The
 * program ...", and quotes the last line of standard error. A status other than DRG_OK is a failure
 * of ours, or an interruption. */
drg_status process_run(char fault[PROCESS_FAULT_SIZE], FILE *to, const char *command,
                       const process_limits *limits, drg_error *error);

#endif
