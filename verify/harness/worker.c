#include "verify/harness/worker.h"

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#ifdef _OPENMP
#include <omp.h>
#endif

#include "ref/base/error.h"

static bool receive(int channel, void *message, size_t size) {
    for (size_t got = 0; got < size;) {
        const ssize_t count = read(channel, (char *)message + got, size - got);
        if (count > 0) {
            got += (size_t)count;
        } else if (count == 0 || errno != EINTR) {
            return false;
        }
    }
    return true;
}

/* If the other side is gone, the next receive finds that out. */
static void transmit(int channel, const void *message, size_t size) {
    (void)send(channel, message, size, MSG_NOSIGNAL);
}

/* The limit is on processor time, so that a busy machine fails nothing. A check that blocks uses
 * none, and meets the far longer limit on the clock. Zero lifts both. */
static void limit_time(double seconds) {
    const double clock_factor = 50;
    const struct itimerval limit = {
        .it_value = {(time_t)seconds, (suseconds_t)(1e6 * (seconds - floor(seconds)))}};
    setitimer(ITIMER_PROF, &limit, NULL);
    alarm((unsigned)ceil(clock_factor * seconds));
}

static double processor_seconds(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void serve(int channel, const plan *checks, double time_limit) {
    const int fatal[] = {SIGINT, SIGTERM, SIGHUP, SIGPROF, SIGALRM};
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++) {
        signal(fatal[i], SIG_DFL);
    }
#ifdef _OPENMP
    omp_set_num_threads(1);
#endif
    size_t task = 0;
    while (receive(channel, &task, sizeof task)) {
        const check *item = plan_checks(checks) + task;
        record done = {.ran = true};
        const double start = processor_seconds();
        limit_time(time_limit);
        item->run(item, &done.outcome);
        limit_time(0);
        done.seconds = processor_seconds() - start;
        transmit(channel, &done, sizeof done);
    }
}

drg_status worker_start(worker *crew, size_t size, size_t index, const plan *checks,
                        double time_limit, drg_error *error) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0) {
        return DRG_FAIL(error, DRG_ERR_STOPPED, "cannot connect a worker: %s", strerror(errno));
    }
    fflush(NULL);
    const pid_t pid = fork();
    if (pid == 0) {
        close(ends[0]);
        for (size_t i = 0; i < size; i++) {
            if (crew[i].pid != 0) {
                close(crew[i].channel);
            }
        }
        serve(ends[1], checks, time_limit);
        exit(EXIT_SUCCESS); /* not _exit: coverage and leak reports are written on exit */
    }
    const int cause = errno;
    close(ends[1]);
    if (pid < 0) {
        close(ends[0]);
        return DRG_FAIL(error, DRG_ERR_STOPPED, "cannot start a worker: %s", strerror(cause));
    }
    crew[index] = (worker){.pid = pid, .channel = ends[0]};
    return DRG_OK;
}

void worker_assign(worker *to, size_t task) {
    to->busy = true;
    to->task = task;
    transmit(to->channel, &task, sizeof task);
}

/* Closing the channel tells the worker to end. Returns its wait status. */
static int reap(worker *which) {
    int status = 0;
    close(which->channel);
    while (waitpid(which->pid, &status, 0) < 0 && errno == EINTR) {
    }
    *which = (worker){0};
    return status;
}

void worker_collect(worker *from, record *into, const check *item, double time_limit) {
    from->busy = false;
    if (receive(from->channel, into, sizeof *into)) {
        return;
    }
    const int status = reap(from);
    *into = (record){.ran = true};
    if (!WIFSIGNALED(status)) {
        outcome_set(&into->outcome, VERDICT_FAIL, "the check ended its process with status %d",
                    WEXITSTATUS(status));
    } else if (WTERMSIG(status) == SIGPROF || WTERMSIG(status) == SIGALRM) {
        /* The product's own checks are known to be short; a user's problem may just be costly. */
        const bool from_user = item->subject != NULL && item->subject->from_user;
        into->seconds = time_limit;
        outcome_set(&into->outcome, from_user ? VERDICT_INCONCLUSIVE : VERDICT_FAIL,
                    "the check did not end within %g s; --time-limit gives it longer", time_limit);
    } else {
        outcome_set(&into->outcome, VERDICT_FAIL, "the check crashed: %s",
                    strsignal(WTERMSIG(status)));
    }
}

bool worker_stop(worker *which) {
    if (which->pid == 0) {
        return true;
    }
    const bool abandoned = which->busy;
    if (abandoned) {
        kill(which->pid, SIGKILL);
    }
    return reap(which) == 0 || abandoned;
}
