#include "verify/proofs/theorems/theorem.h"

#include "verify/proofs/judge/sample.h"

/* The name of a claim that survives a wrong formula, or NULL. */
static const char *unshaken_claim(const check *self) {
    const theorem *what = self->data;
    statement control = {.is_control = true};
    what->state(&control, self);
    const evidence found = statement_sample(&control, self->seed, false);
    const char *name = control.claim_count == 0 ? "nothing is claimed" : NULL;
    for (size_t k = 0; k < control.claim_count; k++) {
        name = (found.refuted >> k & 1) == 0 ? control.claims[k].name : name;
    }
    statement_clear(&control);
    return name;
}

static void run_proof(const check *self, outcome *result) {
    const theorem *what = self->data;
    const char *unshaken = unshaken_claim(self);
    if (unshaken != NULL) {
        outcome_set(result, VERDICT_INCONCLUSIVE, "a wrong formula does not refute that %s",
                    unshaken);
        return;
    }
    statement s = {0};
    what->state(&s, self);
    statement_judge(&s, JUDGE_FORMULA, self->seed, result);
    statement_clear(&s);
}

static void run_ties(const check *self, outcome *result) {
    const theorem *what = self->data;
    statement s = {0};
    what->state(&s, self);
    statement_check_ties(&s, self->seed, result);
    statement_clear(&s);
}

void theorem_add(plan *to, const theorem *what, check item, const char *instance) {
    item.data = what;
    item.claim = what->claim;
    item.paper = what->paper;
    item.run = run_proof;
    plan_add(to, &item, "proof/%s/%s", what->name, instance);
    if (what->has_ties) {
        item.claim = "the code computes the proved formulas";
        item.paper = NULL;
        item.run = run_ties;
        item.cost = 0;
        plan_add(to, &item, "tie/%s/%s", what->name, instance);
    }
}

drg_method theorem_method(const char *name, const drg_method_options *options) {
    drg_method method;
    return drg_method_find(&method, name, options, NULL) == DRG_OK ? method
                                                                   : (drg_method){.stages = 1};
}
