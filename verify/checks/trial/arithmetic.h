/* libdrg or libdrg-mp behind one interface, so that each check is written once.
 *
 * op_NAME calls drg_NAME or drg_mp_NAME. It rounds its arguments to the arithmetic, and returns the
 * result unchanged in a vector of the pool, which also takes any error. */
#ifndef DRG_CHECKS_TRIAL_ARITHMETIC_H
#define DRG_CHECKS_TRIAL_ARITHMETIC_H

#include "verify/checks/trial/pool.h"

/* Two results and up to four arguments. */
#define ARITHMETIC_SLOTS 6

typedef struct {
    pool *pool;
    long bits; /* 0 for double */
    size_t dimension;
    drg_system *system;
    drg_manifold *manifold;
    drg_stepper *stepper;
    double *slot[ARITHMETIC_SLOTS];
    drg_mp_system *mp_system;
    drg_mp_manifold *mp_manifold;
    drg_mp_stepper *mp_stepper;
    mpfr_ptr mp_slot[ARITHMETIC_SLOTS];
    drg_error error; /* of the call in progress */
} arithmetic;

/* Clearing is safe after a failure, and on all zeros. */
void arithmetic_init(arithmetic *a, pool *p, const drg_problem *problem, drg_retraction retraction,
                     long bits);
void arithmetic_clear(arithmetic *a);

/* The bits of a significand, given those of an arithmetic. */
long significand_bits(long bits);

/* Makes a new stepper, for the calls that need one. */
void op_use(arithmetic *a, const drg_method *method);

vec op_metric(arithmetic *a, vec p, vec x, vec y); /* a scalar */
vec op_sharp(arithmetic *a, vec p, vec form);
vec op_retract(arithmetic *a, vec c, vec x);
vec op_retract_inverse(arithmetic *a, vec c, vec y);
vec op_center(arithmetic *a, vec u, vec v);
vec op_linear(arithmetic *a, drg_linear_map map, vec c, vec x, vec y, vec to);
vec op_frame(arithmetic *a, vec c, vec anchor, size_t j);
double op_defect(arithmetic *a, vec p);

vec op_start(arithmetic *a);
vec op_exact(arithmetic *a, double t);
vec op_energy(arithmetic *a, vec u); /* a scalar */
vec op_gradient(arithmetic *a, vec u);
vec op_omega(arithmetic *a, vec u, vec y);
vec op_field(arithmetic *a, vec u);

/* h is a scalar. */
vec op_steps(arithmetic *a, vec u, vec h, size_t count);
vec op_step_anchored(arithmetic *a, vec u, vec h, vec anchor);
vec op_discrete_gradient(arithmetic *a, vec *c, vec u, vec v, vec anchor);
vec op_discrete_omega(arithmetic *a, vec u, vec v, vec y);

#endif
