/* Random energies on random manifolds keep the identity of a discrete Riemannian gradient,
 *     H(v) - H(u) = g_c(grad_bar H(u, v), phi_c^-1(v) - phi_c^-1(u)). */
#include <float.h>
#include <math.h>

#include <criterion/criterion.h>
#include <drg/mp.h>

#include "tests/unit/properties/random_problem.h"

/* The energy takes some hundreds of operations on numbers of order 1, each with one rounding. */
enum {
    ROUNDINGS = 512,
    BITS = 100
};

static const char *const METHODS[] = {"avf", "mp", "ia", "sia"};
enum {
    METHOD_COUNT = sizeof METHODS / sizeof *METHODS
};

#define MUST(call) cr_assert((call) == DRG_OK, "%s, %s", #call, r->replay)

static drg_method method_of(const random_problem *r, const char *name) {
    drg_method method;
    MUST(drg_method_find(&method, name, NULL, NULL));
    return method;
}

static void check_in_double(random_problem *r, const char *name, double reach) {
    const drg_method method = method_of(r, name);
    double u[MOST_SIZE], v[MOST_SIZE], c[MOST_SIZE], x[MOST_SIZE], y[MOST_SIZE],
        gradient[MOST_SIZE];
    drg_system *system = NULL;
    drg_stepper *stepper = NULL;
    MUST(drg_system_create(&system, r->problem, DRG_RETRACTION_DEFAULT, NULL));
    MUST(drg_stepper_create(&stepper, system, &method, NULL));
    drg_manifold *m = drg_system_manifold(system);
    MUST(drg_system_start(system, u, NULL));
    for (size_t i = 0; i < r->size; i++) {
        y[i] = reach * random_real(r);
    }
    MUST(drg_sharp(m, x, u, y));
    MUST(drg_retract(m, v, u, x));
    MUST(drg_discrete_gradient(stepper, gradient, c, u, v, u, NULL));

    double before = 0, after = 0;
    MUST(drg_system_energy(system, &before, u));
    MUST(drg_system_energy(system, &after, v));
    MUST(drg_retract_inverse(m, x, c, u));
    MUST(drg_retract_inverse(m, y, c, v));
    const double change = drg_metric(m, c, gradient, y) - drg_metric(m, c, gradient, x);
    const double tolerance = ROUNDINGS * DBL_EPSILON * fmax(1, fabs(before));
    cr_assert(fabs(after - before - change) <= tolerance, "%s misses by %g, %s", name,
              after - before - change, r->replay);
    cr_assert(fabs(change) > tolerance, "nothing to check, %s", r->replay);
    drg_stepper_free(stepper);
    drg_system_free(system);
}

static void check_in_mpfr(random_problem *r, const char *name, double reach) {
    const drg_method method = method_of(r, name);
    const size_t n = r->size;
    mpfr_ptr u = drg_mp_vector_new(6 * n + 4, BITS);
    mpfr_ptr v = u + n, c = v + n, x = c + n, y = x + n, gradient = y + n;
    mpfr_ptr before = gradient + n, gap = before + 1, from = gap + 1, change = from + 1;
    drg_mp_system *system = NULL;
    drg_mp_stepper *stepper = NULL;
    MUST(drg_mp_system_create(&system, r->problem, DRG_RETRACTION_DEFAULT, BITS, NULL));
    MUST(drg_mp_stepper_create(&stepper, system, &method, NULL));
    drg_mp_manifold *m = drg_mp_system_manifold(system);
    MUST(drg_mp_system_start(system, u, NULL));
    for (size_t i = 0; i < n; i++) {
        mpfr_set_d(y + i, reach * random_real(r), MPFR_RNDN);
    }
    MUST(drg_mp_sharp(m, x, u, y));
    MUST(drg_mp_retract(m, v, u, x));
    MUST(drg_mp_discrete_gradient(stepper, gradient, c, u, v, u, NULL));

    MUST(drg_mp_system_energy(system, before, u));
    MUST(drg_mp_system_energy(system, gap, v));
    MUST(drg_mp_retract_inverse(m, x, c, u));
    MUST(drg_mp_retract_inverse(m, y, c, v));
    drg_mp_metric(m, from, c, gradient, x);
    drg_mp_metric(m, change, c, gradient, y);
    mpfr_sub(change, change, from, MPFR_RNDN);
    mpfr_sub(gap, gap, before, MPFR_RNDN);
    mpfr_sub(gap, gap, change, MPFR_RNDN);
    const double tolerance =
        ldexp(ROUNDINGS, 1 - BITS) * fmax(1, fabs(mpfr_get_d(before, MPFR_RNDN)));
    cr_assert(fabs(mpfr_get_d(gap, MPFR_RNDN)) <= tolerance, "%s misses by %g, %s", name,
              mpfr_get_d(gap, MPFR_RNDN), r->replay);
    cr_assert(fabs(mpfr_get_d(change, MPFR_RNDN)) > tolerance, "nothing to check, %s", r->replay);
    drg_mp_stepper_free(stepper);
    drg_mp_system_free(system);
    drg_mp_vector_free(u);
}

static void check_seeds(void (*check)(random_problem *, const char *, double), unsigned seeds) {
    for (unsigned seed = 1; seed <= last_seed(seeds); seed++) {
        random_problem r = random_problem_new(seed, 0);
        for (size_t k = 0; k < METHOD_COUNT; k++) {
            check(&r, METHODS[k], 0.15);
            check(&r, METHODS[k], 1e-5);
        }
        drg_problem_free(r.problem);
    }
}

Test(properties_identity, in_double) {
    check_seeds(check_in_double, 100);
}

Test(properties_identity, in_mpfr) {
    check_seeds(check_in_mpfr, 15);
}
