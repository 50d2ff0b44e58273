/* Formulas of section 5 as they are printed, where that is not what the libraries compute. */
#ifndef DRG_PROOFS_PRINTED_H
#define DRG_PROOFS_PRINTED_H

#include "verify/proofs/formulas/system.h"

/* The chain's modified midpoint gradient, less its normal part, which no step sees. */
tuple printed_modified_midpoint(const model *chain, step_ends step);

/* The second line of the chain's AVF integrand, at xi. */
tuple printed_average_integrand(const model *chain, step_ends step, drg_id xi);

/* The closed form of the top's midpoint gradient for the symmetric center, less its normal part. */
tuple printed_top_midpoint(const model *top, step_ends step);

/* The coefficients of S_1, S_2 and s_1, two each, in the system of order 4. */
tuple printed_gauss_coefficients(drg_graph *graph);

#endif
