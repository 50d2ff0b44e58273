#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <criterion/criterion.h>

#include "ref/graph/ratio.h"
#include "tests/unit/language/compiled.h"
#include "tests/unit/support/scratch.h"

static long double constant(const char *text) {
    drg_map map;
    drg_error error;
    cr_assert(drg_constants_parse(&map, text, &error) == DRG_OK, "%s", error.message);
    const long double value = node_value(&map.pieces->kernel, map.pieces->roots[0], NULL, 0);
    drg_map_clear(&map);
    return value;
}

static void assert_value(const char *text, long double wanted) {
    assert_near(constant(text), wanted, ROUNDINGS, text);
}

Test(language_expressions, precedence) {
    assert_value("-2^2", -4);
    assert_value("2^3^2", 512);
    assert_value("2^-1*3", 1.5L);
    assert_value("2**3", 8);
    assert_value("1 - 2 - 3", -4);
    assert_value("12/2/3", 2);
    assert_value("1 + 2*3 - -+4", 11);
    assert_value("(1 + 2)*3", 9);
    assert_value("-[2, 3].y^2", -9);
}

Test(language_expressions, decimals_are_exact) {
    drg_map map;
    cr_assert(drg_constants_parse(&map, "0.1 + 0.2, 2.50e-3, .5, 7., 1E+3, 0, 0, 1e-18", NULL) ==
              DRG_OK);
    const drg_ratio wanted[] = {{3, 10},   {1, 400}, {1, 2}, {7, 1},
                                {1000, 1}, {0, 1},   {0, 1}, {1, 1000000000000000000}};
    cr_assert(map.size == 8 && map.count == 1 && map.pieces->outputs == 8);
    for (size_t k = 0; k < map.size; k++) {
        const drg_ratio found = drg_ratio_of(&map.pieces->kernel, map.pieces->roots[k]);
        cr_assert(found.num == wanted[k].num && found.den == wanted[k].den, "%zu", k);
        cr_assert(map.pieces->scatter[k].offset == (int32_t)k);
    }
    drg_map_clear(&map);
}

Test(language_expressions, long_decimals) {
    const char *const texts[] = {"3.14159265358979323846264338327950288419716939937510582097494",
                                 "123456789012345678901234567890123456789",
                                 "0.000000000000000000000000000000000000001234567890123456789012",
                                 "9999999999999999999",
                                 "6.02214076e23",
                                 "2.2250738585072014e-308",
                                 "1.7e308"};
    for (size_t k = 0; k < sizeof texts / sizeof *texts; k++) {
        assert_near(constant(texts[k]) / strtold(texts[k], NULL), 1, 64 * LDBL_EPSILON, texts[k]);
    }
}

Test(language_expressions, functions_of_numbers) {
    const long double a = 0.3L;
    assert_value("sqrt(0.3) + 2*exp(0.3) + 4*log(0.3)", sqrtl(a) + 2 * expl(a) + 4 * logl(a));
    assert_value("sin(0.3) + 2*cos(0.3) + 4*tan(0.3)", sinl(a) + 2 * cosl(a) + 4 * tanl(a));
    assert_value("asin(0.3) + 2*acos(0.3) + 4*atan(0.3)", asinl(a) + 2 * acosl(a) + 4 * atanl(a));
    assert_value("sinh(0.3) + 2*cosh(0.3) + 4*tanh(0.3)", sinhl(a) + 2 * coshl(a) + 4 * tanhl(a));
    assert_value("asinh(0.3) + 2*acosh(3) + 4*atanh(0.3)",
                 asinhl(a) + 2 * acoshl(3) + 4 * atanhl(a));
    assert_value("exp(0) + cos(0) + cosh(0) + sin(0) + log(1) + acos(1) + acosh(1)", 3);
    assert_value("abs(-2) + abs(1/2) + abs(3 - pi)", acosl(-1) - 0.5L);
    assert_value("mod(-7, 3) + 10*mod(7, 3)", 12);
    assert_value("2^(1/3) + 2^1.5 + 2^pi", cbrtl(2) + sqrtl(8) + powl(2, acosl(-1)));
    assert_value("(-2)^-3 + 0^0 + 0^(1/3)", 0.875L);
}

