/* Difference quotients of a map without the subtraction.
 *
 * Given two states a and b, and d = (b - a)/alpha found without cancellation, these add
 * (f(b) - f(a))/alpha to `out`. They carry the quotient through the expression as forward
 * differentiation does, with divided differences for derivatives. The result is linear in d, and is
 * the derivative along d when b = a. */
#ifndef DRG_EVALUATE_SLOPE_H
#define DRG_EVALUATE_SLOPE_H

#include "ref/evaluate/program.h"
#include "ref/language/incidence.h"

/* Over the given terms only, or over all if `terms` is NULL. */
void drg_program_slope(const drg_program *program, double *out, const double *a, const double *b,
                       const double *d, const drg_terms *terms);

#endif
