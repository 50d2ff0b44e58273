/* One method on one system, in double precision. All memory is taken at creation.
 *
 * Outputs do not overlap inputs, except that the anchor of a step may be u. */
#ifndef DRG_STEPPER_H
#define DRG_STEPPER_H

#include <drg/system.h>

typedef struct drg_stepper drg_stepper;

/* DRG_ERR_INPUT if the method does not apply to the system, or its nodes are not admissible. The
 * system must outlive the stepper. On failure *stepper is NULL. */
DRG_API drg_status drg_stepper_create(drg_stepper **stepper, drg_system *system,
                                      const drg_method *method, drg_error *error);
DRG_API void drg_stepper_free(drg_stepper *stepper);

/* Advances u by one step of size h, of either sign, solved to rounding. A step that fails leaves u
 * as it was. The result depends on earlier steps only in its rounding. */
DRG_API drg_status drg_step(drg_stepper *stepper, double *u, double h, drg_error *error);

/* The same with the Itoh-Abe frame picked by `anchor` in place of u. A step and its reverse are
 * inverses when they share the anchor. */
DRG_API drg_status drg_step_anchored(drg_stepper *stepper, double *u, double h,
                                     const double *anchor, drg_error *error);

/* For a method of DRG_SCHEME_DRG: its center c(u, v), and its discrete gradient in T_c M. */
DRG_API drg_status drg_discrete_gradient(drg_stepper *stepper, double *gradient, double *c,
                                         const double *u, const double *v, const double *anchor,
                                         drg_error *error);

/* For a method of DRG_SCHEME_DRG: Omega_bar(u, v) y, for y in T_c M. */
DRG_API drg_status drg_discrete_omega(drg_stepper *stepper, double *out, const double *u,
                                      const double *v, const double *y, drg_error *error);

/* The coefficients of stage j < method.stages. Collocation: the node c_j and the weight b_j.
 * Otherwise: the fractions of h at which the stage starts, and that it takes. */
DRG_API void drg_stepper_stage(const drg_stepper *stepper, double *node, double *weight, size_t j);

DRG_API drg_counters drg_stepper_counters(const drg_stepper *stepper);

#endif
