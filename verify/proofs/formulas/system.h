/* Systems, discrete gradients and the DRG scheme as formulas. */
#ifndef DRG_PROOFS_SYSTEM_H
#define DRG_PROOFS_SYSTEM_H

#include <drg/method.h>

#include "verify/proofs/formulas/geometry.h"

/* Spins if the manifold is made of spheres, and canonical pairs (q, p) if it is flat. */
typedef struct {
    geometry manifold;
    tuple state; /* the inputs that the energy is written in */
    drg_id energy;
} model;

drg_id model_energy(const model *system, tuple u);
tuple model_differential(const model *system, tuple u);
tuple model_gradient(const model *system, tuple u);
tuple model_omega(const model *system, tuple u, tuple y);
/* Omega(u) dH(u), which has a value off the manifold too. */
tuple model_field(const model *system, tuple u);

/* (2.3), for the field f and the gradient at one point. */
tuple omega_of_first_integral(geometry m, tuple f, tuple gradient, tuple y);

/* The ends of a step, its center, and the pole of its frame. */
typedef struct {
    tuple u, v, c, pole;
} step_ends;

/* The same step from v to u. */
step_ends ends_reversed(step_ends step);

/* phi_c^-1(v) - phi_c^-1(u). */
tuple ends_increment(geometry m, step_ends step);

/* Omega_bar(u, v) y. */
tuple model_discrete_omega(const model *system, drg_omega kind, step_ends step, tuple y);

/* The gradient of H o phi_c at x: the integrand of (2.8) and of section 3.1. */
tuple model_pulled_gradient(const model *system, tuple c, tuple x);

/* A discrete gradient in T_c M. For avf it is the integrand, at the point xi of the path. */
tuple model_discrete_gradient(const model *system, drg_gradient kind, step_ends step, drg_id xi);

/* The left of (2.4) less its right, as a vector of one entry. */
tuple model_identity_residual(const model *system, step_ends step, tuple gradient);

/* The right-hand side of (2.6), for a given discrete gradient. */
tuple model_advance(const model *system, drg_omega kind, step_ends step, drg_id h, tuple gradient);

/* T^-1 Omega (T^-1)^* a at y = phi_c(x): the operator of a collocation stage. */
tuple model_pulled_omega(const model *system, tuple c, tuple x, tuple a);

#endif
