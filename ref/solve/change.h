/* How far an iteration has moved, in bits above rounding. */
#ifndef DRG_SOLVE_CHANGE_H
#define DRG_SOLVE_CHANGE_H

#include <stddef.h>

/* The size of x > 0 in bits above the rounding of 1, to a tenth of a bit; -INFINITY for 0. */
double drg_bits_above_rounding(double x);

/* The largest |z - old|/max(|z|, |sizes|), as a power of 2 over the rounding of 1, to a fifth of a
 * bit. It is -INFINITY if nothing changed, and NaN if z is not finite. A size that is NaN counts
 * as 0. */
double drg_largest_change(const double *z, const double *old, const double *sizes, size_t count);

#endif
