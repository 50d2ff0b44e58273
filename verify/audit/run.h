/* One trajectory under audit, and what has been measured on it. Its size does not depend on the
 * number of rows. */
#ifndef DRG_AUDIT_RUN_H
#define DRG_AUDIT_RUN_H

#include "verify/audit/track.h"

enum {
    TRACE_POINTS = 256,
    MOST_CHECKPOINTS = 64
};

/* The largest value of a quantity that is known only to within a floor. All zero is no value. */
typedef struct {
    double largest;
    double floor, t; /* at the largest */
    size_t line;
    double at_least, at_most; /* bounds on the true largest value */
} gauge;

/* What is known of a stretch of consecutive rows; of one row, in a short file. */
typedef struct {
    double t;
    double error, defect, miss; /* the largest; NaN where there is none */
    double energy;              /* the error of the largest size, with its sign */
    double growth;              /* of a small error in the start, up to the end of the stretch */
} trace_point;

/* The error at a time that all runs of a ladder share. */
typedef struct {
    size_t index;
    double t, error; /* NaN without a reference */
    double noise, rounding;
} checkpoint;

typedef enum {
    REFERENCE_CERTIFIED,
    REFERENCE_ESTIMATED, /* a converged run in double */
    REFERENCE_ROWS       /* that holds only for a while; then there are just row-to-row errors */
} reference_kind;

typedef enum {
    TREND_UNKNOWN, /* too few rows */
    TREND_NONE,    /* nothing above rounding or the printed digits */
    TREND_BOUNDED,
    TREND_LOSS,
    TREND_GAIN
} energy_trend;

typedef struct {
    const char *name;
    drg_pool pool;
    mpfr_ptr numbers; /* the step and the interval */
    track path;
    mpfr_ptr exact_step; /* positive, in the problem's unit; NULL unless the step was given */
    double step;         /* that, or the spacing of the rows */
    bool returns;        /* it goes back from the end of the run before it */

    /* invariants.c */
    double start_gap; /* of a first row at the start's time, from the start; 0 within its digits */
    double size;      /* the largest 2-norm of a state */
    double extent;    /* the largest distance from the first row */
    gauge energy, defect;
    double energy_rounding, defect_rounding; /* what one rounding of the state can change */
    double energy_range; /* what the energy would change by, were the orbit to cross its levels */
    energy_trend trend;

    /* local.c */
    gauge miss;        /* of a row, by the true flow from the row before */
    size_t worst_row;  /* whose miss is the largest share of the motion towards it */
    double growth;     /* of a small error in the start, over the whole run */
    double row_growth; /* the largest from one row to the next */

    /* errors.c */
    reference_kind reference;
    double reference_radius; /* the largest, over the rows that were compared */
    double reference_until;  /* for REFERENCE_ROWS */
    gauge error;
    double rounding; /* the largest error that one rounding a step can add up to */
    double distance, final_error, final_distance; /* NaN where there is none */
    checkpoint checkpoints[MOST_CHECKPOINTS];

    /* diagnose.c */
    double pace; /* the speed of the file over the true one, if that explains it; else NaN */
    bool pace_is_suspect; /* it is steadier along the orbit than truncation error usually is */
    double miss_share;    /* the median miss, as a share of the motion */

    trace_point trace[TRACE_POINTS];
} audit_run;

/* Takes over the reader even on failure, after which the run must still be cleared. The name, the
 * step, which may be NULL, and the clock's interval are copied. */
drg_status run_init(audit_run *run, reader *source, const char *name, mpfr_srcptr step,
                    const drg_problem *problem, const track_options *clock, drg_error *error);
void run_clear(audit_run *run);

/* A value or a floor that is NaN leaves the gauge without an upper bound. */
void gauge_add(gauge *g, double value, double floor, const track *path, const track_row *row);

size_t run_trace_count(const audit_run *run);
trace_point *run_trace_at(audit_run *run, size_t row);

/* How many steps lead over that much time; at least 1. */
double run_steps(const audit_run *run, double time);

/* The errors of a correct program add up like a random walk. This bounds their sum over that much
 * time, in roundings: ROUNDINGS_A_STEP sqrt(steps). An implicit or composed step commits several
 * roundings, and the walk strays some standard deviations. */
#define ROUNDINGS_A_STEP 16
double run_roundings(const audit_run *run, double time);

/* "certified", "estimated" or "row-to-row"; and "unknown", "none", "bounded", "loss" or "gain". */
const char *reference_name(reference_kind kind);
const char *trend_name(energy_trend trend);

#endif
