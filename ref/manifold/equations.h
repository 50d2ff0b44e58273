/* The equations g(p) = 0 of a constrained manifold, and the linear algebra of their Jacobian J. */
#ifndef DRG_MANIFOLD_EQUATIONS_H
#define DRG_MANIFOLD_EQUATIONS_H

#include "ref/evaluate/program.h"
#include "ref/language/problem.h"

typedef struct {
    size_t size, count; /* of coordinates and of equations */
    drg_program values, jacobian;
    double *at_c, *at_y; /* two Jacobians, row by row */
    double *residual;    /* one entry for each equation */
    double *gram;
    double *basis; /* size x size */
    double *change;
    size_t *axes;
} drg_equations;

/* Check the pool afterwards. */
void drg_equations_init(drg_equations *g, const drg_run *run, drg_pool *pool);

void drg_equations_jacobian(const drg_equations *g, double *jacobian, const double *p);

/* residual += J a. */
void drg_equations_add_image(const drg_equations *g, const double *jacobian, const double *a);

/* Solves gram lambda = residual, and takes N^T lambda from `out`. DRG_ERR_DOMAIN if the matrix is
 * singular. */
drg_status drg_equations_cancel(const drg_equations *g, double *out, const double *normals);

/* The same with gram = J N^T: moves `out` along the rows of N, so that J out falls by residual. */
drg_status drg_equations_correct(const drg_equations *g, double *out, const double *jacobian,
                                 const double *normals);

/* out = a - N^T (J N^T)^-1 J a: the projection on the kernel of J along the rows of N. `out` may
 * be a. */
drg_status drg_equations_project(const drg_equations *g, double *out, const double *a,
                                 const double *jacobian, const double *normals);

/* Takes a drg_equations. The `frame`, `regular` and `mix` of the manifold interface. */
drg_status drg_equations_frame(void *data, double *e, const double *c, const double *anchor);
bool drg_equations_regular(void *data, const double *p);
void drg_equations_mix(void *data, double *noise, const double *p);

#endif
