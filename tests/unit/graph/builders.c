#include <math.h>

#include <criterion/criterion.h>

#include "ref/base/limits.h"
#include "ref/graph/arithmetic.h"
#include "ref/graph/ratio.h"
#include "tests/unit/graph/evaluate.h"

static drg_graph graph;
static drg_graph *const g = &graph;
static drg_id x, y;

static void set_up(void) {
    x = drg_graph_leaf(g, DRG_OP_INPUT, 0);
    y = drg_graph_leaf(g, DRG_OP_INPUT, 1);
}

static void tear_down(void) {
    drg_graph_clear(g);
}

TestSuite(graph_builders, .init = set_up, .fini = tear_down);

Test(graph_builders, ratios_fold_in_lowest_terms) {
    const drg_id sum = drg_plus(g, drg_graph_ratio(g, 1, 6), drg_graph_ratio(g, -5, -6));
    cr_assert(drg_graph_is(g, sum, 1));
    cr_assert(drg_graph_leaf(g, DRG_OP_RATIO, 1) == sum);
    const drg_ratio root =
        drg_ratio_of(g, drg_graph_unary(g, DRG_OP_SQRT, drg_graph_ratio(g, 18, 8)));
    cr_assert(root.num == 3 && root.den == 2);
    cr_assert(drg_ratio_of(g, drg_graph_unary(g, DRG_OP_SQRT, drg_graph_ratio(g, 4, 3))).den == 0);
}

Test(graph_builders, ratios_that_do_not_fit_stay_exact_operations) {
    const int64_t large = INT64_MAX;
    const drg_ratio pairs[][2] = {
        {{large, 1}, {large, 1}}, {{1, large}, {1, large - 1}},     {{large, 2}, {1, 3}},
        {{1, 3}, {large, 2}},     {{large / 3, 2}, {large / 2, 3}}, {{-large, 1}, {-1, 1}}};
    for (size_t k = 0; k < sizeof pairs / sizeof *pairs; k++) {
        const drg_id a = drg_graph_ratio(g, pairs[k][0].num, pairs[k][0].den);
        const drg_id b = drg_graph_ratio(g, pairs[k][1].num, pairs[k][1].den);
        const long double p = node_value(g, a, NULL, 0);
        const long double q = node_value(g, b, NULL, 0);
        assert_near(node_value(g, drg_plus(g, a, b), NULL, 0) / (p + q), 1, ROUNDINGS, "sum");
        assert_near(node_value(g, drg_times(g, a, b), NULL, 0) / (p * q), 1, ROUNDINGS, "product");
    }
}

Test(graph_builders, equal_formulas_are_one_node) {
    cr_assert(drg_plus(g, x, y) == drg_plus(g, y, x));
    cr_assert(drg_times(g, x, y) == drg_times(g, drg_minus(g, y), drg_minus(g, x)));
    cr_assert(drg_plus(g, drg_minus(g, x), y) == drg_less(g, y, x));
    cr_assert(drg_over(g, drg_plus(g, x, x), drg_whole(g, 2)) == x);
    cr_assert(drg_graph_is(g, drg_less(g, x, x), 0));
    cr_assert(drg_graph_is(g, drg_over(g, drg_whole(g, 0), x), 0));
    cr_assert(drg_graph_is(g, drg_graph_power(g, x, 0), 1));
}

/* Every pair of these under every operator, so that each rule of simplification is met. */
Test(graph_builders, simplification_keeps_values) {
    const long double at[] = {0.7L, -1.3L};
    const drg_id third = drg_graph_ratio(g, 1, 3);
    const drg_id forms[] = {x,
                            y,
                            drg_minus(g, x),
                            drg_minus(g, y),
                            third,
                            drg_whole(g, 0),
                            drg_whole(g, 1),
                            drg_whole(g, -1),
                            drg_whole(g, -3),
                            drg_times(g, third, x),
                            drg_less(g, x, y),
                            drg_graph_leaf(g, DRG_OP_PI, 0)};
    const size_t count = sizeof forms / sizeof *forms;
    for (size_t k = 0; k < count * count; k++) {
        const drg_id a = forms[k / count];
        const drg_id b = forms[k % count];
        const long double p = node_value(g, a, at, 0);
        const long double q = node_value(g, b, at, 0);
        assert_near(node_value(g, drg_plus(g, a, b), at, 0), p + q, ROUNDINGS, "+");
        assert_near(node_value(g, drg_less(g, a, b), at, 0), p - q, ROUNDINGS, "-");
        assert_near(node_value(g, drg_times(g, a, b), at, 0), p * q, ROUNDINGS, "*");
        const long double quotient = node_value(g, drg_over(g, a, b), at, 0);
        if (q == 0) {
            cr_assert(!isfinite(quotient));
        } else {
            assert_near(quotient, p / q, ROUNDINGS, "/");
        }
    }
}

