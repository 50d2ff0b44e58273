#include "verify/cli/signals.h"

#include <signal.h>
#include <string.h>
#include <unistd.h>

enum {
    GRACE_SECONDS = 2,
    MOST_GUARDED = 16
};

static const char *volatile guarded[MOST_GUARDED];
static const char *volatile last_words;
static volatile sig_atomic_t deferring;
static volatile sig_atomic_t pending;

static void set_handler(int number, void (*handler)(int)) {
    struct sigaction action = {.sa_flags = SA_RESTART};
    action.sa_handler = handler;
    (void)sigemptyset(&action.sa_mask);
    (void)sigaction(number, &action, NULL);
}

static void die_by(int number) {
    for (size_t i = 0; i < MOST_GUARDED; i++) {
        const char *path = guarded[i];
        if (path != NULL) {
            (void)unlink(path);
        }
    }
    const char *text = last_words;
    if (text != NULL) {
        (void)!write(STDERR_FILENO, text, strlen(text));
    }
    set_handler(number, SIG_DFL);
    (void)raise(number);
}

static void on_alarm(int number) {
    (void)number;
    die_by(pending);
}

static void on_signal(int number) {
    if (!deferring || pending != 0 || number == SIGPIPE) {
        die_by(number);
        return;
    }
    pending = number;
    set_handler(SIGALRM, on_alarm);
    (void)alarm(GRACE_SECONDS);
}

void signals_install(void) {
    static const int fatal[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    for (size_t i = 0; i < sizeof fatal / sizeof fatal[0]; i++) {
        struct sigaction before;
        if (sigaction(fatal[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN) {
            set_handler(fatal[i], on_signal);
        }
    }
    /* Past `ulimit -f`, let the write fail as on a full disk. */
    set_handler(SIGXFSZ, SIG_IGN);
}

void signals_defer(void) {
    deferring = 1;
}

bool signals_pending(void) {
    return pending != 0;
}

void signals_deliver(void) {
    if (pending != 0) {
        die_by(pending);
    }
}

static void replace(const char *old, const char *with) {
    for (size_t i = 0; i < MOST_GUARDED; i++) {
        if (guarded[i] == old) {
            guarded[i] = with;
            return;
        }
    }
}

void signals_guard(const char *path) {
    replace(NULL, path);
}

void signals_release(const char *path) {
    replace(path, NULL);
}

void signals_last_words(const char *text) {
    last_words = text;
}
