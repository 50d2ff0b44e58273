#include "verify/readers/number.h"

#include <stdlib.h>

/* A word stands before the words that it starts with. "\xe2\x88\x9e" is the sign for infinity. */
static const char *const infinities[] = {
    "infinity", "inf32",      "inf16",           "inf.0",      "inf",          "@inf@",
    ".inf",     "overflow[]", "complexinfinity", "overflow()", "\xe2\x88\x9e", NULL};
static const char *const nans[] = {"nanq", "nans",    "nan32",   "nan16",         "nan.0", "nan",
                                   "qnan", "snan",    "@nan@",   ".nan",          "n/a",   "na",
                                   "<na>", "null",    "none",    "missing",       "#n/a",  "#num!",
                                   "#nv",  "#div/0!", "#value!", "indeterminate", NULL};

static bool take_any(span *rest, const char *const *words) {
    for (; *words != NULL; words++) {
        if (span_take(rest, *words)) {
            return true;
        }
    }
    return false;
}

static size_t skip_any(span *rest, const char *set) {
    const char *start = rest->at;
    while (rest->at < rest->end && is_one_of(*rest->at, set)) {
        rest->at++;
    }
    return (size_t)(rest->at - start);
}

static bool take_sign(span *rest) {
    return !span_take(rest, "+") && span_take(rest, "-");
}

static cell_kind take_not_finite(span *rest) {
    if (skip_any(rest, "*") > 0) {
        return CELL_ASTERISKS;
    }
    if (take_any(rest, infinities)) {
        return CELL_INFINITE;
    }
    if (!take_any(rest, nans)) {
        return CELL_TEXT;
    }
    span payload = *rest; /* C allows "nan(ind)" and "nan(0x8000)" */
    if (span_take(&payload, "(") && span_find(&payload, ")")) {
        *rest = payload;
    }
    return CELL_NAN;
}

/* The value of a digit in the base, or -1. */
static int digit_value(char c, unsigned base) {
    if (is_digit(c)) {
        return c - '0';
    }
    const char letter = lower_case(c);
    return base == 16 && letter >= 'a' && letter <= 'f' ? letter - 'a' + 10 : -1;
}

typedef struct {
    size_t digits, decimals;
} digit_counts;

static bool take_significand(field *number, digit_counts *counts, span *rest, char mark,
                             unsigned base) {
    const size_t room = base == 10 ? CELL_DECIMAL_DIGITS : CELL_HEX_DIGITS;
    const char *at = rest->at;
    uint64_t leading = 0;
    bool point = false;
    for (; at < rest->end; at++) {
        const int digit = digit_value(*at, base);
        if (digit >= 0) {
            counts->digits += digit > 0 || counts->digits > 0;
            counts->decimals += point;
            leading = counts->digits <= room ? leading * base + (unsigned)digit : leading;
        } else if (*at == mark && !point) {
            point = true;
        } else {
            break;
        }
    }
    if (at - rest->at == point) {
        return false;
    }
    number->digits = (span){rest->at, at};
    number->cell.leading = leading;
    number->cell.is_long = counts->digits > room;
    number->cell.has_point = point;
    number->cell.padded = counts->decimals > 1 && at[-1] == '0';
    rest->at = at;
    return true;
}

/* Reads a signed integer as the exponent. `bare` is Fortran's "1.0-100": exactly three digits. */
static bool take_power(field *number, long *power, span *rest, char mark, bool bare) {
    span digits = *rest;
    const bool negative = take_sign(&digits);
    span after = digits;
    size_t width = skip_any(&after, "0123456789");
    const bool before_point = after.at < after.end && *after.at == mark;
    if (width == 0 || (bare && (width != 3 || before_point || *digits.at == '0'))) {
        return false;
    }
    /* In "1.0E+002.0E+00", the digit before the mark starts the next field. */
    width -= before_point && width > 2;
    long value = 0;
    for (size_t i = 0; i < width; i++) {
        value = value > 10L * NUMBER_MAX_EXPONENT ? value : 10 * value + (digits.at[i] - '0');
    }
    *power = negative ? -value : value;
    number->cell.exponent_width = (uint8_t)(width < 9 ? width : 9);
    rest->at = digits.at + width;
    return true;
}

static long take_exponent(field *number, span *rest, char mark, unsigned base) {
    static const char *const decimal[] = {"e", "d", "q", "f", "*^", "*10^", NULL};
    static const char *const binary[] = {"p", NULL};
    if (skip_any(rest, "`") > 0) { /* Mathematica's mark of precision or accuracy */
        skip_any(rest, "0123456789.");
    }
    span after = *rest;
    const bool marked = take_any(&after, base == 10 ? decimal : binary);
    const bool bare = !marked && base == 10 && number->cell.has_point;
    long power = 0;
    if ((marked || bare) && take_power(number, &power, &after, mark, bare)) {
        *rest = after;
    }
    return power;
}

/* Microsoft's C library printed "1.#INF00", "-1.#IND" and "1.#QNAN0e+000", cut to the precision. */
static cell_kind take_microsoft(span *rest) {
    span after = *rest;
    if (!span_take(&after, "#") || after.at == after.end || !is_one_of(*after.at, "IJQSR")) {
        return CELL_DECIMAL;
    }
    const bool infinite = span_take(&after, "inf");
    skip_any(&after, "ADIJNOQRS0");
    if (span_take(&after, "e+")) {
        skip_any(&after, "0");
    }
    *rest = after;
    return infinite ? CELL_INFINITE : CELL_NAN;
}

static bool take_finite(field *number, span *rest, char mark) {
    span hex = *rest;
    digit_counts counts = {0, 0};
    const bool is_hex = span_take(&hex, "0x") && take_significand(number, &counts, &hex, mark, 16);
    if (is_hex) {
        *rest = hex;
    } else if (!take_significand(number, &counts, rest, mark, 10)) {
        return false;
    }
    number->cell.kind = is_hex ? (uint8_t)CELL_BINARY : (uint8_t)take_microsoft(rest);
    const long power = take_exponent(number, rest, mark, is_hex ? 16 : 10);
    const size_t per_digit = is_hex ? 4 : 1;
    number->too_large = labs(power) > NUMBER_MAX_EXPONENT ||
                        counts.decimals > NUMBER_MAX_EXPONENT ||
                        counts.digits > NUMBER_MAX_DIGITS / per_digit;
    if (!number->too_large) {
        /* "%a" drops trailing zeros, so a short one is a double. */
        const size_t digits = is_hex && counts.digits <= 14 ? 53 : per_digit * counts.digits;
        number->cell.digits = (uint32_t)digits;
        number->cell.exponent = (int32_t)(power - (long)(per_digit * counts.decimals));
    }
    return true;
}

bool number_scan(field *number, span text, char mark) {
    *number = (field){.text = text};
    span rest = text;
    number->cell.negative = take_sign(&rest);
    if (!take_finite(number, &rest, mark)) {
        number->cell.kind = (uint8_t)take_not_finite(&rest);
    }
    number->text.end = rest.at;
    return number->cell.kind != CELL_TEXT;
}

field number_parse(span text, char mark) {
    field number;
    if (number_scan(&number, text, mark) && number.text.end == text.end) {
        return number;
    }
    return (field){.cell.kind = text.at == text.end ? CELL_EMPTY : CELL_TEXT, .text = text};
}
