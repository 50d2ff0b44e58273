/* Algebraic numbers: the polynomials of a ring for which ring_is_algebraic holds. */
#ifndef DRG_PROOFS_NUMBERS_H
#define DRG_PROOFS_NUMBERS_H

#include "verify/proofs/algebra/ring.h"

/* Finds the polynomial with inverse * a = 1 modulo the rules. False if a is a divisor of zero or
 * has a degree above 128. */
bool algebraic_invert(ring *r, fmpq_mpoly_t inverse, const fmpq_mpoly_t a);

/* Encloses a, with each variable read as the positive root of the tail of its rule. The ball is
 * not finite if a has any other variable. */
void algebraic_enclose(const ring *r, arb_t ball, const fmpq_mpoly_t a, slong bits);

#endif
