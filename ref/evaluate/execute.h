/* The inner loop of a program: one routine on one chunk of its instances. */
#ifndef DRG_EVALUATE_EXECUTE_H
#define DRG_EVALUATE_EXECUTE_H

#include "ref/evaluate/program.h"

typedef struct {
    const drg_program *program;
    const drg_routine *routine;
    const size_t *chunks;
    double *out;
    const double *u, *y;
    size_t lanes;
    bool compensated; /* out[0] is the sum of all outputs, and out[1] its rounding error */
} drg_call;

/* A drg_task on a drg_call: runs the chunk chunks[part]. */
drg_status drg_execute_chunk(const void *job, size_t part, size_t worker);

#endif
