/* Steps that a plain fixed-point iteration, or a plain stopping rule, gets wrong. */
#include <float.h>
#include <math.h>

#include <criterion/criterion.h>

#include "ref/scheme/stepper.h"
#include "tests/unit/integrators/twins.h"

#define CANONICAL "state q, p on real\nflow canonical(q, p)\n"

static const char *const methods[] = {"avf", "mp", "sia", "comp-4", "coll-6"};

/* Each method takes `steps` steps, and double stays within `roundings` of MPFR in units of `sizes`.
 */
static void assert_accurate(const char *problem, double h, int steps, const double sizes[2],
                            double roundings) {
    for (size_t k = 0; k < sizeof methods / sizeof *methods; k++) {
        twins t;
        cr_assert(twins_open(&t, (twin_setup){problem, .method = methods[k]}) == DRG_OK);
        cr_assert(twins_step(&t, h, steps) == DRG_OK, "%s: %s", methods[k], t.error.message);
        for (size_t i = 0; i < 2; i++) {
            const double gap = twins_gap_at(&t, i) / sizes[i] / DBL_EPSILON;
            cr_assert(gap <= roundings * steps * (double)t.method.stages, "%s: %g", methods[k],
                      gap);
        }
        twins_close(&t);
    }
}

/* With h omega = 1000 the increments are 1000 times the state, and so is their rounding. */
Test(hard, a_stiff_spring) {
    assert_accurate(CANONICAL "energy = p^2/2 + 1e6*q^2/2 + q^4\nstart q = 0.001\nstart p = 1\n", 1,
                    3, (double[]){1e-3, 1}, 1000);
}

/* At its rest length a spring exerts no force, but magnifies an error by (h omega)^2 = 10^11. Taken
 * for rounding, that would excuse any result. The solve may fail, but must not err. */
Test(hard, a_stiff_spring_at_rest_excuses_nothing) {
    const char *spring = "state q, p on real(2)\nflow canonical(q, p)\n"
                         "energy = dot(p, p)/2 + 1e12*(q.x - 1)^2/2 + 3*q.y^4\n"
                         "start q = [1, 1]\nstart p = [0, -1/2]\n";
    twins t;
    cr_assert(twins_open(&t, (twin_setup){spring, .method = "imp"}) == DRG_OK);
    if (drg_step(t.stepper, t.u, 0.5, NULL) == DRG_OK) {
        const double force = 12 * pow((1 + t.u[1]) / 2, 3);
        /* The equation of the step, whose terms are below 8. */
        cr_assert(fabs(t.u[3] + 0.5 + 0.5 * force) <= 64 * DBL_EPSILON, "%g", t.u[3]);
    }
    twins_close(&t);
    assert_accurate(CANONICAL "energy = p^2/2 + 1e12*((q - 1)^2/2 + (q - 1)^4)\nstart q = 1\n"
                              "start p = 1\n",
                    0.5, 1, (double[]){1, 1}, 16);
}

/* p' = -10 p^3 beside a q that rests. In one step of 1, imp and the gradient methods of order 2 all
 * give the root of p - 1 + 10 ((1 + p)/2)^3, whatever the energy does near q: here Proposition 1
 * divides by a small gradient, or there is no gradient. */
Test(hard, the_noise_of_a_small_gradient_excuses_nothing) {
#define DECAY "state q, p on real\nrate q = 0\nrate p = -10*p^3\nstart p = 1\n"
    static const twin_setup setups[] = {
        {DECAY "energy = (q - 1)^2\nstart q = 1 + 2^-14\n", .method = "mp"},
        {DECAY "energy = (q - 1)^2\nstart q = 1 + 2^-50\n", .method = "avf"},
        {DECAY "energy = (q - 1)^2\nstart q = 1 + 2^-50\n", .method = "imp"},
        {DECAY "energy = sqrt(q)\nstart q = 0\n", .method = "imp"}};
    for (size_t k = 0; k < sizeof setups / sizeof *setups; k++) {
        twins t;
        cr_assert(twins_open(&t, setups[k]) == DRG_OK);
        cr_assert(twins_step(&t, 1, 1) == DRG_OK, "row %zu: %s", k, t.error.message);
        /* A few roundings of terms of size 1. */
        cr_assert(fabs(t.u[1] - 1 + 10 * pow((1 + t.u[1]) / 2, 3)) <= 16 * DBL_EPSILON &&
                      twins_gap(&t) <= 16 * DBL_EPSILON,
                  "row %zu: %g", k, t.u[1]);
        twins_close(&t);
    }
}

