/* The true end states of the race. */
#include <math.h>
#include <stdlib.h>

#include <drg/certified.h>

#include "tests/bench/runners.h"

enum {
    BITS = 128
};

static void state_at(drg_mp_flow *flow, mpfr_ptr state, mpfr_srcptr t) {
    drg_error error;
    bench_check(drg_mp_flow_at(flow, state, state + 3, t, &error), &error);
}

/* The first time, in steps of 1/8, at which the orbit comes back to within a step of its start. */
static double rough_period(const bench_system *top) {
    drg_stepper *stepper = bench_stepper(top, "coll-8", DRG_CENTER_DEFAULT);
    double u[3] = {top->start[0], top->start[1], top->start[2]};
    long steps = 0;
    for (bool left = false, back = false; !back; steps++) {
        bench_check(drg_step(stepper, u, 0.125, NULL), NULL);
        const double gap =
            hypot(hypot(u[0] - top->start[0], u[1] - top->start[1]), u[2] - top->start[2]);
        left = left || gap > 0.5;
        back = left && gap < 0.03;
    }
    drg_stepper_free(stepper);
    return 0.125 * (double)steps;
}

/* The orbit is a closed level curve, so it has made one turn when x is back at its start. Chord
 * iterations with the slope of x there gain some 50 bits each. */
void top_truth(const bench_system *top, double *truth, double t) {
    drg_error error;
    drg_mp_flow *flow = NULL;
    const drg_mp_flow_options options = {.bits = BITS - 16};
    bench_check(drg_mp_flow_create(&flow, top->problem, &options, &error), &error);
    mpfr_ptr state = drg_mp_vector_new(9, BITS);
    bench_check(state == NULL ? DRG_ERR_MEMORY : DRG_OK, NULL);
    mpfr_ptr period = state + 6, first = state + 7, gap = state + 8;
    double field[3];
    bench_check(drg_system_field(top->system, field, top->start), NULL);
    state_at(flow, state, period);
    mpfr_set(first, state, MPFR_RNDN);
    mpfr_set_d(period, rough_period(top), MPFR_RNDN);
    for (int iteration = 0; iteration < 12; iteration++) {
        state_at(flow, state, period);
        mpfr_sub(gap, state, first, MPFR_RNDN);
        mpfr_div_d(gap, gap, field[0], MPFR_RNDN);
        mpfr_sub(period, period, gap, MPFR_RNDN);
    }
    bench_check(fabs(mpfr_get_d(gap, MPFR_RNDN)) < 1e-25 ? DRG_OK : DRG_ERR_SOLVE, NULL);
    mpfr_set_d(gap, t, MPFR_RNDN);
    mpfr_fmod(gap, gap, period, MPFR_RNDN);
    state_at(flow, state, gap);
    for (size_t i = 0; i < 3; i++) {
        truth[i] = mpfr_get_d(state + i, MPFR_RNDN);
    }
    drg_mp_vector_free(state);
    drg_mp_flow_free(flow);
}

static void run_in_mpfr(const bench_system *s, double *end, double t, long steps) {
    drg_error error;
    drg_method method;
    drg_mp_system *system = NULL;
    drg_mp_stepper *stepper = NULL;
    bench_check(drg_method_find(&method, "coll-16", NULL, &error), &error);
    bench_check(drg_mp_system_create(&system, s->problem, DRG_RETRACTION_DEFAULT, 63, &error),
                &error);
    bench_check(drg_mp_stepper_create(&stepper, system, &method, &error), &error);
    mpfr_ptr u = drg_mp_vector_new(s->size + 1, 63);
    bench_check(u == NULL ? DRG_ERR_MEMORY : DRG_OK, NULL);
    mpfr_set_d(u + s->size, t / (double)steps, MPFR_RNDN);
    bench_check(drg_mp_system_start(system, u, &error), &error);
    for (long step = 0; step < steps; step++) {
        bench_check(drg_mp_step(stepper, u, u + s->size, &error), &error);
    }
    for (size_t i = 0; i < s->size; i++) {
        end[i] = mpfr_get_d(u + i, MPFR_RNDN);
    }
    drg_mp_vector_free(u);
    drg_mp_stepper_free(stepper);
    drg_mp_system_free(system);
}

void converged_truth(const bench_system *s, double *truth, double t) {
    double *coarse = bench_array(s->size);
    run_in_mpfr(s, coarse, t, 64);
    run_in_mpfr(s, truth, t, 128);
    for (size_t i = 0; i < s->size; i++) {
        bench_check(fabs(coarse[i] - truth[i]) <= 1e-14 ? DRG_OK : DRG_ERR_SOLVE, NULL);
    }
    free(coarse);
}
