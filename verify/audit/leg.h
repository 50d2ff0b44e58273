/* A leg: the way from one row to a later one, compared with the true flow from the first. */
#ifndef DRG_AUDIT_LEG_H
#define DRG_AUDIT_LEG_H

#include "verify/audit/dynamics.h"
#include "verify/audit/track.h"

typedef struct {
    /* leg_describe */
    const double *from, *to; /* the rows' own arrays */
    size_t line;             /* of the second row */
    double gap;              /* in time, with its sign */
    double spacing;          /* the mean gap between the rows that it spans */
    double from_noise, to_noise, time_noise;
    /* leg_measure */
    double miss;   /* the distance from the second row to where the flow leads */
    double floor;  /* the miss that the digits and rounding explain */
    double motion; /* how far the flow or the file moves, whichever is farther */
    double growth; /* of a small error in the first row; infinite if it does not stay small */
    /* leg_survey */
    double length; /* of the true path */
    double rate;   /* the largest dynamics_rate along it */
    double bend;   /* the mean of |u'''|/|u'| along it; NaN if it is too long to sample */
} leg;

/* The probe is the small error whose growth is measured. It turns with the flow from one leg to the
 * next, and so finds the direction that grows fastest. */
typedef struct {
    double *probe, *end, *other, *fields;
} leg_work;

/* False if memory is short. */
bool leg_work_init(leg_work *work, size_t size, drg_pool *pool);

void leg_describe(leg *hop, const track *path, const track_row *from, const track_row *to);

/* Each is false if the true flow cannot be followed that far. */
bool leg_measure(leg *hop, leg_work *work, dynamics *flow);
bool leg_survey(leg *hop, leg_work *work, dynamics *flow);

#endif
