/* A few legs of a run, kept in memory and studied in depth. */
#ifndef DRG_AUDIT_SAMPLE_H
#define DRG_AUDIT_SAMPLE_H

#include "verify/audit/leg.h"
#include "verify/audit/run.h"

enum {
    SAMPLE_LEGS = 16
};

/* Only legs along which the true flow can be followed are kept. */
typedef struct {
    audit_run *run;
    dynamics *flow;
    drg_pool pool;
    leg_work work;
    /* Spread over the run, from its first row to where it ends or turns. A leg spans several rows
     * where the motion from one to the next would drown in the noise. */
    leg legs[SAMPLE_LEGS];
    size_t count, dropped; /* legs that are kept, and those that could not be followed */
    bool has_lead, has_worst;
    leg lead;       /* from the start to the first row, if that is elsewhere in time or space */
    leg worst;      /* the one with the largest miss for its motion, of all rows */
    double radians; /* how much motion the whole run covers: its time, times the median rate */
} leg_sample;

/* Must be cleared, even after a failure. */
drg_status sample_take(leg_sample *sample, audit_run *run, dynamics *flow, drg_error *error);
void sample_clear(leg_sample *sample);

/* w h: the radians in the longest step that the leg can have been taken with. */
double sample_coarseness(const leg_sample *sample, const leg *hop);

/* The most that the truncation error of a consistent method can make the leg miss by. */
double sample_truncation(const leg_sample *sample, const leg *hop);

/* Sorts the values, and gives the lower of the middle ones; 0 if there are none. */
double lower_median(double *values, size_t count);

#endif
