#include "mp/certified/march.h"

#include <math.h>

enum {
    SLACK_BITS = 8,     /* by which a remainder may miss its aim before the step is shortened */
    LEAST_BITS = 32,    /* of any coefficient */
    MOST_DROP_BITS = 8, /* from one coefficient to the next, which may be small by chance */
    MOST_TRIES = 40     /* together they shorten a step by 2^-5000 */
};

void drg_mp_march_init(drg_mp_march *march, const drg_mp_ode *ode, const drg_mp_settings *settings,
                       arb_srcptr start, int direction, const mag_t reach) {
    *march = (drg_mp_march){.ode = ode, .settings = *settings, .direction = direction};
    arf_init(march->time);
    mag_init_set(march->step, reach);
    march->box = _arb_vec_init(ode->size);
    _arb_vec_set_round(march->box, start, ode->size, settings->bits);
    drg_mp_series_init(&march->series, ode, ode->flow.end, settings->order);
    if (settings->lohner_order > 0) {
        drg_mp_lohner_init(&march->lohner, ode, march->box, settings->lohner_order,
                           settings->lohner_bits);
    }
}

void drg_mp_march_clear(drg_mp_march *march) {
    arf_clear(march->time);
    mag_clear(march->step);
    _arb_vec_clear(march->box, march->ode->size);
    drg_mp_series_clear(&march->series);
    if (march->settings.lohner_order > 0) {
        drg_mp_lohner_clear(&march->lohner);
    }
}

/* The largest coefficient k of a state. */
static void largest_coefficient(mag_t largest, const drg_mp_march *march, slong k) {
    mag_t size;
    mag_init(size);
    mag_zero(largest);
    for (slong i = 0; i < march->ode->size; i++) {
        arb_get_mag(size, drg_mp_series_of(&march->series, march->ode->flow.states[i]) + k);
        mag_max(largest, largest, size);
    }
    mag_clear(size);
}

/* Under Lohner's method the series are those of the center of the box, otherwise of all of it. */
static bool start_series(drg_mp_march *march) {
    const slong n = march->ode->size;
    arb_ptr start = _arb_vec_init(n);
    _arb_vec_set(start, march->box, n);
    for (slong i = 0; i < n && march->settings.lohner_order > 0; i++) {
        mag_zero(arb_radref(start + i));
    }
    const drg_id failed =
        drg_mp_series_start(&march->series, &march->ode->flow, start, march->settings.bits);
    _arb_vec_clear(start, n);
    return failed < 0;
}

/* A term that is 2^-m of the state, even at the longest step, needs m bits fewer. */
static void extend_series(drg_mp_march *march, const mag_t scale) {
    const slong most = march->settings.bits;
    mag_t term, weight;
    mag_init(term);
    mag_init(weight);
    mag_inv(weight, scale);
    slong bits = most;
    for (slong k = 1; k < march->series.order; k++) {
        drg_mp_series_extend(&march->series, &march->ode->flow, k, bits);
        mag_mul(weight, weight, march->step);
        largest_coefficient(term, march, k);
        mag_mul(term, term, weight);
        const double needed = fmax((double)most + mag_get_d_log2_approx(term), LEAST_BITS);
        bits = (slong)fmin(fmax(needed, (double)(bits - MOST_DROP_BITS)), (double)most);
    }
    mag_clear(term);
    mag_clear(weight);
}

/* Shortens the step until the last two terms are within the tolerance. A guess, not a proof. */
static void guess_step(drg_mp_march *march, const mag_t tolerance) {
    mag_t guess;
    mag_init(guess);
    for (slong k = march->series.order - 2; k < march->series.order; k++) {
        largest_coefficient(guess, march, k);
        mag_div(guess, tolerance, guess);
        mag_root(guess, guess, (ulong)k);
        mag_min(march->step, march->step, guess);
    }
    mag_clear(guess);
}

static void signed_step(arb_t step, const drg_mp_march *march) {
    arb_zero(step);
    arf_set_mag(arb_midref(step), march->step);
    if (march->direction < 0) {
        arb_neg(step, step);
    }
}

/* The widths of the derivatives leak error from axis to axis at every step. Through a chain of
 * three axes a width w costs w^(1/3) a step, so they fall like steps^-3, down to the rounding of
 * the axes. */
