/* A map of the state, ready to be evaluated in double precision. */
#ifndef DRG_EVALUATE_PROGRAM_H
#define DRG_EVALUATE_PROGRAM_H

#include "ref/graph/code.h"
#include "ref/graph/schedule.h"

/* A register holds this many values: some instances, times the lanes of a batch. */
#define DRG_WIDTH ((size_t)128)

typedef struct {
    drg_code code;
    drg_schedule schedule;
    double *constants; /* each fills a register */
} drg_routine;

typedef struct {
    drg_routine *routines; /* one for each piece */
    size_t count, size;
    size_t workers, registers; /* registers of one worker */
    double *scratch;
} drg_program;

/* Returns false if memory is short. */
bool drg_program_init(drg_program *program, const drg_map *map, drg_pool *pool);

/* Evaluates the map on a batch of states u, and of vectors y if it reads any. */
void drg_program_run(const drg_program *program, double *out, const double *u, const double *y,
                     size_t lanes);

/* The value of a map with one output, by compensated summation of its terms. */
double drg_program_total(const drg_program *program, const double *u);

#endif
