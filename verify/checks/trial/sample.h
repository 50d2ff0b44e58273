/* Where the checks look. Points are on the manifold to the precision of the pool. */
#ifndef DRG_CHECKS_TRIAL_SAMPLE_H
#define DRG_CHECKS_TRIAL_SAMPLE_H

#include "verify/checks/trial/trial.h"

/* The start or, if that is at rest, a point near it; and a fixed point near that with no symmetry.
 */
vec sample_origin(trial *t);
vec sample_nearby(trial *t);

/* The survey's step, as a scalar that no double holds. */
vec sample_step(trial *t);

/* A seeded point: anywhere on a sphere, and within a few lengths of the origin otherwise. */
vec sample_point(trial *t);

/* A seeded tangent vector at p of about the problem's lengths, shortened until the energy has a
 * value out to half as far again on either side. */
vec sample_tangent(trial *t, vec p);

/* The derivative of phi_c(x + s a) at s = 0, by a difference that is exact to the precision under
 * test. */
vec slope_of_retraction(trial *t, vec c, vec x, vec a);

/* (H(phi_c(x + s a)) - H(phi_c(x)))/s for the scalar s; at s = 0, its limit. */
vec slope_of_energy(trial *t, vec c, vec x, vec a, vec s);

/* H(v) - H(u), a scalar. */
vec energy_change(trial *t, vec u, vec v);

/* The size of the part of `a` that is not tangent at p. */
double normal_part(trial *t, vec p, vec a);

#endif
