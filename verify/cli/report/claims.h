/* The results of `drg verify`, from its JSON to tables on a page. */
#ifndef DRG_CLI_REPORT_CLAIMS_H
#define DRG_CLI_REPORT_CLAIMS_H

#include <stdio.h>

#include <jansson.h>

#include "verify/cli/exit.h"

/* Refuses a file that `drg verify` of this version did not write; "-" is standard input. The caller
 * releases *results. */
drg_status claims_read(json_t **results, const char *path, drg_error *error);

/* What `drg verify` ended with. */
exit_status claims_status(const json_t *results);

/* The verdict, and a row for each claim. */
void claims_write_summary(FILE *to, const json_t *results);

/* Every check, folded under its claim. */
void claims_write_checks(FILE *to, const json_t *results);

#endif
