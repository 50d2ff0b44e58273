#include "verify/cli/progress.h"

#include <math.h>
#include <time.h>
#include <unistd.h>

#include "verify/cli/signals.h"

static const char erase[] = "\r\033[K";
static const double quiet_seconds = 0.5;
static const double redraw_seconds = 0.2;

double progress_clock(void) {
    struct timespec now;
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void progress_start(progress *meter, const char *label, FILE *data) {
    const double now = progress_clock();
    *meter = (progress){.label = label, .began = now, .next = now + quiet_seconds};
    meter->enabled = isatty(STDERR_FILENO);
    meter->shared = data != NULL && isatty(fileno(data));
}

void progress_update(progress *meter, double done) {
    if (!meter->enabled || !(done > 0)) {
        return;
    }
    const double now = progress_clock();
    if (now >= meter->next) {
        const double left = (now - meter->began) * (1 - done) / done;
        (void)fprintf(stderr, "\r%s: %.1f%%, about %.0f:%02.0f:%02.0f left\033[K", meter->label,
                      100 * done, floor(left / 3600), floor(fmod(left, 3600) / 60),
                      floor(fmod(left, 60)));
        meter->next = now + redraw_seconds;
        meter->shown = true;
        signals_last_words(erase);
    }
}

void progress_yield(progress *meter) {
    if (meter->shared) {
        progress_end(meter);
        meter->next = progress_clock() + quiet_seconds;
    }
}

void progress_end(progress *meter) {
    if (meter->shown) {
        (void)fputs(erase, stderr);
        signals_last_words(NULL);
    }
    meter->shown = false;
}
