#include "mp/certified/pilot.h"

#include <math.h>

#include "mp/certified/reason.h"
#include "ref/base/error.h"
#include "ref/base/limits.h"

enum {
    LEAST_SHARPNESS = 16, /* bits; a wider box only grows faster */
    PACE_STEPS = 2048,    /* well over the steps into and out of the closest encounter */
    SAME_STALL_BITS = DRG_MP_STALL_BITS - 16,
    SCOUT_BITS = 4096 /* the scout goes when a step is below 2^(-SCOUT_BITS/bits) of the target */
};

/* How a march ended that did not fail outright. */
typedef enum {
    SHARP,
    BLURRED,
    STALLED
} ending;

void drg_mp_pilot_init(drg_mp_pilot *pilot, drg_mp_model *model, const drg_mp_flow_options *options,
                       slong start_bits) {
    *pilot = (drg_mp_pilot){.model = model, .options = *options};
    pilot->plan = drg_mp_plan_first(model, options->bits, options->horizon);
    pilot->plan.margin += start_bits;
    pilot->row = _arb_vec_init(model->size + 2);
    arf_init(pilot->milestone);
    arf_init(pilot->stall);
    arf_nan(pilot->stall);
}

static void stop_march(drg_mp_pilot *pilot) {
    if (pilot->marching) {
        drg_mp_march_clear(&pilot->march);
    }
    pilot->marching = false;
}

void drg_mp_pilot_clear(drg_mp_pilot *pilot) {
    stop_march(pilot);
    _arb_vec_clear(pilot->row, pilot->model->size + 2);
    arf_clear(pilot->milestone);
    arf_clear(pilot->stall);
}

/* Needs the start in the row. */
static void start_march(drg_mp_pilot *pilot) {
    const drg_mp_settings settings = drg_mp_plan_settings(&pilot->plan);
    mag_t reach, horizon;
    mag_init(reach);
    mag_init(horizon);
    arb_get_mag(reach, pilot->row);
    mag_set_d(horizon, pilot->options.horizon);
    mag_max(reach, reach, horizon);
    drg_mp_march_init(&pilot->march, &pilot->model->ode, &settings, pilot->row + 1,
                      arf_sgn(arb_midref(pilot->row)) < 0 ? -1 : 1, reach);
    pilot->marching = true;
    arf_zero(pilot->milestone);
    mag_clear(reach);
    mag_clear(horizon);
}

/* A number of bits b, if there is one up to `most`, with each radius <= 2^-b max(1, |midpoint|). */
static slong sharpness(arb_srcptr balls, slong count, slong most) {
    for (slong i = 0; i < count; i++) {
        const slong bits = arb_rel_one_accuracy_bits(balls + i);
        most = FLINT_MIN(most, bits);
    }
    return most;
}

static double magnitude(arf_srcptr time) {
    return fabs(arf_get_d(time, ARF_RND_NEAR));
}

/* Whether the target is within DRG_MAX_FLOW_STEPS at the pace since the last milestone. */
static bool keeps_pace(drg_mp_pilot *pilot) {
    const double now = magnitude(pilot->march.time);
    const double pace = (now - magnitude(pilot->milestone)) / PACE_STEPS;
    arf_set(pilot->milestone, pilot->march.time);
    return magnitude(arb_midref(pilot->row)) - now <=
           DRG_MAX_FLOW_STEPS * fmax(pace, mag_get_d(pilot->march.step));
}

static drg_status after_step(drg_mp_pilot *pilot, const drg_mp_request *request, bool *scouted,
                             drg_error *error) {
    const drg_mp_march *march = &pilot->march;
    const drg_mp_flow_options *options = &pilot->options;
    if (options->progress != NULL &&
        !options->progress(options->data, arf_get_d(march->time, ARF_RND_NEAR))) {
        return DRG_FAIL(error, DRG_ERR_STOPPED, "the certified flow was stopped");
    }
    if (march->steps % PACE_STEPS == 0 && !keeps_pace(pilot)) {
        return drg_mp_explain(error, march->time, "at this pace it would take over 10^9 steps");
    }
    const double far = mag_get_d(march->step) * exp2(SCOUT_BITS / (double)options->bits);
    if (pilot->scout != NULL && !*scouted && magnitude(arb_midref(pilot->row)) > far) {
        *scouted = true;
        return drg_mp_pilot_enclose(pilot->scout, request, error);
    }
    return DRG_OK;
}

/* Goes on from where the march is. *reached is what its last call gave. */
static drg_status march_on(drg_mp_progress *reached, drg_mp_pilot *pilot,
                           const drg_mp_request *request, drg_error *error) {
    drg_mp_march *march = &pilot->march;
    bool scouted = false;
    do {
        *reached = drg_mp_march_toward(pilot->row + 1, march, pilot->row);
        if (*reached == DRG_MP_STEPPED) {
            DRG_TRY(after_step(pilot, request, &scouted, error));
        }
    } while (*reached == DRG_MP_STEPPED &&
             sharpness(march->box, pilot->model->size, LEAST_SHARPNESS) == LEAST_SHARPNESS);
    return DRG_OK;
}

