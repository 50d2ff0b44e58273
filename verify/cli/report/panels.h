/* The six panels of the paper's three figures, computed anew. */
#ifndef DRG_CLI_REPORT_PANELS_H
#define DRG_CLI_REPORT_PANELS_H

#include "verify/cli/integrate/integrator.h"
#include "verify/report/plot.h"

enum {
    PANEL_SERIES = 10,
    PANEL_POINTS = 20000
};

/* A plot and its data. Starts from all zero, and points into itself. */
typedef struct {
    plot figure;
    const char *caption;
    plot_series series[PANEL_SERIES];
    double x[PANEL_POINTS], y[PANEL_POINTS];
    size_t points;
} panel;

/* Begins the next series, and adds a point to it. Points past PANEL_POINTS are dropped. */
void panel_series(panel *self, const char *label, plot_style style);
void panel_point(panel *self, double x, double y);

/* Runs `body` on the method of that name at the start of the problem. `bits` is 0 for double. */
typedef drg_status (*panel_body)(panel *self, integrator *engine, const void *data,
                                 drg_error *error);
drg_status panel_run(panel *self, const drg_problem *problem, const char *method, long bits,
                     panel_body body, const void *data, drg_error *error);

/* The two of Figure 1 or 3, and the two of Figure 2. */
drg_status panel_low_orders(panel *self, const drg_problem *problem, drg_error *error);
drg_status panel_high_orders(panel *self, const drg_problem *problem, drg_error *error);
drg_status panel_energy(panel *self, const drg_problem *top, drg_error *error);
drg_status panel_level_curves(panel *self, const drg_problem *top, drg_error *error);

#endif
