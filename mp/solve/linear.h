/* Small dense linear systems. `scratch` is one number. */
#ifndef DRG_MP_SOLVE_LINEAR_H
#define DRG_MP_SOLVE_LINEAR_H

#include "mp/evaluate/array.h"

/* Overwrites b with the solution of A x = b, and destroys the n x n matrix, given row by row.
 * Returns false if it is singular or not finite. */
bool drg_mp_linear_solve(mpfr_ptr b, mpfr_ptr matrix, size_t n, mpfr_ptr scratch);

/* Takes the components along `count` orthonormal rows of n entries out of v, and gives the length
 * of what is left. */
void drg_mp_orthogonalise(mpfr_ptr length, mpfr_ptr v, mpfr_srcptr rows, size_t count, size_t n);

#endif
