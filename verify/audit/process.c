#include "verify/audit/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "ref/base/error.h"

extern char **environ;

enum {
    OUT,
    ERR,
    STREAMS
};

typedef struct {
    pid_t id;
    struct pollfd streams[STREAMS]; /* -1 once closed */
    FILE *to;
    double bytes;
    char complaint[200]; /* the last line of standard error */
    size_t length;
    bool line_ended;
} child;

static double wall_clock(void) {
    struct timespec now;
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void close_end(int *end) {
    if (*end >= 0) {
        (void)close(*end);
    }
    *end = -1;
}

/* Returns 0 or an errno. */
static int spawn(child *c, char *command, const int writing[STREAMS]) {
    char shell[] = "sh", flag[] = "-c";
    char *const argv[] = {shell, flag, command, NULL};
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    (void)posix_spawn_file_actions_init(&actions);
    (void)posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    (void)posix_spawn_file_actions_adddup2(&actions, writing[OUT], STDOUT_FILENO);
    (void)posix_spawn_file_actions_adddup2(&actions, writing[ERR], STDERR_FILENO);
    (void)posix_spawnattr_init(&attributes);
    (void)posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    const int failure = posix_spawn(&c->id, "/bin/sh", &actions, &attributes, argv, environ);
    (void)posix_spawnattr_destroy(&attributes);
    (void)posix_spawn_file_actions_destroy(&actions);
    return failure;
}

static int start(child *c, const char *command) {
    int writing[STREAMS] = {-1, -1};
    char *copy = strdup(command);
    int failure = copy == NULL ? ENOMEM : 0;
    for (size_t k = 0; k < STREAMS && failure == 0; k++) {
        int ends[2];
        if (pipe(ends) != 0) {
            failure = errno;
            break;
        }
        (void)fcntl(ends[0], F_SETFD, FD_CLOEXEC);
        (void)fcntl(ends[1], F_SETFD, FD_CLOEXEC);
        c->streams[k] = (struct pollfd){.fd = ends[0], .events = POLLIN};
        writing[k] = ends[1];
    }
    failure = failure == 0 ? spawn(c, copy, writing) : failure;
    close_end(&writing[OUT]);
    close_end(&writing[ERR]);
    free(copy);
    return failure;
}

static void keep_last_line(child *c, const char *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const bool ends = bytes[i] == '\n' || bytes[i] == '\r' || bytes[i] == '\0';
        c->length = c->line_ended && !ends ? 0 : c->length;
        c->line_ended = ends;
        if (!ends && c->length + 1 < sizeof c->complaint) {
            c->complaint[c->length++] = bytes[i];
            c->complaint[c->length] = '\0';
        }
    }
}

static void drain(child *c, size_t which) {
    char bytes[1 << 16];
    const ssize_t got = read(c->streams[which].fd, bytes, sizeof bytes);
    if (got == 0 || (got < 0 && errno != EINTR)) {
        close_end(&c->streams[which].fd);
    } else if (got > 0 && which == ERR) {
        keep_last_line(c, bytes, (size_t)got);
    } else if (got > 0) {
        c->bytes += (double)got;
        (void)fwrite(bytes, 1, (size_t)got, c->to);
    }
}

/* The shell is left unreaped, so that its number still names our group when we kill that. */
static bool has_ended(const child *c) {
    siginfo_t info = {0};
    return c->streams[OUT].fd < 0 &&
           (waitid(P_PID, (id_t)c->id, &info, WEXITED | WNOHANG | WNOWAIT) != 0 ||
            info.si_pid != 0);
}

/* Returns when the shell and its output have ended, or with a fault at a limit. False if we were
 * interrupted. */
static bool watch(child *c, char *fault, const process_limits *limits) {
    const double deadline = wall_clock() + limits->seconds;
    const int patience_ms = 50, haste_ms = 1;
    for (bool ended = false; !ended && fault[0] == '\0';) {
        ended = has_ended(c);
        const int wait_ms = ended ? 0 : c->streams[OUT].fd < 0 ? haste_ms : patience_ms;
        const bool ready = poll(c->streams, STREAMS, wait_ms) > 0;
        for (size_t k = 0; ready && k < STREAMS; k++) {
            if (c->streams[k].revents != 0) {
                drain(c, k);
            }
        }
        if (limits->interrupted != NULL && limits->interrupted()) {
            return false;
        }
        if (c->bytes > limits->bytes) {
            (void)snprintf(fault, PROCESS_FAULT_SIZE,
                           "wrote more than the --output-limit of %.0f bytes", limits->bytes);
        } else if (!ended && wall_clock() > deadline) {
            (void)snprintf(fault, PROCESS_FAULT_SIZE, "did not end within the --time-limit of %g s",
                           limits->seconds);
        }
    }
    return true;
}

static void finish(const child *c, char *fault) {
    int status = 0;
    (void)kill(-c->id, SIGKILL);
    const bool known = waitpid(c->id, &status, 0) == c->id;
    if (fault[0] == '\0' && !known) {
        (void)snprintf(fault, PROCESS_FAULT_SIZE, "left no exit status, as SIGCHLD is ignored");
    } else if (fault[0] == '\0' && WIFSIGNALED(status)) {
        (void)snprintf(fault, PROCESS_FAULT_SIZE, "was ended by signal %d", WTERMSIG(status));
    } else if (fault[0] == '\0' && WEXITSTATUS(status) != 0) {
        (void)snprintf(fault, PROCESS_FAULT_SIZE, "exited with status %d", WEXITSTATUS(status));
    }
    const size_t used = strlen(fault);
    if (used > 0 && c->complaint[0] != '\0') {
        (void)snprintf(fault + used, PROCESS_FAULT_SIZE - used, ", after saying \"%s\"",
                       c->complaint);
    }
}

drg_status process_run(char fault[PROCESS_FAULT_SIZE], FILE *to, const char *command,
                       const process_limits *limits, drg_error *error) {
    child c = {.to = to, .streams = {{.fd = -1}, {.fd = -1}}};
    fault[0] = '\0';
    const int failure = start(&c, command);
    const bool undisturbed = failure != 0 || watch(&c, fault, limits);
    if (failure == 0) {
        finish(&c, fault);
    }
    close_end(&c.streams[OUT].fd);
    close_end(&c.streams[ERR].fd);
    if (failure != 0) {
        return DRG_FAIL(error, DRG_ERR_STOPPED, "cannot run the command: %s", strerror(failure));
    }
    if (!undisturbed) {
        return DRG_FAIL(error, DRG_ERR_STOPPED, "interrupted");
    }
    if (fflush(to) != 0 || ferror(to)) {
        return DRG_FAIL(error, DRG_ERR_STOPPED, "cannot keep the program's output: %s",
                        strerror(errno));
    }
    return DRG_OK;
}
