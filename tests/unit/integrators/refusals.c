/* What both libraries must refuse, in the same words and without changing the state. */
#include <math.h>

#include <criterion/criterion.h>

#include "tests/unit/integrators/twins.h"

#define PLANE "state q, p on real\nstart q = 1\nstart p = 0.5\n"
#define CIRCLE "state q on real(2)\nenergy = dot(q, q)\nrate q = [-q.y, q.x]\n"

Test(refusals, at_creation) {
    static const struct {
        twin_setup setup;
        const char *words;
    } rows[] = {
        {{.problem = "kepler", .method = "mmp"}, "is for spins"},
        {{"kepler", "avf", .options = {.omega = DRG_OMEGA_CHORD}}, "is for spins"},
        {{"kepler", "avf", .retraction = DRG_RETRACTION_EXPONENTIAL}, "has none"},
        {{"top", "coll", .options = {.nodes = "1/3, 2/6"}}, "node 2 repeats"},
        {{"top", "coll", .options = {.nodes = "0, 1/2"}}, "node 1 has the weight 0"},
        {{"top", "coll", .options = {.nodes = "0, log(pi - 4)"}}, "no finite value"},
        {{"state s on sphere\nenergy = s.z\nflow spin\nstart s = [0.577, 0.577, 0.577]\n",
          .method = "avf"},
         "p.drg:4:1: the start is off the manifold by about 1e-3 at s.x"},
        {{"state s on hyperbolic(1)\nenergy = 1\nrate s = [0, 0]\nstart s = [0, -1]\n",
          .method = "avf"},
         "off the manifold"},
        {{"state r on so3\nenergy = 1\nrate r = 0*r\nstart r = [[1, 0, 0], [0, 1, 0], [0, 0, "
          "-1]]\n",
          .method = "avf"},
         "off the manifold"},
        {{CIRCLE "constraint dot(q, q) = 1\nstart q = [1, 0.1]\n", .method = "avf"},
         "off the manifold"},
        {{CIRCLE "constraint (dot(q, q) - 1)^2 = 0\nstart q = unit([1, 3])\n", .method = "avf"},
         "p.drg:4:1: the constraints lose rank"},
        {{CIRCLE "start q = [1, log(3 - pi)]\n", .method = "avf"}, "no finite value"},
    };
    for (size_t k = 0; k < sizeof rows / sizeof *rows; k++) {
        twins t;
        cr_assert(twins_open(&t, rows[k].setup) == DRG_ERR_INPUT, "%s", rows[k].words);
        twins_said(&t, rows[k].words);
        twins_close(&t);
    }
}

Test(refusals, of_a_step) {
    static const struct {
        const char *problem, *method;
        double h;
        const char *words;
    } rows[] = {
        {"top", "avf", NAN, "not finite"},
        {"kepler", "avf", 1e16, "did not converge"},
        {"kepler", "mp", 0.5, "did not converge"},
        {"top", "coll-4", 1e100, "did not converge"},
        {"hyperbolic", "ia", 50, ""},
        {PLANE "energy = q^2 + p^2\nrate q = p\nrate p = -q - p\n", "avf", 0.1,
         "not a first integral"},
        {"state q, p on real\nstart q = 1\nstart p = 0\nenergy = q^2 + p^2\nrate q = p\nrate p = "
         "-q - p\n",
         "mp", 0.1, "not a first integral"},
        {PLANE "energy = q^2 + p^2\nskew q = grad(p)\nskew p = grad(q)\n", "sia", 0.1, "not skew"},
        {"state s on sphere\nenergy = s.z\nrate s = [1, 0, 0]\nstart s = unit([1, 1, 1])\n", "avf",
         0.1, "not tangent"},
        {PLANE "energy = (q - 1)^2\nrate q = 0\nrate p = 1\n", "mp", 0.1, "not finite"},
        {PLANE "energy = log(-q) + p^2\nflow canonical(q, p)\n", "imp", 0.1, "no finite value"},
    };
    for (size_t k = 0; k < sizeof rows / sizeof *rows; k++) {
        twins t;
        cr_assert(twins_open(&t, (twin_setup){rows[k].problem, .method = rows[k].method}) ==
                  DRG_OK);
        const twins before = t;
        const double gap = twins_gap(&t);
        cr_assert(twins_step(&t, rows[k].h, 1) != DRG_OK, "row %zu", k);
        twins_said(&t, rows[k].words);
        for (size_t i = 0; i < t.size; i++) {
            cr_assert(t.u[i] == before.u[i]);
        }
        cr_assert(twins_gap(&t) == gap && drg_stepper_counters(t.stepper).steps == 0);
        twins_close(&t);
    }
}

