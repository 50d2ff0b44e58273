#include "verify/proofs/formulas/coefficients.h"

#include "ref/language/problem.h"

static const char *const gauss_nodes[MAX_RADICAL_NODES] = {
    "1/2",
    "1/2 - sqrt(3)/6, 1/2 + sqrt(3)/6",
    "1/2 - sqrt(15)/10, 1/2, 1/2 + sqrt(15)/10",
    ("1/2 - sqrt(525 + 70*sqrt(30))/70, 1/2 - sqrt(525 - 70*sqrt(30))/70,"
     "1/2 + sqrt(525 - 70*sqrt(30))/70, 1/2 + sqrt(525 + 70*sqrt(30))/70"),
    ("1/2 - sqrt(245 + 14*sqrt(70))/42, 1/2 - sqrt(245 - 14*sqrt(70))/42, 1/2,"
     "1/2 + sqrt(245 - 14*sqrt(70))/42, 1/2 + sqrt(245 + 14*sqrt(70))/42"),
};

tuple collocation_nodes(drg_graph *graph, const drg_method *method) {
    tuple nodes = tuple_zero(graph, method->stages);
    drg_map parsed = {0};
    const drg_status status = drg_constants_parse(
        &parsed, method->nodes != NULL ? method->nodes : gauss_nodes[method->stages - 1], NULL);
    if (status == DRG_OK) {
        drg_graph_import(graph, nodes.at, &parsed.pieces->kernel, parsed.pieces->roots, nodes.size,
                         NULL);
    } else {
        graph->status = status;
    }
    drg_map_clear(&parsed);
    return nodes;
}

/* The coefficients of l_j, the constant first. */
static tuple lagrange(tuple nodes, size_t j) {
    drg_graph *g = nodes.graph;
    const tuple zero = tuple_zero(g, 1);
    tuple product = tuple_axis(g, 1, 0);
    for (size_t k = 0; k < nodes.size; k++) {
        if (k != j) {
            const tuple shifted = tuple_join(zero, product);
            product = tuple_sub(shifted, tuple_scale(nodes.at[k], tuple_join(product, zero)));
            product = tuple_over(product, drg_less(g, nodes.at[j], nodes.at[k]));
        }
    }
    return product;
}

static drg_id horner(tuple coefficients, drg_id x) {
    drg_graph *g = coefficients.graph;
    drg_id value = drg_whole(g, 0);
    for (size_t k = coefficients.size; k-- > 0;) {
        value = drg_plus(g, drg_times(g, value, x), coefficients.at[k]);
    }
    return value;
}

drg_id lagrange_value(tuple nodes, size_t j, drg_id x) {
    return horner(lagrange(nodes, j), x);
}

drg_id lagrange_integral(tuple nodes, size_t j, drg_id x) {
    drg_graph *g = nodes.graph;
    tuple coefficients = lagrange(nodes, j);
    for (size_t k = 0; k < coefficients.size; k++) {
        coefficients.at[k] = drg_over(g, coefficients.at[k], drg_whole(g, (int64_t)k + 1));
    }
    return drg_times(g, x, horner(coefficients, x));
}

tuple collocation_weights(tuple nodes) {
    tuple weights = nodes;
    for (size_t j = 0; j < nodes.size; j++) {
        weights.at[j] = lagrange_integral(nodes, j, drg_whole(nodes.graph, 1));
    }
    return weights;
}

/* g, 1 - 2 g, g with g = 1/(2 - 2^(1/(order + 1))). */
tuple triple_jump(drg_graph *graph, int order) {
    const drg_id one = drg_whole(graph, 1);
    const drg_id two = drg_whole(graph, 2);
    const drg_id logarithm = drg_graph_unary(graph, DRG_OP_LOG, two);
    const drg_id root =
        drg_graph_unary(graph, DRG_OP_EXP, drg_over(graph, logarithm, drg_whole(graph, order + 1)));
    const drg_id outer = drg_over(graph, one, drg_less(graph, two, root));
    return (tuple){graph, 3, {outer, drg_less(graph, one, drg_times(graph, two, outer)), outer}};
}

/* The innermost jump runs fastest, so it takes the last digit of j in base 3. */
drg_id stage_fraction(drg_graph *graph, const drg_method *method, size_t j) {
    const size_t halves = method->with_adjoint ? 2 : 1;
    drg_id product = drg_graph_ratio(graph, 1, (int64_t)halves);
    j /= halves;
    for (int level = 1; level <= method->jumps; level++, j /= 3) {
        product = drg_times(graph, product, triple_jump(graph, 2 * level).at[j % 3]);
    }
    return product;
}
