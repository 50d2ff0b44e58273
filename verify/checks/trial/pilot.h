/* Finding a step that resolves a problem, with an explicit method that is not under test. */
#ifndef DRG_CHECKS_TRIAL_PILOT_H
#define DRG_CHECKS_TRIAL_PILOT_H

#include <drg/drg.h>

#define PILOT_STEPS 256

/* Halves *step until PILOT_STEPS Runge-Kutta steps from u are accurate, which puts it at a fifth to
 * two fifths of the shortest time scale on the way. travel[i] is how far coordinate i gets in the
 * first few. DRG_ERR_SOLVE if no step will do. */
drg_status pilot_fly(double *step, double *travel, drg_system *system, const double *u);

/* The same with steps of coll-2, for a manifold whose retraction may have a far shorter reach than
 * the motion. It leaves a factor 2 in hand for the stages of compositions. */
drg_status pilot_rehearse(double *step, double *travel, drg_system *system, const double *u);

double largest_magnitude(const double *u, size_t size);

#endif
