/* The equations g(p) = 0 of a constrained manifold, and the linear algebra of their Jacobian J. The
 * contracts are those of ref/manifold/equations.h. */
#ifndef DRG_MP_MANIFOLD_EQUATIONS_H
#define DRG_MP_MANIFOLD_EQUATIONS_H

#include "mp/evaluate/program.h"
#include "ref/language/problem.h"

typedef struct {
    size_t size, count; /* of coordinates and of equations */
    double bits;
    drg_mp_program values, jacobian;
    mpfr_ptr at_c, at_y; /* two Jacobians, row by row */
    mpfr_ptr residual;   /* one entry for each equation */
    mpfr_ptr gram;
    mpfr_ptr basis; /* size x size */
    mpfr_ptr change;
    mpfr_ptr number;
    size_t *axes;
} drg_mp_equations;

void drg_mp_equations_init(drg_mp_equations *g, const drg_run *run, mpfr_prec_t bits,
                           drg_pool *pool);
void drg_mp_equations_jacobian(const drg_mp_equations *g, mpfr_ptr jacobian, mpfr_srcptr p);
void drg_mp_equations_add_image(const drg_mp_equations *g, mpfr_srcptr jacobian, mpfr_srcptr a);
drg_status drg_mp_equations_cancel(const drg_mp_equations *g, mpfr_ptr out, mpfr_srcptr normals);
drg_status drg_mp_equations_correct(const drg_mp_equations *g, mpfr_ptr out, mpfr_srcptr jacobian,
                                    mpfr_srcptr normals);
drg_status drg_mp_equations_project(const drg_mp_equations *g, mpfr_ptr out, mpfr_srcptr a,
                                    mpfr_srcptr jacobian, mpfr_srcptr normals);
drg_status drg_mp_equations_frame(void *data, mpfr_ptr e, mpfr_srcptr c, mpfr_srcptr anchor);
bool drg_mp_equations_regular(void *data, mpfr_srcptr p);
void drg_mp_equations_mix(void *data, mpfr_ptr noise, mpfr_srcptr p);

#endif
