/* The constant L of Theorem 2, for a flow on S^2. */
#ifndef DRG_ENCLOSED_LIPSCHITZ_H
#define DRG_ENCLOSED_LIPSCHITZ_H

#include <drg/problem.h>

/* A proved upper bound on the operator norm of the covariant derivative of the field, over the
 * whole sphere. DRG_ERR_INPUT unless the state is one spin and the field is analytic near S^2. */
drg_status sphere_lipschitz(double *bound, const drg_problem *problem, drg_error *error);

#endif
