/* A result depends neither on the caller's locale, nor on what other threads are doing. */
#include <locale.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include <criterion/criterion.h>
#include <drg/certified.h>

#include "mp/flint.h"
#include "tests/unit/support/run.h"
#include "tests/unit/support/scratch.h"

enum {
    SIZE = 12,
    BITS = 80,
    THREADS = 4
};

/* A run through every part of the libraries that reads a decimal or keeps scratch space. */
typedef struct {
    long double results[3][SIZE]; /* in double, in MPFR, and certified */
    const drg_problem *problem;
    drg_error failure; /* of a step that is not a number */
    bool ok;
} outcome;

static bool run_in_double(outcome *o, const drg_method *method) {
    double u[SIZE], h = 0;
    drg_system *system = NULL;
    drg_stepper *stepper = NULL;
    bool ok = drg_evaluate(&h, "0.125 + 1.5e-2", NULL) == DRG_OK &&
              drg_system_create(&system, o->problem, DRG_RETRACTION_DEFAULT, NULL) == DRG_OK &&
              drg_system_start(system, u, NULL) == DRG_OK &&
              drg_stepper_create(&stepper, system, method, NULL) == DRG_OK;
    for (int k = 0; k < 50 && ok; k++) {
        ok = drg_step(stepper, u, h, NULL) == DRG_OK;
    }
    ok = ok && drg_step(stepper, u, NAN, &o->failure) != DRG_OK;
    for (size_t i = 0; i < SIZE && ok; i++) {
        o->results[0][i] = u[i];
    }
    drg_stepper_free(stepper);
    drg_system_free(system);
    return ok;
}

static bool run_in_mpfr(outcome *o, const drg_method *method) {
    const drg_mp_flow_options options = {.bits = BITS - 8};
    mpfr_ptr u = drg_mp_vector_new(3 * SIZE + 1, BITS);
    mpfr_ptr mid = u + SIZE, radius = mid + SIZE, h = radius + SIZE;
    drg_mp_system *system = NULL;
    drg_mp_stepper *stepper = NULL;
    drg_mp_flow *flow = NULL;
    const bool ok =
        drg_mp_evaluate(h, "0.125 + 1.5e-2", NULL) == DRG_OK &&
        drg_mp_system_create(&system, o->problem, DRG_RETRACTION_DEFAULT, BITS, NULL) == DRG_OK &&
        drg_mp_system_start(system, u, NULL) == DRG_OK &&
        drg_mp_stepper_create(&stepper, system, method, NULL) == DRG_OK &&
        drg_mp_step(stepper, u, h, NULL) == DRG_OK &&
        drg_mp_flow_create(&flow, o->problem, &options, NULL) == DRG_OK &&
        drg_mp_flow_at(flow, mid, radius, h, NULL) == DRG_OK;
    for (size_t i = 0; i < SIZE; i++) {
        o->results[1][i] = mpfr_get_ld(u + i, MPFR_RNDN);
        o->results[2][i] = mpfr_get_ld(mid + i, MPFR_RNDN);
    }
    drg_mp_flow_free(flow);
    drg_mp_stepper_free(stepper);
    drg_mp_system_free(system);
    drg_mp_vector_free(u);
    return ok;
}

static void *run(void *data) {
    outcome *o = data;
    const drg_method_options options = {.nodes = "0.25,0.75"};
    drg_method method;
    o->ok = drg_method_find(&method, "coll", &options, NULL) == DRG_OK &&
            run_in_double(o, &method) && run_in_mpfr(o, &method);
    mpfr_free_cache();
    flint_cleanup();
    return NULL;
}

static drg_problem *heavy_top(void) {
    drg_problem *problem = NULL;
    cr_assert(drg_problem_load(&problem, "heavy-top", (const char *[]){"weight=1.25"}, 1, NULL) ==
              DRG_OK);
    return problem;
}

static outcome run_alone(void) {
    drg_problem *problem = heavy_top();
    outcome o = {.problem = problem};
    (void)run(&o);
    drg_problem_free(problem);
    return o;
}

static void assert_same(const outcome *a, const outcome *b) {
    cr_assert(a->ok && b->ok);
    for (size_t k = 0; k < sizeof a->results / sizeof a->results[0][0]; k++) {
        cr_assert(a->results[k / SIZE][k % SIZE] == b->results[k / SIZE][k % SIZE], "%zu", k);
    }
    cr_assert_str_eq(a->failure.message, b->failure.message);
}

Test(properties_isolation, from_a_locale_with_a_decimal_comma) {
    const outcome plain = run_alone();
    assert_run(run_shell("localedef -i de_DE -f ISO-8859-1 '%s'", scratch_path("de_DE")), 0, "");
    cr_assert(setenv("LOCPATH", scratch_directory(), 1) == 0 && setlocale(LC_ALL, "de_DE") != NULL);
    cr_assert_str_eq(text_of("%.1f", 0.5), "0,5");
    const outcome german = run_alone();
    assert_same(&plain, &german);
}

Test(properties_isolation, from_other_threads) {
    const outcome alone = run_alone();
    drg_problem *shared = heavy_top();
    pthread_t threads[THREADS];
    outcome outcomes[THREADS];
    for (size_t k = 0; k < THREADS; k++) {
        outcomes[k] = (outcome){.problem = shared};
        cr_assert(pthread_create(&threads[k], NULL, run, &outcomes[k]) == 0);
    }
    for (size_t k = 0; k < THREADS; k++) {
        cr_assert(pthread_join(threads[k], NULL) == 0);
        assert_same(&alone, &outcomes[k]);
    }
    drg_problem_free(shared);
}
