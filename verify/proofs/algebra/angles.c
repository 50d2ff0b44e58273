/* Sines, cosines and exponentials, as powers of the phases of a few base angles. */
#include "verify/proofs/algebra/functions.h"

/* The most parts that an angle is cut into, and the highest power of a phase. */
enum {
    MAX_MULTIPLE = 240
};

void phase_init(const ring *r, phase *z) {
    fraction_init(r, &z->real);
    fraction_init(r, &z->imaginary);
    fraction_set_ratio(r, &z->real, 1, 1);
}

void phase_clear(const ring *r, phase *z) {
    fraction_clear(r, &z->real);
    fraction_clear(r, &z->imaginary);
}

/* Multiplies `product` by the phase of a base angle, or by its inverse if sign < 0. */
static void multiply(ring *r, phase *product, const base_angle *base, slong sign) {
    const phase *z = &base->value;
    if (!base->circular) {
        (sign < 0 ? fraction_div : fraction_mul)(r, &product->real, &product->real, &z->real);
        return;
    }
    phase across;
    phase_init(r, &across);
    fraction_mul(r, &across.real, &product->imaginary, &z->imaginary);
    fraction_mul(r, &across.imaginary, &product->real, &z->imaginary);
    fraction_scale(r, &across.real, &across.real, -sign, 1);
    fraction_scale(r, &across.imaginary, &across.imaginary, sign, 1);
    fraction_mul(r, &product->real, &product->real, &z->real);
    fraction_mul(r, &product->imaginary, &product->imaginary, &z->real);
    fraction_add(r, &product->real, &product->real, &across.real);
    fraction_add(r, &product->imaginary, &product->imaginary, &across.imaginary);
    phase_clear(r, &across);
}

/* A new base angle, a part of `whole`, with its phase still to be set. NULL if there is no room. */
static base_angle *add_base(function_table *table, bool circular, const fraction *whole) {
    ring *r = table->ring;
    if (table->base_count == table->capacity) {
        ring_fail(r, RING_TOO_LARGE);
        return NULL;
    }
    base_angle *base = &table->bases[table->base_count];
    base->circular = circular;
    fraction_init(r, &base->unit);
    phase_init(r, &base->value);
    fraction_scale(r, &base->unit, whole, 1, table->parts[table->base_count++]);
    return base;
}

/* 1 - a^2. */
static void complement(ring *r, fraction *out, const fraction *a) {
    fraction_mul(r, out, a, a);
    fmpq_mpoly_neg(out->numerator, out->numerator, r->ctx);
    fmpq_mpoly_add_si(out->numerator, out->numerator, 1, r->ctx);
}

/* 2 cos(2 pi/n): the largest root of its minimal polynomial. A quadratic is solved, so that the
 * result meets the square roots that a file writes out. */
static void twice_cosine(function_table *table, fraction *out, slong n) {
    ring *r = table->ring;
    fmpz_poly_t minimal;
    fraction rest;
    fmpz_poly_init(minimal);
    fraction_init(r, &rest);
    fmpz_poly_cos_minpoly(minimal, (ulong)n);
    const slong degree = fmpz_poly_degree(minimal);
    if (degree == 1) {
        fraction_set_ratio(r, out, -fmpz_poly_get_coeff_si(minimal, 0), 1);
    } else if (degree == 2) {
        const slong b = fmpz_poly_get_coeff_si(minimal, 1);
        fraction_set_ratio(r, &rest, b * b - 4 * fmpz_poly_get_coeff_si(minimal, 0), 4);
        functions_apply(table, out, DRG_OP_SQRT, &rest);
        fraction_set_ratio(r, &rest, -b, 2);
        fraction_add(r, out, out, &rest);
    } else {
        fraction_adjoin(r, out);
        for (slong k = degree - 1; k >= 0; k--) {
            ring_product(r, rest.numerator, rest.numerator, out->numerator);
            fmpq_mpoly_sub_fmpz(rest.numerator, rest.numerator, minimal->coeffs + k, r->ctx);
        }
        ring_bind(r, degree, rest.numerator);
    }
    fmpz_poly_clear(minimal);
    fraction_clear(r, &rest);
}

/* sin(2 pi/n) >= 0 for every n, so it is the square root of 1 - cos^2. */
void functions_add_full_turn(function_table *table) {
    ring *r = table->ring;
    fraction work;
    fraction_init(r, &work);
    fraction_scale(r, &work, &table->pi, 2, 1);
    phase *z = &add_base(table, true, &work)->value;
    twice_cosine(table, &z->real, table->parts[0]);
    fraction_scale(r, &z->real, &z->real, 1, 2);
    complement(r, &work, &z->real);
    functions_apply(table, &z->imaginary, DRG_OP_SQRT, &work);
    fraction_clear(r, &work);
}

void functions_add_logarithm(function_table *table, const fraction *logarithm, const fraction *a) {
    base_angle *base = add_base(table, false, logarithm);
    if (base != NULL) {
        const slong parts = table->parts[table->base_count - 1];
        fraction_adjoin_root(table->ring, &base->value.real, a, parts);
    }
}

static void add_free_base(function_table *table, bool circular, const fraction *whole) {
    ring *r = table->ring;
    base_angle *base = add_base(table, circular, whole);
    if (base != NULL && circular) {
        fraction square;
        fraction_init(r, &square);
        fraction_adjoin(r, &base->value.imaginary);
        complement(r, &square, &base->value.imaginary);
        fraction_adjoin_root(r, &base->value.real, &square, 2);
        fraction_clear(r, &square);
    } else if (base != NULL) {
        fraction_adjoin(r, &base->value.real);
    }
}

/* Whether a is a small multiple of base angle k, or would be of a finer one. */
static bool turn_by_base(function_table *table, phase *product, slong k, const fraction *a) {
    ring *r = table->ring;
    fmpq_t ratio;
    fmpq_init(ratio);
    bool found = fraction_ratio(r, ratio, a, &table->bases[k].unit) &&
                 fmpz_cmp_si(fmpq_denref(ratio), MAX_MULTIPLE / table->parts[k]) <= 0;
    const slong finer = found ? fmpz_get_si(fmpq_denref(ratio)) : 1;
    fmpz *multiple = fmpq_numref(ratio);
    if (k == 0) { /* whole turns do not count */
        fmpz_mod_ui(multiple, multiple, (ulong)(finer * table->parts[0]));
    }
    found = found && fmpz_cmp_si(multiple, MAX_MULTIPLE) <= 0 &&
            fmpz_cmp_si(multiple, -MAX_MULTIPLE) >= 0;
    if (found && finer > 1) {
        table->parts[k] *= finer;
        ring_fail(r, RING_RESTART);
    }
    for (slong i = found ? FLINT_ABS(fmpz_get_si(multiple)) : 0; i > 0; i--) {
        multiply(r, product, &table->bases[k], fmpz_sgn(multiple));
    }
    fmpq_clear(ratio);
    return found;
}

void functions_turn(function_table *table, phase *product, bool circular, const fraction *a) {
    bool done = fraction_is_zero(a);
    for (slong k = 0; !done && table->ring->state == RING_OK; k++) {
        if (k == table->base_count) {
            add_free_base(table, circular, a);
        }
        done = k < table->base_count && table->bases[k].circular == circular &&
               turn_by_base(table, product, k, a);
    }
}
