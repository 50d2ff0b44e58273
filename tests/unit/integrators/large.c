/* Many spins: threads, schedules and Krylov spaces that do not hold the whole problem. */
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <criterion/criterion.h>
#include <omp.h>

#include <drg/drg.h>

#include "ref/solve/gmres.h"

static double *step_on_threads(const drg_problem *problem, const char *name, int threads) {
    omp_set_num_threads(threads);
    drg_method method;
    drg_system *system = NULL;
    drg_stepper *stepper = NULL;
    double *u = calloc(drg_problem_size(problem), sizeof *u);
    double before = 0, after = 0;
    cr_assert(drg_method_find(&method, name, NULL, NULL) == DRG_OK);
    cr_assert(drg_system_create(&system, problem, DRG_RETRACTION_DEFAULT, NULL) == DRG_OK);
    cr_assert(drg_stepper_create(&stepper, system, &method, NULL) == DRG_OK);
    cr_assert(drg_system_start(system, u, NULL) == DRG_OK);
    cr_assert(drg_system_energy(system, &before, u) == DRG_OK);
    cr_assert(drg_step(stepper, u, 1e-3, NULL) == DRG_OK);
    cr_assert(drg_system_energy(system, &after, u) == DRG_OK);
    /* The terms round independently, and their sum is compensated. */
    cr_assert(fabs(after - before) <=
              DBL_EPSILON * (2 * fabs(before) + 16 * sqrt((double)drg_problem_size(problem))));
    drg_stepper_free(stepper);
    drg_system_free(system);
    return u;
}

static void assert_same_bits(drg_problem *problem, const char *method) {
    double *one = step_on_threads(problem, method, 1), *three = step_on_threads(problem, method, 3);
    cr_assert(memcmp(one, three, drg_problem_size(problem) * sizeof *one) == 0, "%s", method);
    free(one);
    free(three);
    drg_problem_free(problem);
}

Test(large, a_film_has_the_same_bits_on_any_number_of_threads) {
    drg_problem *film = NULL;
    cr_assert(drg_problem_load(&film, "chiral-film", (const char *[]){"n=90"}, 1, NULL) == DRG_OK);
    assert_same_bits(film, "avf");
}

/* Every term writes to the central spin, so no two chunks may run together. */
Test(large, so_has_a_star) {
    const char *text = "let d = 36000\nstate s[d], c on sphere\nflow spin\n"
                       "energy = sum(i = 1..d, dot(s[i], c)*cos(i)/d)\n"
                       "start s[j] = unit([cos(j), 1, sin(2*j)])\nstart c = unit([1, 2, 3])\n";
    drg_problem *star = NULL;
    drg_error error;
    cr_assert(drg_problem_parse(&star, "star", text, strlen(text), NULL, 0, &error) == DRG_OK, "%s",
              error.message);
    assert_same_bits(star, "mp");
}

enum {
    UNKNOWNS = 400
};

/* diag(1 .. UNKNOWNS)^power. */
static drg_status diagonal(void *power, double *out, const double *v) {
    for (size_t i = 0; i < UNKNOWNS; i++) {
        out[i] = pow((double)i + 1, *(const double *)power) * v[i];
    }
    return DRG_OK;
}

static drg_status shift(void *data, double *out, const double *v) {
    (void)data;
    for (size_t i = 0; i < UNKNOWNS; i++) {
        out[(i + 1) % UNKNOWNS] = v[i];
    }
    return DRG_OK;
}

Test(large, gmres_restarts_and_owns_up_to_stagnation) {
    drg_pool pool = {0};
    drg_gmres gmres;
    drg_gmres_init(&gmres, UNKNOWNS, &pool);
    cr_assert(!pool.failed && gmres.depth < UNKNOWNS);
    double x[UNKNOWNS], b[UNKNOWNS], image[UNKNOWNS], power = 1.25;
    for (size_t i = 0; i < UNKNOWNS; i++) {
        b[i] = 1;
    }
    cr_assert(drg_gmres_solve(&gmres, x, b, 30, diagonal, &power) == DRG_OK);
    (void)diagonal(&power, image, x);
    for (size_t i = 0; i < UNKNOWNS; i++) {
        cr_assert(fabs(image[i] - 1) <= 0x1p-30 * sqrt(UNKNOWNS));
        b[i] = i == 0;
    }
    /* A cyclic shift gives no progress before the space is whole. */
    cr_assert(drg_gmres_solve(&gmres, x, b, 30, shift, NULL) == DRG_ERR_SOLVE);
    drg_pool_clear(&pool);
}
