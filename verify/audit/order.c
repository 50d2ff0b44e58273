/* What the slopes of a ladder say.
 *
 * The harness chooses its own steps and asks for SLOPES_IN_A_ROW slopes within SLOPE_TOLERANCE.
 * Users bring the runs that they have, so two slopes decide here, if they are closing in. */
#include <math.h>
#include <stdio.h>

#include "verify/audit/rungs.h"
#include "verify/audit/stages.h"
#include "verify/audit/timing.h"

/* The slopes of a plateau are below half of the lowest order there is. An error that is committed
 * anew in each step even grows, as 1/h. */
#define STALLED 0.5
#define GROWING (-1.5)

typedef struct {
    audit *audit;
    rung_report report;
    const double *slopes;
    size_t count;
    double last, before; /* the finest two; NaN where there is none */
    char list[160];
} reading;

/* Twice the harness's tolerance. Past order 4 it grows with the order, as the next term does. */
static double tolerance_of(double order) {
    return 2 * SLOPE_TOLERANCE * fmin(fmax(order / 4, 1), 2);
}

/* The next term of the error bends the slopes by O(h), so they close in on the order. The finest
 * must be within the tolerance, and the one before within twice that. Slopes that move away may be
 * passing through. */
static bool close_in_on(const reading *r, double order) {
    const double last = fabs(r->last - order), before = fabs(r->before - order);
    const double tolerance = tolerance_of(order);
    return last <= tolerance && before <= 2 * tolerance && last <= fmax(before, tolerance / 2);
}

/* A conviction needs more: slopes that are no longer on their way. A method with a small leading
 * term shows a higher order for a while, and the only sign is that its slopes creep down from it.
 */
static bool settle_elsewhere(const reading *r, double claimed) {
    const double steady = 0.01, other = round(r->last), change = r->last - r->before;
    if (fabs(r->last - claimed) < 2 * tolerance_of(claimed) || fabs(change) > 2 * SLOPE_TOLERANCE) {
        return false;
    }
    const bool creeping = r->last > claimed && r->last < other && change < -steady;
    return (close_in_on(r, other) && !creeping) || fabs(change) <= steady;
}

static bool is_plateau(const reading *r) {
    const double mean = (r->last + r->before) / 2;
    return (r->last < STALLED && r->last > GROWING) ||
           (mean < STALLED && mean > GROWING && r->last < 2 && r->before < 2);
}

/* One smooth error term giving way to another moves the slopes one way. A cancellation between the
 * two may add a bump, but not one of a whole order up and down, and no error that grows. */
static bool is_irregular(const reading *r) {
    bool irregular = false;
    for (size_t k = 0; k < r->count; k++) {
        irregular |= !(r->slopes[k] > (is_plateau(r) ? GROWING : 0));
        if (k >= 2) {
            const double up = r->slopes[k - 1] - r->slopes[k - 2];
            const double down = r->slopes[k - 1] - r->slopes[k];
            irregular |= up * down > 0 && fmin(fabs(up), fabs(down)) > 1;
        }
    }
    return irregular;
}

static void report_plateau(const reading *r) {
    audit *a = r->audit;
    const audit_run *finest = r->report.finest;
    const double off = fabs(finest->pace - 1);
    /* Single precision and solver tolerances stay below this share of the motion. */
    const bool gross = finest->miss_share > 1e-4;
    char cause[200] = "a constant in single precision, or a loose solver";
    if (off <= PACE_OF_SINGLE_PRECISION) {
        (void)snprintf(cause, sizeof cause,
                       "a step, weight or constant in single precision, for the speed is off by "
                       "%.1e",
                       finest->pace - 1);
    } else if (off > PACE_OF_SINGLE_PRECISION) {
        report_pace(&a->findings, finest, finest->pace, "");
    } else if (gross) {
        (void)snprintf(cause, sizeof cause, "a wrong term or parameter, or a very loose solver");
    }
    if (gross || off > PACE_OF_SINGLE_PRECISION) {
        outcome_set(&a->solution, VERDICT_FAIL, "the runs converge to something else");
    }
    finding_add(&a->findings, FINDING_ERROR_PLATEAU,
                gross || a->options.claims.made[CLAIM_ORDER] ? VERDICT_FAIL : VERDICT_PASS, NULL,
                "The error stops falling at about %.1e, far above rounding and the printed digits "
                "(slopes %s). Likely cause: %s.",
                finest->error.largest, r->list, cause);
}

