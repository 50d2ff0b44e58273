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
    bool dyadic;      /* all are binary fractions */
    bool drops_zeros; /* the format has no fixed number of decimals */
    long digits;      /* the most, without trailing zeros */
    long finest;      /* the place of the lowest digit that is not 0 */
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

typedef enum {
    EVEN,        /* but perhaps for a shorter last step */
    NEARLY_EVEN, /* the steps differ by one unit, as rounding makes even ones do */
    UNEVEN
} spacing;

static spacing find_spacing(import *im, size_t frames, long finest) {
    spacing found = EVEN;
    int64_t last = 0;
    int64_t first_step = 0;
    for (size_t frame = 0; frame < frames; frame++) {
        int64_t units = 0;
        if (!in_units(&units, stripped(time_at(im, frame)), finest)) {
            return UNEVEN;
        }
        const int64_t step = units - last;
        if (frame == 1) {
            first_step = step;
        }
        const bool ends_early = frame + 1 == frames && llabs(step) + 1 < llabs(first_step);
        /* Time may turn back, so the sign does not count. */
        const long long change = frame < 2 || ends_early ? 0 : llabs(step) - llabs(first_step);
        if (llabs(change) > 1) {
            return UNEVEN;
        }
        found = change != 0 ? NEARLY_EVEN : found;
        last = units;
    }
    return found;
}

static bool is_dyadic(cell c) {
    for (; c.leading > 0 && c.exponent < 0; c.exponent++, c.leading /= 5) {
        if (c.leading % 5 != 0) {
            return false;
        }
    }
    return true;
}

/* False unless all times are decimals that a cell holds. */
static bool find_pattern(pattern *p, import *im, size_t frames) {
    *p = (pattern){.dyadic = true, .finest = INT32_MAX};
    const cell first = time_at(im, 0);
    for (size_t frame = 0; frame < frames; frame++) {
        const cell printed = time_at(im, frame);
        if (printed.kind != CELL_DECIMAL || printed.is_long) {
            return false;
        }
        const cell c = stripped(printed);
        p->dyadic = p->dyadic && is_dyadic(c);
        p->digits = c.digits > p->digits ? c.digits : p->digits;
        p->finest = c.leading > 0 && c.exponent < p->finest ? c.exponent : p->finest;
        const bool is_plain = printed.exponent_width == 0 && first.exponent_width == 0;
        p->drops_zeros = p->drops_zeros || !printed.has_point ||
                         (is_plain && printed.exponent != first.exponent);
    }
    return true;
}

/* Times that are round at any spacing, such as 0.01, 0.1, 1 or 1, 2, 5, 125. No format prints just
 * two digits and drops zeros, but "%.1f" shows 0.25, 0.5, 0.75 as 0.2, 0.5, 0.8. */
static bool look_chosen(const pattern *p, spacing steps) {
    if (p->digits > 2) {
        return p->digits <= SHORT_DIGITS && p->finest >= 0 && steps != NEARLY_EVEN;
    }
    return p->drops_zeros || (p->finest >= -1 && steps != NEARLY_EVEN);
}

bool survey_round_times(const survey *s, import *im) {
    pattern p;
    if (!find_pattern(&p, im, s->timed_frames)) {
        return false;
    }
    const spacing steps = find_spacing(im, s->timed_frames, p.finest);
    /* Chance makes a binary fraction of one in 5^4 numbers with four decimals. */
    if ((p.dyadic && p.finest <= -4) || (!s->time.padded && look_chosen(&p, steps))) {
        return true;
    }
    const bool shows_zeros = !s->time.padded || p.finest > s->time.finest;
    const bool is_short = p.digits <= SHORT_DIGITS && (shows_zeros || s->timed_frames > 2);
    const bool is_many = s->timed_frames >= MANY_ROWS && !s->time.padded;
    if (!(is_short || is_many) || steps != EVEN) {
        return false;
    }
    if (!shows_zeros) {
        import_note(im, "The times are evenly spaced as printed, and are taken as exact.");
    }
    return true;
}
