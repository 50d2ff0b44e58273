/* How much rounding a map suffers, by running error analysis. */
#ifndef DRG_EVALUATE_NOISE_H
#define DRG_EVALUATE_NOISE_H

#include "ref/evaluate/program.h"

/* To first order, output i is off by at most out[i] roundings of 1, when each input x is off by
 * |x| of them, and coordinate j of u by floors[j] more, unless that is NULL. This is what tells
 * rounding from a real error where an expression cancels, as exp(x) - 1 does near 0. */
void drg_program_noise(const drg_program *program, double *out, const double *u, const double *y,
                       const double *floors);

#endif
