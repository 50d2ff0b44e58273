/* A map of the state, ready to be evaluated in double precision. */
#ifndef DRG_EVALUATE_PROGRAM_H
#define DRG_EVALUATE_PROGRAM_H

#include "ref/base/parallel.h"
#include "ref/graph/code.h"
#include "ref/graph/schedule.h"

/* A register holds this many values: some instances, times the lanes of a batch. */
#define DRG_WIDTH ((size_t)128)

typedef struct {
    drg_code code;
    drg_schedule schedule;
    double *constants; /* each fills a register */
} drg_routine;

typedef struct drg_straight drg_straight;

typedef struct {
    drg_routine *routines; /* one for each piece */
    size_t count, size;
    size_t workers, registers; /* registers of one worker */
    double *scratch;
    drg_straight *straight; /* a faster form of a short program, or NULL */
} drg_program;

/* What the tasks of one evaluation share. */
typedef struct {
    const drg_program *program;
    const drg_routine *routine;
    const size_t *chunks;
    double *out;
    const double *u, *y;
    const double *floors; /* of drg_program_noise */
    size_t lanes;
    bool compensated; /* out[0] is the sum of all outputs, and out[1] its rounding error */
} drg_call;

/* Runs a task on every chunk of every routine, in the order of their schedules. The task gets the
 * call as its job, and its chunk is chunks[part]. */
void drg_program_each_chunk(drg_call *c, drg_task task);

/* Returns false if memory is short. */
bool drg_program_init(drg_program *program, const drg_map *map, drg_pool *pool);

/* Evaluates the map on a batch of states u, and of vectors y if it reads any. `out` is
 * neither of them. */
void drg_program_run(const drg_program *program, double *out, const double *u, const double *y,
                     size_t lanes);

/* The value of a map with one output, by compensated summation of its terms. */
double drg_program_total(const drg_program *program, const double *u);

#endif
