/* Running a user's program over a ladder of steps, and there and back. */
#ifndef DRG_AUDIT_DRIVE_H
#define DRG_AUDIT_DRIVE_H

#include "verify/audit/audit.h"
#include "verify/audit/process.h"

/* Times are in the program's own unit. */
typedef struct {
    const char *command;
    mpfr_srcptr until; /* NULL to choose it from the problem */
    mpfr_srcptr steps; /* step_count of them; with none they are chosen too */
    size_t step_count;
    process_limits limits;
} drive_options;

/* Adds the program's runs to the audit. The first run that crashes, or whose output is empty, cut
 * or unreadable, ends the ladder with the finding run-failed; that is no error. */
drg_status drive_program(audit *a, const drive_options *options, drg_error *error);

/* The ladder: counts[k] steps lead to `until`. */
typedef struct {
    unsigned long counts[MOST_RUNS];
    size_t count;
} drive_plan;

/* Sets *too_accurate if the last run ends so near the true solution that the shorter steps of a
 * ladder would soon show nothing but rounding. */
drg_status drive_appraise(bool *too_accurate, audit *a, drg_error *error);

/* An error if a step that was given does not divide the time. */
drg_status drive_choose(drive_plan *chosen, mpfr_ptr until, audit *a, const drive_options *options,
                        drg_error *error);

#endif
