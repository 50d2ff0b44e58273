/* The enclosure against solutions that are known in closed form. */
#include "verify/enclosed/enclosed.h"

#include <math.h>

#include "verify/enclosed/truth.h"

typedef bool (*solution)(arb_ptr state, const drg_problem *problem, const arb_t t, slong bits);

void report_inside(outcome *result, double share, const char *what) {
    result->strength = STRENGTH_ENCLOSED;
    result->share = share;
    (void)snprintf(result->measured, sizeof result->measured, "%.2g radii", share);
    (void)snprintf(result->tolerance, sizeof result->tolerance, "1");
    result->verdict = VERDICT_PASS;
    if (!(share <= 1)) {
        outcome_set(result, VERDICT_FAIL, "%s is not inside the enclosure", what);
    }
}

void report_too_wide(outcome *result, long bits) {
    outcome_set(result, VERDICT_FAIL, "a radius is above 2^-%ld max(1, |midpoint|)", bits);
}

static bool stated_solution(arb_ptr state, const drg_problem *problem, const arb_t t, slong bits) {
    drg_flat flat;
    if (!drg_problem_has_exact(problem) || drg_flat_init(&flat, problem, NULL) != DRG_OK) {
        return false;
    }
    drg_mp_formula exact;
    const bool found =
        drg_mp_formula_init(&exact, &flat.graph, flat.exact, (slong)flat.size) == DRG_OK &&
        drg_mp_formula_enclose(state, &exact, NULL, t, bits);
    drg_mp_formula_clear(&exact);
    drg_flat_clear(&flat);
    return found;
}

/* With e = 3/5, b = sqrt(1 - e^2) = 4/5 and E = t + e sin E:
 * q = (cos E - e, b sin E) and p = (-sin E, b cos E)/(1 - e cos E). */
static bool kepler_solution(arb_ptr state, const drg_problem *problem, const arb_t t, slong bits) {
    if (problem->size != 4) {
        return false;
    }
    enum {
        E,
        B,
        ANOMALY,
        SINE,
        COSINE,
        DISTANCE,
        COUNT
    };
    arb_ptr v = _arb_vec_init(COUNT);
    arb_set_str(v + E, "0.6", bits);
    arb_set_str(v + B, "0.8", bits);
    /* Each ball holds sin E, as the first does, and is narrower by a factor of e or better. */
    arb_zero_pm_one(v + SINE);
    for (slong k = 0; k < 2 * bits; k++) {
        arb_set(v + ANOMALY, t);
        arb_addmul(v + ANOMALY, v + E, v + SINE, bits);
        arb_sin_cos(v + SINE, v + COSINE, v + ANOMALY, bits);
    }
    arb_one(v + DISTANCE);
    arb_submul(v + DISTANCE, v + E, v + COSINE, bits);
    arb_sub(state, v + COSINE, v + E, bits);
    arb_mul(state + 1, v + B, v + SINE, bits);
    arb_neg(state + 2, v + SINE);
    arb_mul(state + 3, v + B, v + COSINE, bits);
    _arb_vec_scalar_div(state + 2, state + 2, 2, v + DISTANCE, bits);
    _arb_vec_clear(v, COUNT);
    return true;
}

static void check_solution(const check *self, outcome *result, solution solve) {
    static const double times[] = {10, -2.5};
    const drg_problem *problem = self->subject->problem;
    const slong n = (slong)problem->size;
    arb_ptr balls = _arb_vec_init(2 * n + 1);
    arb_ptr known = balls + n;
    arb_ptr t = balls + 2 * n;
    drg_error error = {.message = "the solution in closed form has no value"};
    double share = 0;
    bool found = true, narrow = true;
    for (size_t i = 0; found && i < sizeof times / sizeof *times; i++) {
        arb_set_d(t, times[i]);
        found = solve(known, problem, t, 3 * self->bits) &&
                true_balls(balls, problem, NULL, times[i], self->bits, &error) == DRG_OK;
        share = fmax(share, share_of_radius(known, balls, n));
        narrow = narrow && balls_are_narrow(balls, n, self->bits);
    }
    if (!narrow) {
        report_too_wide(result, self->bits);
    } else if (found) {
        report_inside(result, share, "the exact solution");
    } else {
        outcome_set(result, VERDICT_INCONCLUSIVE, "%s", error.message);
    }
    _arb_vec_clear(balls, 2 * n + 1);
}

void check_exact_inside(const check *self, outcome *result) {
    check_solution(self, result, stated_solution);
}

void check_kepler_inside(const check *self, outcome *result) {
    check_solution(self, result, kepler_solution);
}