/* Encloses the state at the time in the row, with the present march if it has not passed it. */
static drg_status arrive(drg_mp_progress *reached, drg_mp_pilot *pilot,
                         const drg_mp_request *request, slong bits, drg_error *error) {
    *reached = DRG_MP_PASSED;
    if (pilot->marching && !arb_is_zero(pilot->row)) {
        DRG_TRY(march_on(reached, pilot, request, error));
    }
    if (*reached != DRG_MP_PASSED) {
        return DRG_OK;
    }
    stop_march(pilot);
    if (!drg_mp_model_start(pilot->row + 1, pilot->model, bits)) {
        return DRG_OK;
    }
    if (arb_is_zero(pilot->row)) {
        *reached = DRG_MP_REACHED;
        return DRG_OK;
    }
    const double bytes = drg_mp_plan_bytes(&pilot->plan, pilot->model);
    if (drg_mp_ask_memory(bytes) != DRG_OK) {
        return DRG_FAIL(error, DRG_ERR_MEMORY, "out of memory: certifying %s takes about %ld MB",
                        pilot->model->problem->name, (long)(bytes / 1e6) + 1);
    }
    start_march(pilot);
    return march_on(reached, pilot, request, error);
}

static drg_status enclose_time(arb_t t, const drg_mp_request *request, slong bits,
                               drg_error *error) {
    if (request->exact != NULL) {
        arb_zero(t);
        arf_set_mpfr(arb_midref(t), request->exact);
        return arb_is_finite(t) ? DRG_OK : DRG_FAIL(error, DRG_ERR_INPUT, "the time is not finite");
    }
    DRG_TRY(drg_mp_enclose_constant(t, request->expression, bits, error));
    arb_mul_ui(t, t, request->multiple, bits);
    return DRG_OK;
}

/* One try with the present plan. *sharp is the sharpness that it ended with, or -1 if unknown. */
static drg_status attempt(ending *end, slong *sharp, drg_mp_pilot *pilot,
                          const drg_mp_request *request, drg_error *error) {
    const slong bits = drg_mp_plan_settings(&pilot->plan).bits;
    const slong size = pilot->model->size;
    arb_ptr state = pilot->row + 1;
    drg_mp_progress reached = DRG_MP_PASSED;
    DRG_TRY(enclose_time(pilot->row, request, bits, error));
    DRG_TRY(arrive(&reached, pilot, request, bits, error));
    *end = reached == DRG_MP_STALLED ? STALLED : BLURRED;
    *sharp = reached == DRG_MP_STEPPED ? sharpness(pilot->march.box, size, bits) : -1;
    if (reached == DRG_MP_REACHED &&
        (!request->with_energy ||
         drg_mp_formula_enclose(state + size, &pilot->model->energy, state, NULL, bits))) {
        *sharp = sharpness(pilot->row, request->with_energy ? size + 2 : size + 1, bits);
        *end = *sharp > pilot->options.bits ? SHARP : BLURRED;
    }
    return DRG_OK;
}

/* A stall that more precision has not moved is no matter of precision. */
static bool stalls_again(drg_mp_pilot *pilot) {
    arf_t gap;
    arf_init(gap);
    arf_sub(gap, pilot->stall, pilot->march.time, MAG_BITS, ARF_RND_UP);
    arf_mul_2exp_si(gap, gap, SAME_STALL_BITS);
    const bool same = !arf_is_nan(gap) && arf_cmpabs(gap, pilot->march.time) <= 0;
    arf_set(pilot->stall, pilot->march.time);
    arf_clear(gap);
    return same;
}

static drg_status raise_precision(drg_mp_pilot *pilot, slong sharp, drg_error *error) {
    drg_mp_shortfall shortfall = {.target = magnitude(arb_midref(pilot->row)),
                                  .horizon = pilot->options.horizon};
    if (pilot->marching) {
        const drg_mp_march *march = &pilot->march;
        const double step = mag_get_d(march->step);
        shortfall.time = fmin(magnitude(march->time) + step, shortfall.target);
        /* Where the steps have become short, the loss comes from that place and not from time. */
        const bool steady = 256 * step * (double)(march->steps + 1) > shortfall.time;
        shortfall.lost = steady && sharp >= 0 ? (double)(march->settings.accuracy - sharp) : 0;
    } else {
        arf_zero(pilot->milestone);
    }
    if (!drg_mp_plan_raise(&pilot->plan, pilot->model, &shortfall)) {
        return drg_mp_explain(error, pilot->marching ? pilot->march.time : pilot->milestone,
                              "the enclosure widens so fast that it would pass the limit on "
                              "precision, as on a chaotic or unstable orbit");
    }
    stop_march(pilot);
    return DRG_OK;
}

static drg_status try_until_sharp(drg_mp_pilot *pilot, const drg_mp_request *request,
                                  drg_error *error) {
    for (;;) {
        ending end = BLURRED;
        slong sharp = -1;
        DRG_TRY(attempt(&end, &sharp, pilot, request, error));
        if (end == SHARP) {
            return DRG_OK;
        }
        if (end == STALLED && stalls_again(pilot)) {
            return drg_mp_explain_stall(error, &pilot->march, pilot->model->problem);
        }
        DRG_TRY(raise_precision(pilot, sharp, error));
    }
}

drg_status drg_mp_pilot_enclose(drg_mp_pilot *pilot, const drg_mp_request *request,
                                drg_error *error) {
    const drg_status status = try_until_sharp(pilot, request, error);
    if (status != DRG_OK) {
        stop_march(pilot);
    }
    return status;
}
