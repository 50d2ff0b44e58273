/* Rigorous enclosures of the true flow of a problem file. Part of libdrg-mp.
 *
 * The true flow solves du/dt = F(u) in the ambient coordinates, for as long as F and the energy are
 * analytic along it. A flow serves one thread at a time, and its problem must outlive it. */
#ifndef DRG_CERTIFIED_H
#define DRG_CERTIFIED_H

#include <drg/mp.h>

typedef struct drg_mp_flow drg_mp_flow;

/* Zero means the default in every field but `bits`. */
typedef struct {
    long bits;      /* each radius is at most 2^-bits max(1, |midpoint|) */
    double horizon; /* the largest |t| that will be asked for; a hint that saves restarts */
    /* An exact state at t = 0 in place of the problem's. It is copied, and taken as it is: a
     * rounded point need not lie on the manifold. */
    mpfr_srcptr start;
    /* Called after each step with the time reached, which falls back when the flow starts again at
     * a higher precision. Returning false gives DRG_ERR_STOPPED. */
    bool (*progress)(void *data, double t);
    void *data;
} drg_mp_flow_options;

/* DRG_ERR_INPUT if the problem's start is off its manifold, or its constraints lose rank there.
 * DRG_ERR_UNCERTIFIED if the flow or the energy has no value at the start. DRG_ERR_LIMIT if the
 * system is too large for the precision. On failure *flow is NULL. */
DRG_API drg_status drg_mp_flow_create(drg_mp_flow **flow, const drg_problem *problem,
                                      const drg_mp_flow_options *options, drg_error *error);
DRG_API void drg_mp_flow_free(drg_mp_flow *flow);

/* Encloses the state at the exact time t: |u_i(t) - mid[i]| <= radius[i]. The arrays need at least
 * bits + 8 bits. Times that move away from 0 on one side cost no extra steps and no memory; any
 * other time starts again from 0.
 *
 * DRG_ERR_UNCERTIFIED says why, and up to what time it could. DRG_ERR_INPUT means that the rates
 * provably leave the manifold. After a failure the arrays mean nothing, and the flow still serves
 * earlier times. */
DRG_API drg_status drg_mp_flow_at(drg_mp_flow *flow, mpfr_ptr mid, mpfr_ptr radius, mpfr_srcptr t,
                                  drg_error *error);

/* The same for a whole row of a trajectory, of size + 2 entries: the time, the state and the
 * energy. The time is `multiple` times a constant expression such as "2*pi", and is not rounded. */
DRG_API drg_status drg_mp_flow_row(drg_mp_flow *flow, mpfr_ptr mid, mpfr_ptr radius,
                                   const char *time, unsigned long multiple, drg_error *error);

#endif
