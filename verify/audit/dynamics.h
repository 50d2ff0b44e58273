/* The true flow of a problem in double precision, from any state and without a certificate.
 *
 * It extrapolates the explicit midpoint rule, so it shares nothing but the vector field with the
 * methods that an audit may be asked to judge, and it accepts states that are off the manifold. */
#ifndef DRG_AUDIT_DYNAMICS_H
#define DRG_AUDIT_DYNAMICS_H

#include <drg/drg.h>

#include "ref/base/pool.h"

typedef struct {
    drg_system *system;
    size_t size;
    double step;      /* the length of the next step to try; 0 for no guess */
    double allowance; /* evaluations of the field that are left */
    double *scratch;
} dynamics;

/* Clearing is safe after a failure, and on all zeros. */
drg_status dynamics_init(dynamics *d, const drg_problem *problem, drg_pool *pool, drg_error *error);
void dynamics_clear(dynamics *d);

/* Sets the allowance for a task that goes through `rows` rows. It keeps the work linear in the
 * input, whatever times the input asks for. */
void dynamics_allow(dynamics *d, size_t rows);

/* False if the field has no finite value there. */
bool dynamics_field(dynamics *d, double *field, const double *u);

/* |F(u)|, or 0 where there is none. */
double dynamics_speed(dynamics *d, const double *u);

/* Moves u along the flow. False, with u anywhere on the way, at a singularity or if the allowance
 * will not last. */
bool dynamics_advance(dynamics *d, double *u, double time);

/* The fastest rate w of the motion at u, in radians per unit of time: the larger of the spectral
 * radius of F' and |F' F|/|F|. A step h resolves the motion where w h is small. */
double dynamics_rate(dynamics *d, const double *u);

#endif
