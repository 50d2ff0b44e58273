/* One timed run of either side of the race. */
#ifndef DRG_BENCH_RUNNERS_H
#define DRG_BENCH_RUNNERS_H

#include "tests/bench/bench.h"

/* The top, or the chain. */
typedef struct {
    bench_system system;
    double until;
    double *truth; /* the state at `until` */
} course;

typedef struct {
    const char *method; /* NULL for rk8pd */
    drg_center center;
    bool adaptive; /* for rk8pd */
} runner;

typedef struct {
    double seconds;             /* with the making of the stepper */
    double error, energy, norm; /* at the end; the error is infinite if a step failed */
} result;

/* `effort` is the number of steps; for adaptive rk8pd the tolerance is effort^-8. */
result run_course(const course *on, runner who, double effort);

/* The state of the top at time t from the certified flow, through its period. */
void top_truth(const bench_system *top, double *truth, double t);

/* The state at time t from a run in MPFR that a run of half the step confirms to 1e-14. */
void converged_truth(const bench_system *s, double *truth, double t);

#endif
