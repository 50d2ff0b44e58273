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

typedef drg_status (*drg_block_task)(const void *job, const drg_block *block);

/* Coordinates in a block: a few batches of them fit in the first-level cache. */
#define DRG_BLOCK ((size_t)48)

drg_status drg_many_blocks(const drg_manifold *m, drg_block_task task, const void *job);

/* Inline, since a small problem is one block, and would spend much of its time in calls. */
static inline drg_status drg_each_block(const drg_manifold *m, drg_block_task task,
                                        const void *job) {
    if (m->count > 1 || m->size > DRG_BLOCK) {
        return drg_many_blocks(m, task, job);
    }
    const drg_block whole = {m->factors, 0, m->factors->count, m->size, 0};
    return task(job, &whole);
}

/* An operation of drg_batched on any factor. Every array starts at the block's first coordinate. */
drg_status drg_lane_by_lane(const drg_block *block, size_t lanes, int op, double *out,
                            const double *c, const double *x, const double *y, const double *a);

static inline drg_status drg_block_apply(const drg_block *block, size_t lanes, int op, double *out,
                                         const double *c, const double *x, const double *y,
                                         const double *a) {
    const drg_batched *batched = block->factor->batched;
    return batched != NULL ? batched[op](block, lanes, out, c, y, a)
                           : drg_lane_by_lane(block, lanes, op, out, c, x, y, a);
}

static inline drg_status drg_block_sharp(const drg_block *block, size_t lanes, double *out,
                                         const double *p, const double *form) {
    return drg_block_apply(block, lanes, DRG_SHARP, out, p, p, p, form);
}

static inline drg_status drg_block_retract(const drg_block *block, size_t lanes, double *y,
                                           const double *c, const double *x) {
    return drg_block_apply(block, lanes, DRG_RETRACT, y, c, x, x, x);
}

/* The defect of p, and the first coordinate of the site that has it. */
double drg_manifold_worst(const drg_manifold *m, size_t *at, const double *p);

/* The largest condition of a site, and whether every site is regular. */
double drg_manifold_condition(const drg_manifold *m, const double *p);
bool drg_manifold_regular(const drg_manifold *m, const double *p);

/* The `mix` of every site. Returns whether any has one. */
bool drg_manifold_mix(const drg_manifold *m, double *noise, const double *p);

#endif
