#include "verify/harness/runner.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifdef _OPENMP
#include <omp.h>
#endif

#include "ref/base/error.h"
#include "verify/harness/worker.h"

typedef struct {
    const plan *checks;
    const run_options *options;
    record *records;
    size_t *by_cost;
    size_t assigned, done;
    bool stopped;
    worker *crew;
    struct pollfd *channels;
    size_t size; /* of the crew */
} dispatch;

static size_t cores(void) {
#ifdef _OPENMP
    return (size_t)omp_get_num_procs(); /* honours the affinity that a batch system sets */
#else
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (size_t)online : 1;
#endif
}

/* Gives each idle worker a check, and replaces those that died. */
static drg_status assign(dispatch *run, drg_error *error) {
    const size_t count = plan_count(run->checks);
    for (size_t i = 0; i < run->size && run->assigned < count; i++) {
        if (run->crew[i].pid == 0) {
            DRG_TRY(worker_start(run->crew, run->size, i, run->checks, run->options->time_limit,
                                 error));
        }
        if (!run->crew[i].busy) {
            const size_t next = run->assigned++;
            worker_assign(&run->crew[i],
                          run->by_cost[run->options->fail_fast ? count - 1 - next : next]);
        }
    }
    return DRG_OK;
}

/* Waits until a check ends, and takes the records of all that have. */
static drg_status collect(dispatch *run, drg_error *error) {
    for (size_t i = 0; i < run->size; i++) {
        run->channels[i] =
            (struct pollfd){.fd = run->crew[i].busy ? run->crew[i].channel : -1, .events = POLLIN};
    }
    if (poll(run->channels, run->size, -1) < 0 && errno != EINTR) {
        return DRG_FAIL(error, DRG_ERR_STOPPED, "cannot wait for the workers: %s", strerror(errno));
    }
    for (size_t i = 0; i < run->size; i++) {
        if (run->channels[i].revents == 0) {
            continue;
        }
        const size_t task = run->crew[i].task;
        worker_collect(&run->crew[i], &run->records[task], plan_checks(run->checks) + task,
                       run->options->time_limit);
        run->done++;
        if (run->options->fail_fast && run->records[task].outcome.verdict == VERDICT_FAIL) {
            run->stopped = true;
        }
        if (run->options->progress != NULL) {
            run->options->progress(run->options->data,
                                   (double)run->done / (double)plan_count(run->checks));
        }
    }
    return DRG_OK;
}

static drg_status work(dispatch *run, drg_error *error) {
    while (!run->stopped && run->done < plan_count(run->checks)) {
        DRG_TRY(assign(run, error));
        DRG_TRY(collect(run, error));
    }
    return DRG_OK;
}

static drg_status work_and_dismiss(dispatch *run, drg_error *error) {
    drg_status status = work(run, error);
    for (size_t i = 0; i < run->size; i++) {
        if (!worker_stop(&run->crew[i]) && status == DRG_OK) {
            status = DRG_FAIL(error, DRG_ERR_STOPPED, "a worker ended badly after its last check");
        }
    }
    return status;
}

drg_status run_plan(record *records, const plan *checks, const run_options *options,
                    drg_error *error) {
    dispatch run = {.checks = checks, .options = options, .records = records};
    run.size = options->workers == 0 ? cores() : options->workers;
    run.by_cost = plan_by_cost(checks);
    run.crew = calloc(run.size, sizeof *run.crew);
    run.channels = calloc(run.size, sizeof *run.channels);
    drg_status status = DRG_OK;
    if (run.by_cost == NULL || run.crew == NULL || run.channels == NULL) {
        status = DRG_NO_MEMORY(error);
    } else {
        status = work_and_dismiss(&run, error);
    }
    free(run.by_cost);
    free(run.crew);
    free(run.channels);
    return status;
}
