/* Whole problems: their geometry, their flows, and loading them. */
#include <math.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <criterion/criterion.h>

#include "ref/graph/arithmetic.h"
#include "tests/unit/language/compiled.h"
#include "tests/unit/support/scratch.h"

/* The derivative of `root` along `direction`. */
static long double along(compiled *c, drg_id root, const drg_id *direction) {
    drg_id partials[MOST_COORDINATES];
    drg_graph_gradient(&c->flat.graph, partials, c->flat.size, root);
    return flat_value(c, drg_inner(&c->flat.graph, partials, 1, direction, 1, c->flat.size));
}

static void assert_tangent(compiled *c, const drg_id *direction, const char *name) {
    for (size_t k = 0; k < c->flat.equation_count; k++) {
        assert_near(flat_value(c, c->flat.equations[k]), 0, ROUNDINGS, name);
        assert_near(along(c, c->flat.equations[k], direction), 0, ROUNDINGS, name);
    }
}

Test(language_problems, each_builtin_stays_on_its_manifold_and_keeps_its_energy) {
    size_t count = 0;
    for (const char *name; (name = drg_builtin_name(count)) != NULL; count++) {
        cr_assert_str_eq(drg_builtin_text(count), file_text(text_of("ref/problems/%s.drg", name)));
        compiled *c = compile_text(drg_builtin_text(count));
        const drg_flat *flat = &c->flat;
        assert_tangent(c, flat->field, name);
        assert_near(along(c, flat->energy, flat->field), 0, ROUNDINGS, name);
        const drg_id speed = drg_inner(&c->flat.graph, flat->field, 1, flat->field, 1, flat->size);
        cr_assert(flat_value(c, speed) > 1e-3L, "%s is at rest", name);
        for (size_t i = 0; flat->exact != NULL && i < flat->size; i++) {
            const drg_id rate = drg_graph_time_derivative(&c->flat.graph, flat->exact[i]);
            assert_near(flat_value(c, rate), flat_value(c, flat->field[i]), ROUNDINGS, name);
        }
    }
    cr_assert(count == 16 && drg_builtin_text(count) == NULL);
}

/* A tangent gradient is right if it has the differential's product with tangent vectors. */
Test(language_problems, the_gradient_follows_the_metric_of_each_factor) {
    compiled *c = compile_text(
        "state h on hyperbolic\nstate R on so3\nstate s on sphere(1)\nstate a on real(4)\n"
        "constraint [dot(a, a), a.x*a.y] = [30, 2]\n"
        "energy = h.x*h.z + h.y + trace(R*[[1, 2, 0], [0, 3, 1], [5, 0, 2]]) + s.x + a.x*a.w\n"
        "skew h = 0*h\nskew R = 0*R\nskew s = [s.y*grad(a)[1], 0]/cos(1)\nskew a = -grad(a)\n"
        "start h = [2, 2, 3]\nstart R = rotation([1, 2, 3])\nstart s = [0.6, 0.8]\n"
        "start a = [1, 2, 3, 4]\n");
    const drg_flat *flat = &c->flat;
    cr_assert(flat->equation_count == 1 + 6 + 1 + 2 && c->problem->flow == DRG_FLOW_OWN);
    assert_tangent(c, flat->gradient, "gradient");
    const size_t ends[] = {3, 12, 14, 18};
    for (size_t factor = 0, i = 0; factor < 4; factor++) {
        long double action = 0;
        long double square = 0;
        for (; i < ends[factor]; i++) {
            const long double g = flat_value(c, flat->gradient[i]);
            action += g * flat_value(c, flat->differential[i]);
            square += g * g * (i == 2 ? -1 : factor == 1 ? 0.5L : 1);
        }
        cr_assert(square > 0.1L);
        assert_near(square, action, ROUNDINGS, "g(grad, grad)");
    }
    assert_near(flat_value(c, flat->field[17]), -flat_value(c, flat->gradient[17]), ROUNDINGS, "y");
}

