/* The certified flow at one time, for checks. */
#ifndef DRG_ENCLOSED_TRUTH_H
#define DRG_ENCLOSED_TRUTH_H

#include "mp/certified/march.h"
#include "mp/certified/model.h"

#include <drg/mp.h>

/* The true state at time t, from `start` unless that is NULL. It fails as drg_mp_flow_at does, and
 * with DRG_ERR_STOPPED where the steps would be too many for a check. */
drg_status true_balls(arb_ptr balls, const drg_problem *problem, mpfr_srcptr start, double t,
                      long bits, drg_error *error);

/* The enclosure that these settings give, however wide. False if the march does not get there. */
bool forced_balls(arb_ptr balls, drg_mp_model *model, const drg_mp_settings *settings, double t);

/* Whether each radius is at most 2^-bits max(1, |midpoint|), as the certified flow promises. To lie
 * inside balls that are not says little. */
bool balls_are_narrow(arb_srcptr balls, slong size, long bits);

/* The largest |x_i - mid(balls_i)|/rad(balls_i) over all x in the box `inner`, rounded up. It is at
 * most 1 only if the balls contain that box. */
double share_of_radius(arb_srcptr inner, arb_srcptr balls, slong size);

#endif
