/* The results for people. */
#include <stdlib.h>
#include <string.h>

#include "verify/harness/results.h"
#include "verify/report/escape.h"

enum {
    CLAIM,
    CHECKS,
    WORST,
    TOLERANCE,
    STRENGTH,
    VERDICT,
    COLUMNS
};

typedef struct {
    const char *cells[COLUMNS];
    char count[24];
} row;

static const char *or_dash(const char *text) {
    return text[0] == '\0' ? "-" : text;
}

static const char *label_of(verdict found) {
    return found == VERDICT_FAIL ? "FAIL" : verdict_name(found);
}

/* False if check i opens no row, or none of the row ran. */
static bool fill_row(row *line, const results *of, size_t i) {
    if (!results_opens_row(of, i)) {
        return false;
    }
    const tally sum = results_tally(of, of->checks[i].claim);
    const verdict found = tally_verdict(&sum);
    const size_t judged =
        sum.with[VERDICT_PASS] + sum.with[VERDICT_FAIL] + sum.with[VERDICT_INCONCLUSIVE];
    const outcome *worst = &of->records[sum.worst].outcome;
    snprintf(line->count, sizeof line->count, "%zu", judged);
    line->cells[CLAIM] = of->checks[i].claim;
    line->cells[CHECKS] = line->count;
    line->cells[WORST] = judged == 0 ? "-" : or_dash(worst->measured);
    line->cells[TOLERANCE] = judged == 0 ? "-" : or_dash(worst->tolerance);
    line->cells[STRENGTH] = judged == 0 ? "-" : strength_name(sum.weakest);
    line->cells[VERDICT] = label_of(found);
    return of->records[sum.worst].ran;
}

static void write_row(FILE *to, const row *line, const int *widths) {
    for (int k = 0; k < VERDICT; k++) {
        fprintf(to, "%*s  ", k == CHECKS ? widths[k] : -widths[k], line->cells[k]);
    }
    fprintf(to, "%s\n", line->cells[VERDICT]);
}

static void widen(int *widths, const row *line) {
    for (int k = 0; k < COLUMNS; k++) {
        const int width = (int)strlen(line->cells[k]);
        widths[k] = width > widths[k] ? width : widths[k];
    }
}

static void write_rows(FILE *to, const results *of) {
    const row heading = {.cells = {"claim", "checks", "worst", "tolerance", "strength", "verdict"}};
    int widths[COLUMNS] = {0};
    row line;
    widen(widths, &heading);
    for (size_t i = 0; i < of->count; i++) {
        if (fill_row(&line, of, i)) {
            widen(widths, &line);
        }
    }
    write_row(to, &heading, widths);
    for (size_t i = 0; i < of->count; i++) {
        if (fill_row(&line, of, i)) {
            write_row(to, &line, widths);
        }
    }
}

/* Whether two checks say the same. Those that were left out do if their reasons agree up to a
 * colon; others, if one error stopped both before they measured anything. */
static bool say_the_same(const record *first, const record *second) {
    const outcome *a = &first->outcome;
    const outcome *b = &second->outcome;
    if (!first->ran || !second->ran || a->verdict != b->verdict) {
        return false;
    }
    if (a->verdict == VERDICT_LEFT_OUT) {
        return strncmp(a->detail, b->detail, strcspn(a->detail, ":") + 1) == 0;
    }
    return a->measured[0] == '\0' && b->measured[0] == '\0' && strcmp(a->detail, b->detail) == 0;
}

/* How many of the checks from `first` to before `end` say the same as check i. */
static size_t count_alike(const results *of, size_t i, size_t first, size_t end) {
    size_t alike = 0;
    for (size_t j = first; j < end; j++) {
        alike += say_the_same(&of->records[i], &of->records[j]);
    }
    return alike;
}

static void write_line(FILE *to, const char *lead, const char *text) {
    fprintf(to, "\n    %s", lead);
    escape_plain(to, text);
}

static void write_in_full(FILE *to, const results *of, size_t i) {
    const outcome *found = &of->records[i].outcome;
    const size_t others = count_alike(of, i, i + 1, of->count);
    fprintf(to, "\n%s: ", label_of(found->verdict));
    escape_plain(to, of->checks[i].id);
    if (others > 0) {
        fprintf(to, ", and %zu like it", others);
    }
    if (found->verdict != VERDICT_LEFT_OUT && found->measured[0] != '\0') {
        fprintf(to, "\n    %s: measured %s, tolerance %s", of->checks[i].claim, found->measured,
                or_dash(found->tolerance));
    }
    write_line(to, "", found->detail[0] != '\0' ? found->detail : "the check gave no reason");
    if (found->verdict != VERDICT_LEFT_OUT) {
        char *command = of->replay(of->data, of->checks[i].id);
        write_line(to, "replay: ", command != NULL ? command : "(out of memory)");
        free(command);
    }
    fputc('\n', to);
}

static void write_all_with(FILE *to, const results *of, verdict wanted) {
    for (size_t i = 0; i < of->count; i++) {
        const record *done = &of->records[i];
        if (done->ran && done->outcome.verdict == wanted && count_alike(of, i, 0, i) == 0) {
            write_in_full(to, of, i);
        }
    }
}

void results_write_table(FILE *to, const results *of) {
    write_rows(to, of);
    write_all_with(to, of, VERDICT_LEFT_OUT);
    write_all_with(to, of, VERDICT_INCONCLUSIVE);
    write_all_with(to, of, VERDICT_FAIL);
    const tally sum = results_tally(of, NULL);
    fprintf(to, "\n%zu passed, %zu failed, %zu inconclusive, %zu left out", sum.with[VERDICT_PASS],
            sum.with[VERDICT_FAIL], sum.with[VERDICT_INCONCLUSIVE], sum.with[VERDICT_LEFT_OUT]);
    if (sum.not_run > 0) {
        fprintf(to, ", %zu not run", sum.not_run);
    }
    fprintf(to, " (seed %llu)\n", (unsigned long long)of->seed);
}
