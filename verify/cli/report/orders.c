/* Figures 1 and 3: the error at t = 10 against the step. */
#include <math.h>

#include <drg/certified.h>

#include "ref/base/error.h"
#include "verify/cli/report/panels.h"

enum {
    METHODS = 5,
    TRUTH_BITS = 80
};

static const double end_time = 10;
static const int step_counts[] = {10, 14, 20, 28, 40, 56, 80, 112, 160, 224, 320};
static const size_t ladder = sizeof step_counts / sizeof step_counts[0];

/* Errors under this are rounding. */
static const double floor_error = 1e-15;

/* A method, and the label of the reference slope that is drawn beside it, if any. */
typedef struct {
    const char *method, *slope;
} curve;

static double distance(const integrator *engine, mpfr_srcptr truth) {
    double sum = 0;
    for (size_t i = 0; i < drg_problem_size(engine->problem); i++) {
        MPFR_DECL_INIT(gap, 53);
        mpfr_sub_d(gap, truth + i, engine->ref.u[i], MPFR_RNDN);
        sum = hypot(sum, mpfr_get_d(gap, MPFR_RNDN));
    }
    return sum;
}

/* A step too long for the method leaves a gap. */
static drg_status measure(panel *self, integrator *engine, const void *truth, drg_error *error) {
    for (size_t rung = 0; rung < ladder; rung++) {
        const double h = end_time / step_counts[rung];
        DRG_TRY(drg_system_start(engine->ref.system, engine->ref.u, error));
        drg_status status = DRG_OK;
        for (int k = 0; k < step_counts[rung] && status == DRG_OK; k++) {
            status = drg_step(engine->ref.stepper, engine->ref.u, h, NULL);
        }
        panel_point(self, h, status == DRG_OK ? distance(engine, truth) : NAN);
    }
    return DRG_OK;
}

/* A line of the method's nominal order, at a third of its last error well above rounding. */
static drg_status add_slope(panel *self, const plot_series *beside, const curve *of,
                            drg_error *error) {
    drg_method method;
    DRG_TRY(drg_method_find(&method, of->method, NULL, error));
    size_t last = ladder - 1;
    while (last > 0 && !(beside->y[last] > 100 * floor_error)) {
        last--;
    }
    panel_series(self, of->slope, PLOT_GUIDE);
    for (size_t rung = 0; rung < ladder; rung++) {
        const double y = beside->y[last] / 3 * pow(beside->x[rung] / beside->x[last], method.order);
        if (y >= floor_error / 10) {
            panel_point(self, beside->x[rung], y);
        }
    }
    return DRG_OK;
}

static drg_status certified_end(mpfr_ptr truth, const drg_problem *problem, drg_error *error) {
    const drg_mp_flow_options options = {.bits = TRUTH_BITS, .horizon = end_time};
    MPFR_DECL_INIT(time, 53);
    mpfr_set_d(time, end_time, MPFR_RNDN);
    drg_mp_flow *flow = NULL;
    DRG_TRY(drg_mp_flow_create(&flow, problem, &options, error));
    const drg_status status =
        drg_mp_flow_at(flow, truth, truth + drg_problem_size(problem), time, error);
    drg_mp_flow_free(flow);
    return status;
}

static drg_status draw(panel *self, const drg_problem *problem, const curve *curves,
                       drg_error *error) {
    self->figure.x_label = "step h";
    self->figure.y_label = "error at t = 10";
    self->figure.log_x = self->figure.log_y = true;
    self->caption =
        "The 2-norm of the error at t = 10, in double, against the certified flow. The dashed "
        "lines have the slopes named, from the top down. Errors near 1e-15 are rounding; a missing "
        "point is a step that the solver refused.";
    mpfr_ptr truth = drg_mp_vector_new(2 * drg_problem_size(problem), TRUTH_BITS + 8);
    if (truth == NULL) {
        return DRG_NO_MEMORY(error);
    }
    drg_status status = certified_end(truth, problem, error);
    for (size_t i = 0; i < METHODS && status == DRG_OK; i++) {
        panel_series(self, curves[i].method, PLOT_LINE_AND_POINTS);
        status = panel_run(self, problem, curves[i].method, measure, truth, error);
    }
    for (size_t i = 0; i < METHODS && status == DRG_OK; i++) {
        if (curves[i].slope != NULL) {
            status = add_slope(self, &self->series[i], &curves[i], error);
        }
    }
    drg_mp_vector_free(truth);
    return status;
}

drg_status panel_low_orders(panel *self, const drg_problem *problem, drg_error *error) {
    /* The paper takes the modified midpoint gradient where there is more than one spin. */
    const curve curves[METHODS] = {{"ia", "slope 1"},
                                   {"avf", NULL},
                                   {drg_problem_size(problem) > 3 ? "mmp" : "mp", NULL},
                                   {"sia", NULL},
                                   {"comp-2", "slope 2"}};
    return draw(self, problem, curves, error);
}

drg_status panel_high_orders(panel *self, const drg_problem *problem, drg_error *error) {
    static const curve curves[METHODS] = {{"comp-sia", NULL},
                                          {"comp-4", NULL},
                                          {"coll-4", "slope 4"},
                                          {"coll-6", "slope 6"},
                                          {"coll-8", "slope 8"}};
    return draw(self, problem, curves, error);
}
