/* What a run found, for people and for programs. docs/verify.md describes the JSON. */
#ifndef DRG_HARNESS_RESULTS_H
#define DRG_HARNESS_RESULTS_H

#include <stdio.h>

#include "verify/harness/runner.h"

typedef struct {
    const check *checks;
    const record *records;
    size_t count;
    uint64_t seed;
    bool full;
    /* The command that runs just that check again, to be freed; NULL if memory is short. */
    char *(*replay)(void *data, const char *id);
    void *data;
} results;

/* Of the checks with one claim, or of all. */
typedef struct {
    size_t with[VERDICT_LEFT_OUT + 1];
    size_t not_run;
    size_t first; /* the position of the first */
    size_t worst; /* of the one with the worst verdict, and then with the largest share */
    strength weakest;
} tally;

/* `claim` is NULL for all checks. */
tally results_tally(const results *of, const char *claim);

/* A pass needs a check that passed, and none that failed, was inconclusive or did not run. */
verdict tally_verdict(const tally *of);

/* Whether check i is the first with its claim. */
bool results_opens_row(const results *of, size_t i);

/* One row for each claim, then what was left out, then all that did not pass in full. */
void results_write_table(FILE *to, const results *of);

drg_status results_write_json(FILE *to, const results *of, drg_error *error);
drg_status results_write_junit(FILE *to, const results *of, drg_error *error);

#endif
