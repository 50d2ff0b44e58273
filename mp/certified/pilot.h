/* Marching to a time again and again, at rising precision, until the enclosure is narrow enough. */
#ifndef DRG_MP_CERTIFIED_PILOT_H
#define DRG_MP_CERTIFIED_PILOT_H

#include <drg/certified.h>

#include "mp/certified/plan.h"

/* The time is `exact`, or if that is NULL, `multiple` times the expression. */
typedef struct {
    mpfr_srcptr exact;
    const char *expression;
    unsigned long multiple;
    bool with_energy;
} drg_mp_request;

typedef struct drg_mp_pilot drg_mp_pilot;
struct drg_mp_pilot {
    drg_mp_model *model;
    drg_mp_flow_options options;
    drg_mp_plan plan;
    arb_ptr row; /* the time, the state and the energy of the last request */
    bool marching;
    drg_mp_march march;
    arf_t milestone; /* the time at which the march last checked its pace */
    arf_t stall;     /* the time at which a march last stalled, or NaN */
    /* A pilot of low precision, or NULL. It goes ahead when the steps are many and dear, and finds
     * a singularity at a small part of their cost. */
    drg_mp_pilot *scout;
};

/* The start of the model needs `start_bits`, as drg_mp_model_check_start found. */
void drg_mp_pilot_init(drg_mp_pilot *pilot, drg_mp_model *model, const drg_mp_flow_options *options,
                       slong start_bits);
void drg_mp_pilot_clear(drg_mp_pilot *pilot);

/* Fills the row, with each radius at most 2^-(bits + 1) max(1, |midpoint|). */
drg_status drg_mp_pilot_enclose(drg_mp_pilot *pilot, const drg_mp_request *request,
                                drg_error *error);

#endif
