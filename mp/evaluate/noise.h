/* How much rounding a map suffers, by running error analysis; see ref/evaluate/noise.h. */
#ifndef DRG_MP_EVALUATE_NOISE_H
#define DRG_MP_EVALUATE_NOISE_H

#include "mp/evaluate/program.h"

/* To first order, output i is off by at most out[i] roundings of 1, when each input x is off by
 * |x| of them, and coordinate j of u by floors[j] more, unless that is NULL. */
void drg_mp_program_noise(const drg_mp_program *program, mpfr_ptr out, mpfr_srcptr u, mpfr_srcptr y,
                          mpfr_srcptr floors);

#endif