Test(refusals, a_state_off_the_manifold_and_then_go_on) {
    twins t;
    cr_assert(twins_open(&t, (twin_setup){"top", .method = "sia"}) == DRG_OK);
    cr_assert(twins_step(&t, 0.5, 1) == DRG_OK);
    for (int turn = 0; turn < 2; turn++) {
        t.u[0] = ldexp(t.u[0], turn == 0 ? 1 : -1);
        mpfr_mul_2si(t.mp_u, t.mp_u, turn == 0 ? 1 : -1, MPFR_RNDN);
        cr_assert(twins_step(&t, 0.5, 1) == (turn == 0 ? DRG_ERR_INPUT : DRG_OK));
    }
    twins_said(&t, "not on the manifold");
    cr_assert(drg_mp_stepper_counters(t.mp_stepper).steps == 2);
    twins_close(&t);
}

Test(refusals, of_what_a_method_or_a_problem_lacks) {
    twins t;
    double out[3], c[3];
    cr_assert(twins_open(&t, (twin_setup){"top", .method = "coll-4"}) == DRG_OK);
    mpfr_ptr x = drg_mp_vector_new(6, TWIN_BITS);
    cr_assert(drg_discrete_gradient(t.stepper, out, c, t.u, t.u, t.u, &t.error) == DRG_ERR_INPUT);
    cr_assert(drg_mp_discrete_gradient(t.mp_stepper, x, x + 3, t.mp_u, t.mp_u, t.mp_u,
                                       &t.mp_error) == DRG_ERR_INPUT);
    twins_said(&t, "no discrete gradient");
    cr_assert(drg_discrete_omega(t.stepper, out, t.u, t.u, t.u, NULL) == DRG_ERR_INPUT);
    cr_assert(drg_mp_discrete_omega(t.mp_stepper, x, t.mp_u, t.mp_u, t.mp_u, NULL) ==
              DRG_ERR_INPUT);
    cr_assert(drg_system_exact(t.system, out, 0, &t.error) == DRG_ERR_INPUT);
    cr_assert(drg_mp_system_exact(t.mp_system, x, t.mp_h, &t.mp_error) == DRG_ERR_INPUT);
    twins_said(&t, "no exact solution");
    cr_assert(drg_frame(drg_system_manifold(t.system), out, t.u, t.u, 2) == DRG_ERR_INPUT);
    cr_assert(drg_mp_frame(drg_mp_system_manifold(t.mp_system), x, t.mp_u, t.mp_u, 2) ==
              DRG_ERR_INPUT);
    drg_mp_system *none = NULL;
    cr_assert(drg_mp_system_create(&none, t.problem, 0, 23, NULL) == DRG_ERR_INPUT);
    cr_assert(drg_mp_system_create(&none, t.problem, 0, 1 << 30, NULL) == DRG_ERR_LIMIT &&
              none == NULL);
    drg_mp_vector_free(x);
    twins_close(&t);
}

/* -p is the antipode on a sphere, and on the other sheet of a hyperboloid. */
Test(refusals, points_outside_the_domain_of_the_retraction) {
    static const twin_setup setups[] = {{"top", .method = "avf"},
                                        {"top", "avf", .retraction = DRG_RETRACTION_EXPONENTIAL},
                                        {"hyperbolic", .method = "avf"}};
    for (size_t k = 0; k < sizeof setups / sizeof *setups; k++) {
        twins t;
        cr_assert(twins_open(&t, setups[k]) == DRG_OK);
        const double pole[3] = {0, 0, 1}, opposite[3] = {0, 0, -1}, far[3] = {4, 0, 0};
        double out[3];
        mpfr_ptr x = drg_mp_vector_new(12, TWIN_BITS);
        mpfr_set_si(x + 2, 1, MPFR_RNDN);
        mpfr_set_si(x + 5, -1, MPFR_RNDN);
        mpfr_set_si(x + 6, 4, MPFR_RNDN);
        drg_manifold *m = drg_system_manifold(t.system);
        drg_mp_manifold *precise = drg_mp_system_manifold(t.mp_system);
        cr_assert(drg_retract_inverse(m, out, pole, opposite) == DRG_ERR_DOMAIN);
        cr_assert(drg_mp_retract_inverse(precise, x + 9, x, x + 3) == DRG_ERR_DOMAIN);
        cr_assert(drg_symmetric_center(m, out, pole, opposite) == DRG_ERR_DOMAIN);
        cr_assert(drg_mp_symmetric_center(precise, x + 9, x, x + 3) == DRG_ERR_DOMAIN);
        cr_assert(drg_frame(m, out, opposite, pole, 0) == DRG_ERR_DOMAIN);
        cr_assert(drg_mp_frame(precise, x + 9, x + 3, x, 0) == DRG_ERR_DOMAIN);
        cr_assert(drg_retract(m, out, pole, far) == (k == 0 ? DRG_OK : DRG_ERR_DOMAIN));
        cr_assert(drg_mp_retract(precise, x + 9, x, x + 6) == (k == 0 ? DRG_OK : DRG_ERR_DOMAIN));
        drg_mp_vector_free(x);
        twins_close(&t);
    }
}
