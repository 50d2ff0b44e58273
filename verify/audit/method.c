/* The claim that a run was made by one of our methods; and, if not that one, by which. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "ref/base/error.h"
#include "verify/audit/replay.h"
#include "verify/audit/stages.h"

enum {
    VARIANTS = 8,
    NAME_SIZE = 128
};

/* Bit 0 of the variant takes the chord, bit 1 the other center, bit 2 the exponential map. False
 * if the method has no such variant. */
static bool choose_variant(replay_recipe *recipe, char *words, const char *name, const char *nodes,
                           unsigned variant) {
    drg_method_options options = {.omega = variant & 1U ? DRG_OMEGA_CHORD : DRG_OMEGA_CENTER,
                                  .nodes = nodes};
    if (drg_method_find(&recipe->method, name, &options, NULL) != DRG_OK) {
        return false;
    }
    const bool at_start = recipe->method.center == DRG_CENTER_START;
    options.center = at_start ? DRG_CENTER_SYMMETRIC : DRG_CENTER_START;
    recipe->retraction = variant & 4U ? DRG_RETRACTION_EXPONENTIAL : DRG_RETRACTION_DEFAULT;
    (void)snprintf(words, NAME_SIZE, "%s%s%s%s", name, variant & 1U ? " --omega chord" : "",
                   !(variant & 2U) ? ""
                   : at_start      ? " --center symmetric"
                                   : " --center start",
                   variant & 4U ? " --retraction exponential" : "");
    return !(variant & 2U) || drg_method_find(&recipe->method, name, &options, NULL) == DRG_OK;
}

/* Tries the claimed method and then the table's, the plainest variants first. Each is dropped at
 * its first wrong row. A match with a method that is exact to rounding names nothing. */
static bool find_match(audit *a, audit_run *run, char *words) {
    const drg_method *claimed = &a->options.method;
    for (unsigned variant = 0; variant < VARIANTS; variant++) {
        for (size_t i = 0; i == 0 || drg_method_name(i - 1) != NULL; i++) {
            replay_recipe recipe = {.budget = 0};
            replay_result result;
            if (choose_variant(&recipe, words, i == 0 ? claimed->name : drg_method_name(i - 1),
                               i == 0 ? claimed->nodes : NULL, variant) &&
                replay_run(&result, a, run, &recipe, NULL) == DRG_OK && !result.differs) {
                return result.telling;
            }
        }
    }
    return false;
}

static void report_difference(audit *a, audit_run *run, const replay_result *result) {
    const char *name = a->options.method.name;
    char where[SENTENCE_SIZE / 2], words[NAME_SIZE], cause[2 * NAME_SIZE];
    if (result->stop.status != DRG_OK) {
        (void)snprintf(where, sizeof where, "%s cannot take the step to line %zu (%.300s)", name,
                       result->line, result->stop.message);
    } else {
        (void)snprintf(where, sizeof where, "line %zu is %.2e from %s, where rounding allows %.2e",
                       result->line, result->gap, name, result->tolerance);
    }
    audit_rule(a, CLAIM_METHOD, VERDICT_FAIL, "%s", where);
    if (a->findings.of[FINDING_OTHER_METHOD].found) {
        a->findings.of[FINDING_OTHER_METHOD].in_others = true;
        return;
    }
    if (find_match(a, run, words)) {
        (void)snprintf(cause, sizeof cause, "They are those of %s", words);
    } else if (result->stop.status == DRG_OK && result->gap < 1e-3 * run->miss.largest) {
        (void)snprintf(cause, sizeof cause,
                       "That is far less than its truncation error. Likely cause: the right "
                       "method, with a loose solver or quadrature");
    } else {
        (void)snprintf(cause, sizeof cause, "No other method or option of ours matches%s",
                       run->exact_step != NULL ? ""
                                               : "; if a row spans several steps, give --step");
    }
    finding_add(&a->findings, FINDING_OTHER_METHOD, VERDICT_FAIL, run->name,
                "These are not the steps of %s: %s. %s.", name, where, cause);
}

static drg_status judge_run(audit *a, audit_run *run, bool *telling, drg_error *error) {
    const replay_recipe recipe = {a->options.method, a->options.retraction, a->options.budget};
    replay_result result;
    DRG_TRY(replay_run(&result, a, run, &recipe, error));
    if (result.differs) {
        report_difference(a, run, &result);
        return DRG_OK;
    }
    if (result.mp_rows < run->path.count) {
        note_add(&a->findings, run->name,
                 "The --budget lasted for repeating %zu rows in MPFR; the rest were repeated in "
                 "double.",
                 result.mp_rows);
    }
    if (run->path.count < run->path.frames) {
        audit_rule(a, CLAIM_METHOD, VERDICT_FAIL, "%s has rows that are not finite", run->name);
    } else if (isinf(run->row_growth)) {
        audit_rule(a, CLAIM_METHOD, VERDICT_INCONCLUSIVE,
                   "rounding errors grow too much from one row to the next; write more rows");
    } else if (result.blurred) {
        audit_rule(a, CLAIM_METHOD, VERDICT_INCONCLUSIVE,
                   "agrees to %.2e +- %.1e, but rounding is %.2e", result.gap, result.noise,
                   result.tolerance);
        audit_too_few_digits(a, run, CLAIM_METHOD, result.noise);
    } else if (result.telling) {
        *telling = true;
        audit_rule(a, CLAIM_METHOD, VERDICT_PASS, "%.2e is within %.2e", result.gap,
                   result.tolerance);
    }
    return DRG_OK;
}

drg_status judge_method(audit *a, drg_error *error) {
    bool telling = false;
    for (audit_run *run = a->runs; run < a->runs + a->count; run++) {
        if (run->path.count > 0) {
            DRG_TRY(judge_run(a, run, &telling, error));
        }
    }
    if (!telling && a->claims[CLAIM_METHOD].verdict == VERDICT_PASS) {
        audit_rule(a, CLAIM_METHOD, VERDICT_INCONCLUSIVE,
                   "over a radian the method errs by little more than rounding, so any accurate "
                   "method would agree; take a longer step");
    }
    return DRG_OK;
}
