/* The operations of the expression graph, and their divided differences. */
#ifndef DRG_MP_EVALUATE_FUNCTIONS_H
#define DRG_MP_EVALUATE_FUNCTIONS_H

#include "mp/evaluate/array.h"
#include "ref/graph/graph.h"

/* A binary operation on a and b, or a unary one on a. */
void drg_mp_operate(mpfr_ptr out, drg_op op, mpfr_srcptr a, mpfr_srcptr b);

/* out = (f1 - f0)/(a1 - a0) for a unary operation with f0 = f(a0) and f1 = f(a1), in a form that
 * does not cancel. It is f'(a0) when a1 = a0. The two numbers after `out` are scratch. */
void drg_mp_divided_difference(mpfr_ptr out, drg_op op, mpfr_srcptr a0, mpfr_srcptr a1,
                               mpfr_srcptr f0, mpfr_srcptr f1);

/* sin(x)/x, which is 1 at 0. `out` is not x. */
void drg_mp_sinc(mpfr_ptr out, mpfr_srcptr x);

#endif
