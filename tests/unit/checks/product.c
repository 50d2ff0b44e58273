/* Each kind of check passes on the product, and fails when it is given the wrong method. */
#include <string.h>

#include <criterion/criterion.h>

#include "verify/checks/catalogue.h"
#include "verify/harness/plan.h"

static plan *checks;

static void make_plan(void) {
    checks = plan_create(false, 1);
    plan_add_families(checks, NULL);
    cr_assert(plan_finish(checks, NULL) == DRG_OK);
}

static void free_plan(void) {
    plan_free(checks);
}

TestSuite(checks_product, .init = make_plan, .fini = free_plan);

static check named(const char *id) {
    for (size_t i = 0; i < plan_count(checks); i++) {
        if (strcmp(plan_checks(checks)[i].id, id) == 0) {
            return plan_checks(checks)[i];
        }
    }
    cr_assert_fail("there is no check %s", id);
    return (check){0};
}

static void assert_verdict(check item, verdict expected, const char *words) {
    outcome result = {0};
    item.run(&item, &result);
    cr_assert(result.verdict == expected && strstr(result.detail, words), "%s: %s: %s (%s, %s)",
              item.id, verdict_name(result.verdict), result.detail, result.measured,
              result.tolerance);
}

Test(checks_product, pass) {
    static const char *const ids[] = {
        "retraction/sphere-3+exp/double",
        "retraction/mixed/mpfr-127",
        "tangent/hyperbolic/mpfr-127",
        "center/heavy-top/double",
        "frame/top/mpfr-127",
        "frame/paraboloid/double",
        "gradient/functions/double",
        "omega/lotka-volterra/mpfr-127",
        "omega-bar/top-wide/avf+chord/double",
        "omega-bar/kepler/avf/mpfr-127",
        "identity/chain/mp/double",
        "limit/top/mmp/mpfr-127",
        "definition/top/mp/mpfr-127",
        "definition/top/ia/double",
        "definition/chain/mmp/double",
        "control/chain/mmp/mpfr-127/printed",
        "control/kepler/sia/double",
        "equation/top/avf/mpfr-113",
        "composition/top/comp-2/double",
        "composition/top/comp-sia/mpfr-113",
        "composition/top/comp-4/double",
        "pole/top-wide/comp-4/double",
        "order/top-wide/radau-2/double",
        "order/top-wide+exp/mp/mpfr-76",
        "figure/oscillator/coll-4/double",
        "mirror/kepler/coll-6/double",
        "precision/top/sia/mpfr-24",
        "precision/top/mp/mpfr-3400",
        "large-step/top/imp/double",
        "large-step/top/ia/double",
        "equilibrium/lotka-volterra/mp/double/center",
        "equilibrium/two-spins/mmp/double/one-at-rest",
    };
    for (size_t i = 0; i < sizeof ids / sizeof *ids; i++) {
        assert_verdict(named(ids[i]), VERDICT_PASS, "");
    }
}

Test(checks_product, fail_on_another_method) {
    static const struct {
        const char *id, *label, *words;
    } swaps[] = {
        {"energy/top/avf/double", "imp", "change of the energy"},
        {"energy/sphere-3/avf/mpfr-113", "imp", "the"},
        {"long-run/top/mp/mpfr-256", "imp", "change of the energy"},
        {"control/top/imp/double", "avf", "change of the energy"},
        {"symmetry/top/avf/mpfr-113", "coll-8", "its reverse"},
        {"asymmetry/top/ia/double", "sia", "its reverse"},
        {"definition/top/sia/double", "avf", "its formula"},
        {"definition/chain/mmp/mpfr-127", "mp", "its formula"},
        {"one-node/top-wide/coll-2+symmetric/double", "coll-2", "against avf"},
        {"intrinsic/kepler/avf/double", "sia", "step(Q u)"},
        {"intrinsic/hyperbolic-pair/mp/mpfr-113", "sia", "step(Q u)"},
        {"classical/oscillator/coll-4/mpfr-113", "comp-4", "P(hA)"},
        {"classical/henon-heiles/avf/double", "mp", "mean of F"},
        {"classical/henon-heiles/ia/double", "sia", "coordinate increments"},
        {"identity/kepler/avf/double", "mmp", "spin"},
    };
    for (size_t i = 0; i < sizeof swaps / sizeof *swaps; i++) {
        check item = named(swaps[i].id);
        assert_verdict(item, VERDICT_PASS, "");
        item.method = catalogue_find(swaps[i].label).method;
        assert_verdict(item, VERDICT_FAIL, swaps[i].words);
    }
}

Test(checks_product, an_order_is_neither_higher_nor_lower) {
    check item = named("order/top/mp/mpfr-76");
    for (int order = 1; order <= 3; order++) {
        item.method.order = order;
        assert_verdict(item, order == 2 ? VERDICT_PASS : VERDICT_FAIL, "2.00, 2.00, 2.00]");
    }
}

Test(checks_product, the_long_run_holds_to_its_figure) {
    check item = named("long-run/top/ia/double");
    cr_assert(item.variant == 100000);
    item.variant = 100;
    assert_verdict(item, VERDICT_PASS, "");
    item.method = catalogue_find("imp").method;
    assert_verdict(item, VERDICT_FAIL, "change of the energy");
}

Test(checks_product, an_error_fails_the_check_of_a_thousand_digits) {
    check item = named("precision/top/mp/mpfr-3400");
    item.subject = plan_builtin(checks, "kepler");
    item.method = catalogue_find("mmp").method;
    assert_verdict(item, VERDICT_FAIL, "spin");
}

Test(checks_product, the_long_matrix_takes_in_the_short_one) {
    plan *full = plan_create(true, 1);
    plan_add_families(full, NULL);
    cr_assert(plan_finish(full, NULL) == DRG_OK && plan_count(full) > plan_count(checks));
    for (const check *item = plan_checks(checks); item < plan_checks(checks) + plan_count(checks);
         item++) {
        bool found = item->run != trial_run;
        for (size_t i = 0; i < plan_count(full) && !found; i++) {
            found = plan_checks(full)[i].seed == item->seed;
        }
        cr_assert(found, "%s", item->id);
    }
    plan_free(full);
}

Test(checks_product, the_catalogue_has_every_method) {
    for (size_t i = 0; drg_method_name(i) != NULL; i++) {
        const char *name = drg_method_name(i);
        cr_assert(catalogue_find(name).label != NULL || strcmp(name, "coll") == 0, "%s", name);
    }
}
