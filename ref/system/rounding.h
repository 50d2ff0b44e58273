/* Telling rounding from real errors in a system. */
#ifndef DRG_SYSTEM_ROUNDING_H
#define DRG_SYSTEM_ROUNDING_H

#include "ref/system/allowances.h"
#include "ref/system/system.h"

/* Whether u is within 2^bits roundings of the manifold. */
bool drg_on_manifold(drg_system *system, const double *u, int bits);

/* scales[i] = the largest magnitude in the group of coordinate i; see ref/language/groups.h.
 * `scales` may be `a`. */
void drg_scales(const drg_system *system, double *scales, const double *a);

/* The scales of u, raised to the rounding error of a step of size h, in roundings of 1. They
 * are finite, and see DRG_GROWTH_BITS for what they leave out. */
void drg_step_noise(drg_system *system, double *scales, const double *u, double h);

/* The rounding error of each coordinate of the gradient near u, in roundings of 1. */
void drg_gradient_noise(drg_system *system, double *noise, const double *u);

/* Whether a change of the energy is no more than `stages` steps from u to v can round. A system of
 * callbacks does not tell how it rounds, so there the answer is always yes. */
bool drg_energy_kept(drg_system *system, const double *u, const double *v, size_t stages,
                     double change);

/* An error if the flow that a file gives is not tangent at u, or does not keep the energy there.
 * The schemes would otherwise solve a different equation without a word. */
drg_status drg_check_flow(drg_system *system, const double *u, drg_error *error);

#endif
