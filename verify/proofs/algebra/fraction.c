#include "verify/proofs/algebra/fraction.h"

#include <string.h>

#include "verify/proofs/algebra/numbers.h"

void fraction_init(const ring *r, fraction *a) {
    fmpq_mpoly_init(a->numerator, r->ctx);
    memset(a->powers, 0, sizeof a->powers);
}

void fraction_clear(const ring *r, fraction *a) {
    fmpq_mpoly_clear(a->numerator, r->ctx);
}

bool fraction_is_zero(const fraction *a) {
    return a->numerator->zpoly->length == 0;
}

bool fraction_is_polynomial(const fraction *a) {
    static const uint8_t none[RING_MAX_FACTORS];
    return memcmp(a->powers, none, sizeof none) == 0;
}

void fraction_set_ratio(const ring *r, fraction *out, slong num, slong den) {
    fmpq_mpoly_set_si(out->numerator, num, r->ctx);
    fmpq_mpoly_scalar_div_si(out->numerator, out->numerator, den, r->ctx);
    memset(out->powers, 0, sizeof out->powers);
}

void fraction_set(ring *r, fraction *out, const fraction *a) {
    ring_copy(r, out->numerator, a->numerator);
    memmove(out->powers, a->powers, sizeof out->powers);
}

void fraction_scale(ring *r, fraction *out, const fraction *a, slong num, slong den) {
    fraction_set(r, out, a);
    fmpq_mpoly_scalar_mul_si(out->numerator, out->numerator, num, r->ctx);
    fmpq_mpoly_scalar_div_si(out->numerator, out->numerator, den, r->ctx);
}

/* Multiplies by factor i, `times` times. */
static void multiply_by_factor(ring *r, fmpq_mpoly_t a, slong i, int times) {
    for (int k = 0; k < times && r->state == RING_OK; k++) {
        ring_mul(r, a, a, r->factors + i);
    }
}

/* Divides a, which is not zero, by factor i as often as it goes, up to `most` times. Returns how
 * often. */
static int divide_by_factor(const ring *r, fmpq_mpoly_t a, slong i, int most) {
    int times = 0;
    fmpq_mpoly_t quotient;
    fmpq_mpoly_init(quotient, r->ctx);
    while (r->cancels && times < most && fmpq_mpoly_divides(quotient, a, r->factors + i, r->ctx)) {
        fmpq_mpoly_swap(a, quotient, r->ctx);
        times++;
    }
    fmpq_mpoly_clear(quotient, r->ctx);
    return times;
}

/* Gives `out`, whose numerator is set, a denominator. A negative power goes to the numerator. A
 * factor is tried for cancellation unless `settled`, which may be NULL, says so. */
static void set_denominator(ring *r, fraction *out, const int *powers, const bool *settled) {
    memset(out->powers, 0, sizeof out->powers);
    for (slong i = 0; i < r->factor_count; i++) {
        multiply_by_factor(r, out->numerator, i, -powers[i]);
    }
    for (slong i = 0; i < r->factor_count && !fraction_is_zero(out); i++) {
        if (powers[i] > UINT8_MAX) {
            ring_fail(r, RING_TOO_LARGE);
        } else if (powers[i] > 0) {
            const int most = settled != NULL && settled[i] ? 0 : powers[i];
            out->powers[i] = (uint8_t)(powers[i] - divide_by_factor(r, out->numerator, i, most));
        }
    }
}

/* The numerators of a and b over their common denominator, whose powers it stores too. */
static void align(ring *r, fmpq_mpoly_t left, fmpq_mpoly_t right, int *powers, const fraction *a,
                  const fraction *b) {
    ring_copy(r, left, a->numerator);
    ring_copy(r, right, b->numerator);
    for (slong i = 0; i < r->factor_count; i++) {
        powers[i] = FLINT_MAX(a->powers[i], b->powers[i]);
        multiply_by_factor(r, left, i, powers[i] - a->powers[i]);
        multiply_by_factor(r, right, i, powers[i] - b->powers[i]);
    }
}

void fraction_add(ring *r, fraction *out, const fraction *a, const fraction *b) {
    if (fraction_is_zero(a) || fraction_is_zero(b)) {
        fraction_set(r, out, fraction_is_zero(a) ? b : a);
        return;
    }
    int powers[RING_MAX_FACTORS] = {0};
    fmpq_mpoly_t left, right;
    fmpq_mpoly_init(left, r->ctx);
    fmpq_mpoly_init(right, r->ctx);
    align(r, left, right, powers, a, b);
    /* A factor that divides just one term does not divide the sum. */
    bool settled[RING_MAX_FACTORS];
    for (slong i = 0; i < RING_MAX_FACTORS; i++) {
        settled[i] = a->powers[i] != b->powers[i];
    }
    ring_add(r, out->numerator, left, right);
    set_denominator(r, out, powers, settled);
    fmpq_mpoly_clear(left, r->ctx);
    fmpq_mpoly_clear(right, r->ctx);
}

void fraction_sub(ring *r, fraction *out, const fraction *a, const fraction *b) {
    fraction negated;
    fraction_init(r, &negated);
    fraction_scale(r, &negated, b, -1, 1);
    fraction_add(r, out, a, &negated);
    fraction_clear(r, &negated);
}