Test(language_problems, the_signs_of_the_flows) {
    compiled *c = compile_text("state s[2], r on sphere\nstate q[20], p[20] on real\n"
                               "energy = s[2].z + 2*r.z + 3*q[20] + 5*p[20]\n"
                               "flow spin(s, r)\nflow canonical(q, p)\n"
                               "start s[i] = [1, 0, 0]\nstart r = [0, 1, 0]\n"
                               "start q[i] = i\nstart p[i] = 0\n");
    const long double wanted[49] = {[4] = -1, [6] = 2, [28] = 5, [48] = -3};
    for (size_t i = 0; i < 49; i++) {
        c->inputs[49 + i] = 2 * flat_value(c, c->flat.gradient[i]);
    }
    for (size_t i = 0; i < 49; i++) {
        cr_assert(flat_value(c, c->flat.field[i]) == wanted[i], "%zu", i);
        cr_assert(flat_value(c, c->flat.omega[i]) == 2 * wanted[i], "%zu", i);
    }
    cr_assert(c->problem->flow == DRG_FLOW_SKEW && c->problem->run_count == 2);
    cr_assert(c->problem->motion_line == 4 && c->problem->start_line == 6);
}

Test(language_problems, runs_tile_the_state) {
    const compiled *c = compile_text(
        "state s[2] on sphere\nstate r on sphere(3)\nstate a on real(8)\nstate b on real\n"
        "constraint a[7] = a[6]^2\nconstraint a[2] = a[3]\nconstraint sum(i = 3..4, a[i]) = 0\n"
        "energy = b\nrate s = 0*s\nrate r = 0*r\nrate a = 0*a\nrate b = 0\n"
        "start s[i] = [1, 0, 0]\nstart r = [1, 0, 0, 0]\nstart a[k] = 0\nstart b = 0\n");
    const size_t wanted[][5] = {
        {DRG_SPACE_SPHERE, 0, 2, 3, 2}, {DRG_SPACE_SPHERE, 6, 1, 4, 3},
        {DRG_SPACE_LINE, 10, 1, 1, 1},  {DRG_SPACE_CONSTRAINED, 11, 1, 3, 1},
        {DRG_SPACE_LINE, 14, 1, 1, 1},  {DRG_SPACE_CONSTRAINED, 15, 1, 2, 1},
        {DRG_SPACE_LINE, 17, 2, 1, 1}};
    cr_assert(c->problem->run_count == 7 && c->problem->constraint_line == 5);
    for (size_t k = 0; k < 7; k++) {
        const drg_run *run = &c->problem->runs[k];
        const size_t found[] = {run->space, run->offset, run->count, run->size, run->dimension};
        cr_assert(memcmp(found, wanted[k], sizeof found) == 0, "run %zu", k);
    }
    cr_assert(c->problem->runs[3].jacobian.size == 6);
    cr_assert(c->flat.gradient == NULL && c->flat.omega == NULL && c->flat.exact == NULL);
}

Test(language_problems, coordinates_have_names) {
    const compiled *c = compile_text(
        "state u on real\nstate s[2, 3] on real(3)\nstate v on real(5)\nstate R on so3\n"
        "energy = u\nrate u = 0\nrate s[i] = 0*s[i]\nrate v = v\nrate R = R\n"
        "start u = 0\nstart s[i, j, k] = 0\nstart v[k] = 0\nstart R = identity\n");
    const struct {
        size_t i;
        const char *name;
    } wanted[] = {{0, "u"},          {1, "s[1][1].x"}, {8, "s[1][3].y"},
                  {18, "s[2][3].z"}, {23, "v[5]"},     {29, "R[2][3]"}};
    for (size_t k = 0; k < sizeof wanted / sizeof *wanted; k++) {
        char name[DRG_NAME_SIZE];
        drg_problem_coordinate(name, c->problem, wanted[k].i);
        cr_assert_str_eq(name, wanted[k].name);
    }
    cr_assert(drg_problem_size(c->problem) == 33 && !drg_problem_has_exact(c->problem));
}

Test(language_problems, start_comes_before_exact) {
    const compiled *c = compile_text("state q on real\nlet phase = t + 1\nenergy = 0\nrate q = 1\n"
                                     "exact q = phase\nstart q = 5\n");
    cr_assert(c->inputs[0] == 5 && node_value(&c->flat.graph, c->flat.exact[0], NULL, 2) == 3);
}

