/* The discrete Riemannian gradients of section 2. Each is a tangent vector at the center. */
#ifndef DRG_GRADIENT_GRADIENT_H
#define DRG_GRADIENT_GRADIENT_H

#include "ref/gradient/quadrature.h"
#include "ref/language/incidence.h"

/* Two points as their center sees them. */
typedef struct {
    const double *u, *v, *c;
    const double *from, *to; /* phi_c^-1(u) and phi_c^-1(v) */
    const double *anchor;    /* picks the Itoh-Abe frame */
} drg_pair;

/* What the gradients work in. */
typedef struct {
    drg_system *system;
    const drg_quadrature *quadrature;
    drg_manifold ambient; /* the flat space of the coordinates */
    drg_incidence incidence;
    double *eta, *before, *after, *secant, *chord, *mean; /* whole states */
    double *site;                                         /* five arrays of one site */
} drg_gradient_space;

/* Whether the gradient needs quadrature on this system. */
bool drg_gradient_integrates(drg_gradient gradient, const drg_system *system);

/* Check the pool afterwards. */
void drg_gradient_space_init(drg_gradient_space *space, drg_gradient gradient, drg_system *system,
                             const drg_quadrature *quadrature, drg_pool *pool);

/* The gradient at the pair. */
drg_status drg_gradient_at(drg_gradient_space *space, drg_gradient gradient, double *out,
                           const drg_pair *pair);

/* The same points in the other order. */
drg_pair drg_pair_reversed(const drg_pair *pair);

/* (2.9), and its form with one correction for each spin. */
drg_status drg_midpoint_gradient(drg_gradient_space *space, double *out, const drg_pair *pair);
drg_status drg_spinwise_gradient(drg_gradient_space *space, double *out, const drg_pair *pair);

/* Equal to drg_spinwise_gradient wherever v solves a step from u, but smooth in v. */
drg_status drg_spinwise_step_gradient(drg_gradient_space *space, double *out, const drg_pair *pair);

/* Adds `weight` times (2.10) to `out`. */
drg_status drg_add_itoh_abe(drg_gradient_space *space, double *out, double weight,
                            const drg_pair *pair);

/* At one site: out = (y1 - y0)/alpha for y0 = phi_c(x) and y1 = phi_c(x + alpha e), also when alpha
 * is tiny or 0. It uses the last three arrays of space->site. */
drg_status drg_secant(drg_gradient_space *space, const drg_block *site, double *out,
                      const double *c, const double *x, const double *e, double alpha,
                      const double *y0, const double *y1);

/* space->mean = the mean of the partial derivatives of H over the chord from a to b. */
drg_status drg_chord_mean(drg_gradient_space *space, const double *a, const double *b);

/* (H(b) - H(a))/alpha, given space->secant = (b - a)/alpha. If `site` is not NULL, the states
 * differ there alone. */
drg_status drg_energy_slope(drg_gradient_space *space, double *slope, const double *a,
                            const double *b, const drg_block *site);

#endif
