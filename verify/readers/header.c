#include "verify/readers/header.h"

#include <string.h>

#include "verify/readers/fields.h"

/* The score of a header that names a time or a step. */
#define NAMES_TIME 4

static bool contains(span line, const char *word) {
    return span_find(&line, word);
}

static void notice_program(header *h, import *im, span line) {
    span rest = line;
    if (span_take(&rest, "odt 1")) {
        im->format = "odt";
    } else if (contains(line, "iatom") && contains(line, "|mom|")) {
        im->format = "uppasd";
    } else if (span_take(&rest, "t (s)") && contains(rest, "mx ()")) {
        im->format = "mumax3";
    } else if (span_take(&rest, "table start")) {
        h->table_open = true;
    } else if (span_take(&rest, "table end")) {
        h->table_open = false;
    }
}

/* 0 for what is no header: a title may have as many words as a row has fields. */
static int score(const name_list *names, bool is_comment) {
    bool has_time = false;
    bool has_coordinate = false;
    for (size_t i = 0; i < names->count; i++) {
        const span name = span_of(names->items[i]);
        const meaning m = names_meaning(name.at);
        if (cell_is_finite(number_parse(name, '.').cell)) {
            return 0;
        }
        has_time = has_time || m.role == ROLE_TIME || (m.role == ROLE_STEP && m.rank > 1);
        has_coordinate =
            has_coordinate || (name.at < name.end && is_one_of(name.end[-1], "xzXZ1]"));
    }
    return NAMES_TIME * has_time + 2 * has_coordinate + !is_comment;
}

/* Brings the names to the width of a row if only empty ones are missing or spare. R and pandas
 * leave out the name of the index that comes first. */
static bool fit(name_list *names, const header *h, bool is_comment) {
    size_t named = names->count;
    while (named > 0 && names->items[named - 1][0] == '\0') {
        named--;
    }
    if (names->count + 1 == h->width && named == names->count && !is_comment &&
        names_meaning(named > 0 ? names->items[0] : "").role == ROLE_TIME &&
        names_add(names, span_of(""))) {
        char *empty = names->items[named];
        memmove(names->items + 1, names->items, named * sizeof *names->items);
        names->items[0] = empty;
    }
    return named > 0 && named <= h->width && names->count >= h->width;
}

/* Splits the line into `names`, and scores it. A header need not share the rows' delimiter. */
static drg_status read_names(name_list *names, int *line_score, const header *h, const import *im,
                             span line, bool is_comment) {
    const char delimiters[] = {h->delimiter, '\t', ',', '\0'};
    span labelled = line;
    if (span_take(&labelled, "columns:") || span_take(&labelled, "fields:")) {
        line = labelled;
    }
    *line_score = 0;
    for (size_t i = 0; i < sizeof delimiters && *line_score == 0; i++) {
        names_clear(names);
        if (!names_split(names, line, delimiters[i])) {
            names_clear(names);
            return DRG_NO_MEMORY(im->error);
        }
        *line_score = fit(names, h, is_comment) ? score(names, is_comment) : 0;
    }
    return DRG_OK;
}

drg_status header_offer(header *h, import *im, span line, bool is_comment) {
    name_list names = {0};
    int line_score = 0;
    notice_program(h, im, line);
    DRG_TRY(read_names(&names, &line_score, h, im, line, is_comment));
    if (line_score > 0 && line_score >= h->score) {
        names_clear(&h->names);
        h->names = names;
        h->score = line_score;
    } else {
        names_clear(&names);
    }
    return DRG_OK;
}

drg_status header_recheck(header *h, import *im, span line, bool is_comment, bool *repeats) {
    name_list names = {0};
    int line_score = 0;
    notice_program(h, im, line);
    DRG_TRY(read_names(&names, &line_score, h, im, line, is_comment));
    const bool is_header = line_score > 0 && h->score > 0;
    *repeats = is_header;
    for (size_t i = 0; *repeats && i < h->width; i++) {
        *repeats = strcmp(names.items[i], h->names.items[i]) == 0;
    }
    names_clear(&names);
    if (is_header && !*repeats && line_score >= h->score && line_score > NAMES_TIME) {
        return REFUSE(im, im->input.line,
                      "this header differs from the first; put each table in a file of its own");
    }
    return DRG_OK;
}