Test(language_problems, layout_and_encoding_do_not_matter) {
    const char *const texts[] = {
        "state q on real\nenergy = q\nrate q = 0\nstart q = 5 - 3",
        ("\xEF\xBB\xBFstate\tq on real # H\xE9non\r\n\r\nenergy=q\rrate q=0\r\nstart q = "
         "5\xC2\xA0\xE2\x88\x92 3\r\n\x1A"),
        "  state q on real\n  energy = q\n  rate q = 0\n  start q = 5\n\n# between\n    - 3\n",
        "state q on real\nenergy = q\nrate q = 0\nstart q = [\n\t2,\n\t3\n].x\n"};
    for (size_t k = 0; k < sizeof texts / sizeof *texts; k++) {
        cr_assert(compile_text(texts[k])->inputs[0] == 2, "%zu", k);
    }
    const size_t length = strlen(texts[0]);
    char wide[200] = "\xFF\xFE";
    for (size_t i = 0; i < length; i++) {
        wide[2 + 2 * i] = texts[0][i];
    }
    drg_problem *problem = NULL;
    const char *path = scratch_bytes("wide.drg", wide, 2 + 2 * length);
    cr_assert(drg_problem_load(&problem, path, NULL, 0, NULL) == DRG_OK);
    cr_assert_str_eq(problem->text, texts[0]);
    cr_assert_str_eq(problem->name, path);
    drg_problem_free(problem);
}

Test(language_problems, settings_replace_a_let) {
    const char *const settings[] = {"d=9", " d = 2*3", "b=cross(a, [0, 0, d])"};
    drg_problem *problem = NULL;
    cr_assert(drg_problem_load(&problem, "spin-wave", settings, 3, NULL) == DRG_OK);
    cr_assert(drg_problem_size(problem) == 18);
    drg_problem_free(problem);
}

Test(language_problems, only_a_text_hides_the_builtin_of_its_name) {
    cr_assert(chdir(scratch_directory()) == 0 && mkdir("top", 0700) == 0);
    (void)scratch_bytes("kepler", "\177ELF\2\1\1\0", 8);
    (void)scratch_file("chain", "state q on real\nenergy = q\nrate q = 0\nstart q = 0\n");
    const char *const names[] = {"top", "kepler", "chain"};
    const size_t sizes[] = {3, 4, 1};
    for (size_t k = 0; k < 3; k++) {
        drg_problem *problem = NULL;
        cr_assert(drg_problem_load(&problem, names[k], NULL, 0, NULL) == DRG_OK);
        cr_assert(drg_problem_size(problem) == sizes[k]);
        drg_problem_free(problem);
    }
}

static void assert_not_loaded(const char *source, const char *setting, drg_status status,
                              const char *message) {
    drg_problem *problem = NULL;
    drg_error error;
    cr_assert(drg_problem_load(&problem, source, &setting, setting != NULL, &error) == status);
    cr_assert(problem == NULL && strstr(error.message, message) != NULL, "%s", error.message);
}

Test(language_problems, mistakes_in_names_and_settings) {
    const drg_status bad = DRG_ERR_INPUT;
    assert_not_loaded("keplre", NULL, bad,
                      "no file or built-in problem 'keplre'; did you mean 'kepler'?");
    assert_not_loaded("top.drg", NULL, bad, "did you mean 'top'?");
    assert_not_loaded("ref/problems/top", NULL, bad, "did you mean 'ref/problems/top.drg'?");
    assert_not_loaded("ref", NULL, DRG_ERR_IO, "cannot read 'ref': ");
    assert_not_loaded(
        "top", "inertai=1", bad,
        "in 'inertai=1', column 1: the problem has no 'let inertai'; did you mean 'inertia'?");
    assert_not_loaded("chain", "d", bad, "in 'd', column 2: expected '=', found the end");
    assert_not_loaded("chain", "=3", bad, "in '=3', column 1: expected name=expression, found '='");
    assert_not_loaded("chain", "d=2,5", bad, "in 'd=2,5', column 4: unexpected ','");
    assert_not_loaded("chain", "d=2.5", bad, "chain:4:9: this must be a whole number, not 5/2");
    assert_not_loaded(scratch_bytes("binary", "let a\n\0\0", 8), NULL, bad,
                      "binary:2:1: a zero byte");
    assert_not_loaded(scratch_file(text_of("%0250d", 7), "?"), NULL, bad,
                      "07:1:1: unexpected character '?'");
    assert_not_loaded("/dev/zero", NULL, DRG_ERR_LIMIT,
                      "/dev/zero:1:1: past the limit of 16000000 bytes");
}
