/* The manifold interface; see ref/manifold/factor.h. Each kind has the formulas of its twin, where
 * they are derived. */
#ifndef DRG_MP_MANIFOLD_FACTOR_H
#define DRG_MP_MANIFOLD_FACTOR_H

#include "mp/evaluate/array.h"
#include "ref/language/problem.h"

enum {
    DRG_MP_FACTOR_SCRATCH = 40
};

typedef struct {
    drg_mp_manifold_callbacks one;
    drg_status (*secant)(void *data, mpfr_ptr out, mpfr_srcptr c, mpfr_srcptr e, mpfr_srcptr y0,
                         mpfr_srcptr y1);
    /* log2 of the condition. */
    double (*condition)(void *data, mpfr_srcptr p);
    bool (*regular)(void *data, mpfr_srcptr p);
    void (*mix)(void *data, mpfr_ptr noise, mpfr_srcptr p);
    size_t offset, count;
    int sign;         /* of a quadric: 1 for a sphere, -1 for a hyperboloid */
    mpfr_ptr scratch; /* DRG_MP_FACTOR_SCRATCH numbers */
} drg_mp_factor;

/* Each takes a factor whose sizes are set, and whose `data` is the factor itself. */
void drg_mp_line_init(drg_mp_factor *factor);
void drg_mp_quadric_init(drg_mp_factor *factor, int sign);
void drg_mp_exponential_init(drg_mp_factor *factor);
void drg_mp_rotation_init(drg_mp_factor *factor);
void drg_mp_constrained_init(drg_mp_factor *factor, const drg_run *run, mpfr_prec_t bits,
                             drg_pool *pool);

#endif
