#include "ref/language/number.h"

#include "ref/graph/arithmetic.h"

enum {
    GROUP = 15 /* digits that a double holds exactly, as it does 10^GROUP */
};

/* digits x 10^exponent, where the digits neither start nor end with 0. */
typedef struct {
    char *digits;
    int64_t count, exponent;
} decimal;

/* Stops growing once it is past the limit. */
static int64_t read_exponent(const char *text, const char *end) {
    int64_t exponent = 0;
    for (const char *at = text + (*text == '+' || *text == '-'); at < end; at++) {
        exponent = exponent > DRG_MAX_NUMBER_DIGITS ? exponent : 10 * exponent + (*at - '0');
    }
    return *text == '-' ? -exponent : exponent;
}

static decimal read_decimal(drg_compiler *c, drg_token token) {
    const char *at = (const char *)c->text.items + token.at;
    const char *end = at + token.length;
    decimal d = {drg_scratch(c, token.length, 1), 0, 0};
    for (bool fraction = false; at < end && *at != 'e' && *at != 'E'; at++) {
        d.exponent -= fraction;
        fraction |= *at == '.';
        if (*at != '.' && (d.count > 0 || *at != '0')) {
            d.digits[d.count++] = *at;
        }
    }
    const int64_t written = at < end ? read_exponent(at + 1, end) : 0;
    if (token.length > DRG_MAX_NUMBER_DIGITS || written > DRG_MAX_NUMBER_DIGITS ||
        written < -DRG_MAX_NUMBER_DIGITS) {
        drg_past_limit(c, token.at, "digits in a number", DRG_MAX_NUMBER_DIGITS);
    }
    for (d.exponent += written; d.count > 0 && d.digits[d.count - 1] == '0'; d.count--) {
        d.exponent++;
    }
    return d;
}

static drg_id whole_of(drg_graph *graph, const char *digits, int64_t count) {
    int64_t whole = 0;
    for (int64_t k = 0; k < count; k++) {
        whole = 10 * whole + (digits[k] - '0');
    }
    return drg_whole(graph, whole);
}

/* a 10^exponent. Powers of 10 are exact for longer than those of 1/10. */
static drg_id shifted(drg_graph *graph, drg_id a, int64_t exponent) {
    const drg_id power =
        drg_graph_power(graph, drg_whole(graph, 10), exponent < 0 ? -exponent : exponent);
    return exponent < 0 ? drg_over(graph, a, power) : drg_times(graph, a, power);
}

drg_id drg_number_of(drg_compiler *c, drg_token token) {
    enum {
        WHOLE_DIGITS = 18,   /* that always fit in a ratio */
        SAFE_EXPONENT = -290 /* above it, 10^-exponent does not overflow a double */
    };
    drg_graph *graph = &c->draft;
    const decimal d = read_decimal(c, token);
    /* Horner's rule from the last group, so that no part is much larger than the first group. */
    const int64_t head = d.count < WHOLE_DIGITS ? d.count : WHOLE_DIGITS;
    drg_id tail = drg_whole(graph, 0);
    for (int64_t end = d.count; end > head;) {
        const int64_t count = (end - head - 1) % GROUP + 1;
        end -= count;
        const drg_id group = whole_of(graph, d.digits + end, count);
        tail = shifted(graph, drg_plus(graph, group, tail), -count);
    }
    drg_id value = drg_plus(graph, whole_of(graph, d.digits, head), tail);
    int64_t exponent = d.exponent + d.count - head;
    if (exponent < SAFE_EXPONENT) {
        value = shifted(graph, value, SAFE_EXPONENT);
        exponent -= SAFE_EXPONENT;
    }
    return shifted(graph, value, exponent);
}
