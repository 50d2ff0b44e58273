/* Rigorous enclosures of the true flow of a problem file. Part of libdrg-mp. */
#ifndef DRG_CERTIFIED_H
#define DRG_CERTIFIED_H

#include <drg/mp.h>

typedef struct drg_mp_flow drg_mp_flow;

/* Zero means the default in every field but `bits`. */
typedef struct {
    long bits;         /* each radius is at most 2^-bits max(1, |midpoint|) */
    double horizon;    /* the largest |t| that will be asked for; a hint that saves restarts */
    mpfr_srcptr start; /* an exact state at t = 0 in place of the problem's; it is copied */
    /* Called after each step with the time reached. Returning false gives DRG_ERR_STOPPED. */
    bool (*progress)(void *data, double t);
    void *data;
} drg_mp_flow_options;

DRG_API drg_status drg_mp_flow_create(drg_mp_flow **flow, const drg_problem *problem,
                                      const drg_mp_flow_options *options, drg_error *error);
DRG_API void drg_mp_flow_free(drg_mp_flow *flow);

/* Encloses the state at the exact time t: |u_i(t) - mid[i]| <= radius[i]. The arrays need at least
 * bits + 8 bits. Times that move away from 0 on one side cost no extra steps and no memory; any
 * other time starts again from 0. DRG_ERR_UNCERTIFIED says why, and up to what time it could. */
DRG_API drg_status drg_mp_flow_at(drg_mp_flow *flow, mpfr_ptr mid, mpfr_ptr radius, mpfr_srcptr t,
                                  drg_error *error);

#endif