Test(language_expressions, atan2_in_every_direction) {
    for (int k = 0; k < 9; k++) {
        const int y = k / 3 - 1;
        const int x = 2 * (k % 3 - 1);
        if (x != 0 || y != 0) {
            assert_value(text_of("atan2(%d, %d)", y, x), atan2l(y, x));
        }
    }
    assert_value("atan2(-1e-12, -1)", atan2l(-1e-12L, -1));
    assert_value("atan2(sqrt(2), -pi)", atan2l(sqrtl(2), -acosl(-1)));
    assert_value("atan2(-sqrt(2), 1)", atan2l(-sqrtl(2), 1));
}

/* Whether two vectors or matrices are equal. */
static void assert_same(const char *a, const char *b) {
    assert_value(text_of("norm((%s) - (%s))", a, b), 0);
}

Test(language_expressions, vectors) {
    assert_value("dot([1, 2, 3], [4, 5, 6]) + norm([3, 4])", 37);
    assert_same("cross([1, 2, 3], [4, 5, 7])", "[-1, 5, -3]");
    assert_same("2*unit([3, 4])*5/2", "[3, 4]");
    assert_value("[1, 2, 3, 4].w + [5, 6][2] + [5, 6][3] + [7, 8, 9][0]", 24);
    assert_same("sum(i = 1..3, [i, i^2])", "[6, 14]");
    assert_value("2*[3] + 1", 7);
}

Test(language_expressions, matrices) {
    assert_same("[[1, 2], [3, 4], [5, 6]]*[1, -1]", "[-1, -1, -1]");
    assert_same("[[1, 2], [3, 4]]*[[0, 1, 2], [1, 0, 3]]", "[[2, 1, 8], [4, 3, 18]]");
    assert_same("transpose([[1, 2, 3], [4, 5, 6]])", "[[1, 4], [2, 5], [3, 6]]");
    assert_value("[[1, 2], [3, 4]][2, 1] + [[1, 2], [3, 4]][1][2] + [[1, 2], [3, 4]][2].y", 9);
    assert_value("trace([[1, 2], [3, 4]]) + trace(identity) + trace(identity(2))", 10);
    assert_same("diag([2, 3])", "[[2, 0], [0, 3]]");
    assert_same("hat([1, 2, 3])*[4, 5, 7]", "[-1, 5, -3]");
    assert_same("vee(hat([1, 2, 3]) + identity())", "[1, 2, 3]");
    assert_same("rotation([0, 0, pi/2])*[1, 2, 3]", "[-2, 1, 3]");
    assert_same("rotation([1, 1, 1], 2*pi/3)*[1, 2, 3]", "[3, 1, 2]");
    assert_same("rotation([0, 0, 0])", "identity");
}

Test(language_expressions, constants_name_the_column_of_a_mistake) {
    const char *const cases[][2] = {
        {"2*pj", "in '2*pj', column 3: unknown name 'pj'; did you mean 'pi'?"},
        {"", "in '', column 1: expected a number, a name or a bracket, found the end of the line"},
        {"1, t", "in '1, t', column 4: a constant cannot depend on the state or the time"},
        {"[1, 2]", "in '[1, 2]', column 1: a constant must be a number, not a vector of 2"},
        {"1\n2", "in '1 2', column 3: unexpected '2'; is an operator such as '*' missing?"},
        {"nan", "in 'nan', column 1: unknown name 'nan'"},
        {text_of("%059d\xCF\x80", 1), text_of("in '%059d...', column 60: unexpected character "
                                              "'\xCF\x80'; outside comments, write ASCII",
                                              1)}};
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        drg_map map;
        drg_error error;
        cr_assert(drg_constants_parse(&map, cases[k][0], &error) == DRG_ERR_INPUT);
        cr_assert_str_eq(error.message, cases[k][1]);
        cr_assert(map.pieces == NULL);
    }
}