static bool validate_variation(drg_mp_march *march) {
    const slong later = (slong)fmin(3 * log2(1 + (double)march->steps / 32), 40);
    arb_t step;
    arb_init(step);
    signed_step(step, march);
    const bool valid = drg_mp_lohner_prepare(&march->lohner, march->box, march->settings.bits, step,
                                             march->step, march->settings.lohner_accuracy + later);
    arb_clear(step);
    return valid;
}

static bool validate(drg_mp_march *march, const mag_t most_tail) {
    const drg_mp_part *flow = &march->ode->flow;
    if (!drg_mp_series_bound_tails(&march->series, flow, march->step) ||
        !drg_mp_series_stays_analytic(&march->series, flow)) {
        return false;
    }
    for (slong i = 0; i < march->ode->size; i++) {
        if (mag_cmp(march->series.tails + flow->states[i], most_tail) > 0) {
            return false;
        }
    }
    return march->settings.lohner_order == 0 || validate_variation(march);
}

/* Shortens the step, ever more boldly, until it is valid. */
static bool find_step(drg_mp_march *march, const mag_t most_tail) {
    mag_t shortest, factor;
    mag_init(shortest);
    mag_init(factor);
    arf_get_mag(shortest, march->time);
    mag_mul_2exp_si(shortest, shortest, -DRG_MP_STALL_BITS);
    bool valid = false;
    for (int tries = 1; tries <= MOST_TRIES && mag_cmp(march->step, shortest) > 0; tries++) {
        valid = validate(march, most_tail);
        if (valid) {
            break;
        }
        mag_set_d(factor, exp2(-tries * tries / 4.0));
        mag_mul(march->step, march->step, factor);
    }
    mag_clear(shortest);
    mag_clear(factor);
    return valid;
}

static bool prepare(drg_mp_march *march) {
    if (!start_series(march)) {
        return false;
    }
    mag_t scale;
    mag_init(scale);
    largest_coefficient(scale, march, 0);
    if (mag_is_zero(scale)) {
        mag_one(scale);
    }
    extend_series(march, scale);
    mag_mul_2exp_si(scale, scale, -march->settings.accuracy);
    guess_step(march, scale);
    mag_mul_2exp_si(scale, scale, SLACK_BITS);
    march->prepared = find_step(march, scale);
    mag_clear(scale);
    return march->prepared;
}

static void advance(drg_mp_march *march) {
    arb_t step;
    mag_t growth;
    arb_init(step);
    mag_init(growth);
    signed_step(step, march);
    drg_mp_series_enclose(march->box, &march->series, &march->ode->flow, step,
                          march->settings.bits);
    if (march->settings.lohner_order > 0) {
        drg_mp_lohner_advance(&march->lohner, march->box);
    }
    arf_add(march->time, march->time, arb_midref(step), ARF_PREC_EXACT, ARF_RND_DOWN);
    march->steps++;
    march->prepared = false;
    mag_set_d(growth, 1.25);
    mag_mul(march->step, march->step, growth);
    arb_clear(step);
    mag_clear(growth);
}

static void enclose(arb_ptr state, drg_mp_march *march, const arb_t offset) {
    drg_mp_series_enclose(state, &march->series, &march->ode->flow, offset, march->settings.bits);
    for (slong i = 0; i < march->ode->size && march->settings.lohner_order > 0; i++) {
        arb_add_error_mag(state + i, march->lohner.spreads + i);
    }
}

drg_mp_progress drg_mp_march_toward(arb_ptr state, drg_mp_march *march, const arb_t t) {
    if (!march->prepared && !prepare(march)) {
        return DRG_MP_STALLED;
    }
    arb_t offset, covered;
    arb_init(offset);
    arb_init(covered);
    arb_sub_arf(offset, t, march->time, march->settings.bits);
    mag_set(arb_radref(covered), march->step);
    drg_mp_progress progress = DRG_MP_PASSED;
    if (arb_contains(covered, offset)) {
        enclose(state, march, offset);
        progress = DRG_MP_REACHED;
    } else if (arf_sgn(arb_midref(offset)) == march->direction) {
        advance(march);
        progress = DRG_MP_STEPPED;
    }
    arb_clear(offset);
    arb_clear(covered);
    return progress;
}
