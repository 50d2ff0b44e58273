/* What the schemes share. A scheme is an equation for the solver, and a way to step with it. */
#ifndef DRG_SCHEME_STEPPER_H
#define DRG_SCHEME_STEPPER_H

#include <drg/stepper.h>

#include "ref/gradient/gradient.h"
#include "ref/solve/solver.h"

/* Scratch of collocation. The batches have one lane for each node. */
typedef struct {
    double *rises;   /* [j s + i]: the integral of l_j from 0 to c_i */
    double *weights; /* b_j */
    double *sigma, *points, *gradients, *fields;
} drg_stages;

struct drg_stepper {
    drg_pool pool;
    drg_system *system;
    drg_manifold *manifold;
    drg_method method;
    size_t size;
    /* Advances `state` by h. */
    drg_status (*advance)(drg_stepper *stepper, double h);
    drg_solver solver;
    drg_quadrature quadrature;
    drg_gradient_space space;
    drg_stages stages;
    double *fractions; /* of h, for each step of a composition */
    double *state;     /* u in a solve, and after a step its result */
    bool settled;      /* `state` is the result of the last step, and `energy` is H there */
    double energy;
    const double *anchor;
    bool adjoint;   /* this stage takes its gradient at (v, u) */
    size_t skipped; /* coarse rules that this step must not trust */
    double *c, *from, *to, *gradient, *motion;
};

/* Each sets `advance`, and the size, the stages, the map and the rest of its equation. */
void drg_discrete_init(drg_stepper *stepper, drg_equation *equation);
void drg_collocation_init(drg_stepper *stepper, drg_equation *equation);
void drg_implicit_midpoint_init(drg_stepper *stepper, drg_equation *equation);

/* u and v as the method's center sees them, in the stepper's `c`, `from` and `to`. */
drg_status drg_make_pair(drg_stepper *s, drg_pair *pair, const double *u, const double *v,
                         const double *anchor);

/* Omega_bar(u, v) y. It overwrites the pair's `to`. */
drg_status drg_omega_bar(drg_stepper *s, double *out, const drg_pair *pair, const double *y);

/* The `rest` of an equation whose unknown is v: v = u. */
void drg_stay(void *stepper, double *v);

/* Its `weigh`. */
void drg_weigh(void *stepper, double *weights, double h, bool widely);

#endif
