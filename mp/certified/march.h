/* Validated Taylor steps from t = 0 in one direction, at one precision and order.
 *
 * Its enclosures are true for any settings. flow.c picks settings that make them narrow; tests pick
 * poor ones, under which the remainder matters. */
#ifndef DRG_MP_CERTIFIED_MARCH_H
#define DRG_MP_CERTIFIED_MARCH_H

#include "mp/certified/lohner.h"

/* A march stalls when its step falls below 2^-DRG_MP_STALL_BITS of the time that it has reached. */
#define DRG_MP_STALL_BITS 80

typedef struct {
    slong bits;            /* of the arithmetic */
    slong order;           /* at least 3 */
    slong accuracy;        /* steps aim at a remainder of 2^-accuracy of the state */
    slong lohner_order;    /* the most for the variation, at least 2; or 0 for plain balls */
    slong lohner_bits;     /* of its arithmetic */
    slong lohner_accuracy; /* of its first steps; later ones get more */
} drg_mp_settings;

typedef struct {
    const drg_mp_ode *ode;
    drg_mp_settings settings;
    int direction; /* 1 or -1 */
    arf_t time;    /* where the next step starts */
    arb_ptr box;   /* encloses the true state at that time */
    slong steps;
    bool prepared; /* the series are valid within `step` of that time */
    mag_t step;    /* if not prepared, the longest that the next step may be */
    drg_mp_series series;
    drg_mp_lohner lohner;
} drg_mp_march;

/* The first step is at most `reach` long. Lohner's method needs an equation with its variation. */
void drg_mp_march_init(drg_mp_march *march, const drg_mp_ode *ode, const drg_mp_settings *settings,
                       arb_srcptr start, int direction, const mag_t reach);
void drg_mp_march_clear(drg_mp_march *march);

typedef enum {
    DRG_MP_REACHED,
    DRG_MP_STEPPED, /* one step nearer; call again */
    DRG_MP_STALLED, /* no step could be validated */
    DRG_MP_PASSED   /* part of t lies behind the present step */
} drg_mp_progress;

/* Encloses the state at every time in t if the present step covers them, or else takes it. */
drg_mp_progress drg_mp_march_toward(arb_ptr state, drg_mp_march *march, const arb_t t);

#endif
