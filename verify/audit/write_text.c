/* The verdict for a terminal. */
#include <string.h>

#include "verify/audit/writers.h"
#include "verify/report/escape.h"

enum {
    PAGE_WIDTH = 100
};

/* Prints the text indented, and broken between words. */
static void put_wrapped(FILE *to, const char *text) {
    const size_t room = PAGE_WIDTH - 2;
    while (*text != '\0') {
        size_t length = strlen(text);
        if (length > room) {
            size_t space = room;
            while (space > 0 && text[space] != ' ') {
                space--;
            }
            length = space > 0 ? space : strcspn(text, " ");
        }
        char line[SENTENCE_SIZE];
        (void)snprintf(line, sizeof line, "  %.*s\n", (int)length, text);
        escape_plain(to, line);
        text += length + (text[length] == ' ');
    }
}

static void put_cells(FILE *to, const char *const *cells, const int *widths, const char *name) {
    for (size_t k = 0; k < RUN_COLUMNS; k++) {
        (void)fprintf(to, "%-*s  ", widths[k], cells[k]);
    }
    escape_plain(to, name);
    (void)fputc('\n', to);
}

static void put_runs(FILE *to, const audit *a) {
    run_row rows[MOST_RUNS] = {0};
    int widths[RUN_COLUMNS];
    for (size_t r = 0; r < a->count; r++) {
        describe_run(&rows[r], a, &a->runs[r]);
    }
    for (size_t k = 0; k < RUN_COLUMNS; k++) {
        size_t width = strlen(run_headings[k]);
        for (size_t r = 0; r < a->count; r++) {
            width = strlen(rows[r].cells[k]) > width ? strlen(rows[r].cells[k]) : width;
        }
        widths[k] = (int)width;
    }
    put_cells(to, run_headings, widths, "run");
    for (size_t r = 0; r < a->count; r++) {
        put_cells(to, rows[r].cells, widths, a->runs[r].name);
    }
    (void)fputc('\n', to);
}

static void put_origin(FILE *to, const audit *a, const char *file, bool others) {
    if (file != NULL && a->count > 1) {
        (void)fputs(" in ", to);
        escape_plain(to, file);
        (void)fputs(others ? " and others" : "", to);
    }
    (void)fputs(":\n", to);
}

static void put_findings(FILE *to, const audit *a) {
    const finding_list *list = &a->findings;
    bool any = list->note_count > 0;
    for (size_t k = 0; k < list->note_count; k++) {
        const char *file = list->notes[k].file;
        if (k == 0 || (file != list->notes[k - 1].file && a->count > 1)) {
            (void)fputs("note", to);
            put_origin(to, a, file, false);
        }
        put_wrapped(to, list->notes[k].text);
    }
    for (size_t code = 0; code < FINDING_CODES; code++) {
        const finding *item = &list->of[code];
        if (item->found) {
            (void)fprintf(to, "%s (%s)", finding_name((finding_code)code), finding_severity(item));
            put_origin(to, a, item->file, item->in_others);
            put_wrapped(to, item->message);
            any = true;
        }
    }
    (void)fputs(any ? "\n" : "", to);
}

void audit_write_text(FILE *to, const audit *a) {
    if (a->count > 0) {
        put_runs(to, a);
    }
    put_findings(to, a);
    ruling rulings[MOST_RULINGS];
    const size_t count = list_rulings(rulings, a);
    for (size_t k = 0; k < count; k++) {
        (void)fprintf(to, "%-15s %s: ", rulings[k].claim, verdict_name(rulings[k].result->verdict));
        escape_plain(to, rulings[k].result->detail);
        (void)fputc('\n', to);
    }
    (void)fprintf(to, "%-15s %s%s\n", "verdict", verdict_name(a->verdict),
                  a->verdict == VERDICT_PASS && count == 1 ? "; --expect would judge its accuracy"
                                                           : "");
}
