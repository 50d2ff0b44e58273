#include "ref/solve/strategy.h"

#include <math.h>

#include "ref/base/error.h"
#include "ref/system/sample.h"

/* A target that only the end of all progress meets. */
#define ROUNDING (-INFINITY)

enum {
    RETRY_RUNGS = 6,        /* eight times the nodes */
    NEWTON_STEPS = 40,      /* each at least halves the error, and soon squares it */
    CONTINUATION_STEPS = 64 /* a branch that needs more is about to end */
};

size_t drg_rung_nodes(size_t rung) {
    return (2 + rung % 2) << rung / 2;
}

size_t drg_rung_for(size_t nodes) {
    size_t rung = 0;
    while (rung + 1 < DRG_RUNGS && drg_rung_nodes(rung) < nodes) {
        rung++;
    }
    return rung;
}

void drg_strategy_init(drg_strategy *strategy, const drg_solver_ops *ops, void *solver, long bits,
                       size_t unknowns, size_t stages) {
    /* Newton's method takes a few linear solves, of one evaluation for each unknown at most. */
    *strategy = (drg_strategy){.ops = ops,
                               .solver = solver,
                               .bits = (double)bits,
                               .shakes = stages <= 1,
                               .newton_cost = 40 + 4 * fmin((double)unknowns, 32)};
    if (stages == 0) {
        return;
    }
    /* An integrand that gives less than half a bit a node is all but singular. */
    strategy->lowest = drg_rung_for(stages);
    strategy->highest = drg_rung_for(2 * (size_t)bits + 4 * stages + 256);
    for (size_t rung = strategy->lowest; rung <= strategy->highest; rung++) {
        /* Only a first guess, of 8 bits a node; each solve measures the gaps anew. */
        strategy->gaps[rung] = (double)bits - 8 * (double)drg_rung_nodes(rung);
    }
}

static bool is_rounding(const drg_strategy *s, double size, double allowed) {
    return size <= allowed || size <= allowed + s->ops->noise(s->solver);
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
            return is_rounding(s, update.overall, DRG_NOISE_BITS) ? DRG_OK : DRG_ERR_SOLVE;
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
    bool shaken = !s->shakes || target >= DRG_AGREEMENT_BITS || (ladder && target == ROUNDING);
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
            return is_rounding(s, update.overall, DRG_NOISE_BITS) ? DRG_OK : DRG_ERR_SOLVE;
        }
        const double left = fmax(update.overall - fmax(target, 0), 1);
        if (monitor.count >= 8 && update.overall > DRG_NOISE_BITS && monitor.idle == 0 &&
            left > s->newton_cost * drg_monitor_rate(&monitor)) {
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

static drg_status continue_from_rest(drg_strategy *s, double target) {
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

static drg_status first_update(drg_strategy *s, double expected, drg_update *update) {
    return s->newton ? newton_step(s, expected, update) : s->ops->iterate(s->solver, update);
}

/* Reaches the target after a first update, whose status is `begun`. */
static drg_status converge(drg_strategy *s, double target, drg_status begun, drg_update first) {
    drg_status status = begun;
    if (begun == DRG_OK && !s->newton) {
        status = iterate(s, target, first);
    } else if (begun == DRG_OK && first.overall > fmax(target, 1)) {
        status = newton(s, target, first.overall - 10);
    }
    return status == DRG_OK || status == DRG_ERR_STOPPED ? status : continue_from_rest(s, target);
}

/* A rule is worth solving only to its own error. Within rounding of the next, it is the last. */
static double rung_target(const drg_strategy *s, size_t rung) {
    return fmax(s->gaps[rung], DRG_AGREEMENT_BITS - 1);
}

static drg_status climb(drg_strategy *s, size_t lowest) {
    double target = s->bits;
    for (size_t rung = lowest; rung <= s->highest; rung++) {
        DRG_TRY(s->ops->select(s->solver, rung));
        s->counters.quadrature = drg_rung_nodes(rung);
        drg_update jump = {INFINITY, INFINITY};
        const drg_status begun = first_update(s, target, &jump);
        if (begun == DRG_OK && rung > lowest) {
            const bool agrees = target < DRG_AGREEMENT_BITS
                                    ? is_rounding(s, jump.overall, DRG_AGREEMENT_BITS)
                                    : jump.overall <= DRG_AGREEMENT_BITS;
            s->gaps[rung - 1] = agrees ? 0 : jump.overall;
            if (agrees) {
                return converge(s, ROUNDING, begun, jump);
            }
        }
        target = rung_target(s, rung);
        DRG_TRY(converge(s, target, begun, jump));
    }
    return DRG_ERR_SOLVE;
}

drg_status drg_strategy_solve(drg_strategy *strategy, size_t skipped) {
    strategy->newton = false;
    if (strategy->lowest == strategy->highest) {
        drg_update first = {INFINITY, INFINITY};
        const drg_status begun = first_update(strategy, strategy->bits, &first);
        return converge(strategy, ROUNDING, begun, first);
    }
    const size_t lowest = strategy->lowest + skipped;
    const drg_status status = climb(strategy, lowest);
    if (status == DRG_OK || status == DRG_ERR_STOPPED ||
        strategy->counters.quadrature >= drg_rung_nodes(lowest + RETRY_RUNGS)) {
        return status;
    }
    /* On a long step the equation of a coarse rule may have no solution where the true one has. */
    strategy->newton = false;
    strategy->ops->restart(strategy->solver);
    return climb(strategy, lowest + RETRY_RUNGS);
}
