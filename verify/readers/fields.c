#include "verify/readers/fields.h"

#include <string.h>

static bool ends_field(const splitter *s, const char *at) {
    return at == s->rest.end || is_one_of(*at, s->dialect->blanks);
}

static bool next_delimited(splitter *s, field *next) {
    if (s->finished) {
        return false;
    }
    const char *at = s->rest.at;
    for (bool quoted = false; at < s->rest.end && (quoted || *at != s->dialect->delimiter); at++) {
        quoted = quoted != (*at == '"');
    }
    const span whole = {s->rest.at, at};
    const span inner = span_trim(whole, s->dialect->blanks);
    /* The scan may go past `inner`, to the bracket that closes "-nan(ind)". */
    if (!number_scan(next, (span){inner.at, whole.end}, s->dialect->mark) ||
        next->text.end < inner.end) {
        *next = number_parse(inner, s->dialect->mark);
    }
    s->finished = at == s->rest.end;
    s->rest.at = s->finished ? at : at + 1;
    return true;
}

/* Reads one number of a run. One that runs into a second decimal mark has taken digits of the next
 * number, and is cut to the decimals of the number above it. */
static bool scan_piece(field *piece, span text, char mark, const cell *above) {
    if (!number_scan(piece, text, mark)) {
        return false;
    }
    const bool overran = piece->text.end < text.end && *piece->text.end == mark;
    if (!overran || !cell_is_finite(piece->cell)) {
        return true;
    }
    if (above == NULL || above->kind != CELL_DECIMAL || above->exponent_width > 0 ||
        above->exponent >= 0 || piece->cell.exponent_width > 0 ||
        piece->cell.exponent > above->exponent) {
        return false;
    }
    text.end = piece->text.end - (above->exponent - piece->cell.exponent);
    return number_scan(piece, text, mark);
}

/* Whether the word at the start of the rest is made of numbers, unlike a date or a name. */
static bool is_fused(splitter *s, const field *first) {
    const char numeric[] = {s->dialect->mark, '*', 'N', 'I', '\0'};
    const char *end = first->text.end;
    bool has_number = false;
    for (; !ends_field(s, end); end++) {
        if (!is_digit(*end) && *end != *numeric && !is_one_of(*end, "+-*EeDdQNaInfity")) {
            return false;
        }
        has_number = has_number || is_one_of(*end, numeric);
    }
    s->fused_end = has_number ? end : NULL;
    return has_number;
}

static bool next_blank_separated(splitter *s, field *next, const cell *above) {
    while (s->rest.at < s->rest.end && ends_field(s, s->rest.at)) {
        s->rest.at++;
    }
    if (s->rest.at == s->rest.end) {
        return false;
    }
    const bool in_run = s->fused_end != NULL && s->rest.at < s->fused_end;
    if (!scan_piece(next, s->rest, s->dialect->mark, above) ||
        !(ends_field(s, next->text.end) || in_run || is_fused(s, next))) {
        const char *end = s->rest.at;
        while (!ends_field(s, end)) {
            end++;
        }
        *next = (field){.cell.kind = CELL_TEXT, .text = {s->rest.at, end}};
    }
    s->rest.at = next->text.end;
    return true;
}

/* A spreadsheet may show -0.5 as "(0.5)". In "np.float64(0.5)" the brackets mean nothing. */
static bool stands_in_brackets(const splitter *s, const char *from, span number) {
    return number.at > from && number.at[-1] == '(' && number.end < s->rest.end &&
           *number.end == ')' &&
           (number.at - 1 > from || s->dialect->delimiter != '\0' || !s->after_text);
}

bool fields_next(splitter *s, field *next, const cell *above) {
    const char *from = s->rest.at;
    if (!(s->dialect->delimiter != '\0' ? next_delimited(s, next)
                                        : next_blank_separated(s, next, above))) {
        return false;
    }
    if (stands_in_brackets(s, from, next->text)) {
        *next = (field){.cell.kind = CELL_TEXT, .text = next->text};
    }
    s->after_text = next->cell.kind == CELL_TEXT;
    return true;
}

line_shape fields_shape(span line, const dialect *d) {
    line_shape shape = {0};
    splitter s = {.rest = line, .dialect = d};
    for (field next; fields_next(&s, &next, NULL); shape.width++) {
        shape.numbers += cell_is_number(next.cell);
        shape.finite += cell_is_finite(next.cell);
        shape.texts += next.cell.kind == CELL_TEXT;
        shape.ends_empty = next.cell.kind == CELL_EMPTY;
    }
    return shape;
}

bool fields_strip_comment(span *line) {
    span rest = span_trim(*line, " \t");
    span quoted = rest;
    field number;
    const bool is_marked = rest.at < rest.end && is_one_of(*rest.at, "#%!@") &&
                           !number_scan(&number, rest, '.'); /* "#N/A" and "@NaN@" are data */
    if (is_marked || span_take(&rest, "//") || span_take(&quoted, "\"#")) {
        while (rest.at < rest.end && is_one_of(*rest.at, "#%!@\"")) {
            rest.at++;
        }
        *line = span_trim(rest, " ");
        return true;
    }
    const char *hash = memchr(rest.at, '#', span_length(rest));
    if (hash != NULL && hash > rest.at && is_one_of(hash[-1], " \t") &&
        !number_scan(&number, (span){hash, rest.end}, '.')) {
        line->end = hash;
    }
    return false;
}
