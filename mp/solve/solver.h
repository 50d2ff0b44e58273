/* The arithmetic of solving z = G(z) in MPFR; ref/solve/strategy.h makes the decisions. */
#ifndef DRG_MP_SOLVE_SOLVER_H
#define DRG_MP_SOLVE_SOLVER_H

#include "mp/solve/gmres.h"
#include "ref/solve/strategy.h"

/* The equation of a step. Each function gets `data` first. */
typedef struct {
    size_t size;
    size_t stages; /* as for drg_strategy_init */
    void *data;
    drg_status (*map)(void *data, mpfr_ptr out, mpfr_srcptr z, mpfr_srcptr h);
    /* The R of strategy.h, if there is more than one stage. */
    drg_status (*rough_map)(void *data, mpfr_ptr out, mpfr_srcptr z, mpfr_srcptr h);
    /* The solution for h = 0. */
    void (*rest)(void *data, mpfr_ptr z);
    drg_status (*select)(void *data, size_t rung);
    /* The size that each unknown is rounded relative to, unless it is larger itself; if `widely`,
     * raised to the rounding error of G. */
    void (*weigh)(void *data, mpfr_ptr weights, mpfr_srcptr h, bool widely);
    /* Raises those sizes by the rounding that the unknowns z pass on to each other; or NULL. */
    void (*couple)(void *data, mpfr_ptr sizes, mpfr_srcptr z);
} drg_mp_equation;

typedef struct drg_mp_solver drg_mp_solver;
struct drg_mp_solver {
    drg_mp_equation equation;
    drg_strategy strategy;
    drg_mp_gmres gmres;
    mpfr_ptr z; /* the guess, and then the solution; the array may change in a solve */
    mpfr_ptr image, probe, correction, saved;
    bool rough;
    drg_defect_state defect_state;
    mpfr_ptr defect; /* the D of strategy.h */
    mpfr_ptr weights;
    bool widened;
    mpfr_srcptr h;
    mpfr_ptr aimed; /* the part of h that G uses */
    mpfr_ptr scratch;
    drg_mp_solver *helper; /* while it is set, Newton's linear systems are solved there */
};

/* Check the pool afterwards. The solver must not move. */
void drg_mp_solver_init(drg_mp_solver *solver, const drg_mp_equation *equation, mpfr_prec_t bits,
                        drg_pool *pool);

/* Solves from the guess in solver->z; or, if `coarse` is not NULL, from the solution that it has
 * just found for the same equation at a lower precision. Then only residuals need the full
 * precision. */
drg_status drg_mp_solve(drg_mp_solver *solver, mpfr_srcptr h, size_t skipped,
                        drg_mp_solver *coarse);

#endif