static void explain_too_few(const reading *r) {
    audit *a = r->audit;
    const rung_report *report = &r->report;
    if (report->blurred != NULL) {
        audit_too_few_digits(a, report->blurred, CLAIM_ORDER, report->blur);
    }
    audit_rule(a, CLAIM_ORDER, VERDICT_INCONCLUSIVE,
               "needs three runs whose errors are small, yet above rounding and the printed "
               "digits; of %zu, %zu are at that floor and %zu too coarse%s%s",
               a->ladder.count, report->at_floor, report->too_coarse,
               r->count > 0 ? "; slope " : "", r->list);
}

static void rule_on_order(const reading *r, bool plateau, bool irregular) {
    audit *a = r->audit;
    const double claimed = a->options.claims.value[CLAIM_ORDER];
    if (plateau) {
        audit_rule(a, CLAIM_ORDER, VERDICT_FAIL, "slopes %s: the error stops falling", r->list);
    } else if (r->count < 2) {
        explain_too_few(r);
    } else if (settle_elsewhere(r, claimed)) {
        audit_rule(a, CLAIM_ORDER, VERDICT_FAIL, "slopes %s", r->list);
        finding_add(&a->findings, FINDING_WRONG_ORDER, VERDICT_FAIL, NULL,
                    "The slopes settle at %.2f, not %g. Likely cause: %s.", r->last, claimed,
                    r->last > claimed ? "a better method than claimed, or a problem on which the "
                                        "leading error vanishes"
                    : a->findings.of[FINDING_TIME_OFFSET].found
                        ? "the offset in time"
                        : "a wrong coefficient, or a stage evaluated at the wrong state");
    } else if (irregular || !close_in_on(r, claimed)) {
        audit_rule(a, CLAIM_ORDER, VERDICT_INCONCLUSIVE,
                   "slopes %s have not settled; add runs with shorter steps", r->list);
    } else if (r->report.uneven_spans) {
        audit_rule(a, CLAIM_ORDER, VERDICT_INCONCLUSIVE,
                   "slopes %s, but some runs end before others; is a file cut off?", r->list);
    } else {
        audit_rule(a, CLAIM_ORDER, VERDICT_PASS, "slopes %s", r->list);
    }
}

void judge_order(audit *a) {
    const step_ladder *ladder = &a->ladder;
    const bool claimed = a->options.claims.made[CLAIM_ORDER];
    reading r = {.audit = a, .slopes = ladder->slopes};
    if (ladder->distinct) {
        r.report = rungs_measure(a);
    }
    r.count = ladder->slope_count;
    r.last = ladder->order;
    r.before = r.count > 1 ? r.slopes[r.count - 2] : NAN;
    slopes_format(r.list, sizeof r.list, r.slopes, r.count);
    const bool plateau = is_plateau(&r), irregular = is_irregular(&r);
    if (plateau) {
        report_plateau(&r);
    }
    if (irregular) {
        finding_add(&a->findings, FINDING_IRREGULAR_ORDER,
                    claimed ? VERDICT_INCONCLUSIVE : VERDICT_PASS, NULL,
                    "The slopes %s jump about. Likely cause: something that is not smooth in the "
                    "step, such as a solve that sometimes fails, a basis that flips, or a "
                    "quotient that cancels.",
                    r.list);
    }
    if (claimed) {
        rule_on_order(&r, plateau, irregular);
    }
}
