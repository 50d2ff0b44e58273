/* Quotients of the polynomials of a ring, with the denominator kept as a product.
 *
 * Every factor of a denominator divides something that was divided by. So at each point where the
 * expression behind a fraction has a value, the denominator is not zero and the fraction has that
 * value. A zero numerator therefore proves the expression zero wherever it is defined. Results may
 * alias operands. */
#ifndef DRG_PROOFS_FRACTION_H
#define DRG_PROOFS_FRACTION_H

#include <stdint.h>

#include "verify/proofs/algebra/ring.h"

typedef struct {
    fmpq_mpoly_t numerator;
    uint8_t powers[RING_MAX_FACTORS]; /* of the ring's factors in the denominator */
} fraction;

void fraction_init(const ring *r, fraction *a); /* to zero */
void fraction_clear(const ring *r, fraction *a);

void fraction_set(ring *r, fraction *out, const fraction *a);
void fraction_set_ratio(const ring *r, fraction *out, slong num, slong den);
void fraction_scale(ring *r, fraction *out, const fraction *a, slong num, slong den);
void fraction_add(ring *r, fraction *out, const fraction *a, const fraction *b);
void fraction_sub(ring *r, fraction *out, const fraction *a, const fraction *b);
void fraction_mul(ring *r, fraction *out, const fraction *a, const fraction *b);
/* RING_UNDEFINED if b reduces to zero. */
void fraction_div(ring *r, fraction *out, const fraction *a, const fraction *b);

/* Sets out to a new free variable, and returns its index. */
slong fraction_adjoin(ring *r, fraction *out);

/* Sets out to a root of out^degree = a. Which root is left open, so whatever is proved of it holds
 * for each. */
void fraction_adjoin_root(ring *r, fraction *out, const fraction *a, slong degree);

bool fraction_is_zero(const fraction *a);
bool fraction_is_polynomial(const fraction *a);

/* Whether a = ratio * b for a rational number, and b is not zero. */
bool fraction_ratio(ring *r, fmpq_t ratio, const fraction *a, const fraction *b);

#endif
