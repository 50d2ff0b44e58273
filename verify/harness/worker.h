/* One forked process that runs checks on request. */
#ifndef DRG_HARNESS_WORKER_H
#define DRG_HARNESS_WORKER_H

#include <sys/types.h>

#include "verify/harness/runner.h"

/* All zero is a worker that is not running. */
typedef struct {
    pid_t pid;
    int channel; /* readable when the check has ended, one way or another */
    bool busy;
    size_t task; /* the position of its check in the plan */
} worker;

/* Starts crew[index]. It needs the `size` others, to close its copies of their channels. */
drg_status worker_start(worker *crew, size_t size, size_t index, const plan *checks,
                        double time_limit, drg_error *error);

void worker_assign(worker *to, size_t task);

/* Waits for the record of its check. If the worker died, the record says so and it is not running
 * afterwards. */
void worker_collect(worker *from, record *into, const check *item, double time_limit);

/* Ends the worker, if it is running, and abandons its check. False if an idle one ended badly. */
bool worker_stop(worker *which);

#endif
