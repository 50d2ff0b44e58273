/* What a problem file compiles to. */
#ifndef DRG_LANGUAGE_PROBLEM_H
#define DRG_LANGUAGE_PROBLEM_H

#include <drg/problem.h>

#include "ref/graph/map.h"

/* A factor of the manifold, with its coordinates and its metric. */
typedef enum {
    DRG_SPACE_LINE,       /* R; real(n) is n of them */
    DRG_SPACE_SPHERE,     /* S^n in R^(n+1), with the dot product */
    DRG_SPACE_HYPERBOLIC, /* <x, x> = -1 and x_(n+1) > 0, with <a, b> = a_1 b_1 + ... + a_n b_n
                             - a_(n+1) b_(n+1) */
    DRG_SPACE_ROTATION,   /* SO(3), row by row, with trace(A^T B)/2 */
    DRG_SPACE_CONSTRAINED /* the zeros of `equations`, with the dot product */
} drg_space;

/* `count` adjacent factors of one kind. The runs of a problem tile its state in order. */
typedef struct {
    drg_space space;
    size_t offset, count;
    size_t size, dimension; /* of one factor */
    /* DRG_SPACE_CONSTRAINED, where count = 1. Inputs are counted from `offset`. The Jacobian has
     * size - dimension rows, one after the other. */
    drg_map equations, jacobian;
} drg_run;

typedef enum {
    DRG_FLOW_SPIN, /* `flow spin`, and every factor is S^2 */
    DRG_FLOW_SKEW, /* any other mix of `flow spin` and `flow canonical`: skew by construction */
    DRG_FLOW_OWN,  /* with `skew` statements: skew and tangent only if the author got it right */
    DRG_FLOW_RATES /* `rate` statements; Omega comes from Proposition 1 */
} drg_flow;

/* A declared state variable: `size` coordinates for each of its elements. */
typedef struct {
    char *name;
    size_t offset, size;
    size_t rank, extents[4];
    drg_space space; /* as declared, so never DRG_SPACE_CONSTRAINED */
} drg_variable;

struct drg_problem {
    char *name; /* the path or the built-in name */
    char *text; /* the source as UTF-8 */
    size_t size;
    drg_variable *variables;
    size_t variable_count;
    drg_run *runs;
    size_t run_count;
    drg_flow flow;
    drg_map energy;       /* one output; each piece has one root */
    drg_map differential; /* the partial derivatives of the energy */
    drg_map motion;       /* the rates F(u) for DRG_FLOW_RATES, and Omega(u) y for the others */
    drg_map start;        /* no inputs; always present, to be evaluated at t = 0 */
    drg_map exact;        /* no inputs; uses the time; may be absent */
    int start_line;       /* of the first `start` or `exact`, for messages */
    int motion_line;      /* of the first `flow`, `rate` or `skew` */
    int constraint_line;  /* of the first `constraint`, or 0 */
};

/* The variable that holds coordinate i < size. */
const drg_variable *drg_problem_variable(const drg_problem *problem, size_t i);

/* Compiles constant expressions between top-level commas, such as "1/2 - sqrt(3)/6, 2*pi", into a
 * map without inputs that has one output for each. It has one piece with one instance, whose roots
 * are the expressions in order. */
drg_status drg_constants_parse(drg_map *constants, const char *text, drg_error *error);

#endif
