/* What the schemes share. A scheme is an equation for the solver, and a way to step with it. */
#ifndef DRG_MP_SCHEME_STEPPER_H
#define DRG_MP_SCHEME_STEPPER_H

#include "mp/gradient/gradient.h"
#include "mp/solve/solver.h"

/* Scratch of collocation. */
typedef struct {
    mpfr_ptr rises;   /* [i s + j]: the integral of l_j from 0 to c_i */
    mpfr_ptr weights; /* b_j */
    mpfr_ptr means;   /* one state for each node */
    mpfr_ptr sigma, point;
} drg_mp_stages;

struct drg_mp_stepper {
    drg_pool pool;
    drg_mp_system *system;
    drg_mp_manifold *manifold;
    drg_method method;
    size_t size;
    /* Advances `state` by h. */
    drg_status (*advance)(drg_mp_stepper *stepper, mpfr_srcptr h);
    drg_mp_solver solver;
    drg_mp_stepper *coarse; /* the same at half the precision, with a system of its own; or NULL */
    drg_mp_quadrature quadrature;
    drg_mp_gradient_space space;
    drg_mp_stages stages;
    mpfr_ptr fractions; /* of h, for each step of a composition */
    mpfr_ptr state;     /* u in a solve, and after a step its result */
    bool settled;       /* `state` is the result of the last step, and `energy` is H there */
    mpfr_ptr energy, new_energy, number;
    mpfr_srcptr anchor;
    bool adjoint;   /* this stage takes its gradient at (v, u) */
    size_t skipped; /* coarse rules that this step must not trust */
    mpfr_ptr c, from, to, gradient, motion;
};

/* Each sets `advance`, and the size, the stages, the map and the rest of its equation. */
void drg_mp_discrete_init(drg_mp_stepper *stepper, drg_mp_equation *equation);
void drg_mp_collocation_init(drg_mp_stepper *stepper, drg_mp_equation *equation);
void drg_mp_implicit_midpoint_init(drg_mp_stepper *stepper, drg_mp_equation *equation);

/* Solves the equation of one stage from `state`, raising the precision as it converges. */
drg_status drg_mp_solve_stage(drg_mp_stepper *stepper, mpfr_srcptr h);

/* u and v as the method's center sees them, in the stepper's `c`, `from` and `to`. */
drg_status drg_mp_make_pair(drg_mp_stepper *s, drg_mp_pair *pair, mpfr_srcptr u, mpfr_srcptr v,
                            mpfr_srcptr anchor);

/* Omega_bar(u, v) y. It overwrites the pair's `to`. */
drg_status drg_mp_omega_bar(drg_mp_stepper *s, mpfr_ptr out, const drg_mp_pair *pair,
                            mpfr_srcptr y);

/* The `rest` of an equation whose unknown is v: v = u. */
void drg_mp_stay(void *stepper, mpfr_ptr v);

/* Its `weigh`. */
void drg_mp_weigh(void *stepper, mpfr_ptr weights, mpfr_srcptr h, bool widely);

#endif
