#include "ref/base/suggest.h"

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

void drg_suggest(drg_suggestion *suggestion, const char *name) {
    const size_t typed = strlen(suggestion->typed);
    const size_t known = strlen(name);
    if (typed > LONGEST || known > LONGEST) {
        return;
    }
    const size_t distance = edit_distance(suggestion->typed, typed, name, known);
    /* Near means that at least half of the longer word stays. */
    if (2 * distance <= (typed > known ? typed : known) &&
        (suggestion->hint[0] == '\0' || distance < suggestion->distance)) {
        suggestion->distance = distance;
        (void)snprintf(suggestion->hint, sizeof suggestion->hint, "; did you mean '%s'?", name);
    }
}
