/* The order of convergence, from a ladder of step sizes that halve. */
#include <math.h>
#include <stdio.h>

#include "verify/checks/properties.h"
#include "verify/checks/trial/truth.h"
#include "verify/harness/slopes.h"

#define MOST_RUNGS 16
/* Steps times stages times coordinates that take a second or so in double. */
#define CHEAP_WORK 4e5

typedef struct {
    rung rungs[MOST_RUNGS];
    double slopes[MOST_RUNGS];
    size_t count, slope_count;
    bool at_floor;
} ladder;

/* A short span is in the asymptotic range from its first step. The others start near one time scale
 * a step, and may need many rungs. */
static const struct {
    size_t first_steps, rungs;
} reach[] = {
    [SPAN_SHORT] = {1, 8},
    [SPAN_LONG] = {8, 8},
    [SPAN_PAPER] = {10, 9},
};

static void add_rung(trial *t, ladder *l, const journey *way, size_t steps) {
    pool *m = t->pool;
    const size_t mark = m->count;
    vec h = scalar_over(m, scalar(m, way->time), scalar(m, (double)steps));
    rung *added = &l->rungs[l->count++];
    added->step = magnitude(h);
    added->error = vec_gap(m, op_steps(t->tested, way->from, h, steps), way->to);
    added->floor = SLACK * (sqrt((double)steps) * trial_step_noise(t, h) + way->radius);
    l->at_floor = added->error <= added->floor;
    l->slope_count = slopes_measure(l->slopes, l->rungs, l->count);
    pool_release(m, mark);
}

static void report(const trial *t, const ladder *l, const journey *way, verdict found,
                   const char *reason) {
    outcome *result = t->result;
    const int order = t->check->method.order;
    const double farthest = slopes_farthest(l->slopes, l->slope_count, order);
    if (!isnan(farthest)) {
        result->share = fabs(farthest - order) / SLOPE_TOLERANCE;
        snprintf(result->measured, sizeof result->measured, "%.3f", farthest);
        snprintf(result->tolerance, sizeof result->tolerance, "%d +- %g", order, SLOPE_TOLERANCE);
    }
    char slopes[96];
    slopes_format(slopes, sizeof slopes, l->slopes, l->slope_count);
    const rung *last = &l->rungs[l->count - 1];
    outcome_set(result, found, "%s%sslopes [%s] against %s at t = %.3g; error %.1e at h = %.3g",
                reason, reason[0] == '\0' ? "" : ": ", slopes, way->source, way->time, last->error,
                last->step);
}

/* The built-in problems are chosen to show each order. A user's need not: a method may be exact or
 * of a higher order on it, or reach the rounding of double before its slopes settle. */
static void judge(const trial *t, const ladder *l, const journey *way) {
    const int order = t->check->method.order;
    int settled = 0;
    const bool is_settled = slopes_settle(&settled, l->slopes, l->slope_count);
    if (is_settled && settled == order) {
        report(t, l, way, VERDICT_PASS, "");
    } else if (!t->check->subject->from_user || (is_settled && settled < order)) {
        report(t, l, way, VERDICT_FAIL, "the order does not show");
    } else if (is_settled) {
        report(t, l, way, VERDICT_LEFT_OUT, "the order happens to be higher on this problem");
    } else if (l->at_floor && l->count == 1) {
        report(t, l, way, VERDICT_LEFT_OUT, "the method is exact to rounding on this problem");
    } else if (l->at_floor) {
        report(t, l, way, VERDICT_LEFT_OUT, "the error reaches rounding before the slopes settle");
    } else {
        report(t, l, way, VERDICT_INCONCLUSIVE, "the slopes do not settle");
    }
}

/* Where the leading term of the error nearly cancels over the span, the slopes settle late. So a
 * ladder that has not settled goes on for as long as that is cheap. */
static bool goes_on(const trial *t, const ladder *l, span which) {
    int settled = 0;
    const bool is_settled = slopes_settle(&settled, l->slopes, l->slope_count);
    if (!pool_ok(t->pool) || l->at_floor || (is_settled && settled == t->check->method.order)) {
        return false;
    }
    const size_t work =
        (reach[which].first_steps << l->count) * t->check->method.stages * t->pool->size;
    const bool is_cheap = (double)work <= CHEAP_WORK / (t->check->bits == 0 ? 1 : 30);
    return l->count < reach[which].rungs || (!is_settled && is_cheap && l->count < MOST_RUNGS);
}

static void climb(trial *t, span which) {
    const journey way = truth_over(t, which);
    t->random = 0; /* which rungs lie at the floor must not depend on the seed */
    trial_sense(t, way.from);
    trial_sense(t, way.to);
    ladder l = {0};
    do {
        add_rung(t, &l, &way, reach[which].first_steps << l.count);
    } while (goes_on(t, &l, which));
    if (pool_ok(t->pool)) {
        judge(t, &l, &way);
    }
}

/* MPFR can afford few steps but sees tiny errors, and double the other way round. */
static void try_order(trial *t) {
    climb(t, t->check->bits == 0 ? SPAN_LONG : SPAN_SHORT);
}

static void try_order_in_figures(trial *t) {
    climb(t, SPAN_PAPER);
}

const property observed_order = {"order", "observed order", "section 4.1", try_order};
const property theorem_1 = {"order", "order with Radau, Lobatto and other nodes", "Theorem 1",
                            try_order};
const property order_in_figures = {"figure", "order on the paper's runs to t = 10", "Figures 1, 3",
                                   try_order_in_figures};