Test(graph_builders, a_constant_without_a_value_is_never_dropped) {
    const drg_id zero = drg_whole(g, 0);
    const drg_id pi = drg_graph_leaf(g, DRG_OP_PI, 0);
    const drg_id negative = drg_less(g, drg_whole(g, 3), pi);
    const drg_id undefined[] = {drg_graph_ratio(g, 1, 0),
                                drg_over(g, zero, zero),
                                drg_over(g, x, zero),
                                drg_graph_unary(g, DRG_OP_SQRT, negative),
                                drg_graph_unary(g, DRG_OP_SQRT, drg_whole(g, -4)),
                                drg_graph_unary(g, DRG_OP_LOG, zero),
                                drg_graph_unary(g, DRG_OP_ASIN, pi)};
    const long double at[] = {1, 1};
    for (size_t k = 0; k < sizeof undefined / sizeof *undefined; k++) {
        const drg_id bad = drg_plus(g, undefined[k], y);
        cr_assert(isnan(node_value(g, drg_times(g, zero, bad), at, 0)), "%zu", k);
        cr_assert(isnan(node_value(g, drg_less(g, bad, bad), at, 0)), "%zu", k);
        cr_assert(isnan(node_value(g, drg_graph_power(g, bad, 0), at, 0)), "%zu", k);
    }
    const drg_id root = drg_graph_unary(g, DRG_OP_SQRT, drg_plus(g, pi, drg_whole(g, 1)));
    cr_assert(drg_over(g, zero, root) == zero);
}

Test(graph_builders, import_replaces_inputs) {
    const drg_id roots[] = {drg_times(g, drg_graph_unary(g, DRG_OP_SIN, x), y), y};
    const drg_id swapped[] = {y, drg_whole(g, 2)};
    const long double at[] = {0.3L, 0.8L};
    drg_id copies[2];
    drg_graph_import(g, copies, g, roots, 2, swapped);
    assert_near(node_value(g, copies[0], at, 0), 2 * sinl(at[1]), ROUNDINGS, "replaced");
    cr_assert(drg_graph_is(g, copies[1], 2));

    drg_graph other = {0};
    drg_graph_import(&other, copies, g, roots, 1, NULL);
    cr_assert(other.count == 4);
    assert_near(node_value(&other, copies[0], at, 0), sinl(at[0]) * at[1], ROUNDINGS, "copied");
    drg_graph_clear(&other);
}

Test(graph_builders, a_failed_graph_stays_failed) {
    const size_t count = graph.count;
    /* As if it were full. */
    graph.count = DRG_MAX_NODES;
    cr_assert(drg_plus(g, x, y) == 0 && graph.status == DRG_ERR_LIMIT);
    graph.count = count;
    const drg_id nowhere = INT32_MAX;
    drg_id result = -1;
    cr_assert(drg_times(g, nowhere, nowhere) == 0 && drg_minus(g, nowhere) == 0);
    cr_assert(drg_graph_power(g, nowhere, 3) == 0 && drg_graph_slope(g, nowhere) == 0);
    cr_assert(drg_graph_ratio(g, 1, 0) == 0 && !drg_graph_is(g, nowhere, 0));
    cr_assert(drg_graph_time_derivative(g, nowhere) == 0);
    drg_graph other = {0};
    drg_graph_import(&other, &result, g, &nowhere, 1, NULL);
    cr_assert(result == 0 && other.status == DRG_ERR_LIMIT);
}

Test(graph_builders, slopes_match_differences) {
    for (drg_op op = DRG_OP_NEG; op < DRG_OP_COUNT; op++) {
        const drg_id f = drg_graph_unary(g, op, x);
        const long double at = op == DRG_OP_ACOSH ? 1.6L : 0.6L;
        /* A central difference is off by step^2 times a third derivative below 100. */
        const long double step = 1e-5L;
        const long double sides[][2] = {{at + step}, {at - step}, {at}};
        const long double difference =
            (node_value(g, f, sides[0], 0) - node_value(g, f, sides[1], 0)) / (2 * step);
        assert_near(node_value(g, drg_graph_slope(g, f), sides[2], 0), difference,
                    100 * step * step, "slope");
    }
}

Test(graph_builders, derivatives_by_inputs_and_by_time) {
    const drg_id t = drg_graph_leaf(g, DRG_OP_TIME, 0);
    const drg_id pi = drg_graph_leaf(g, DRG_OP_PI, 0);
    /* x^5 t/y - cos(x t)/pi - y */
    const drg_id first = drg_over(g, drg_times(g, drg_graph_power(g, x, 5), t), y);
    const drg_id second = drg_over(g, drg_graph_unary(g, DRG_OP_COS, drg_times(g, x, t)), pi);
    const drg_id f = drg_less(g, drg_less(g, first, second), y);
    drg_id partials[3];
    drg_graph_gradient(g, partials, 3, f);
    const long double at[] = {2, 4};
    const long double sine = sinl(6) / acosl(-1);
    assert_near(node_value(g, partials[0], at, 3), 60 + 3 * sine, ROUNDINGS, "by x");
    assert_near(node_value(g, partials[1], at, 3), -7, ROUNDINGS, "by y");
    cr_assert(drg_graph_is(g, partials[2], 0));
    assert_near(node_value(g, drg_graph_time_derivative(g, f), at, 3), 8 + 2 * sine, ROUNDINGS,
                "by t");
    cr_assert(drg_graph_is(g, drg_graph_time_derivative(g, y), 0));
}
