#include "verify/cli/report/panels.h"

#include "ref/base/error.h"

void panel_series(panel *self, const char *label, plot_style style) {
    self->figure.series = self->series;
    self->series[self->figure.count++] = (plot_series){
        .label = label, .x = self->x + self->points, .y = self->y + self->points, .style = style};
}

void panel_point(panel *self, double x, double y) {
    if (self->points < PANEL_POINTS) {
        self->x[self->points] = x;
        self->y[self->points++] = y;
        self->series[self->figure.count - 1].count++;
    }
}

drg_status panel_run(panel *self, const drg_problem *problem, const char *method, long bits,
                     panel_body body, const void *data, drg_error *error) {
    integrator engine = {.problem = problem, .bits = bits};
    DRG_TRY(drg_method_find(&engine.method, method, NULL, error));
    drg_status status = integrator_init(&engine, error);
    if (status == DRG_OK) {
        status = body(self, &engine, data, error);
    }
    integrator_clear(&engine);
    return status;
}
