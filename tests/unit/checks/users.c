/* drg verify on users' problems: a correct one never fails, and none passes without content. */
#include <string.h>

#include <criterion/criterion.h>

#include "tests/unit/support/run.h"
#include "tests/unit/support/scratch.h"

static void assert_prints(run_result result, int status, const char *words) {
    cr_assert(result.status == status && strstr(result.out, words), "status %d without '%s':\n%s%s",
              result.status, words, result.out, result.err);
}

static const char *one_degree(const char *energy, const char *q, const char *p) {
    return scratch_file("mine.drg",
                        text_of("state q, p on real\nenergy = %s\nflow canonical(q, p)\n"
                                "start q = %s\nstart p = %s\n",
                                energy, q, p));
}

Test(checks_users, a_start_at_rest_is_left) {
    const char *pendulum = one_degree("1e6 + p^2/2 - cos(q)", "2*pi", "0");
    assert_prints(RUN_DRG("verify", pendulum, "--only", "order/*/avf", "--json"), 0,
                  "near the start, which is at rest");
    const char *quartic = one_degree("p^2/2 + q^4/4", "0", "0");
    assert_prints(RUN_DRG("verify", quartic, "--only", "order/*/avf"), 0, "2 passed");
}

Test(checks_users, nothing_moving_is_inconclusive) {
    assert_prints(RUN_DRG("verify", one_degree("1", "0", "0"), "--only", "double"), 3,
                  "like it\n    nothing moves");
}

Test(checks_users, an_exact_method_shows_no_order) {
    const char *fall = one_degree("p^2/2 + 9.81*q", "10", "0");
    assert_prints(RUN_DRG("verify", fall, "--only", "order/*/avf"), 3, "exact to rounding");
    assert_prints(RUN_DRG("verify", fall, "--only", "ia"), 0, "happens to be symmetric");
}

Test(checks_users, a_higher_order_is_no_failure) {
    const char *separable = one_degree("p^2/2 - cos(q)", "1", "0");
    assert_prints(RUN_DRG("verify", separable, "--only", "order/*/ia/double"), 3,
                  "happens to be higher");
}

Test(checks_users, units_do_not_matter) {
    const char *bond =
        one_degree("p^2/3.32e-27 + 7e-19*(1 - exp(-2e10*(q - 7.4e-11)))^2", "9e-11", "0");
    assert_prints(RUN_DRG("verify", bond, "--only", "mp,sia"), 0, "0 left out");
}

Test(checks_users, a_collision_ahead_shortens_the_runs) {
    assert_prints(RUN_DRG("verify", one_degree("p^2/2 - 1/q", "1", "0"), "--only", "avf"), 0,
                  "0 inconclusive");
}

Test(checks_users, a_tight_constraint_shortens_the_step) {
    const char *ring =
        scratch_file("ring.drg", "state q, p on real(2)\n"
                                 "constraint dot(q, q) = 1e-4\n"
                                 "constraint dot(q, p) = 0\n"
                                 "energy = dot(p, p)/2 + 9.81*q.y\n"
                                 "rate q = p\n"
                                 "rate p = [0, -9.81] - q*(dot(p, p) - 9.81*q.y)/1e-4\n"
                                 "start q = [0.01, 0]\n"
                                 "start p = [0, 0]\n");
    assert_prints(RUN_DRG("verify", ring, "--only", "symmetry/*/comp-4/double"), 0, "1 passed");
}

Test(checks_users, rates_that_lose_the_energy_fail) {
    const char *wrong = scratch_file("it's.drg", "state u, v on real\nenergy = u^2 + 2*v^2\n"
                                                 "rate u = v\nrate v = -u\n"
                                                 "start u = 1\nstart v = 1\n");
    const run_result result = RUN_DRG("verify", wrong, "--only", "gradient,mp", "--seed", "7");
    assert_prints(result, 1, "F - Omega grad H");
    assert_prints(result, 1, "not a first integral");
    const char *replay = strstr(strstr(result.out, "FAIL: "), "replay: ") + strlen("replay: ");
    assert_prints(run_shell("%.*s", (int)strcspn(replay, "\n"), replay), 1,
                  "0 passed, 1 failed, 0 inconclusive, 0 left out (seed 7)");
}

Test(checks_users, a_lattice_is_checked_as_far_as_its_size_allows) {
    assert_prints(
        RUN_DRG("verify", "chain", "--set", "d=40", "--only", "size,order/*/mp", "--json"), 0,
        "an extrapolated solution");
    assert_prints(RUN_DRG("verify", "chain", "--set", "d=40", "--only", "size"), 3,
                  "too many for steps in MPFR");
    assert_prints(RUN_DRG("verify", "chain", "--set", "d=11000", "--full", "--only", "size"), 3,
                  "too many for the numerical checks");
    assert_prints(RUN_DRG("verify", "top", "--full", "--list"), 0, "order/top+exp/coll-4/mpfr");
}
