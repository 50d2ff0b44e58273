#include "verify/proofs/proofs.h"

#include "verify/harness/spaces.h"
#include "verify/proofs/problem.h"
#include "verify/proofs/theorems/theorem.h"

static void run_problem(const check *self, outcome *result) {
    statement s = {0};
    drg_error error;
    if (problem_state(&s, self->subject->problem, (problem_claim)self->variant, &error) == DRG_OK) {
        statement_judge(&s, self->subject->from_user ? JUDGE_USER : JUDGE_BUILTIN, self->seed,
                        result);
    } else {
        outcome_set(result, VERDICT_INCONCLUSIVE, "%s", error.message);
    }
    statement_clear(&s);
}

void proof_checks_of_problem(plan *to, const subject *user) {
    const drg_problem *problem = user->problem;
    const struct {
        const char *name, *claim, *paper;
        bool applies;
    } claims[] = {
        [PROBLEM_FIRST_INTEGRAL] = {"first-integral", "the energy is a first integral", "section 2",
                                    true},
        [PROBLEM_TANGENT] = {"tangent", "the flow is tangent to the manifold", "(2.1)",
                             !is_flat(problem)},
        [PROBLEM_SKEW] = {"skew", "the problem's Omega is skew", "(2.2)",
                          problem->flow != DRG_FLOW_RATES},
        [PROBLEM_EXACT] = {"exact", "`exact` solves the equation", NULL,
                           drg_problem_has_exact(problem)},
    };
    for (size_t i = 0; i < sizeof claims / sizeof *claims; i++) {
        const check item = {.claim = claims[i].claim,
                            .paper = claims[i].paper,
                            .run = run_problem,
                            .subject = user,
                            .variant = (int)i};
        if (claims[i].applies) {
            plan_add(to, &item, "proof/%s/%s", user->name, claims[i].name);
        }
    }
}

void proof_checks(plan *to) {
    manifold_theorems(to);
    constraint_theorems(to);
    operator_theorems(to);
    gradient_theorems(to);
    wave_theorems(to);
    condition_theorems(to);
    gauss_theorems(to);
    order_checks(to);
    printed_theorems(to);
    erratum_checks(to);
    for (size_t i = 0; drg_builtin_name(i) != NULL; i++) {
        const subject *builtin = plan_builtin(to, drg_builtin_name(i));
        if (builtin != NULL) {
            proof_checks_of_problem(to, builtin);
        }
    }
}