/* exp(q) - 1 is known to a rounding of 1, however small q is. */
Test(hard, a_force_that_cancels_near_an_equilibrium) {
    const double sizes[] = {1, 1};
    assert_accurate(CANONICAL "energy = p^2/2 + exp(q) - q\nstart q = 1e-8\nstart p = 1e-8\n", 0.5,
                    10, sizes, 2);
    assert_accurate(CANONICAL "energy = p^2/2 + exp(q) - q\nstart q = 1e-16\nstart p = 1e-16\n",
                    0.5, 10, sizes, 2);
}

/* A Morse bond in SI units: each variable is accurate in its own scale. */
Test(hard, variables_thirteen_orders_apart) {
    assert_accurate(
        CANONICAL
        "energy = p^2/2e-27 + 7e-19*(1 - exp(-2e10*(q - 7e-11)))^2\nstart q = 9e-11\nstart p = 0\n",
        1e-15, 8, (double[]){1e-10, 1e-23}, 16);
}

/* The noise of the large derivative by q must not be taken for noise in q. The force cancels, so
 * each variable is known to a rounding of its unit. */
Test(hard, rates_in_units_twelve_orders_apart) {
    const char *const starts[] = {"start q = 5e-13\nstart p = 1/3\n",
                                  "start q = 1e-20\nstart p = 1e-8\n"};
    for (size_t k = 0; k < 4; k++) {
        char text[256];
        (void)snprintf(
            text, sizeof text,
            "state q, p on real\nenergy = p^2/2 + (1 - exp(-1e12*q))^2\nrate q = p/1e12\n"
            "rate p = -2*(1 - exp(-1e12*q))*exp(-1e12*q)\n%s",
            starts[k / 2]);
        twins t;
        cr_assert(twins_open(&t, (twin_setup){text, .method = k % 2 == 0 ? "avf" : "coll-4"}) ==
                  DRG_OK);
        cr_assert(twins_step(&t, 0.3, 2) == DRG_OK, "row %zu: %s", k, t.error.message);
        cr_assert(fmax(twins_gap_at(&t, 0) * 1e12, twins_gap_at(&t, 1)) <= 4 * DBL_EPSILON,
                  "row %zu", k);
        twins_close(&t);
    }
}

Test(hard, rest_at_a_critical_point_of_rates) {
    assert_accurate("state u, v on real\nenergy = u - log(u) + v - 2*log(v)\nrate u = u*(v - 2)\n"
                    "rate v = v*(1 - u)\nstart u = 1\nstart v = 2\n",
                    0.5, 2, (double[]){1, 1}, 0);
}

/* The step ends inside a bump that the two coarsest rules do not see. */
Test(hard, a_narrow_bump_keeps_the_energy) {
    twins t;
    const char *bump =
        CANONICAL "energy = p^2/2 + 1e-3*exp(-1e4*(q - 1)^2)\nstart q = 0\nstart p = 1\n";
    cr_assert(twins_open(&t, (twin_setup){bump, .method = "avf"}) == DRG_OK);
    cr_assert(twins_step(&t, 1, 1) == DRG_OK, "%s", t.error.message);
    double energy = 0;
    cr_assert(drg_system_energy(t.system, &energy, t.u) == DRG_OK);
    cr_assert(t.u[1] < 0.9995 && fabs(energy - 0.5) <= 16 * DBL_EPSILON, "%g", energy - 0.5);
    twins_close(&t);
}

/* From q = 0 to the top of such a bump, the mean slope is its height. */
Test(hard, a_narrow_bump_shows_in_the_discrete_gradient) {
    twins t;
    const char *bump = CANONICAL "energy = p^2/2 + exp(-1e4*(q - 1)^2)\nstart q = 0\nstart p = 1\n";
    cr_assert(twins_open(&t, (twin_setup){bump, .method = "avf", .bits = 64}) == DRG_OK);
    double gradient[2], c[2];
    mpfr_ptr v = drg_mp_vector_new(6, 64);
    mpfr_set_ui(v, 1, MPFR_RNDN);
    mpfr_set_ui(v + 1, 1, MPFR_RNDN);
    cr_assert(drg_discrete_gradient(t.stepper, gradient, c, t.u, (double[]){1, 1}, t.u, NULL) ==
              DRG_OK);
    cr_assert(drg_mp_discrete_gradient(t.mp_stepper, v + 2, v + 4, t.mp_u, v, t.mp_u, NULL) ==
              DRG_OK);
    /* The slope of the bump, near 100, magnifies the rounding of a node. */
    cr_assert(fabs(gradient[0] - 1) <= 100 * DBL_EPSILON, "%g", gradient[0]);
    cr_assert(fabs(mpfr_get_d(v + 2, MPFR_RNDN) - 1) <= DBL_EPSILON);
    drg_mp_vector_free(v);
    twins_close(&t);
}

