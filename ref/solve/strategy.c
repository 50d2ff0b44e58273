#include "ref/solve/strategy.h"

#include "ref/base/error.h"
#include "ref/solve/iteration.h"

enum {
    FIRST_GAIN = 10, /* bits for each D, until they have been measured */
    LEAST_GAIN = 3,  /* below this, plain iteration is as good */
    RETRY_RUNGS = 6  /* eight times the nodes */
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
                               .stages = stages,
                               .rough_gain = FIRST_GAIN,
                               .newton_cost = 40 + 4 * fmin((double)unknowns, 32)};
    if (stages == 0) {
        return;
    }
    /* An integrand that gives less than half a bit a node is all but singular. */
    strategy->lowest = drg_rung_for(stages);
    strategy->highest = drg_rung_for(2 * (size_t)bits + 4 * stages + 256);
    for (size_t rung = strategy->lowest; rung <= strategy->highest; rung++) {
        strategy->gaps[rung] = NAN;
    }
}

/* Whether there is no point in trying another way. */
static bool is_final(drg_status status) {
    return status == DRG_OK || status == DRG_ERR_STOPPED;
}

/* Reaches the target after a first update whose status is `begun`, by any means. */
static drg_status reach(drg_strategy *s, double target, drg_status begun, drg_update first) {
    const drg_status status = begun == DRG_OK ? drg_converge(s, target, first) : begun;
    return is_final(status) ? status : drg_continue_from_rest(s, target);
}

/* A rule is worth solving only to its own error. Within rounding of the next, it is the last. Until
 * that error has been measured, the rule is taken to have at most twice the right bits of the one
 * below. */
static double rung_target(const drg_strategy *s, size_t rung) {
    const double guess =
        rung == s->lowest || isnan(s->gaps[rung - 1]) ? 0 : 2 * s->gaps[rung - 1] - s->bits;
    return fmax(isnan(s->gaps[rung]) ? guess : s->gaps[rung], DRG_AGREEMENT_BITS - 1);
}

static drg_status select_rung(drg_strategy *s, size_t rung) {
    s->counters.quadrature = drg_rung_nodes(rung);
    return s->ops->select(s->solver, rung);
}

/* Whether the first update with a rule confirms the solution of the rule below, which was solved
 * to `target`. It also tells the next solve what that rule is off by. */
static bool confirms(drg_strategy *s, size_t rung, double target, double jump) {
    /* Cancellation in G is looked into only where it could be the reason. */
    const bool stuck = rung >= s->lowest + 2 && jump > s->gaps[rung - 2] - 1;
    const bool agrees = target < DRG_AGREEMENT_BITS || stuck
                            ? drg_is_rounding(s, jump, DRG_AGREEMENT_BITS)
                            : jump <= DRG_AGREEMENT_BITS;
    s->gaps[rung - 1] = agrees ? 0 : jump;
    return agrees;
}

static drg_status climb(drg_strategy *s, size_t lowest, double known) {
    double target = s->bits - known;
    for (size_t rung = lowest; rung <= s->highest; rung++) {
        DRG_TRY(select_rung(s, rung));
        drg_update jump = {INFINITY, INFINITY};
        const drg_status begun = drg_first_update(s, target, &jump);
        if (begun == DRG_OK && rung > lowest && confirms(s, rung, target, jump.overall)) {
            return reach(s, DRG_ROUNDING, begun, jump);
        }
        target = rung_target(s, rung);
        DRG_TRY(reach(s, target, begun, jump));
    }
    return DRG_ERR_SOLVE;
}

/* Defect correction on one rule, from the update `jump` of a refresh. Each D is worth the bits that
 * the last one was seen to gain, so R + D is iterated that far and no further. */
static drg_status correct_defects(drg_strategy *s, double target, drg_update jump) {
    while (jump.overall - s->rough_gain > target) {
        const double before = jump.overall;
        DRG_TRY(drg_converge(s, before - s->rough_gain, jump));
        DRG_TRY(s->ops->refresh(s->solver, &jump));
        if (jump.overall > DRG_AGREEMENT_BITS) {
            s->rough_gain = fmin(before - jump.overall, s->rough_gain + 2) - 0.5;
        }
        if (s->rough_gain < LEAST_GAIN) {
            return DRG_ERR_SOLVE;
        }
    }
    return drg_converge(s, target, jump);
}

/* The same climb with most evaluations of G replaced by R + D. No estimate decides the end: that is
 * still when G itself, with a finer rule, leaves z where it is. */
static drg_status climb_roughly(drg_strategy *s) {
    drg_update jump;
    s->ops->roughen(s->solver, true);
    DRG_TRY(s->ops->iterate(s->solver, &jump));
    double target = rung_target(s, s->lowest);
    DRG_TRY(drg_converge(s, target, jump));
    /* R is as good as the lowest rule. Where that is far off, the next would not get far either. */
    const size_t lowest = s->lowest + (target > s->bits / 4 ? 2 : 1);
    for (size_t rung = lowest; rung <= s->highest; rung++) {
        DRG_TRY(select_rung(s, rung));
        DRG_TRY(s->ops->refresh(s->solver, &jump));
        if (rung == lowest) {
            s->gaps[s->lowest] = s->gaps[lowest - 1] = jump.overall;
        }
        if (rung == lowest ? jump.overall <= DRG_AGREEMENT_BITS
                           : confirms(s, rung, target, jump.overall)) {
            return drg_converge(s, DRG_ROUNDING, jump);
        }
        target = rung_target(s, rung);
        DRG_TRY(correct_defects(s, target, jump));
    }
    return DRG_ERR_SOLVE;
}

static void start_again(drg_strategy *s) {
    s->newton = false;
    s->ops->restart(s->solver);
}

/* Tried unless Newton's method would take fewer evaluations; after failures in a row, less and
 * less often. */
static drg_status solve_roughly(drg_strategy *s) {
    if (s->rough_wait > 0) {
        s->rough_wait--;
        return DRG_ERR_SOLVE;
    }
    const bool cheap = s->bits / s->rough_gain <= s->newton_cost / 2;
    const drg_status status = cheap ? climb_roughly(s) : DRG_ERR_SOLVE;
    s->ops->roughen(s->solver, false);
    if (is_final(status)) {
        s->rough_pause = 0;
    } else {
        s->rough_gain = FIRST_GAIN;
        s->rough_wait = 4 + s->rough_pause;
        s->rough_pause += 1 + s->rough_pause / 2;
        start_again(s);
    }
    return status;
}

drg_status drg_strategy_solve(drg_strategy *strategy, size_t skipped, double known) {
    strategy->newton = known > 0;
    if (strategy->lowest == strategy->highest) {
        drg_update first = {INFINITY, INFINITY};
        const drg_status begun = drg_first_update(strategy, strategy->bits - known, &first);
        return reach(strategy, DRG_ROUNDING, begun, first);
    }
    if (skipped == 0 && known == 0 && strategy->stages > 1) {
        const drg_status status = solve_roughly(strategy);
        if (is_final(status)) {
            return status;
        }
    }
    const size_t lowest = strategy->lowest + skipped;
    const drg_status status = climb(strategy, lowest, known);
    if (is_final(status) || strategy->counters.quadrature >= drg_rung_nodes(lowest + RETRY_RUNGS)) {
        return status;
    }
    /* On a long step the equation of a coarse rule may have no solution where the true one has. */
    start_again(strategy);
    return climb(strategy, lowest + RETRY_RUNGS, 0);
}
