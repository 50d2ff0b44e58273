/* A short map without loops as one list of operations, which read the state and write the output in
 * place. On a small problem, copying to and from registers would cost more than the arithmetic. */
#ifndef DRG_EVALUATE_STRAIGHT_H
#define DRG_EVALUATE_STRAIGHT_H

#include "ref/evaluate/program.h"

/* NULL if the program is not of that kind. Check the pool afterwards. */
drg_straight *drg_straight_new(const drg_program *program, drg_pool *pool);

/* As drg_program_run, for at most DRG_WIDTH lanes. */
void drg_straight_run(drg_straight *straight, double *out, const double *u, const double *y,
                      size_t lanes);

#endif
