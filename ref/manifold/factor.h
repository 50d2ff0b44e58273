/* The manifold interface. A manifold is a product of factors, and each kind of factor is one file
 * that fills in a drg_factor. Equal factors in a row, the sites, share one. */
#ifndef DRG_MANIFOLD_FACTOR_H
#define DRG_MANIFOLD_FACTOR_H

#include <drg/manifold.h>

#include "ref/base/pool.h"
#include "ref/language/problem.h"

typedef struct drg_factor drg_factor;

/* Adjacent sites of one factor: `size` coordinates from number `at` on. */
typedef struct {
    const drg_factor *factor;
    size_t at, sites, size;
    size_t worker;
} drg_block;

/* The operations of a quadrature: the four drg_linear_maps, and then these. */
enum {
    DRG_SHARP = DRG_INVERSE_TANGENT_ADJOINT + 1, /* of the form a at y */
    DRG_RETRACT,                                 /* of a from c */
    DRG_BATCHED_COUNT
};

/* One of them on a block and on a batch at once. The center c is one point for all lanes, and the
 * linear maps do without x. */
typedef drg_status (*drg_batched)(const drg_block *block, size_t lanes, double *out,
                                  const double *c, const double *y, const double *a);

struct drg_factor {
    /* The operations on one site. Those of the built-in kinds serve several threads at once if
     * count > 1. Their T_0 phi_c, given any array, projects it on T_c M. */
    drg_manifold_callbacks one;
    /* (y1 - y0)/alpha without cancellation, where y0 = phi_c(x) and y1 = phi_c(x + alpha e). If
     * this is NULL, the mean of the tangent map takes its place. */
    drg_status (*secant)(void *data, double *out, const double *c, const double *e,
                         const double *y0, const double *y1);
    /* The factor by which the metric at p magnifies rounding. NULL for 1. */
    double (*condition)(void *data, const double *p);
    /* Whether the equations of the manifold have full rank at p. NULL if they always have. */
    bool (*regular)(void *data, const double *p);
    /* Raises the rounding errors of the coordinates at p by what projecting passes on between
     * them. NULL if they are all of one group; see ref/language/groups.h. */
    void (*mix)(void *data, double *noise, const double *p);
    const drg_batched *batched; /* by operation; NULL to go site by site and lane by lane */
    size_t offset, count;
    double sign;      /* of a quadric: 1 for a sphere, -1 for a hyperboloid */
    double *gathered; /* four arrays of one site for each thread */
};

/* Each takes a factor whose sizes are set, and whose `data` is the factor itself. */
void drg_line_init(drg_factor *factor);
void drg_quadric_init(drg_factor *factor, double sign);
void drg_exponential_init(drg_factor *factor);
void drg_rotation_init(drg_factor *factor);
void drg_constrained_init(drg_factor *factor, const drg_run *run, drg_pool *pool);

#endif
