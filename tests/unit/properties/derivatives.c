/* The gradient of a random energy is the same in every arithmetic. The judge is MPFR, which is
 * itself checked against a difference quotient that uses no derivative of the graph. */
#include <float.h>
#include <math.h>

#include <criterion/criterion.h>
#include <drg/certified.h>

#include "ref/language/flat.h"
#include "tests/unit/graph/evaluate.h"
#include "tests/unit/properties/random_problem.h"

/* A quotient with the step 2^-STEP_BITS is off by that times a second derivative, which is below
 * 2^CURVATURE_BITS. Rounding adds no more, with twice as many bits. */
enum {
    STEP_BITS = 90,
    CURVATURE_BITS = 12,
    BITS = 2 * STEP_BITS + 8
};

#define MUST(call) cr_assert((call) == DRG_OK, "%s, %s", #call, r->replay)

typedef struct {
    drg_mp_system *system;
    mpfr_ptr u, gradient, work;
} judge;

/* Asserts that (after - before)/step is `wanted`. */
static void assert_quotient(const random_problem *r, mpfr_ptr after, mpfr_srcptr before,
                            mpfr_srcptr wanted, const char *what) {
    mpfr_sub(after, after, before, MPFR_RNDN);
    mpfr_mul_2si(after, after, STEP_BITS, MPFR_RNDN);
    mpfr_sub(after, after, wanted, MPFR_RNDN);
    const double gap = fabs(mpfr_get_d(after, MPFR_RNDN));
    cr_assert(gap <= ldexp(1, CURVATURE_BITS - STEP_BITS), "%s: %g, %s", what, gap, r->replay);
}

static void check_against_differences(random_problem *r, const judge *j) {
    drg_mp_manifold *m = drg_mp_system_manifold(j->system);
    mpfr_ptr v = j->work, x = v + r->size, before = x + r->size, after = before + 1,
             slope = after + 1;
    for (size_t i = 0; i < r->size; i++) {
        mpfr_set_d(v + i, ldexp(random_real(r), -STEP_BITS), MPFR_RNDN);
    }
    MUST(drg_mp_sharp(m, x, j->u, v));
    MUST(drg_mp_retract(m, v, j->u, x));
    MUST(drg_mp_system_energy(j->system, before, j->u));
    MUST(drg_mp_system_energy(j->system, after, v));
    drg_mp_metric(m, slope, j->u, j->gradient, x);
    mpfr_mul_2si(slope, slope, STEP_BITS, MPFR_RNDN);
    assert_quotient(r, after, before, slope, "differences");
}

/* The field is the gradient, so a tiny step of the certified flow shows it in ball arithmetic. */
static void check_balls(const random_problem *r, const judge *j) {
    const drg_mp_flow_options options = {.bits = BITS - 8};
    mpfr_ptr mid = j->work, radius = mid + r->size, t = radius + r->size;
    drg_mp_flow *flow = NULL;
    mpfr_set_si_2exp(t, 1, -STEP_BITS, MPFR_RNDN);
    MUST(drg_mp_flow_create(&flow, r->problem, &options, NULL));
    MUST(drg_mp_flow_at(flow, mid, radius, t, NULL));
    for (size_t i = 0; i < r->size; i++) {
        assert_quotient(r, mid + i, j->u + i, j->gradient + i, "balls");
    }
    drg_mp_flow_free(flow);
}

static void check_double_and_flat(const random_problem *r, const judge *j) {
    double u[MOST_SIZE], gradient[MOST_SIZE];
    long double inputs[2 * MOST_SIZE] = {0};
    drg_system *system = NULL;
    drg_flat flat;
    MUST(drg_system_create(&system, r->problem, DRG_RETRACTION_DEFAULT, NULL));
    MUST(drg_system_start(system, u, NULL));
    MUST(drg_system_gradient(system, gradient, u));
    MUST(drg_flat_init(&flat, r->problem, NULL));
    for (size_t i = 0; i < r->size; i++) {
        inputs[i] = node_value(&flat.graph, flat.start[i], NULL, 0);
    }
    for (size_t i = 0; i < r->size; i++) {
        const long double wanted = mpfr_get_ld(j->gradient + i, MPFR_RNDN);
        assert_near(gradient[i], wanted, ROUNDINGS, r->replay);
        assert_near(node_value(&flat.graph, flat.gradient[i], inputs, 0), wanted, ROUNDINGS,
                    r->replay);
    }
    drg_flat_clear(&flat);
    drg_system_free(system);
}

static void check_seed(random_problem *r, bool with_balls) {
    judge j = {.u = drg_mp_vector_new(4 * r->size + 3, BITS)};
    j.gradient = j.u + r->size;
    j.work = j.gradient + r->size;
    MUST(drg_mp_system_create(&j.system, r->problem, DRG_RETRACTION_DEFAULT, BITS, NULL));
    MUST(drg_mp_system_start(j.system, j.u, NULL));
    MUST(drg_mp_system_gradient(j.system, j.gradient, j.u));
    check_against_differences(r, &j);
    check_double_and_flat(r, &j);
    if (with_balls) {
        check_balls(r, &j);
    }
    drg_mp_system_free(j.system);
    drg_mp_vector_free(j.u);
}

Test(properties_derivatives, agree_across_the_arithmetics) {
    for (unsigned seed = 1; seed <= last_seed(100); seed++) {
        random_problem r = random_problem_new(seed, 1);
        /* Balls cost the most. */
        check_seed(&r, seed % 8 == 0);
        drg_problem_free(r.problem);
    }
}
