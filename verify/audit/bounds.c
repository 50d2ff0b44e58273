/* The claims that a quantity stays within a tolerance: energy, manifold and error.
 *
 * A claim fails only if it does for every value that the printed digits allow, and passes only if
 * it holds for every one. */
#include <math.h>

#include "verify/audit/stages.h"

/* Up to `pass` a value is within the claim, and only past `fail` is it outside. */
typedef struct {
    double pass, fail;
} limits;

/* The default is rounding in double, which adds up like a random walk. A rounding with a bias may
 * add one to every step, and unless --step says otherwise a row may hide a hundred steps. What only
 * these explain is neither acquitted nor convicted. */
static limits limits_of(const audit *a, claim_kind kind, const audit_run *run, double rounding) {
    const double given = a->options.claims.value[kind], time = run->path.travel;
    if (given > 0) {
        return (limits){given, given};
    }
    const double hidden_steps = run->exact_step != NULL ? 1 : 100;
    const double walk = run_roundings(run, time);
    const double at_worst = fmax(walk * sqrt(hidden_steps), run_steps(run, time));
    return (limits){walk * rounding, at_worst * rounding};
}

/* Returns whether the claim fails. */
static bool rule_on(audit *a, claim_kind kind, const audit_run *run, const gauge *g, limits bound) {
    if (g->at_least > bound.fail) {
        audit_rule(a, kind, VERDICT_FAIL, "%.2e is above %.2e", g->largest, bound.pass);
        return true;
    }
    if (run->path.travel == 0 || run->path.count < run->path.frames) {
        audit_rule(a, kind, VERDICT_INCONCLUSIVE, "%s has %s", run->name,
                   run->path.bad_line != 0 ? "rows that are not finite" : "no row but the start");
    } else if (isinf(g->at_most) && kind == CLAIM_ENERGY) {
        audit_rule(a, kind, VERDICT_INCONCLUSIVE,
                   "%s has a row at which the energy has no derivative, or no value", run->name);
    } else if (g->at_most <= bound.pass) {
        if (g->at_most / bound.pass >= a->claims[kind].share) {
            audit_rule(a, kind, VERDICT_PASS, "%.2e is within %.2e", g->largest, bound.pass);
            a->claims[kind].share = g->at_most / bound.pass;
        }
    } else if (g->at_least > bound.pass) {
        audit_rule(a, kind, VERDICT_INCONCLUSIVE,
                   "%.2e is above %.2e, but rounding could add up to it %s; give a tolerance",
                   g->largest, bound.pass,
                   run->exact_step != NULL ? "with a bias" : "with a bias or more steps (--step)");
    } else {
        const double floor = fmax(g->floor, g->at_most - g->largest);
        audit_rule(a, kind, VERDICT_INCONCLUSIVE, "%.2e +- %.1e may or may not be within %.2e",
                   g->largest, floor, bound.pass);
        if (kind != CLAIM_ERROR || floor > 2 * run->reference_radius) {
            audit_too_few_digits(a, run, kind, floor);
        }
    }
    return false;
}

void judge_energy(audit *a) {
    for (const audit_run *run = a->runs; run < a->runs + a->count; run++) {
        const limits bound = limits_of(a, CLAIM_ENERGY, run, run->energy_rounding);
        if (rule_on(a, CLAIM_ENERGY, run, &run->energy, bound)) {
            finding_add(&a->findings, FINDING_ENERGY_DRIFT, VERDICT_FAIL, run->name,
                        "The energy is off by %.2e at t = %g (line %zu). %s.", run->energy.largest,
                        run->energy.t, run->energy.line, trend_sentence(run->trend));
        }
    }
}

void judge_manifold(audit *a) {
    drg_manifold *manifold = drg_system_manifold(a->flow.system);
    if (drg_manifold_dimension(manifold) == drg_manifold_size(manifold)) {
        audit_rule(a, CLAIM_MANIFOLD, VERDICT_PASS, "the space is flat: every state lies on it");
        return;
    }
    for (const audit_run *run = a->runs; run < a->runs + a->count; run++) {
        const limits bound = limits_of(a, CLAIM_MANIFOLD, run, run->defect_rounding);
        if (rule_on(a, CLAIM_MANIFOLD, run, &run->defect, bound)) {
            finding_add(&a->findings, FINDING_OFF_MANIFOLD, VERDICT_FAIL, run->name,
                        "The state is %.2e off the manifold at t = %g (line %zu). Likely cause: a "
                        "method in the ambient space with no projection, a loose solver, or single "
                        "precision.",
                        run->defect.largest, run->defect.t, run->defect.line);
        }
    }
}

void judge_error(audit *a) {
    for (const audit_run *run = a->runs; run < a->runs + a->count; run++) {
        const limits bound = limits_of(a, CLAIM_ERROR, run, 0);
        if (rule_on(a, CLAIM_ERROR, run, &run->error, bound)) {
            finding_add(&a->findings, FINDING_LARGE_ERROR, VERDICT_FAIL, run->name,
                        "The error is %.2e at t = %g (line %zu). If nothing else was found, the "
                        "step is too long or the solver too loose for this tolerance.",
                        run->error.largest, run->error.t, run->error.line);
        } else if (run->reference == REFERENCE_ROWS) {
            audit_rule(a, CLAIM_ERROR, VERDICT_INCONCLUSIVE,
                       "there is no reference from t = %g on; a larger --budget may give one",
                       run->reference_until);
        }
    }
}
