#include "tests/unit/proofs/running.h"

#include <criterion/criterion.h>
#include <string.h>

#include "verify/proofs/proofs.h"

plan *proofs_plan(const char *patterns, bool full) {
    plan *checks = plan_create(full, 7);
    drg_error error;
    proof_checks(checks);
    cr_assert(plan_finish(checks, &error) == DRG_OK, "%s", error.message);
    cr_assert(patterns == NULL || plan_select(checks, patterns, &error) == DRG_OK, "%s",
              error.message);
    return checks;
}

outcome proofs_run(const check *item) {
    outcome result = {0};
    item->run(item, &result);
    return result;
}

void proofs_expect(const char *what, outcome found, verdict expected, strength how,
                   const char *words) {
    cr_expect(found.verdict == expected && found.strength == how &&
                  strstr(found.detail, words) != NULL,
              "%s: %s, %s: %s", what, verdict_name(found.verdict), strength_name(found.strength),
              found.detail);
}
