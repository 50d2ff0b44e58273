/* Linear combinations of arrays. */
#ifndef DRG_MP_EVALUATE_COMBINE_H
#define DRG_MP_EVALUATE_COMBINE_H

#include "mp/evaluate/array.h"

/* out = start + sum over j < count of weights[j] in_j, where the arrays in_j of `size` entries
 * follow each other. `start` may be NULL for 0. */
void drg_mp_combine(mpfr_ptr out, mpfr_srcptr start, mpfr_srcptr in, mpfr_srcptr weights,
                    size_t count, size_t size);

#endif
