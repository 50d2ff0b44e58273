/* A product of factors, and the way that schemes walk over it: in blocks of sites that stay in the
 * cache, on several threads if there are many. */
#ifndef DRG_MANIFOLD_PRODUCT_H
#define DRG_MANIFOLD_PRODUCT_H

#include <drg/method.h>

#include "ref/manifold/factor.h"
#include "ref/manifold/sites.h"

struct drg_manifold {
    drg_factor *factors;
    size_t count, size, dimension;
    size_t workers;
    size_t block_size; /* the most coordinates in a block */
    size_t site_size;  /* the most in a site */
    double *frame;     /* room for the frame of any site */
};

/* Check the pool after each. Without callbacks the manifold is R^size. */
void drg_manifold_of_problem(drg_manifold *m, const drg_problem *problem, drg_retraction retraction,
                             drg_pool *pool);
void drg_manifold_of_callbacks(drg_manifold *m, const drg_manifold_callbacks *callbacks,
                               size_t size, drg_pool *pool);

/* Adjacent sites of one factor: `size` coordinates from number `at` on. */
typedef struct {
    const drg_factor *factor;
    size_t at, sites, size;
    size_t worker;
} drg_block;

typedef drg_status (*drg_block_task)(const void *job, const drg_block *block);

drg_status drg_each_block(const drg_manifold *m, drg_block_task task, const void *job);

/* The batched operations on a block. Every array starts at the block's first coordinate. */
drg_status drg_block_sharp(const drg_block *block, size_t lanes, double *out, const double *p,
                           const double *form);
drg_status drg_block_retract(const drg_block *block, size_t lanes, double *y, const double *c,
                             const double *x);
drg_status drg_block_linear(const drg_block *block, size_t lanes, drg_linear_map map, double *out,
                            const double *c, const double *x, const double *y, const double *a);

/* The defect of p, and the first coordinate of the site that has it. */
double drg_manifold_worst(const drg_manifold *m, size_t *at, const double *p);

/* The largest condition of a site, and whether every site is regular. */
double drg_manifold_condition(const drg_manifold *m, const double *p);
bool drg_manifold_regular(const drg_manifold *m, const double *p);

#endif
