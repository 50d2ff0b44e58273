/* Difference quotients of a map without the subtraction; see ref/evaluate/slope.h. */
#ifndef DRG_MP_EVALUATE_SLOPE_H
#define DRG_MP_EVALUATE_SLOPE_H

#include "mp/evaluate/program.h"
#include "ref/language/incidence.h"

/* Adds (f(b) - f(a))/alpha to `out`, given d = (b - a)/alpha: over the given terms only, or over
 * all if `terms` is NULL. */
void drg_mp_program_slope(const drg_mp_program *program, mpfr_ptr out, mpfr_srcptr a, mpfr_srcptr b,
                          mpfr_srcptr d, const drg_terms *terms);

#endif