/* Long steps need Newton's method, whose solution the other arithmetic confirms. Its condition is
 * at most some hundreds at these steps. */
Test(hard, long_steps_on_every_kind_of_manifold) {
    static const struct {
        twin_setup setup;
        double h;
    } rows[] = {{{"top-wide", .method = "comp-sia"}, 5},
                {{"top-wide", "ia", .options = {.omega = DRG_OMEGA_CHORD}}, 1},
                {{"top-wide", "coll-6", .options = {.center = DRG_CENTER_SYMMETRIC}}, 4},
                {{"top-wide", "comp-2", .retraction = DRG_RETRACTION_EXPONENTIAL}, 3},
                {{"heavy-top", .method = "mp"}, 2},
                {{"paraboloid", .method = "sia"}, 0.2}};
    for (size_t k = 0; k < sizeof rows / sizeof *rows; k++) {
        twins t;
        cr_assert(twins_open(&t, rows[k].setup) == DRG_OK);
        cr_assert(twins_step(&t, rows[k].h, 2) == DRG_OK, "row %zu: %s", k, t.error.message);
        cr_assert(twins_gap(&t) <= 512 * DBL_EPSILON, "row %zu: %g", k, twins_gap(&t));
        twins_close(&t);
    }
}

/* At 1100 bits the solve is helped by steppers of 550 and 275 bits; at 480 by none. */
Test(hard, raising_the_precision_changes_only_rounding) {
    for (size_t k = 0; k < sizeof methods / sizeof *methods; k++) {
        twins fine, plain;
        cr_assert(twins_open(&fine, (twin_setup){"top", methods[k], .bits = 1100}) == DRG_OK);
        cr_assert(twins_open(&plain, (twin_setup){"top", methods[k], .bits = 480}) == DRG_OK);
        mpfr_ptr energies = drg_mp_vector_new(2, 1100);
        cr_assert(drg_mp_system_energy(fine.mp_system, energies, fine.mp_u) == DRG_OK);
        cr_assert(twins_step(&fine, 0x1p-6, 1) == DRG_OK &&
                  twins_step(&plain, 0x1p-6, 1) == DRG_OK);
        cr_assert(drg_mp_system_energy(fine.mp_system, energies + 1, fine.mp_u) == DRG_OK);
        mpfr_sub(energies, energies, energies + 1, MPFR_RNDN);
        mpfr_sub(energies + 1, fine.mp_u, plain.mp_u, MPFR_RNDN);
        /* Six stages of a few roundings each. */
        cr_assert(mpfr_zero_p(energies) || mpfr_get_exp(energies) <= 5 - 1100, "%s", methods[k]);
        cr_assert(mpfr_zero_p(energies + 1) || mpfr_get_exp(energies + 1) <= 5 - 480, "%s",
                  methods[k]);
        drg_mp_vector_free(energies);
        twins_close(&fine);
        twins_close(&plain);
    }
}

/* A step rounds the energy by about 2^-55, so unbiased steps walk 2^-55 sqrt(n) from it. The bound
 * is five times that; a bias of a thirtieth of a rounding would be twice the bound. */
Test(hard, rounding_does_not_drift) {
    const int steps = 30000;
    for (size_t k = 0; k < 2; k++) {
        twins t;
        double before = 0, after = 0;
        cr_assert(twins_open(&t, (twin_setup){"top-wide", .method = k == 0 ? "mp" : "ia"}) ==
                  DRG_OK);
        cr_assert(drg_system_energy(t.system, &before, t.u) == DRG_OK);
        drg_status status = DRG_OK;
        for (int step = 0; step < steps && status == DRG_OK; step++) {
            status = drg_step(t.stepper, t.u, 1, NULL);
        }
        cr_assert(status == DRG_OK && drg_system_energy(t.system, &after, t.u) == DRG_OK);
        cr_assert(fabs(after - before) <= 5 * 0x1p-55 * sqrt(steps), "%g", after - before);
        twins_close(&t);
    }
}

