/* Sums and indexed statements, against the same formulas written out. */
#include <math.h>
#include <string.h>

#include <criterion/criterion.h>

#include "ref/evaluate/constants.h"
#include "tests/unit/language/compiled.h"
#include "tests/unit/support/scratch.h"

enum {
    SIZE = 4
};

static const compiled *with_energy(const char *energy) {
    return compile_text(text_of("let w = [2, 3, 5]\n"
                                "let A = [[1, 2], [3, 4]]\n"
                                "state x[4] on real\n"
                                "let a = x[1]\nlet b = x[2]\nlet c = x[3]\nlet d = x[4]\n"
                                "let total = sum(i = 1..4, x[i])\n"
                                "energy = %s\n"
                                "rate x[i] = 0\n"
                                "start x[i] = sin(i^2)\n",
                                energy));
}

/* `instances` is the most that any piece of the energy has. */
static void assert_sum(const char *looped, const char *written, size_t instances) {
    const compiled *c = with_energy(written);
    long double wanted[SIZE + 1] = {[SIZE] = flat_value(c, c->flat.energy)};
    for (size_t i = 0; i < SIZE; i++) {
        wanted[i] = flat_value(c, c->flat.differential[i]);
    }
    c = with_energy(looped);
    for (size_t i = 0; i <= SIZE; i++) {
        assert_near(flat_value(c, i < SIZE ? c->flat.differential[i] : c->flat.energy), wanted[i],
                    ROUNDINGS, looped);
    }
    size_t most = 0;
    for (size_t k = 0; k < c->problem->energy.count; k++) {
        const drg_piece *piece = &c->problem->energy.pieces[k];
        cr_assert(piece->outputs == 1 && piece->instances > 0);
        most = piece->instances > most ? piece->instances : most;
    }
    cr_assert(most == instances, "%s has %zu instances", looped, most);
}

Test(language_loops, linear_sums_stay_loops) {
    assert_sum("sum(i = 1..4, x[i]*x[i-1])", "a*d + b*a + c*b + d*c", 4);
    assert_sum("sum(i = 1..4, x[i]*x[i+4])", "a^2 + b^2 + c^2 + d^2", 4);
    assert_sum("a^2 - (3*total + b)/pi", "a^2 - (3*(a + b + c + d) + b)/pi", 4);
    assert_sum("-total*sqrt(2) + total", "(1 - sqrt(2))*(a + b + c + d)", 4);
    assert_sum("sum(i = -1..1, i*x[2*i + 1]^2 + cos(i))", "1 + 2*cos(1)", 3);
    assert_sum("sum(i = 1..3, (-1)^i*x[i]/i)", "-a + b/2 - c/3", 3);
    assert_sum("sum(i = 1..3, abs(i - 2)*x[i] + mod(i, 2))", "a + c + 2", 3);
    assert_sum("sum(i = 1..3, x[i*(i + 1)/2])", "a + c + b", 3);
    assert_sum("sum(i = 1..2, x[i]*atan2(i - 1, -i))", "a*pi + b*(pi - atan(1/2))", 2);
    assert_sum("sum(i = 0..1, atan2(i*b, a))", "atan(b/a)", 2);
    assert_sum("sum(i = 1..2, abs(sin(4*i))*x[-i])", "-sin(4)*c + sin(8)*b", 2);
    assert_sum("sum(i = 1..2, [x[i], x[i]^2]).y", "a^2 + b^2", 2);
}

Test(language_loops, nested_triangular_and_empty_sums) {
    assert_sum("sum(i = 1..3, sum(j = i+1..3, x[i]*x[j]))", "a*b + a*c + b*c", 3);
    assert_sum("sum(i = 1..2, x[i] - i*sum(j = 1..3, x[j]^2))", "a + b - 3*(a^2 + b^2 + c^2)", 6);
    assert_sum("a + sum(i = 3..2, x[i])", "a", 1);
    assert_sum("sum(i = 1..3, sum(j = 5..i, x[j]))", "0", 1);
    assert_sum("sin(sum(i = 1..0, x[i])) + sum(i = 1..9, 0)", "0", 1);
    assert_sum("sum(i = 1..3, x[i]*sum(k = 1..2, k*i))", "3*a + 6*b + 9*c", 3);
}

Test(language_loops, only_the_loop_that_needs_a_number_is_written_out) {
    assert_sum("sum(i = 1..4, w[i]*x[i])", "2*a + 3*b + 5*c + 2*d", 1);
    assert_sum("sum(i = 1..3, x[i]^i + 2^i)", "a + b^2 + c^3 + 14", 1);
    assert_sum("sum(i = 1..2, sum(j = 1..2, A[i, j]*x[i]*x[j+2]))", "a*c + 2*a*d + 3*b*c + 4*b*d",
               1);
    assert_sum("sum(i = 1..3, sum(k = 1..2, w[k]*x[i+k]))", "2*(b + c + d) + 3*(c + d + a)", 3);
    assert_sum("sum(k = 1..2, sum(i = 1..3, w[k]*x[i+k]))", "2*(b + c + d) + 3*(c + d + a)", 3);
    assert_sum("sum(i = 1..2, sum(j = 1..i, w[j]*x[i]))", "2*a + 5*b", 1);
    assert_sum("sum(i = 1..2, sum(j = 1..w[i], x[j]))", "2*a + 2*b + c", 3);
    assert_sum("sum(i = 1..2, x[w[i]]*[a, d][i])", "b*a + c*d", 1);
    assert_sum("sum(i = 1..3, x[i]*sum(k = 1..i, k))", "a + 3*b + 6*c", 1);
}