void fraction_mul(ring *r, fraction *out, const fraction *a, const fraction *b) {
    int powers[RING_MAX_FACTORS] = {0};
    for (slong i = 0; i < r->factor_count; i++) {
        powers[i] = a->powers[i] + b->powers[i];
    }
    ring_mul(r, out->numerator, a->numerator, b->numerator);
    set_denominator(r, out, powers, NULL);
}

/* The index of a monic polynomial among the ring's factors, which it joins if it is new. */
static slong find_factor(ring *r, const fmpq_mpoly_t factor) {
    for (slong i = 0; i < r->factor_count; i++) {
        if (fmpq_mpoly_equal(r->factors + i, factor, r->ctx)) {
            return i;
        }
    }
    if (r->factor_count == RING_MAX_FACTORS) {
        ring_fail(r, RING_TOO_LARGE);
        return 0;
    }
    fmpq_mpoly_init(r->factors + r->factor_count, r->ctx);
    fmpq_mpoly_set(r->factors + r->factor_count, factor, r->ctx);
    return r->factor_count++;
}

/* Moves factors from `divisor`, which is not zero, to `powers` until a rational number is left. */
static void split(ring *r, int *powers, fmpq_mpoly_t divisor) {
    fmpq_mpoly_t part;
    fmpq_mpoly_init(part, r->ctx);
    fmpq_mpoly_term_content(part, divisor, r->ctx);
    fmpq_mpoly_div(divisor, divisor, part, r->ctx);
    fmpq_mpoly_degrees_si(r->degrees, part, r->ctx);
    for (slong i = r->first; i < r->capacity; i++) {
        if (r->degrees[i] > UINT8_MAX) {
            ring_fail(r, RING_TOO_LARGE);
        } else if (r->degrees[i] > 0) {
            fmpq_mpoly_gen(part, i, r->ctx);
            powers[find_factor(r, part)] += (int)r->degrees[i];
        }
    }
    for (slong i = 0; i < r->factor_count; i++) {
        powers[i] += divide_by_factor(r, divisor, i, UINT8_MAX);
    }
    if (!fmpq_mpoly_is_fmpq(divisor, r->ctx)) {
        fmpq_mpoly_make_monic(part, divisor, r->ctx);
        powers[find_factor(r, part)]++;
        fmpq_mpoly_div(divisor, divisor, part, r->ctx);
    }
    fmpq_mpoly_clear(part, r->ctx);
}

void fraction_div(ring *r, fraction *out, const fraction *a, const fraction *b) {
    if (fraction_is_zero(b)) {
        ring_fail(r, RING_UNDEFINED);
    }
    int powers[RING_MAX_FACTORS] = {0};
    for (slong i = 0; i < r->factor_count; i++) {
        powers[i] = a->powers[i] - b->powers[i];
    }
    fmpq_mpoly_t divisor;
    fmpq_mpoly_init(divisor, r->ctx);
    ring_copy(r, divisor, b->numerator);
    if (r->state == RING_OK) {
        if (!ring_is_algebraic(r, divisor) || !algebraic_invert(r, divisor, b->numerator)) {
            split(r, powers, divisor);
            fmpq_inv(divisor->content, divisor->content);
        }
        ring_mul(r, out->numerator, a->numerator, divisor);
        set_denominator(r, out, powers, NULL);
    }
    fmpq_mpoly_clear(divisor, r->ctx);
}

slong fraction_adjoin(ring *r, fraction *out) {
    memset(out->powers, 0, sizeof out->powers);
    return ring_adjoin(r, out->numerator);
}

/* For a = N/D, take the least product E of factors whose power E^degree is a multiple of D. The new
 * variable is out * E, a root of the polynomial N E^degree/D. */
void fraction_adjoin_root(ring *r, fraction *out, const fraction *a, slong degree) {
    int powers[RING_MAX_FACTORS] = {0};
    const int n = (int)degree;
    fmpq_mpoly_t radicand;
    fmpq_mpoly_init(radicand, r->ctx);
    ring_copy(r, radicand, a->numerator);
    for (slong i = 0; i < r->factor_count; i++) {
        powers[i] = (a->powers[i] + n - 1) / n;
        multiply_by_factor(r, radicand, i, n * powers[i] - a->powers[i]);
    }
    if (degree == 1) {
        ring_copy(r, out->numerator, radicand);
    } else {
        ring_adjoin(r, out->numerator);
        ring_bind(r, degree, radicand);
    }
    set_denominator(r, out, powers, NULL);
    fmpq_mpoly_clear(radicand, r->ctx);
}

/* FLINT keeps a polynomial as a rational number times a primitive polynomial over Z whose leading
 * coefficient is positive. */
bool fraction_ratio(ring *r, fmpq_t ratio, const fraction *a, const fraction *b) {
    int powers[RING_MAX_FACTORS];
    fmpq_mpoly_t left, right;
    fmpq_mpoly_init(left, r->ctx);
    fmpq_mpoly_init(right, r->ctx);
    align(r, left, right, powers, a, b);
    const bool proportional = r->state == RING_OK && !fmpq_mpoly_is_zero(right, r->ctx) &&
                              (fmpq_mpoly_is_zero(left, r->ctx) ||
                               fmpz_mpoly_equal(left->zpoly, right->zpoly, r->ctx->zctx));
    if (proportional) {
        fmpq_div(ratio, left->content, right->content);
    }
    fmpq_mpoly_clear(left, r->ctx);
    fmpq_mpoly_clear(right, r->ctx);
    return proportional;
}
