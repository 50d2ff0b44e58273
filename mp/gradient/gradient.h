/* The discrete Riemannian gradients of section 2. Each is a tangent vector at the center. The
 * contracts are those of ref/gradient/gradient.h. */
#ifndef DRG_MP_GRADIENT_GRADIENT_H
#define DRG_MP_GRADIENT_GRADIENT_H

#include "mp/gradient/quadrature.h"
#include "ref/language/incidence.h"

/* Two points as their center sees them. */
typedef struct {
    mpfr_srcptr u, v, c;
    mpfr_srcptr from, to; /* phi_c^-1(u) and phi_c^-1(v) */
    mpfr_srcptr anchor;   /* picks the Itoh-Abe frame */
} drg_mp_pair;

/* What the gradients work in. */
typedef struct {
    drg_mp_system *system;
    const drg_mp_quadrature *quadrature;
    drg_mp_manifold ambient; /* the flat space of the coordinates */
    drg_incidence incidence;
    mpfr_ptr eta, before, after, secant, chord, mean; /* whole states */
    mpfr_ptr site;                                    /* five arrays of one site */
    mpfr_ptr numbers;                                 /* four; the last is drg_mp_secant's */
} drg_mp_gradient_space;

bool drg_mp_gradient_integrates(drg_gradient gradient, const drg_mp_system *system);
void drg_mp_gradient_space_init(drg_mp_gradient_space *space, drg_gradient gradient,
                                drg_mp_system *system, const drg_mp_quadrature *quadrature,
                                drg_pool *pool);
drg_status drg_mp_gradient_at(drg_mp_gradient_space *space, drg_gradient gradient, mpfr_ptr out,
                              const drg_mp_pair *pair);
drg_mp_pair drg_mp_pair_reversed(const drg_mp_pair *pair);

drg_status drg_mp_midpoint_gradient(drg_mp_gradient_space *space, mpfr_ptr out,
                                    const drg_mp_pair *pair);
drg_status drg_mp_spinwise_gradient(drg_mp_gradient_space *space, mpfr_ptr out,
                                    const drg_mp_pair *pair);
drg_status drg_mp_spinwise_step_gradient(drg_mp_gradient_space *space, mpfr_ptr out,
                                         const drg_mp_pair *pair);

/* Adds (2.10) to `out`. */
drg_status drg_mp_add_itoh_abe(drg_mp_gradient_space *space, mpfr_ptr out, const drg_mp_pair *pair);

drg_status drg_mp_secant(drg_mp_gradient_space *space, const drg_mp_factor *f, mpfr_ptr out,
                         mpfr_srcptr c, mpfr_srcptr x, mpfr_srcptr e, mpfr_srcptr alpha,
                         mpfr_srcptr y0, mpfr_srcptr y1);
drg_status drg_mp_chord_mean(drg_mp_gradient_space *space, mpfr_srcptr a, mpfr_srcptr b);

/* If `site` is not NULL, the states differ only in the site that starts at coordinate *site. */
drg_status drg_mp_energy_slope(drg_mp_gradient_space *space, mpfr_ptr slope, mpfr_srcptr a,
                               mpfr_srcptr b, const size_t *site);

#endif
