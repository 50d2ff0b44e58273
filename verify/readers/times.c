/* Telling round times from rounded ones. "0.1" has one digit, but a time that is uncertain by 0.05
 * would leave nothing to judge. */
#include <stdlib.h>

#include "verify/readers/survey.h"

/* %g prints six digits, so a shorter number has had zeros dropped. */
#define SHORT_DIGITS 5

/* A rounding error in the step adds up to a visible digit within so many rows, unless it is below
 * a twentieth of that digit. */
#define MANY_ROWS 12

typedef struct {
    bool dyadic; /* all are binary fractions */
    long digits; /* the most, without trailing zeros */
    long finest; /* the place of the lowest digit that is not 0 */
} pattern;

static cell stripped(cell c) {
    for (; c.leading > 0 && c.leading % 10 == 0; c.leading /= 10) {
        c.exponent++;
        c.digits--;
    }
    return c;
}

static cell time_at(import *im, size_t frame) {
    return grid_get(&im->grid, survey_index(im, frame, im->layout.time));
}

/* The time as a multiple of 10^finest; false if that is too large. */
static bool in_units(int64_t *units, cell c, long finest) {
    if (c.leading > 0 && cell_first_place(c) - finest >= 18) {
        return false;
    }
    *units = (int64_t)c.leading;
    for (long place = c.exponent; c.leading > 0 && place > finest; place--) {
        *units *= 10;
    }
    *units = c.negative ? -*units : *units;
    return true;
}

static bool is_even(import *im, size_t frames, long finest) {
    int64_t last = 0;
    int64_t first_step = 0;
    for (size_t frame = 0; frame < frames; frame++) {
        int64_t units = 0;
        if (!in_units(&units, stripped(time_at(im, frame)), finest)) {
            return false;
        }
        const int64_t step = units - last;
        if (frame == 1) {
            first_step = step;
        }
        /* Rounding changes a step by one unit at most. */
        const bool ends_early = frame + 1 == frames && llabs(step) + 1 < llabs(first_step);
        if (frame > 1 && step != first_step && !ends_early) {
            return false;
        }
        last = units;
    }
    return true;
}

static bool is_dyadic(cell c) {
    for (; c.leading > 0 && c.exponent < 0; c.exponent++, c.leading /= 5) {
        if (c.leading % 5 != 0) {
            return false;
        }
    }
    return true;
}

bool survey_round_times(const survey *s, import *im) {
    pattern p = {.dyadic = true, .finest = INT32_MAX};
    for (size_t frame = 0; frame < s->timed_frames; frame++) {
        const cell printed = time_at(im, frame);
        if (printed.kind != CELL_DECIMAL || printed.is_long) {
            return false;
        }
        const cell c = stripped(printed);
        p.dyadic = p.dyadic && is_dyadic(c);
        p.digits = c.digits > p.digits ? c.digits : p.digits;
        p.finest = c.leading > 0 && c.exponent < p.finest ? c.exponent : p.finest;
    }
    /* Chance makes a binary fraction of one in 5^4 numbers with four decimals. No format prints
     * just two digits and drops zeros. */
    if ((p.dyadic && p.finest <= -4) || (!s->time.padded && p.digits <= 2 && p.finest >= -1)) {
        return true;
    }
    const bool shows_zeros = !s->time.padded || p.finest > s->time.finest;
    const bool is_short = p.digits <= SHORT_DIGITS && (shows_zeros || s->timed_frames > 2);
    const bool is_many = s->timed_frames >= MANY_ROWS && !s->time.padded;
    if (!(is_short || is_many) || !is_even(im, s->timed_frames, p.finest)) {
        return false;
    }
    if (!shows_zeros) {
        import_note(im, "The times are evenly spaced as printed, and are taken as exact.");
    }
    return true;
}
