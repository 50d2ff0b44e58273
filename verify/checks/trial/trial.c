#include "verify/checks/trial/trial.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

arithmetic *trial_open(trial *t, long bits) {
    arithmetic *opened = &t->opened[t->open_count++];
    arithmetic_init(opened, t->pool, t->check->subject->problem, t->check->retraction, bits);
    return opened;
}

static void record(trial *t, const char *what, double measured, const char *relation, double bound,
                   double share) {
    outcome *result = t->result;
    if (!pool_ok(t->pool) || (t->expectations++ > 0 && share <= result->share)) {
        return;
    }
    result->share = share;
    snprintf(result->measured, sizeof result->measured, "%.1e", measured);
    snprintf(result->tolerance, sizeof result->tolerance, "%s%.1e", relation, bound);
    outcome_set(result, share <= 1 ? VERDICT_PASS : VERDICT_FAIL, "%s", what);
}

/* At most 1 exactly if a <= b with both finite: a bound that has overflowed bounds nothing. */
static double share_of(double a, double b) {
    if (!isfinite(a) || !isfinite(b)) {
        return INFINITY;
    }
    return a == 0 ? 0 : fabs(a) / b;
}

void expect(trial *t, const char *what, double measured, double tolerance) {
    record(t, what, measured, "", tolerance, share_of(measured, tolerance));
}

void expect_above(trial *t, const char *what, double measured, double threshold) {
    record(t, what, measured, "> ", threshold,
           measured == 0 ? INFINITY : share_of(threshold, measured));
}

/* A fault that was measured before an error stands. On the built-in problems, any error is a fault.
 * A user's problem may have a singularity in reach, which says nothing about the claim. */
static void conclude(const trial *t) {
    outcome *result = t->result;
    const drg_error *error = &t->pool->error;
    if (error->status != DRG_OK && result->verdict != VERDICT_FAIL) {
        const bool excused = t->check->subject->from_user || error->status == DRG_ERR_MEMORY;
        *result = (outcome){0};
        outcome_set(result, excused ? VERDICT_INCONCLUSIVE : VERDICT_FAIL, "%s", error->message);
    } else if (t->left_start) {
        const size_t used = strlen(result->detail);
        snprintf(result->detail + used, sizeof result->detail - used,
                 "; from a point near the start, which is at rest");
    }
}

void trial_run(const check *self, outcome *result) {
    /* A difference quotient across one rounding needs twice the bits, and some to spare. */
    const long bits = significand_bits(self->bits);
    const long fine_bits = 2 * bits + 96;
    trial t = {.check = self, .result = result, .survey = self->cache, .random = self->seed};
    t.pool = &t.own_pool;
    t.epsilon = ldexp(1, (int)(1 - bits));
    if (pool_init(t.pool, drg_problem_size(self->subject->problem), fine_bits)) {
        survey_take(t.survey, self->subject);
        t.pool->error = t.survey->error;
        t.tested = trial_open(&t, self->bits);
        t.fine = trial_open(&t, fine_bits);
        if (self->method.name[0] != '\0') {
            op_use(t.tested, &self->method);
        }
    } else {
        pool_fail(t.pool, DRG_ERR_MEMORY, "measuring", NULL);
    }
    if (pool_ok(t.pool)) {
        const property *tried = self->data;
        tried->body(&t);
    }
    conclude(&t);
    for (size_t i = 0; i < t.open_count; i++) {
        arithmetic_clear(&t.opened[i]);
    }
    pool_clear(t.pool);
}
