/* What the benchmarks of the integrators share. Any failure ends the program. */
#ifndef DRG_BENCH_BENCH_H
#define DRG_BENCH_BENCH_H

#include <drg/mp.h>

/* Seconds of this process's processor time, and of the wall clock. */
double bench_cpu(void);
double bench_wall(void);

void bench_check(drg_status status, const drg_error *error);
double *bench_array(size_t count);

/* A built-in problem in double precision, with its start. `setting` may be NULL. */
typedef struct {
    drg_problem *problem;
    drg_system *system;
    size_t size;
    double *start;
} bench_system;

bench_system bench_open(const char *name, const char *setting);
void bench_close(bench_system *s);

drg_stepper *bench_stepper(const bench_system *s, const char *method, drg_center center);

/* The parts, each of which prints a Markdown table. */
void bench_race(const char *csv);
void bench_long_race(void);
void bench_scale(void);
void bench_film(void);
void bench_precision(void);

#endif
