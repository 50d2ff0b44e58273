#include "verify/readers/header.h"

#include <string.h>

#include "verify/readers/fields.h"
#include "verify/readers/select.h"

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

/* A line, read as a header. Start from all zero. */
typedef struct {
    name_list names;
    int score;
    bool lacks_name;
} candidate;

/* Whether the names have the width of a row, but for empty ones. One may be missing: that of the
 * empty field which ends the rows or, if the time comes first, one that header_align places. */
static bool fit(candidate *c, const header *h, bool is_comment) {
    name_list *names = &c->names;
    size_t named = names->count;
    while (named > 0 && names->items[named - 1][0] == '\0') {
        named--;
    }
    const bool one_short = named > 0 && named == names->count && named + 1 == h->width;
    c->lacks_name = one_short && !h->ends_empty && !is_comment &&
                    names_meaning(names->items[0]).role == ROLE_TIME;
    if (c->lacks_name || (one_short && h->ends_empty)) {
        return names_add(names, span_of(""));
    }
    return named > 0 && named <= h->width && names->count >= h->width;
}

/* Splits the line into names, and scores it. A header need not share the rows' delimiter. */
static drg_status read_names(candidate *c, const header *h, const import *im, span line,
                             bool is_comment) {
    const char delimiters[] = {h->delimiter, '\t', ',', '\0'};
    span labelled = line;
    if (span_take(&labelled, "columns:") || span_take(&labelled, "fields:")) {
        line = labelled;
    }
    for (size_t i = 0; i < sizeof delimiters && c->score == 0; i++) {
        names_clear(&c->names);
        if (!names_split(&c->names, line, delimiters[i])) {
            names_clear(&c->names);
            return DRG_NO_MEMORY(im->error);
        }
        c->score = fit(c, h, is_comment) ? score(&c->names, is_comment) : 0;
    }
    return DRG_OK;
}

drg_status header_offer(header *h, import *im, span line, bool is_comment) {
    candidate c = {0};
    notice_program(h, im, line);
    DRG_TRY(read_names(&c, h, im, line, is_comment));
    if (c.score > 0 && c.score >= h->score) {
        names_clear(&h->names);
        h->names = c.names;
        h->score = c.score;
        h->lacks_name = c.lacks_name;
    } else {
        names_clear(&c.names);
    }
    return DRG_OK;
}

drg_status header_recheck(header *h, import *im, span line, bool is_comment, bool *repeats) {
    candidate c = {0};
    notice_program(h, im, line);
    DRG_TRY(read_names(&c, h, im, line, is_comment));
    const bool is_header = c.score > 0 && h->score > 0;
    *repeats = is_header;
    for (size_t i = 0; *repeats && i < h->width; i++) {
        *repeats = strcmp(c.names.items[i], h->names.items[i]) == 0;
    }
    names_clear(&c.names);
    if (is_header && !*repeats && c.score >= h->score && c.score > NAMES_TIME) {
        return REFUSE(im, im->input.line,
                      "this header differs from the first; put each table in a file of its own");
    }
    return DRG_OK;
}

/* R and pandas leave out the name of the index: words or integers, before a time that is monotone,
 * or sets out evenly if it turns back. */
static bool starts_with_index(const sheet *cells) {
    sheet top = *cells;
    top.rows = top.rows < 3 ? top.rows : 3;
    const trend first = select_trend(cells, 0);
    return first.whole && !first.pointed &&
           (select_trend(cells, 1).monotone || select_trend(&top, 1).even);
}

void header_align(header *h, import *im, const sheet *cells) {
    if (!h->lacks_name) {
        return;
    }
    const bool has_index = starts_with_index(cells);
    if (has_index) {
        char **names = h->names.items;
        char *empty = names[h->width - 1];
        memmove(names + 1, names, (h->width - 1) * sizeof *names);
        names[0] = empty;
    }
    import_note(im, "The header has a name too few; the %s column is taken to have none.",
                has_index ? "first" : "last");
}
