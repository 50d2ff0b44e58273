/* The choice of Lohner's axes. It decides how tight an enclosure is, never whether it is true.
 *
 * The axes are the columns of Q = D R. R is nearly orthogonal. D holds powers of two that put the
 * coordinates on one scale, which a mix of units or a close encounter would otherwise deny. */
#ifndef DRG_MP_CERTIFIED_AXES_H
#define DRG_MP_CERTIFIED_AXES_H

#include "mp/flint.h"

typedef struct {
    slong size;
    arb_mat_t matrix;  /* Q, exact */
    arb_mat_t inverse; /* encloses Q^-1 */
    slong *exponents;  /* of D */
    double *rotation;  /* R, row by row */
    double *scratch;
} drg_mp_axes;

/* Starts as the identity. */
void drg_mp_axes_init(drg_mp_axes *axes, slong size);
void drg_mp_axes_clear(drg_mp_axes *axes);

/* Row j of `images` is where a step takes axis j. The new axes are those rows, made orthogonal in
 * their order. Sorting them by the length of their edges would wrap the set at every swap. */
void drg_mp_axes_turn(drg_mp_axes *axes, const arb_mat_t images, slong bits);

#endif
