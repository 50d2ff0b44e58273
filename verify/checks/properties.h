/* The claims that are checked numerically. docs/verify.md gives the tolerance of each. */
#ifndef DRG_CHECKS_PROPERTIES_H
#define DRG_CHECKS_PROPERTIES_H

#include "verify/checks/trial/trial.h"

/* geometry.c */
extern const property retraction_axioms, tangent_maps, symmetric_center, orthonormal_frame;

/* fields.c */
extern const property riemannian_gradient, skew_omega, skew_omega_bar;

/* gradients.c */
extern const property gradient_identity, gradient_limit, gradient_definition;

/* printed_mmp.c */
extern const property corrected_mmp, printed_mmp_is_caught;

/* schemes.c */
extern const property step_equation, composed_stages, one_node_is_avf;

/* conservation.c. The variant is the number of steps. */
extern const property conservation, long_run_in_double, long_run_in_256_bits, midpoint_is_caught;

/* symmetry.c */
extern const property symmetry, symmetry_across_equator, asymmetry;

/* order.c */
extern const property observed_order, theorem_1, order_in_figures;

/* mirror.c */
extern const property mirror, higher_precision, large_step;
void thousand_digits_run(const check *self, outcome *result);

#endif
