/* Small dense linear systems. */
#ifndef DRG_SOLVE_LINEAR_H
#define DRG_SOLVE_LINEAR_H

#include <stdbool.h>
#include <stddef.h>

/* Overwrites b with the solution of A x = b, and destroys the n x n matrix, given row by row.
 * Returns false if it is singular or not finite. */
bool drg_linear_solve(double *b, double *matrix, size_t n);

/* Takes the components along `count` orthonormal rows of n entries out of v, and returns the length
 * of what is left. */
double drg_orthogonalise(double *v, const double *rows, size_t count, size_t n);

#endif
