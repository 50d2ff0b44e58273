/* Figures 1 and 3: the error at t = 10 against the step. */
#include <math.h>

#include <drg/certified.h>

#include "ref/base/error.h"
#include "verify/cli/report/panels.h"

enum {
    METHODS = 5,
    LOW_ORDER_RUNGS = 12,
    HIGH_ORDER_RUNGS = 8, /* beyond them the chain's coll-8 is at rounding */
    TRUTH_BITS = 90
};

static const double end_time = 10;
static const int step_counts[LOW_ORDER_RUNGS] = {10, 14,  20,  28,  40,  56,
                                                 80, 112, 160, 224, 320, 448};

/* A method, and the label of the reference slope that is drawn beside it, if any. */
typedef struct {
    const char *method, *slope;
    long bits; /* 0 for double */
} curve;

typedef struct {
    size_t rungs;
    mpfr_srcptr truth;
} ladder;

static double distance(const integrator *engine, mpfr_srcptr truth) {
    double sum = 0;
    for (size_t i = 0; i < drg_problem_size(engine->problem); i++) {
        MPFR_DECL_INIT(gap, TRUTH_BITS);
        integrator_get(engine, gap, i);
        mpfr_sub(gap, gap, truth + i, MPFR_RNDN);
        sum = hypot(sum, mpfr_get_d(gap, MPFR_RNDN));
    }
    return sum;
}

/* A step too long for the method leaves a gap. */
static drg_status measure(panel *self, integrator *engine, const void *data, drg_error *error) {
    const ladder *steps = data;
    for (size_t rung = 0; rung < steps->rungs; rung++) {
        MPFR_DECL_INIT(h, TRUTH_BITS);
        mpfr_set_d(h, end_time, MPFR_RNDN);
        mpfr_div_si(h, h, step_counts[rung], MPFR_RNDN);
        DRG_TRY(integrator_restart(engine, error));
        drg_status status = DRG_OK;
        for (int k = 0; k < step_counts[rung] && status == DRG_OK; k++) {
            status = integrator_step(engine, h, NULL);
        }
        panel_point(self, mpfr_get_d(h, MPFR_RNDN),
                    status == DRG_OK ? distance(engine, steps->truth) : NAN);
    }
    return DRG_OK;
}

/* A line of the method's nominal order, at a third of its last error. */
static drg_status add_slope(panel *self, const plot_series *beside, const curve *of,
                            drg_error *error) {
    drg_method method;
    DRG_TRY(drg_method_find(&method, of->method, NULL, error));
    const size_t last = beside->count - 1;
    panel_series(self, of->slope, PLOT_GUIDE);
    for (size_t rung = 0; rung < beside->count; rung++) {
        const double growth = pow(beside->x[rung] / beside->x[last], method.order);
        panel_point(self, beside->x[rung], beside->y[last] / 3 * growth);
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

static drg_status draw(panel *self, const drg_problem *problem, const curve *curves, size_t rungs,
                       drg_error *error) {
    self->figure.x_label = "step h";
    self->figure.y_label = "error at t = 10";
    self->figure.log_x = self->figure.log_y = true;
    self->caption =
        "The 2-norm of the error at t = 10, against the certified flow. In double, but "
        "in MPFR where the error would be under its rounding. The dashed lines have the slopes "
        "named, from the top down.";
    mpfr_ptr truth = drg_mp_vector_new(2 * drg_problem_size(problem), TRUTH_BITS + 8);
    if (truth == NULL) {
        return DRG_NO_MEMORY(error);
    }
    const ladder steps = {rungs, truth};
    drg_status status = certified_end(truth, problem, error);
    for (size_t i = 0; i < METHODS && status == DRG_OK; i++) {
        panel_series(self, curves[i].method, PLOT_LINE_AND_POINTS);
        status = panel_run(self, problem, curves[i].method, curves[i].bits, measure, &steps, error);
    }
    for (size_t i = 0; i < METHODS && status == DRG_OK; i++) {
        if (curves[i].slope != NULL) {
            status = add_slope(self, &self->series[i], &curves[i], error);
        }
    }
    drg_mp_vector_free(truth);
    return status;
}

static bool is_one_spin(const drg_problem *problem) {
    return drg_problem_size(problem) == 3;
}

drg_status panel_low_orders(panel *self, const drg_problem *problem, drg_error *error) {
    const char *midpoint = is_one_spin(problem) ? "mp" : "mmp";
    const curve curves[METHODS] = {{"ia", "slope 1", 0},
                                   {"avf", NULL, 0},
                                   {midpoint, NULL, 0},
                                   {"sia", NULL, 0},
                                   {"comp-2", "slope 2", 0}};
    return draw(self, problem, curves, LOW_ORDER_RUNGS, error);
}

drg_status panel_high_orders(panel *self, const drg_problem *problem, drg_error *error) {
    /* The top's errors go down to 1e-22. */
    const long bits = is_one_spin(problem) ? TRUTH_BITS : 0;
    const curve curves[METHODS] = {{"comp-sia", NULL, 0},
                                   {"comp-4", NULL, 0},
                                   {"coll-4", "slope 4", 0},
                                   {"coll-6", "slope 6", bits},
                                   {"coll-8", "slope 8", bits}};
    return draw(self, problem, curves, HIGH_ORDER_RUNGS, error);
}
