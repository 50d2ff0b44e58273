/* Figure 2, right: orbits of the top, which are the level curves of its energy. */
#include <math.h>
#include <string.h>

#include "ref/base/error.h"
#include "verify/cli/report/panels.h"

enum {
    ORBITS = 11,
    OUTLINE_POINTS = 180
};

typedef struct {
    double h;
    int most_steps, every;
    bool until_closed;
} tracing;

/* The viewer stands at the paper's start, (-1, -1, 1)/sqrt(3). */
static void project(panel *self, const double *s) {
    const bool visible = s[2] - s[0] - s[1] >= 0;
    panel_point(self, visible ? (s[0] - s[1]) / sqrt(2) : NAN,
                visible ? (s[0] + s[1] + 2 * s[2]) / sqrt(6) : NAN);
}

/* Starts lie across the picture, and the middle one is the paper's. */
static void start_of(double *s, int orbit) {
    const double angle = 0.27 * (orbit - (ORBITS - 1) / 2.0);
    s[0] = -cos(angle) / sqrt(3) + sin(angle) / sqrt(2);
    s[1] = -cos(angle) / sqrt(3) - sin(angle) / sqrt(2);
    s[2] = cos(angle) / sqrt(3);
}

static drg_status trace_orbit(panel *self, integrator *engine, const tracing *how, int orbit,
                              drg_error *error) {
    double start[3];
    double *s = engine->ref.u;
    start_of(start, orbit);
    memcpy(s, start, sizeof start);
    project(self, s);
    bool has_left = false;
    for (int k = 1; k <= how->most_steps; k++) {
        DRG_TRY(drg_step(engine->ref.stepper, s, how->h, error));
        /* The top's speed is under 2, so no step passes the start by more than h. */
        const double gap = hypot(hypot(s[0] - start[0], s[1] - start[1]), s[2] - start[2]);
        has_left = has_left || gap > 2 * how->h;
        if (how->until_closed && has_left && gap < how->h) {
            project(self, start);
            break;
        }
        if (k % how->every == 0) {
            project(self, s);
        }
    }
    panel_point(self, NAN, NAN);
    return DRG_OK;
}

static drg_status trace(panel *self, integrator *engine, const void *how, drg_error *error) {
    for (int orbit = 0; orbit < ORBITS; orbit++) {
        DRG_TRY(trace_orbit(self, engine, how, orbit, error));
    }
    return DRG_OK;
}

drg_status panel_level_curves(panel *self, const drg_problem *top, drg_error *error) {
    static const tracing fine = {.h = 0.01, .most_steps = 15000, .every = 20, .until_closed = true};
    static const tracing coarse = {.h = 1, .most_steps = 40, .every = 1};
    self->figure.bare = true;
    self->caption = "Orbits from 11 starts, on the half of the sphere that faces (-1, -1, 1). The "
                    "data are the two coordinates of this view.";
    panel_series(self, "sia, h = 0.01", PLOT_THIN);
    DRG_TRY(panel_run(self, top, "sia", 0, trace, &fine, error));
    panel_series(self, "ia, h = 1", PLOT_POINTS);
    DRG_TRY(panel_run(self, top, "ia", 0, trace, &coarse, error));
    panel_series(self, NULL, PLOT_GUIDE);
    for (int k = 0; k <= OUTLINE_POINTS; k++) {
        const double angle = 2 * M_PI * k / OUTLINE_POINTS;
        panel_point(self, cos(angle), sin(angle));
    }
    return DRG_OK;
}
