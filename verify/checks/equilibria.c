/* Starts at an equilibrium and next to one, where difference quotients and Proposition 1 divide
 * almost nothing by almost nothing. */
#include <stdio.h>

#include "verify/checks/catalogue.h"
#include "verify/checks/families.h"
#include "verify/checks/mirror.h"
#include "verify/checks/trial/sample.h"

#define STEPS 2

typedef struct {
    property property;
    const char *problem;
    const char *text; /* NULL for a built-in */
    const char *name;
    /* The point is these over the divisor, repeated to the size of the state. */
    double numerators[6];
    size_t count;
    double divisor;
    bool all_at_rest;
} resting_place;

/* The second spin precesses about the z axis, so there its increments stay tiny or zero. */
static const char two_spins[] = "state s[2] on sphere\n"
                                "energy = s[1].x^2/2 + s[1].y^3/3 + s[2].z*(1 + s[1].x*s[1].z/2)\n"
                                "flow spin\n"
                                "start s[j] = unit([1, j, 2])\n";

static vec resting_point(trial *t, const resting_place *place) {
    mpfr_ptr p = vec_zero(t->pool);
    for (size_t i = 0; i < t->pool->size; i++) {
        mpfr_set_d(p + i, place->numerators[i % place->count], MPFR_RNDN);
        mpfr_div_d(p + i, p + i, place->divisor, MPFR_RNDN);
    }
    return p;
}

/* The higher run has 64 bits more, which is more than the plainest quotient could lose here. */
static void try_resting(trial *t) {
    static const double distances[] = {0, 1e-16, 1e-8};
    const resting_place *place = t->check->data;
    arithmetic *higher = mirror_open(t, 64);
    vec rest = resting_point(t, place);
    vec away = sample_tangent(t, rest);
    vec h = sample_step(t);
    for (size_t i = 0; i < sizeof distances / sizeof *distances; i++) {
        char what[64];
        vec u = op_retract(t->fine, rest, vec_scaled(t->pool, distances[i], away));
        snprintf(what, sizeof what, "the gap to a higher precision, %g from rest", distances[i]);
        vec v = expect_mirrored(t, what, higher, u, h, STEPS);
        if (distances[i] == 0 && place->all_at_rest) {
            expect(t, "the move from rest", vec_gap(t->pool, v, rest),
                   SLACK * trial_step_noise(t, h));
        }
    }
}

#define RESTING                                                                                    \
    { "equilibrium", "full accuracy at and near rest", NULL, try_resting }

static const resting_place places[] = {
    {RESTING, "top", NULL, "minimum", {0, 0, -1}, 3, 1, true},
    {RESTING, "top", NULL, "saddle", {0, 1, 0}, 3, 1, true},
    {RESTING, "henon-heiles", NULL, "origin", {0}, 1, 1, true},
    {RESTING, "lotka-volterra", NULL, "center", {1, 2}, 2, 1, true},
    {RESTING, "two-spins", two_spins, "one-at-rest", {1, 2, 2, 0, 0, 3}, 6, 3, false},
    {RESTING, "chain", NULL, "aligned", {1, 2, 2}, 3, 3, true},
    {RESTING, "paraboloid", NULL, "bottom", {0, 0, -1, 0, 0, 0}, 6, 1, true},
};

void equilibria_product(plan *to) {
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        const resting_place *place = &places[i];
        const target on = target_problem(to, place->problem, place->text);
        entry tried;
        for (size_t k = 0; catalogue_entry(&tried, k); k++) {
            if (tried.tier <= (plan_is_full(to) ? TIER_TABLE : TIER_CORE)) {
                target_add_case(&on, &place->property, place->name, &tried, 0, 300 * STEPS);
                target_add_case(&on, &place->property, place->name, &tried, 64, 6 * STEPS);
            }
        }
    }
}
