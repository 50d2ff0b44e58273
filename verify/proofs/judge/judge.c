#include "verify/proofs/judge/judge.h"

#include "verify/proofs/judge/prove.h"
#include "verify/proofs/judge/sample.h"

static void set_figures(outcome *result, strength how, const char *measured) {
    result->strength = how;
    snprintf(result->measured, sizeof result->measured, "%s", measured);
    snprintf(result->tolerance, sizeof result->tolerance, "0");
}

static void report_counterexample(const statement *s, const evidence *found, outcome *result) {
    set_figures(result, s->is_limit ? STRENGTH_MEASURED : STRENGTH_ENCLOSED, found->residual);
    outcome_set(result, VERDICT_FAIL, "it is false that %s: the residual is %s at %s%s%s",
                found->claim, found->residual, s->shown.count > 0 ? "(" : "a sample point",
                found->where, s->shown.count > 0 ? ")" : "");
}

static void report_samples(const evidence *found, proof_result proof, judge_mode mode,
                           outcome *result) {
    snprintf(result->measured, sizeof result->measured, "0 at %d points", found->agreeing);
    snprintf(result->tolerance, sizeof result->tolerance, "2^-%ld", (long)found->narrowness);
    outcome_set(result, mode == JUDGE_USER ? VERDICT_PASS : VERDICT_INCONCLUSIVE,
                "the algebra cannot decide, because %s; checked numerically at %d points",
                proof == PROOF_TOO_LARGE ? "the expressions are too large for it"
                                         : "a remainder is left that may yet be zero",
                found->agreeing);
}

void statement_judge(statement *s, judge_mode mode, uint64_t seed, outcome *result) {
    const evidence found = statement_sample(s, seed, mode != JUDGE_FORMULA);
    if (found.refuted != 0) {
        report_counterexample(s, &found, result);
        return;
    }
    const proof_result proof = statement_prove(s, mode == JUDGE_FORMULA);
    if (proof == PROOF_REFUTED) {
        set_figures(result, STRENGTH_PROVED, "not 0");
        outcome_set(result, VERDICT_FAIL,
                    "false: a remainder is left modulo the equations of the manifold");
    } else if (proof == PROOF_UNDEFINED) {
        outcome_set(result, VERDICT_INCONCLUSIVE, "a denominator is zero on the whole manifold");
    } else if (found.agreeing == 0) {
        outcome_set(result, VERDICT_INCONCLUSIVE, "%s",
                    found.narrowness == 0
                        ? "the problem is too large to evaluate in ball arithmetic"
                        : "no point of the manifold was found where the expressions have a value");
    } else if (proof == PROOF_FOUND) {
        set_figures(result, STRENGTH_PROVED, "0");
        result->verdict = VERDICT_PASS;
    } else {
        report_samples(&found, proof, mode, result);
    }
}
