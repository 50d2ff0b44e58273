/* The operations of the expression graph, and their divided differences. */
#ifndef DRG_EVALUATE_FUNCTIONS_H
#define DRG_EVALUATE_FUNCTIONS_H

#include "ref/graph/graph.h"

/* A binary operation on a and b, or a unary one on a. */
double drg_operate(drg_op op, double a, double b);
long double drg_operate_long(drg_op op, long double a, long double b);

/* (f1 - f0)/(a1 - a0) for a unary operation with f0 = f(a0) and f1 = f(a1), in a form that does not
 * cancel. It is f'(a0) when a1 = a0. */
double drg_divided_difference(drg_op op, double a0, double a1, double f0, double f1);

/* For the functions whose divided difference is 1 over that of their inverse: that inverse. For any
 * other, the operation itself. */
drg_op drg_op_inverse(drg_op op);

/* sin(x)/x, which is 1 at 0. */
double drg_sinc(double x);

#endif