Test(language_loops, sums_inside_nonlinear_functions) {
    assert_sum("total^2 + total", "(a + b + c + d)*(a + b + c + d + 1)", 4);
    assert_sum("a/total + total/b", "a/(a + b + c + d) + (a + b + c + d)/b", 1);
    assert_sum("sum(i = 1..2, i*total)", "3*(a + b + c + d)", 2);
    assert_sum("sum(i = 1..2, exp(sum(k = 0..1, x[i+k])))", "exp(a + b) + exp(b + c)", 2);
    assert_sum("sum(i = 1..2, exp(sum(k = 1..i, x[k])))", "exp(a) + exp(a + b)", 1);
    assert_sum("exp(sum(i = 1..2, sum(k = 1..i, x[k]*x[i])))", "exp(a^2 + a*b + b^2)", 1);
    assert_sum("sum(i = 1..2, 2^x[i])", "exp(a*log(2)) + exp(b*log(2))", 2);
}

Test(language_loops, a_mean_field_is_computed_once) {
    const compiled *c = compile_text("state x[300] on real\n"
                                     "let mean = sum(i = 1..300, x[i])/300\n"
                                     "energy = sum(i = 1..300, (x[i] - mean)^2)\n"
                                     "rate x[i] = 0\nstart x[i] = i\n");
    const drg_map *energy = &c->problem->energy;
    cr_assert(energy->count == 1 && energy->pieces->instances == 1);
    assert_near(flat_value(c, c->flat.energy), 300 * (300.0L * 300 - 1) / 12, ROUNDINGS,
                "variance");
}

Test(language_loops, statements_take_ranges_elements_and_components) {
    const compiled *c = compile_text("let last = 3\nlet w = [7, 8]\n"
                                     "state u[2][3] on real\nstate v[2] on real(2)\n"
                                     "energy = 0\nrate u = 0*u\nrate v[i] = [0, 0]\n"
                                     "start u[i, j = 1..i] = 10*i + j\n"
                                     "start u[i][last] = w[i]\n"
                                     "start u[last - 2, 2] = -1\n"
                                     "start v[1] = [1, 2]\n"
                                     "start v[2].x = 3\nstart v[k = 2..2, k] = 4\n");
    const long double wanted[] = {11, -1, 7, 21, 22, 8, 1, 2, 3, 4};
    for (size_t i = 0; i < sizeof wanted / sizeof *wanted; i++) {
        cr_assert(c->inputs[i] == wanted[i], "%zu", i);
    }
}

Test(language_loops, a_lattice_is_one_small_kernel_with_shared_columns) {
    drg_problem *film = NULL;
    cr_assert(drg_problem_load(&film, "chiral-film", (const char *[]){"n=200"}, 1, NULL) == DRG_OK);
    const drg_map *maps[] = {&film->energy, &film->differential, &film->motion, &film->start};
    for (size_t k = 0; k < sizeof maps / sizeof(const drg_map *); k++) {
        cr_assert(maps[k]->count == 1 && maps[k]->pieces->instances == 40000);
        cr_assert(maps[k]->pieces->columns <= 3 &&
                  varying_operations(&maps[k]->pieces->kernel) <= 24);
    }
    cr_assert(film->differential.pieces->table == film->energy.pieces->table);
    cr_assert(film->differential.pieces->outputs == 9);
    drg_problem_free(film);
}

Test(language_loops, sums_over_one_range_share_a_piece) {
    const compiled *c = with_energy("sum(i = 1..4, x[i]^2) + a + sum(j = 1..4, x[j]^3) + b*c");
    cr_assert(c->problem->energy.count == 2);
}

Test(language_loops, the_gradient_of_the_top_is_tidy) {
    drg_problem *top = NULL;
    cr_assert(drg_problem_load(&top, "top", NULL, 0, NULL) == DRG_OK);
    /* (s + s^2)/inertia, of which one is 1. */
    cr_assert(varying_operations(&top->differential.pieces->kernel) == 8);
    drg_problem_free(top);
}

Test(language_loops, a_squared_norm_has_a_derivative_at_zero) {
    const compiled *c = compile_text("state q, p on real(2)\nenergy = norm(p)^2/2 + norm(q)^6\n"
                                     "flow canonical(q, p)\nstart q = [0, 0]\nstart p = [0, 0]\n");
    for (size_t i = 0; i < 4; i++) {
        cr_assert(flat_value(c, c->flat.field[i]) == 0);
    }
}

/* With a rounded 1/d, d (1/d) is short of 1 for d = 41, 55 and 61, and its acos is 3e-10. */
Test(language_loops, an_index_over_a_number_is_exact_where_it_is_whole) {
    for (int d = 1; d <= 61; d++) {
        const compiled *c = compile_text(text_of("let d = %d\nlet h = 2/d\nstate x[d] on real(2)\n"
                                                 "energy = 0\nrate x[j] = [0, 0]\n"
                                                 "start x[j] = [acos(j/d), sqrt(2 - j*h)]\n",
                                                 d));
        double start[MOST_COORDINATES];
        cr_assert(drg_map_constants(start, &c->problem->start, 0) == DRG_OK);
        cr_assert(start[2 * d - 2] == 0 && start[2 * d - 1] == 0, "d = %d", d);
    }
}

Test(language_loops, a_term_without_a_value_is_not_lost) {
    const compiled *c = with_energy("sum(i = 0..2, 0/i*x[i])");
    cr_assert(isnan(flat_value(c, c->flat.energy)));
    c = with_energy("a + 0*sum(i = 0..2, 1/i)");
    cr_assert(isnan(flat_value(c, c->flat.energy)));
}
