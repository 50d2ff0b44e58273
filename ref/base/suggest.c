#include "ref/base/suggest.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

enum {
    LONGEST = 64
};

static int fold(char letter) {
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

/* The fewest insertions, deletions, changes and swaps of neighbours that turn a into b. */
static size_t edit_distance(const char *a, size_t rows, const char *b, size_t columns) {
    unsigned char d[LONGEST + 1][LONGEST + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            size_t best = i + j;
            if (i > 0 && j > 0) {
                best = least(d[i - 1][j], d[i][j - 1]) + 1;
                best = least(best, d[i - 1][j - 1] + (size_t)(fold(a[i - 1]) != fold(b[j - 1])));
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                best = least(best, d[i - 2][j - 2] + (size_t)1);
            }
            d[i][j] = (unsigned char)best;
        }
    }
    return d[rows][columns];
}

/* A cheap lower bound on that: each letter that one word has more often takes an edit. */
static size_t unmatched_letters(const char *a, size_t rows, const char *b, size_t columns) {
    unsigned char spare[UCHAR_MAX + 1] = {0};
    for (size_t i = 0; i < rows; i++) {
        spare[(unsigned char)fold(a[i])]++;
    }
    size_t unmatched = rows > columns ? rows : columns;
    for (size_t j = 0; j < columns; j++) {
        unsigned char *count = &spare[(unsigned char)fold(b[j])];
        if (*count > 0) {
            --*count;
            unmatched--;
        }
    }
    return unmatched;
}

void drg_suggest(drg_suggestion *suggestion, const char *name) {
    const size_t typed = strlen(suggestion->typed);
    const size_t known = strlen(name);
    if (typed > LONGEST || known > LONGEST) {
        return;
    }
    /* Near means that at least half of the longer word stays. */
    size_t too_far = (typed > known ? typed : known) / 2 + 1;
    too_far = suggestion->hint[0] == '\0' ? too_far : least(too_far, suggestion->distance);
    if (unmatched_letters(suggestion->typed, typed, name, known) >= too_far) {
        return;
    }
    const size_t distance = edit_distance(suggestion->typed, typed, name, known);
    if (distance < too_far) {
        suggestion->distance = distance;
        (void)snprintf(suggestion->hint, sizeof suggestion->hint, "; did you mean '%s'?", name);
    }
}
