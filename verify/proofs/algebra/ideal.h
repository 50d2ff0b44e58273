/* Membership in the ideal of a set of equations, by Buchberger's algorithm on a budget. */
#ifndef DRG_PROOFS_IDEAL_H
#define DRG_PROOFS_IDEAL_H

#include "verify/proofs/algebra/ring.h"

/* True only if each of the targets is a combination of the equations and the rules of the ring,
 * and so vanishes where they do. False says nothing: the budget may have run out, and the ideal
 * need not hold every polynomial that vanishes on its real zeros. */
bool ideal_contains(ring *r, const fmpq_mpoly_struct *const *equations, size_t equation_count,
                    const fmpq_mpoly_struct *const *targets, size_t target_count);

#endif
