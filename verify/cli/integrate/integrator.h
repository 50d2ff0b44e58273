/* A system, its stepper and a state, in double or in MPFR. Single numbers pass as MPFR, which holds
 * a double exactly, so one driver serves both. */
#ifndef DRG_INTEGRATE_INTEGRATOR_H
#define DRG_INTEGRATE_INTEGRATOR_H

#include <drg/mp.h>

typedef struct {
    const drg_problem *problem;
    drg_method method;
    drg_retraction retraction;
    long bits; /* 0 for double */
    struct {
        drg_system *system;
        drg_stepper *stepper;
        double *u;
    } ref;
    struct {
        drg_mp_system *system;
        drg_mp_stepper *stepper;
        mpfr_ptr u;
    } mp;
} integrator;

/* Goes from the first four fields, with the rest zero, to the problem's start. integrator_clear is
 * safe on failure. */
drg_status integrator_init(integrator *self, drg_error *error);
void integrator_clear(integrator *self);

/* Goes back to the problem's start. */
drg_status integrator_restart(integrator *self, drg_error *error);

drg_status integrator_step(integrator *self, mpfr_srcptr h, drg_error *error);
drg_status integrator_energy(integrator *self, mpfr_ptr energy);

/* Whether rounding explains an error of that size in the energy of the state. */
bool integrator_energy_rounds(integrator *self, mpfr_srcptr gap);

/* Coordinate i of the state. */
void integrator_get(const integrator *self, mpfr_ptr value, size_t i);
void integrator_set(integrator *self, size_t i, mpfr_srcptr value);

/* Puts a state from a lower MPFR precision on the manifold to the rounding of this one. */
drg_status integrator_settle(integrator *self, drg_error *error);

drg_counters integrator_counters(const integrator *self);

#endif
