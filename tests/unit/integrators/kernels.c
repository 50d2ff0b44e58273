/* The fast paths of the inner loops, each against the plain way to the same numbers. */
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <criterion/criterion.h>

#include "mp/solve/change.h"
#include "ref/evaluate/array.h"
#include "ref/evaluate/combine.h"
#include "ref/solve/change.h"
#include "ref/system/sample.h"
#include "ref/system/system.h"

static double *samples(drg_pool *pool, size_t count, uint64_t seed) {
    double *values = drg_array(pool, count);
    cr_assert(values != NULL);
    for (size_t i = 0; i < count; i++) {
        values[i] = ldexp((double)drg_sample(&seed), -DRG_SAMPLE_BITS);
    }
    return values;
}

/* The same operations in the same order, so the numbers are equal. */
static void assert_straight_is_plain(const drg_program *program, size_t size) {
    drg_program plain = *program;
    plain.straight = NULL;
    cr_assert(program->straight != NULL);
    for (size_t lanes = 1; lanes <= DRG_WIDTH + 2; lanes += lanes < 17 ? 1 : 37) {
        drg_pool pool = {0};
        double *ours = samples(&pool, size * lanes, 1), *theirs = samples(&pool, size * lanes, 2);
        for (uint64_t call = 0; call < 2; call++) {
            const double *u = samples(&pool, size * lanes, 3 + call);
            const double *y = samples(&pool, size * lanes, 5 + call);
            drg_program_run(program, ours, u, y, lanes);
            drg_program_run(&plain, theirs, u, y, lanes);
            for (size_t i = 0; i < size * lanes; i++) {
                cr_assert(ours[i] == theirs[i], "entry %zu of %zu lanes", i, lanes);
            }
        }
        drg_pool_clear(&pool);
    }
}

/* Among the partial derivatives are 0, a constant, a bare input, two that are equal, and one that
 * another is computed from. */
Test(kernels, straight_code_is_the_program) {
    const char *text = "state a, b, c, d, e, f, g, h on real\n"
                       "energy = 3*a + b*c + exp(d + e) + sin(f)*sqrt(2 + g^2)/(3 - f) - exp(g)\n"
                       "flow canonical(a, b)\nflow canonical(c, d)\nflow canonical(e, f)\n"
                       "flow canonical(g, h)\nstart a = 0\nstart b = 0\nstart c = 0\nstart d = 0\n"
                       "start e = 0\nstart f = 0\nstart g = 0\nstart h = 0\n";
    drg_problem *problem = NULL;
    drg_system *system = NULL;
    drg_error error;
    cr_assert(drg_problem_parse(&problem, "odd", text, strlen(text), NULL, 0, &error) == DRG_OK,
              "%s", error.message);
    cr_assert(drg_system_create(&system, problem, DRG_RETRACTION_DEFAULT, NULL) == DRG_OK);
    assert_straight_is_plain(&system->differential, system->size);
    assert_straight_is_plain(&system->motion, system->size);
    drg_system_free(system);
    drg_problem_free(problem);
}

Test(kernels, a_matrix_of_any_shape_is_summed_row_by_row) {
    enum {
        SIZE = 4,
        MOST = 21
    };
    drg_pool pool = {0};
    const double *entries = samples(&pool, (size_t)MOST * MOST, 1);
    const double *in = samples(&pool, (size_t)SIZE * MOST, 2), *start = samples(&pool, SIZE, 3);
    double *out = samples(&pool, (size_t)SIZE * MOST, 4);
    for (size_t shape = 0; shape < (size_t)MOST * MOST; shape++) {
        const drg_matrix m = {entries, 1 + shape / MOST, 1 + shape % MOST, MOST};
        drg_combine(out, start, in, &m, SIZE);
        size_t wrong = 0;
        for (size_t at = 0; at < SIZE * m.columns; at++) {
            double sum = 0;
            for (size_t j = 0; j < m.rows; j++) {
                sum += in[at / m.columns * m.rows + j] * entries[j * MOST + at % m.columns];
            }
            wrong += out[at] != start[at / m.columns] + sum;
        }
        cr_assert(wrong == 0, "%zu x %zu", m.rows, m.columns);
    }
    drg_pool_clear(&pool);
}

/* The long array is cut into ranges for the threads. */
Test(kernels, a_change_is_seen_in_any_entry) {
    const size_t counts[] = {3, 23, 2 * DRG_LARGE + 23};
    for (size_t k = 0; k < sizeof counts / sizeof *counts; k++) {
        const size_t count = counts[k];
        drg_pool pool = {0};
        double *z = samples(&pool, count, 1);
        const double *old = samples(&pool, count, 1), *sizes = samples(&pool, count, 2);
        cr_assert(drg_largest_change(z, old, sizes, count) == -INFINITY);
        for (size_t i = 0; i < count; i += i + 23 < count ? DRG_LARGE : 1) {
            z[i] += 1e-9;
            const double ratio = (z[i] - old[i]) / fmax(fabs(z[i]), fabs(sizes[i]));
            const double bits = drg_largest_change(z, old, sizes, count) - DBL_MANT_DIG;
            cr_assert(fabs(bits - log2(ratio)) <= 0.2, "the header promises a fifth of a bit");
            z[i] = i % 2 == 0 ? NAN : -INFINITY;
            cr_assert(isnan(drg_largest_change(z, old, sizes, count)), "entry %zu", i);
            z[i] = old[i];
        }
        drg_pool_clear(&pool);
    }
}

/* From 1/2 to 1 is a change by half of the new value: all bits but one. */
Test(kernels, a_size_that_is_nan_hides_no_change) {
    cr_assert(drg_largest_change((double[]){1}, (double[]){0.5}, (double[]){NAN}, 1) ==
              DBL_MANT_DIG - 1);
    mpfr_ptr x = drg_mp_vector_new(4, 100);
    mpfr_set_d(x, 1, MPFR_RNDN);
    mpfr_set_d(x + 1, 0.5, MPFR_RNDN);
    mpfr_set_nan(x + 2);
    cr_assert(drg_mp_largest_change(x, x + 1, x + 2, 1, x + 3) == 99);
    drg_mp_vector_free(x);
}
