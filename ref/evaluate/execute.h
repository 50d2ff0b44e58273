/* The inner loop of a program: one routine on one chunk of its instances. */
#ifndef DRG_EVALUATE_EXECUTE_H
#define DRG_EVALUATE_EXECUTE_H

#include "ref/evaluate/program.h"

/* A drg_task on a drg_call: runs the chunk chunks[part]. */
drg_status drg_execute_chunk(const void *job, size_t part, size_t worker);

#endif
