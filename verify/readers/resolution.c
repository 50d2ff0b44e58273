#include "verify/readers/resolution.h"

#include <float.h>
#include <limits.h>
#include <math.h>

static long larger(long a, long b) {
    return a > b ? a : b;
}

/* A number that was rounded and then printed in full, as OOMMF's 0.21711461093600001 is, lies
 * within 2^-53 of its size, and half a printed digit, of a decimal of 15 digits or fewer. */
static long digits_before_spelling(cell c) {
    uint64_t kept = c.leading;
    long digits = c.is_long ? CELL_DECIMAL_DIGITS : (long)c.digits;
    uint64_t unit = 1;
    for (; digits > DBL_DIG; digits--) {
        unit *= 10;
    }
    const uint64_t rest = kept % unit;
    const uint64_t gap = rest < unit - rest ? rest : unit - rest;
    if (c.digits > CELL_DECIMAL_DIGITS || (double)gap > 0x1p-53 * (double)kept + 0.5) {
        return c.digits;
    }
    for (kept = kept / unit + (gap != rest); kept > 0 && kept % 10 == 0; kept /= 10) {
        digits--;
    }
    return digits;
}

static bool could_be_float(cell c) {
    const double value = cell_value(c);
    return c.digits <= FLT_DECIMAL_DIG && fabs(value) <= FLT_MAX &&
           fabs((float)value - value) <= 0.5000001 * pow(10, c.exponent);
}

void resolution_add(resolution *r, cell c) {
    if (c.kind != CELL_DECIMAL) {
        return;
    }
    const resolution one = {
        .count = 1,
        .digits = c.digits,
        .finest = c.exponent,
        .rounded = r->rounded <= DBL_DIG ? digits_before_spelling(c) : c.digits,
        .padded = c.padded,
        .not_float = r->not_float || !could_be_float(c),
        .varies = r->count > 0 && (c.leading != r->last.leading || c.exponent != r->last.exponent)};
    resolution_merge(r, &one);
    r->last = c;
}

void resolution_merge(resolution *into, const resolution *from) {
    if (from->count == 0) {
        return;
    }
    into->finest = into->count == 0 || from->finest < into->finest ? from->finest : into->finest;
    into->count += from->count;
    into->digits = larger(into->digits, from->digits);
    into->rounded = larger(into->rounded, from->rounded);
    into->padded = into->padded || from->padded;
    into->not_float = into->not_float || from->not_float;
    into->varies = into->varies || from->varies;
}

long resolution_place(const resolution *r, cell c) {
    if (r->count == 0) {
        return c.exponent;
    }
    return c.digits == 0 ? r->finest : larger(r->finest, cell_first_place(c) - r->digits + 1);
}

void place_cache_init(place_cache *cache) {
    for (size_t i = 0; i < RESOLUTION_CACHE; i++) {
        mpfr_init2(cache->halves[i], 64);
        cache->places[i] = LONG_MIN;
    }
}

void place_cache_clear(place_cache *cache) {
    for (size_t i = 0; i < RESOLUTION_CACHE; i++) {
        mpfr_clear(cache->halves[i]);
    }
}

static mpfr_srcptr half_of_place(place_cache *cache, long place) {
    const size_t slot = (size_t)place % RESOLUTION_CACHE;
    mpfr_ptr half = cache->halves[slot];
    if (cache->places[slot] != place) {
        cache->places[slot] = place;
        mpfr_set_si(half, place, MPFR_RNDN);
        mpfr_exp10(half, half, MPFR_RNDU);
        mpfr_div_2ui(half, half, 1, MPFR_RNDU);
    }
    return half;
}

/* The shortest text that reads back as a binary number may be half a bit away from it, which can be
 * more than half of its last digit. Returns the bits of that type, or 0. */
static long shortest_of(const resolution *r) {
    if (r->padded || r->digits > DBL_DECIMAL_DIG) {
        return 0;
    }
    return r->not_float ? DBL_MANT_DIG : FLT_MANT_DIG;
}

void resolution_noise(mpfr_ptr noise, const resolution *r, cell c, mpfr_srcptr value,
                      place_cache *cache) {
    const long bits = c.kind == CELL_BINARY ? (long)c.digits : shortest_of(r);
    mpfr_set_zero(noise, 1);
    if (bits > 0 && mpfr_regular_p(value)) {
        mpfr_set_ui_2exp(noise, 1, mpfr_get_exp(value) - bits - 1, MPFR_RNDU);
    }
    if (c.kind == CELL_DECIMAL) {
        mpfr_max(noise, noise, half_of_place(cache, resolution_place(r, c)), MPFR_RNDU);
    }
}
