/* A product of factors. */
#ifndef DRG_MP_MANIFOLD_PRODUCT_H
#define DRG_MP_MANIFOLD_PRODUCT_H

#include "mp/manifold/factor.h"
#include "ref/manifold/sites.h"

struct drg_mp_manifold {
    drg_mp_factor *factors;
    size_t count, size, dimension;
    size_t site_size; /* the most coordinates in a site */
    mpfr_ptr frame;   /* room for the frame of any site */
    mpfr_ptr number;
};

/* Check the pool after each. Without callbacks the manifold is R^size. */
void drg_mp_manifold_of_problem(drg_mp_manifold *m, const drg_problem *problem,
                                drg_retraction retraction, mpfr_prec_t bits, drg_pool *pool);
void drg_mp_manifold_of_callbacks(drg_mp_manifold *m, const drg_mp_manifold_callbacks *callbacks,
                                  size_t size, mpfr_prec_t bits, drg_pool *pool);

/* The defect of p, and the first coordinate of the site that has it. */
void drg_mp_manifold_worst(const drg_mp_manifold *m, mpfr_ptr worst, size_t *at, mpfr_srcptr p);

/* log2 of the largest condition of a site, and whether every site is regular. */
double drg_mp_manifold_condition(const drg_mp_manifold *m, mpfr_srcptr p);
bool drg_mp_manifold_regular(const drg_mp_manifold *m, mpfr_srcptr p);
bool drg_mp_manifold_mix(const drg_mp_manifold *m, mpfr_ptr noise, mpfr_srcptr p);

#endif
