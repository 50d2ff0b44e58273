#include "verify/readers/cell.h"

#include <math.h>

static uint64_t gather(const unsigned char *bytes, size_t width, bool big_endian) {
    uint64_t word = 0;
    for (size_t i = 0; i < width; i++) {
        word = word << 8 | bytes[big_endian ? i : width - 1 - i];
    }
    return word;
}

cell cell_from_count(uint64_t count) {
    return (cell){.kind = CELL_BINARY, .leading = count, .digits = 64};
}

cell cell_from_integer(const unsigned char *bytes, size_t width, bool big_endian, bool is_signed) {
    const uint64_t word = gather(bytes, width, big_endian);
    const uint64_t sign = (uint64_t)1 << (8 * width - 1);
    if (!is_signed || word < sign) {
        return cell_from_count(word);
    }
    cell c = cell_from_count(sign - (word - sign));
    c.negative = true;
    return c;
}

/* `head` is the sign above the biased exponent; `fraction` lacks the leading bit. */
static cell from_fields(uint64_t head, uint64_t fraction, unsigned exponent_bits, unsigned bits) {
    const int32_t highest = (1 << exponent_bits) - 1;
    const int32_t biased = (int32_t)head & highest;
    cell c = {.kind = CELL_BINARY, .negative = head >> exponent_bits != 0, .has_point = true};
    if (biased == highest) {
        c.kind = fraction == 0 ? CELL_INFINITE : CELL_NAN;
        return c;
    }
    c.digits = bits;
    c.leading = biased == 0 ? fraction : fraction | (uint64_t)1 << (bits - 1);
    c.exponent = (biased == 0 ? 1 : biased) - highest / 2 - (int32_t)(bits - 1);
    return c;
}

cell cell_from_float(const unsigned char *bytes, size_t width, bool big_endian) {
    if (width == 16) {
        const uint64_t significand = gather(bytes, 8, false);
        const uint64_t head = gather(bytes + 8, 2, false);
        /* The x87 format stores the leading bit, which tells it from IEEE's quadruple. */
        if (big_endian || (significand >> 63 == 0) != ((head & 0x7fff) == 0)) {
            return (cell){.kind = CELL_TEXT};
        }
        return from_fields(head, significand & UINT64_MAX >> 1, 15, 64);
    }
    const unsigned bits = width == 2 ? 11 : width == 4 ? 24 : 53;
    const unsigned exponent_bits = width == 2 ? 5 : width == 4 ? 8 : 11;
    const uint64_t word = gather(bytes, width, big_endian);
    const uint64_t fraction = word & (((uint64_t)1 << (bits - 1)) - 1);
    return from_fields(word >> (bits - 1), fraction, exponent_bits, bits);
}

bool cell_is_finite(cell c) {
    return c.kind == CELL_DECIMAL || c.kind == CELL_BINARY;
}

bool cell_is_number(cell c) {
    return c.kind != CELL_EMPTY && c.kind != CELL_TEXT;
}

static double magnitude(cell c) {
    const double leading = (double)c.leading;
    if (c.kind == CELL_BINARY) {
        return ldexp(leading, c.exponent + (c.is_long ? (int)c.digits - 4 * CELL_HEX_DIGITS : 0));
    }
    const int place = c.exponent + (c.is_long ? (int)c.digits - CELL_DECIMAL_DIGITS : 0);
    return place < 0 ? leading / pow(10, -place) : leading * pow(10, place);
}

double cell_value(cell c) {
    if (!cell_is_finite(c)) {
        return NAN;
    }
    const double size = c.leading == 0 ? 0 : magnitude(c);
    return c.negative ? -size : size;
}

bool cell_is_whole(cell c) {
    const double value = cell_value(c);
    return fabs(value) <= 0x1p53 && value == floor(value);
}

long cell_first_place(cell c) {
    return c.exponent + (long)c.digits - 1;
}
