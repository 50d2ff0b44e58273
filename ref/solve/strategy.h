/* How the equation z = G(z) of a step is solved to rounding. The decisions are made here, once;
 * the solvers of ref/ and mp/ supply the arithmetic.
 *
 * Fixed-point iteration comes first, and Newton's method takes over if that is slow. If either
 * fails, Newton's method follows the solution from h = 0, so that it stays on the branch that is a
 * step of the method.
 *
 * Where G holds an integral, the solve climbs a ladder of Gauss rules as it converges. It ends when
 * a rule changes nothing but rounding in the solution of the rule below. The result is that of the
 * finer rule, whose error is then far below rounding. */
#ifndef DRG_SOLVE_STRATEGY_H
#define DRG_SOLVE_STRATEGY_H

#include <stdint.h>

#include <drg/method.h>

#include "ref/solve/monitor.h"

/* Two results agree within 2^4 roundings: each has a few of its own. */
#define DRG_AGREEMENT_BITS 4.0

enum {
    DRG_RUNGS = 32
};

/* The nodes of a rung: 2, 3, 4, 6, 8, 12, 16, ... */
size_t drg_rung_nodes(size_t rung);

/* The lowest rung with at least that many nodes. */
size_t drg_rung_for(size_t nodes);

/* A solver works D out only when it is used, since a solve ends with a refresh. */
typedef enum {
    DRG_DEFECT_ZERO,
    DRG_DEFECT_DUE, /* z is G of the z before, whose R has yet to be taken from it */
    DRG_DEFECT_READY
} drg_defect_state;

typedef struct {
    /* z <- G(z). */
    drg_status (*iterate)(void *solver, drg_update *update);
    /* A Newton step, whose linear solve should gain `gain` bits. */
    drg_status (*correct)(void *solver, double gain, drg_update *update);
    /* Moves z on by `times` the last update. */
    void (*shake)(void *solver, int times);
    /* z <- the solution for h = 0. */
    void (*restart)(void *solver);
    /* Makes G that of `fraction` h. Saves z if `accept`, and otherwise goes back to the saved z. */
    void (*aim)(void *solver, double fraction, bool accept);
    /* Makes G use the rule of a rung. */
    drg_status (*select)(void *solver, size_t rung);
    /* With more than one stage, G has a cheap approximation R that holds no integral. While
     * `rough`, the two iterations use R + D in place of G, starting with D = 0. */
    void (*roughen)(void *solver, bool rough);
    /* D <- G(z) - R(z), and z <- G(z). */
    drg_status (*refresh)(void *solver, drg_update *update);
    /* For the rest of the solve, measures each unknown against the rounding error of G where that
     * is more than its own, as it is when an expression cancels. Returns the overall size of the
     * last update by that measure. Not cheap the first time. */
    double (*widen)(void *solver);
} drg_solver_ops;

typedef struct {
    const drg_solver_ops *ops;
    void *solver;
    double bits;            /* of the arithmetic */
    double newton_cost;     /* in fixed-point iterations */
    size_t lowest, highest; /* rungs; equal if G holds no integral */
    double gaps[DRG_RUNGS]; /* what each rule was last seen to be off by */
    drg_counters counters;
    size_t stages;
    double rough_gain;              /* the bits that a D was last seen to gain */
    unsigned long long rough_wait;  /* solves until R is tried again */
    unsigned long long rough_pause; /* what the next failure adds to that */
    uint64_t seed;                  /* of the shakes */
    bool newton;                    /* this solve has gone on to Newton's method */
} drg_strategy;

/* `stages` is the degree of the path that G integrates along, or 0 if it holds no integral. */
void drg_strategy_init(drg_strategy *strategy, const drg_solver_ops *ops, void *solver, long bits,
                       size_t unknowns, size_t stages);

/* Solves from the current z. It leaves out the `skipped` coarsest rules. If `known` bits of z are
 * right already, it starts with Newton's method. */
drg_status drg_strategy_solve(drg_strategy *strategy, size_t skipped, double known);

#endif
