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

static void count_line(tally *t, line_shape shape, const dialect *d) {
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
    /* A row of numbers alone counts most; a title that mentions a number, or a lone one, little.
     * More than two count no more, or splitting at decimal commas would win. */
    const double purity = (double)shape.numbers / (double)(shape.numbers + shape.texts);
    const double score = purity * purity * (shape.numbers > 1 ? 1 : 0.25);
    /* Two tabs in a row more often align columns than leave a field empty. */
    const bool has_gaps = d->delimiter == '\t' && shape.numbers + shape.texts < shape.width;
    t->widths[i].score += has_gaps ? 0.9 * score : score;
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
            count_line(&tallies[d], fields_shape(line, dialects[d]), dialects[d]);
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
