/* Choosing the dialect of a table from its first lines. */
#include "verify/readers/fields.h"

/* Brackets and quotes surround the numbers that list and array types print. 0x1a is the mark with
 * which DOS ends a file. */
#define AROUND " \t\"'[]{}()\x1a"

const dialect dialect_loose = {'\0', '.', AROUND ",;:=|"};

/* Of two that read a table equally well, the earlier is taken. */
static const dialect *const dialects[] = {&(const dialect){',', '.', AROUND},
                                          &(const dialect){';', '.', AROUND},
                                          &(const dialect){';', ',', AROUND},
                                          &(const dialect){'\t', '.', AROUND},
                                          &(const dialect){'\t', ',', AROUND},
                                          &(const dialect){'\0', '.', AROUND},
                                          &(const dialect){'\0', ',', AROUND},
                                          &(const dialect){',', ',', AROUND},
                                          &dialect_loose};

#define DIALECTS (sizeof dialects / sizeof(const dialect *))
#define MAX_WIDTHS 32
#define SAMPLE_LINES 400

/* The lines of each width under one dialect. */
typedef struct {
    size_t count;
    struct {
        line_shape first; /* with the most numbers of any */
        double score;
    } widths[MAX_WIDTHS];
} tally;

/* Less than 1 where the dialect would find numbers in the line for the wrong reason. */
static double trust(span line, const dialect *d) {
    line = span_trim(line, "\t");
    if (d->delimiter == '\t') { /* two tabs more often align columns than leave a field empty */
        return span_find(&line, "\t\t") ? 0.9 : 1;
    }
    for (size_t i = 2; d == &dialect_loose && i < span_length(line); i++) {
        if (is_digit(line.at[i - 2]) && line.at[i - 1] == ',' && is_digit(line.at[i])) {
            return 0.1; /* it may be splitting at a decimal comma */
        }
    }
    return 1;
}

static void count_line(tally *t, span line, const dialect *d) {
    const line_shape shape = fields_shape(line, d);
    size_t i = 0;
    while (i < t->count && t->widths[i].first.width != shape.width) {
        i++;
    }
    if (shape.finite == 0 || i == MAX_WIDTHS) {
        return;
    }
    t->count += i == t->count;
    if (shape.numbers > t->widths[i].first.numbers) {
        t->widths[i].first = shape;
    }
    /* A row of numbers alone counts most; a title that mentions a number, or a lone one, little. */
    const double purity = (double)shape.numbers / (double)(shape.numbers + shape.texts);
    const double score = purity * purity * (shape.numbers > 1 ? 1 : 0.25);
    t->widths[i].score += score * trust(line, d);
}

const dialect *fields_sniff(input *in, line_shape *usual) {
    tally tallies[DIALECTS] = {0};
    size_t sampled = 0;
    in->looking_ahead = true;
    for (span line; sampled < SAMPLE_LINES && in->at < INPUT_LOOK_AHEAD && input_line(in, &line);) {
        if (fields_strip_comment(&line)) {
            continue;
        }
        sampled++;
        for (size_t d = 0; d < DIALECTS; d++) {
            count_line(&tallies[d], line, dialects[d]);
        }
    }
    input_rewind(in);

    const dialect *best = &dialect_loose;
    double best_score = 0;
    *usual = (line_shape){0};
    for (size_t d = 0; d < DIALECTS; d++) {
        for (size_t i = 0; i < tallies[d].count; i++) {
            const line_shape shape = tallies[d].widths[i].first;
            const double score = tallies[d].widths[i].score;
            /* In a tie within a dialect, the narrow lines are a preamble or were cut. */
            if (score > best_score ||
                (score == best_score && best == dialects[d] && shape.width > usual->width)) {
                best = dialects[d];
                best_score = score;
                *usual = shape;
            }
        }
    }
    return best;
}
