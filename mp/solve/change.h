/* How far an iteration has moved, in bits above rounding. */
#ifndef DRG_MP_SOLVE_CHANGE_H
#define DRG_MP_SOLVE_CHANGE_H

#include "mp/evaluate/array.h"

/* As drg_largest_change, for a finite z. `scratch` is one number of its precision. */
double drg_mp_largest_change(mpfr_srcptr z, mpfr_srcptr old, mpfr_srcptr sizes, size_t count,
                             mpfr_ptr scratch);

#endif
