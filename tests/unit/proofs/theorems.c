/* The checks of the product pass, and each kind fails on a wrong formula. */
#include <criterion/criterion.h>
#include <string.h>

#include "tests/unit/proofs/running.h"
#include "tests/unit/support/scratch.h"
#include "verify/proofs/judge/prove.h"
#include "verify/proofs/theorems/errata.h"

/* Every theorem, in an instance that is quick. */
static const char quick[] =
    "proof/*/sphere-2,proof/*/hyperbolic-2,proof/[ric]*/so3,one-constraint,"
    "proof/tangent-maps/paraboloid,proof/*/spin-chord,proof/*/canonical,proof/*/quartic,"
    "proof/*/top/avf,proof/*/top/mp,proof/consistency/top,proof/*/every-j-p-phi,"
    "proof/*/coll-8,proof/*/radau-3,proof/*/comp-6,printed";

static void expect_passes(const char *patterns, strength weakest) {
    plan *checks = proofs_plan(patterns, false);
    for (size_t i = 0; i < plan_count(checks); i++) {
        const check *item = plan_checks(checks) + i;
        const outcome found = proofs_run(item);
        cr_expect(found.verdict == VERDICT_PASS && found.strength >= weakest, "%s: %s", item->id,
                  found.detail);
    }
    plan_free(checks);
}

Test(proofs_theorems, are_proved) {
    expect_passes(quick, STRENGTH_PROVED);
    expect_passes("coll-12,proof/heavy-top,proof/double-pendulum,proof/spin-wave", STRENGTH_PROVED);
}

Test(proofs_theorems, are_tied_to_the_code) {
    expect_passes("tie", STRENGTH_MEASURED);
}

Test(proofs_theorems, series_and_errata_hold) {
    expect_passes("series/cubic/comp-4,series/top/mmp,series/top/avf,series/top/coll-4,"
                  "series/top/imp,series/top/radau-2,series/chain-5/ia",
                  STRENGTH_EXACT_AT_SAMPLES);
    expect_passes("erratum", STRENGTH_ENCLOSED);
}

Test(proofs_theorems, the_errata_page_has_the_exact_residuals) {
    plan *checks = proofs_plan("erratum/[1235]", false);
    for (size_t i = 0; i < plan_count(checks); i++) {
        const outcome found = proofs_run(plan_checks(checks) + i);
        cr_expect(strstr(file_text("docs/errata.md"), text_of("**%s**", found.measured)) != NULL,
                  "%s", found.detail);
    }
    plan_free(checks);
}

Test(proofs_theorems, the_long_matrix_adds_the_chain_of_the_paper) {
    plan *checks = proofs_plan("proof/identity/chain-5", true);
    cr_expect(plan_count(checks) == 5);
    plan_free(checks);
}

/* Checks refute their controls by samples. Here the algebra alone must not prove them. */
Test(proofs_controls, the_algebra_proves_no_spoiled_theorem) {
    plan *checks = proofs_plan(quick, false);
    for (size_t i = 0; i < plan_count(checks); i++) {
        const check *item = plan_checks(checks) + i;
        const theorem *what = item->data;
        statement s = {.is_control = true};
        what->state(&s, item);
        cr_expect(statement_prove(&s, false) != PROOF_FOUND, "%s", item->id);
        statement_clear(&s);
    }
    plan_free(checks);
}

/* The first check that matches, for the test to change. Its subject is gone with the plan. */
static check find(const char *pattern) {
    plan *checks = proofs_plan(pattern, false);
    check first = plan_checks(checks)[0];
    first.subject = NULL;
    plan_free(checks);
    return first;
}

Test(proofs_controls, itoh_abe_is_not_symmetric) {
    check item = find("proof/symmetry/top/sia");
    item.method.gradient = DRG_GRADIENT_IA;
    proofs_expect(item.id, proofs_run(&item), VERDICT_FAIL, STRENGTH_ENCLOSED, "from v to u");
}

Test(proofs_controls, a_tie_tells_one_gradient_from_another) {
    check item = find("tie/identity/top/mp");
    item.method.gradient = DRG_GRADIENT_SIA;
    proofs_expect(item.id, proofs_run(&item), VERDICT_FAIL, STRENGTH_ENCLOSED,
                  "drg_discrete_gradient");
    item.method = theorem_method("no-such-method", NULL);
    cr_expect(proofs_run(&item).verdict == VERDICT_FAIL);
}

Test(proofs_controls, an_order_is_neither_too_high_nor_too_low) {
    check item = find("series/cubic/sia");
    for (item.method.order = 1; item.method.order <= 3; item.method.order += 2) {
        proofs_expect(item.id, proofs_run(&item), VERDICT_FAIL, STRENGTH_EXACT_AT_SAMPLES,
                      "through h^2");
    }
    item.method.order = 2;
    item.method.gradient = DRG_GRADIENT_MP; /* of the same order, with another error */
    proofs_expect(item.id, proofs_run(&item), VERDICT_FAIL, STRENGTH_EXACT_AT_SAMPLES, "drg_step");
}

Test(proofs_controls, order_conditions_end_where_they_should) {
    check item = find("proof/quadrature/radau-2");
    item.variant++;
    proofs_expect(item.id, proofs_run(&item), VERDICT_FAIL, STRENGTH_ENCLOSED, "1/q");
    item = find("proof/quadrature/coll-12");
    item.method.order++;
    proofs_expect(item.id, proofs_run(&item), VERDICT_FAIL, STRENGTH_MEASURED, "up to 12");
    item = find("proof/composition/comp-4");
    item.method.order += 2;
    proofs_expect(item.id, proofs_run(&item), VERDICT_FAIL, STRENGTH_ENCLOSED, "reach the order");
}

static void state_empty_claim(statement *s, const check *item) {
    (void)item;
    statement_zero(s, "nothing is at stake", tuple_zero(&s->graph, 1));
}

static void state_no_claim(statement *s, const check *item) {
    (void)s, (void)item;
}

Test(proofs_controls, a_claim_that_cannot_fail_does_not_pass) {
    check item = find("proof/frame/sphere-2");
    item.data = &(theorem){.state = state_empty_claim};
    proofs_expect(item.id, proofs_run(&item), VERDICT_INCONCLUSIVE, STRENGTH_MEASURED, "at stake");
    item.data = &(theorem){.state = state_no_claim};
    proofs_expect(item.id, proofs_run(&item), VERDICT_INCONCLUSIVE, STRENGTH_MEASURED, "nothing");
    item = find("tie/frame/sphere-2");
    item.data = &(theorem){.state = state_empty_claim};
    cr_expect(proofs_run(&item).verdict == VERDICT_INCONCLUSIVE);
}

static residual_pair both_right(statement *s) {
    return (residual_pair){drg_whole(&s->graph, 0), drg_whole(&s->graph, 0)};
}

static residual_pair both_wrong(statement *s) {
    return (residual_pair){drg_whole(&s->graph, 1), drg_whole(&s->graph, 1)};
}

Test(proofs_controls, an_erratum_must_tell_the_formulas_apart) {
    for (int k = 0; k < 4; k++) {
        const erratum wrong = {
            .quantity = "it", .state = k % 2 == 0 ? both_right : both_wrong, .integrated = k >= 2};
        const check item = {.run = erratum_run, .data = &wrong};
        cr_expect(proofs_run(&item).verdict == VERDICT_FAIL);
    }
}
