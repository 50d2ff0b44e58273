/* The arithmetic of solving z = G(z) in double precision; strategy.h makes the decisions. */
#ifndef DRG_SOLVE_SOLVER_H
#define DRG_SOLVE_SOLVER_H

#include "ref/solve/gmres.h"
#include "ref/solve/strategy.h"

/* The equation of a step. Each function gets `data` first. */
typedef struct {
    size_t size;
    size_t stages; /* as for drg_strategy_init */
    void *data;
    drg_status (*map)(void *data, double *out, const double *z, double h);
    /* The R of strategy.h, if there is more than one stage. */
    drg_status (*rough_map)(void *data, double *out, const double *z, double h);
    /* The solution for h = 0. */
    void (*rest)(void *data, double *z);
    drg_status (*select)(void *data, size_t rung);
    /* The size that each unknown is rounded relative to, unless it is larger itself; if `widely`,
     * raised to the rounding error of G. */
    void (*weigh)(void *data, double *weights, double h, bool widely);
    /* Raises those sizes by the rounding that the unknowns z pass on to each other; or NULL. */
    void (*couple)(void *data, double *sizes, const double *z);
} drg_equation;

typedef struct {
    drg_equation equation;
    drg_strategy strategy;
    drg_gmres gmres;
    double *z; /* the guess, and then the solution; the array may change in a solve */
    double *image, *probe, *correction, *saved;
    bool rough;
    drg_defect_state defect_state;
    double *defect; /* the D of strategy.h */
    double *weights;
    bool widened;
    double h, fraction;
} drg_solver;

/* Check the pool afterwards. The solver must not move. */
void drg_solver_init(drg_solver *solver, const drg_equation *equation, drg_pool *pool);

/* Solves from the guess in solver->z. */
drg_status drg_solve(drg_solver *solver, double h, size_t skipped);

#endif
