#include "verify/enclosed/truth.h"

#include <drg/certified.h>

#include "ref/base/error.h"

enum {
    MOST_STEPS = 5000, /* a hundred times what the built-in problems take to t = 10 */
    SPARE_BITS = 64    /* so that rounding the midpoints does not widen the balls */
};

static bool within_budget(void *data, double t) {
    (void)t;
    long *steps = data;
    return ++*steps < MOST_STEPS;
}

static drg_status enclose(mpfr_ptr mid, mpfr_ptr radius, const drg_problem *problem,
                          mpfr_srcptr start, mpfr_srcptr t, long bits, drg_error *error) {
    long steps = 0;
    const drg_mp_flow_options options = {.bits = bits,
                                         .horizon = mpfr_get_d(t, MPFR_RNDN),
                                         .start = start,
                                         .progress = within_budget,
                                         .data = &steps};
    drg_mp_flow *flow = NULL;
    DRG_TRY(drg_mp_flow_create(&flow, problem, &options, error));
    const drg_status status = drg_mp_flow_at(flow, mid, radius, t, error);
    drg_mp_flow_free(flow);
    return status;
}

drg_status true_balls(arb_ptr balls, const drg_problem *problem, mpfr_srcptr start, double t,
                      long bits, drg_error *error) {
    const size_t n = problem->size;
    mpfr_ptr mid = drg_mp_vector_new(2 * n + 1, bits + SPARE_BITS);
    if (mid == NULL) {
        return DRG_NO_MEMORY(error);
    }
    mpfr_ptr radius = mid + n;
    mpfr_ptr time = mid + 2 * n;
    mpfr_set_d(time, t, MPFR_RNDN);
    const drg_status status = enclose(mid, radius, problem, start, time, bits, error);
    for (size_t i = 0; status == DRG_OK && i < n; i++) {
        drg_mp_ball_set(balls + i, mid + i, radius + i);
    }
    drg_mp_vector_free(mid);
    return status;
}

bool forced_balls(arb_ptr balls, drg_mp_model *model, const drg_mp_settings *settings, double t) {
    if (!drg_mp_model_start(balls, model, settings->bits)) {
        return false;
    }
    arb_t time;
    mag_t reach;
    arb_init(time);
    mag_init(reach);
    arb_set_d(time, t);
    arb_get_mag(reach, time);
    drg_mp_march march;
    drg_mp_march_init(&march, &model->ode, settings, balls, t < 0 ? -1 : 1, reach);
    drg_mp_progress progress = DRG_MP_STEPPED;
    while (progress == DRG_MP_STEPPED && march.steps < MOST_STEPS) {
        progress = drg_mp_march_toward(balls, &march, time);
    }
    drg_mp_march_clear(&march);
    arb_clear(time);
    mag_clear(reach);
    return progress == DRG_MP_REACHED;
}

bool balls_are_narrow(arb_srcptr balls, slong size, long bits) {
    mag_t allowed, one;
    mag_init(allowed);
    mag_init(one);
    mag_one(one);
    bool narrow = _arb_vec_is_finite(balls, size);
    for (slong i = 0; narrow && i < size; i++) {
        arf_get_mag(allowed, arb_midref(balls + i));
        mag_max(allowed, allowed, one);
        mag_mul_2exp_si(allowed, allowed, -bits);
        narrow = mag_cmp(arb_radref(balls + i), allowed) <= 0;
    }
    mag_clear(allowed);
    mag_clear(one);
    return narrow;
}

double share_of_radius(arb_srcptr inner, arb_srcptr balls, slong size) {
    arb_t gap;
    mag_t share, largest;
    arb_init(gap);
    mag_init(share);
    mag_init(largest);
    for (slong i = 0; i < size; i++) {
        arb_sub_arf(gap, inner + i, arb_midref(balls + i), MAG_BITS);
        arb_get_mag(share, gap);
        if (!mag_is_zero(share)) {
            mag_div(share, share, arb_radref(balls + i));
        }
        mag_max(largest, largest, share);
    }
    const double result = mag_get_d(largest);
    arb_clear(gap);
    mag_clear(share);
    mag_clear(largest);
    return result;
}
