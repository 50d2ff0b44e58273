/* Lengths of arrays of n doubles. They neither overflow nor underflow, and are not finite if an
 * entry is not. */
#ifndef DRG_AUDIT_VECTOR_H
#define DRG_AUDIT_VECTOR_H

#include "ref/evaluate/array.h"

double vector_norm(const double *a, size_t n);
double vector_distance(const double *a, const double *b, size_t n);

/* Scales a to length 1, unless it is 0, and returns the length that it had. */
double vector_normalise(double *a, size_t n);

/* A fixed unit vector that shares no symmetry with any problem. */
void vector_generic(double *out, size_t n);

#endif
