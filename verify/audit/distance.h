/* Riemannian distances on the manifold of a problem. */
#ifndef DRG_AUDIT_DISTANCE_H
#define DRG_AUDIT_DISTANCE_H

#include <drg/problem.h>

/* The distance from the point p to p + d, accurate however small d is. Where p + d is off a factor,
 * the part of d that is normal to it does not count. NaN if no point of the manifold corresponds.
 */
double distance_riemannian(const drg_problem *problem, const double *p, const double *d);

/* Whether some factor is given by constraints. Its distance has no closed form, and the chord
 * stands in for it: a lower bound. */
bool distance_is_lower_bound(const drg_problem *problem);

#endif
