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
    line->cells[VERDICT] = found == VERDICT_FAIL ? "FAIL" : verdict_name(found);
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

static bool has_verdict(const record *of, verdict wanted) {
    return of->ran && of->outcome.verdict == wanted;
}

/* How many of the first `count` checks were left out for the reason that `detail` opens with. */
static size_t left_out_alike(const results *of, size_t count, const char *detail) {
    const size_t length = strcspn(detail, ":");
    size_t alike = 0;
    for (size_t i = 0; i < count; i++) {
        alike += has_verdict(&of->records[i], VERDICT_LEFT_OUT) &&
                 strncmp(of->records[i].outcome.detail, detail, length) == 0;
    }
    return alike;
}

static void write_left_out(FILE *to, const results *of) {
    for (size_t i = 0; i < of->count; i++) {
        const char *detail = of->records[i].outcome.detail;
        if (!has_verdict(&of->records[i], VERDICT_LEFT_OUT) || left_out_alike(of, i, detail) > 0) {
            continue;
        }
        const size_t others = left_out_alike(of, of->count, detail) - 1;
        fputs("\nleft out: ", to);
        escape_plain(to, of->checks[i].id);
        if (others > 0) {
            fprintf(to, ", and %zu like it", others);
        }
        fputs("\n    ", to);
        escape_plain(to, detail);
        fputc('\n', to);
    }
}

static void write_in_full(FILE *to, const results *of, size_t i, const char *label) {
    const outcome *found = &of->records[i].outcome;
    fprintf(to, "\n%s: ", label);
    escape_plain(to, of->checks[i].id);
    fprintf(to, "\n    %s", of->checks[i].claim);
    if (found->measured[0] != '\0') {
        fprintf(to, ": measured %s, tolerance %s", found->measured, or_dash(found->tolerance));
    }
    fputs("\n    ", to);
    escape_plain(to, found->detail[0] != '\0' ? found->detail : "the check gave no reason");
    char *command = of->replay(of->data, of->checks[i].id);
    fputs("\n    replay: ", to);
    escape_plain(to, command != NULL ? command : "(out of memory)");
    fputc('\n', to);
    free(command);
}

static void write_all_with(FILE *to, const results *of, verdict wanted, const char *label) {
    for (size_t i = 0; i < of->count; i++) {
        if (has_verdict(&of->records[i], wanted)) {
            write_in_full(to, of, i, label);
        }
    }
}

void results_write_table(FILE *to, const results *of) {
    write_rows(to, of);
    write_left_out(to, of);
    write_all_with(to, of, VERDICT_INCONCLUSIVE, "inconclusive");
    write_all_with(to, of, VERDICT_FAIL, "FAIL");
    const tally sum = results_tally(of, NULL);
    fprintf(to, "\n%zu passed, %zu failed, %zu inconclusive, %zu left out", sum.with[VERDICT_PASS],
            sum.with[VERDICT_FAIL], sum.with[VERDICT_INCONCLUSIVE], sum.with[VERDICT_LEFT_OUT]);
    if (sum.not_run > 0) {
        fprintf(to, ", %zu not run", sum.not_run);
    }
    fprintf(to, " (seed %llu)\n", (unsigned long long)of->seed);
}
