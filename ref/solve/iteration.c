#include "ref/solve/iteration.h"

#include "ref/base/error.h"
#include "ref/system/sample.h"

enum {
    NEWTON_STEPS = 40,      /* each at least halves the error, and soon squares it */
    CONTINUATION_STEPS = 64 /* a branch that needs more is about to end */
};

bool drg_is_rounding(const drg_strategy *s, double size, double allowed) {
    return size <= allowed || s->ops->widen(s->solver) <= allowed;
}

/* An error of 2^-k falls to 2^-2k at best, and differences give the Jacobian to half the bits. */
static drg_status newton_step(drg_strategy *s, double size, drg_update *update) {
    const double gain = fmin(fmin(s->bits - size, size + 8), s->bits / 2 - 2);
    return s->ops->correct(s->solver, fmax(gain, 10), update);
}

/* Corrections that do not halve are rounding, or else a sign that z has left its branch. */
static drg_status newton(drg_strategy *s, double target, double size) {
    double previous = INFINITY;
    for (int step = 0; step < NEWTON_STEPS; step++) {
        drg_update update;
        DRG_TRY(newton_step(s, size, &update));
        if (update.overall <= fmax(target, 1)) {
            return DRG_OK;
        }
        if (update.overall > previous - 1) {
            return drg_is_rounding(s, update.overall, DRG_NOISE_BITS) ? DRG_OK : DRG_ERR_SOLVE;
        }
        previous = update.overall;
        size = fmax(2 * update.overall - s->bits, update.overall - s->bits / 2);
    }
    return DRG_ERR_SOLVE;
}

static void switch_to_newton(drg_strategy *s) {
    s->counters.newton += !s->newton;
    s->newton = true;
}

/* In floating point several neighbours are fixed points, and the iteration stops at the first that
 * it meets. Coming from the same side in every step, it would make the energy drift by a thirtieth
 * of a rounding a step. So just before the end it is thrown to a side chosen by a coin. */
static drg_status shake(drg_strategy *s, drg_update *update) {
    s->ops->shake(s->solver, drg_sample(&s->seed) < 0 ? -8 : 8);
    return s->ops->iterate(s->solver, update);
}

/* Goes on from the update `first`, which has been made. */
static drg_status iterate(drg_strategy *s, double target, drg_update first) {
    drg_monitor monitor = {0};
    /* On a ladder the last rung starts within rounding, so the shake belongs to the one before. */
    const bool ladder = s->lowest < s->highest;
    bool shaken =
        s->stages > 1 || target >= DRG_AGREEMENT_BITS || (ladder && target == DRG_ROUNDING);
    for (drg_update update = first;;) {
        if (!shaken && update.overall > 0 && update.overall <= DRG_NOISE_BITS - 3) {
            DRG_TRY(shake(s, &update));
            monitor = (drg_monitor){0};
            shaken = true;
        }
        const drg_trend trend = drg_monitor_observe(&monitor, update);
        if (trend == DRG_SETTLED || update.overall <= target) {
            return DRG_OK;
        }
        if (trend == DRG_STALLED) {
            return drg_is_rounding(s, update.overall, DRG_NOISE_BITS) ? DRG_OK : DRG_ERR_SOLVE;
        }
        if (monitor.count >= 8 && update.overall > DRG_NOISE_BITS && monitor.idle == 0 &&
            update.overall - (target > 0 ? target : 0) >
                s->newton_cost * drg_monitor_rate(&monitor)) {
            /* Newton's method may start here only if the root is near: within about 2^-6. */
            if (update.overall <= s->bits - 6) {
                switch_to_newton(s);
                return newton(s, target, update.overall);
            }
            if (monitor.count > s->newton_cost) {
                return DRG_ERR_SOLVE;
            }
        }
        DRG_TRY(s->ops->iterate(s->solver, &update));
    }
}

drg_status drg_continue_from_rest(drg_strategy *s, double target) {
    switch_to_newton(s);
    s->ops->restart(s->solver);
    double reached = 0;
    double stride = 0.5;
    drg_status status = DRG_OK;
    for (int step = 0; step < CONTINUATION_STEPS && reached < 1; step++) {
        const double fraction = fmin(reached + stride, 1);
        s->ops->aim(s->solver, fraction, status == DRG_OK);
        status = newton(s, fraction < 1 ? s->bits - 14 : target, s->bits);
        stride = (fraction - reached) * (status == DRG_OK ? 2 : 0.25);
        reached = status == DRG_OK ? fraction : reached;
        if (status == DRG_ERR_STOPPED || stride < reached / 1024) {
            break;
        }
    }
    s->ops->aim(s->solver, 1, true);
    return reached == 1 ? DRG_OK : status == DRG_OK ? DRG_ERR_SOLVE : status;
}

drg_status drg_first_update(drg_strategy *s, double expected, drg_update *update) {
    return s->newton ? newton_step(s, expected, update) : s->ops->iterate(s->solver, update);
}

drg_status drg_converge(drg_strategy *s, double target, drg_update first) {
    if (!s->newton) {
        return iterate(s, target, first);
    }
    return first.overall > fmax(target, 1) ? newton(s, target, first.overall - 10) : DRG_OK;
}