/* A pendulum whose q is in a unit 1e8 times that of p. */
Test(hard, constrained_variables_have_units_of_their_own) {
    assert_accurate("let k = 1e8\nstate q, p on real(2)\nconstraint dot(q, q)*k^2 = 1\n"
                    "constraint dot(q, p)*k = 0\nenergy = dot(p, p)/2 + k*q.y\nrate q = p/k\n"
                    "rate p = [0, -1] - q*(dot(p, p)/k - q.y)/dot(q, q)\n"
                    "start q = [1/k, 0]\nstart p = [0, -1/2]\n",
                    0.1, 2, (double[]){1e-8, 1e-8}, 4);
}

/* z starts at 0, but the constraint gives it the rounding of x and y. */
Test(hard, a_constraint_passes_rounding_on) {
    assert_accurate("state x, y, z on real\nconstraint x + y + z = 1\nenergy = (x - y)^2 + z^2\n"
                    "rate z = 2*(x - y)\nrate x = -z - (x - y)\nrate y = z - (x - y)\n"
                    "start x = 2/3\nstart y = 1/3\nstart z = 0\n",
                    1e-6, 2, (double[]){1, 1}, 4);
}

/* Newton's differences reach 1e-8 q = 100, where the well is 1e4 times as steep. With that slope
 * every correction is tiny, right or not. */
Test(hard, a_small_motion_on_a_large_offset_is_solved_or_refused) {
    twins t;
    cr_assert(twins_open(&t, (twin_setup){CANONICAL "energy = p^2/2 + 3*(q - 1e10)^4\n"
                                                    "start q = 1e10 + 1\nstart p = -1/2\n",
                                          .method = "imp", .bits = 53}) == DRG_OK);
    mpfr_set_ui(t.mp_h, 1, MPFR_RNDN);
    const drg_status statuses[] = {drg_step(t.stepper, t.u, 1, NULL),
                                   drg_mp_step(t.mp_stepper, t.mp_u, t.mp_h, NULL)};
    for (size_t k = 0; k < 2; k++) {
        const double q = (k == 0 ? t.u[0] : mpfr_get_d(t.mp_u, MPFR_RNDN)) - 1e10;
        const double p = k == 0 ? t.u[1] : mpfr_get_d(t.mp_u + 1, MPFR_RNDN);
        /* The equation of the step. Its slope in q is below 18, and q may be off by 2^8 roundings.
         */
        const double miss = fabs(p + 0.5 + 12 * pow((1 + q) / 2, 3));
        cr_assert(statuses[k] == DRG_ERR_SOLVE || miss <= 18 * 128 * DBL_EPSILON * 1e10, "%g",
                  miss);
    }
    twins_close(&t);
}

/* A step too long for defect correction must not put it off for a time that grows with the run. */
Test(hard, one_hard_step_is_soon_forgotten) {
    twins t;
    cr_assert(twins_open(&t, (twin_setup){"kepler", .method = "coll-8"}) == DRG_OK);
    const drg_strategy *strategy = &t.stepper->solver.strategy;
    for (int step = 0; step < 200; step++) {
        cr_assert(drg_step(t.stepper, t.u, 0.01, NULL) == DRG_OK);
    }
    (void)drg_step(t.stepper, t.u, 20, NULL);
    cr_assert(strategy->rough_pause > 0, "the long step was meant to fail");
    for (int step = 0; step < 10; step++) {
        cr_assert(drg_step(t.stepper, t.u, 0.01, NULL) == DRG_OK);
    }
    cr_assert(strategy->rough_wait == 0 && strategy->rough_pause == 0);
    twins_close(&t);
}

/* The eleventh step turns the spin by nearly 90 degrees, where the last Z_j dwarf the first. */
Test(hard, a_step_to_the_edge_of_the_chart) {
    twins t;
    cr_assert(twins_open(&t, (twin_setup){"top", .method = "coll-32"}) == DRG_OK);
    cr_assert(twins_step(&t, 2.45, 11) == DRG_OK, "%s", t.error.message);
    /* The solver allows each step 2^8 roundings. */
    cr_assert(twins_gap(&t) <= 11 * 128 * DBL_EPSILON, "%g", twins_gap(&t));
    twins_close(&t);
}
