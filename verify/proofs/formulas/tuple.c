#include "verify/proofs/formulas/tuple.h"

tuple tuple_zero(drg_graph *graph, size_t size) {
    tuple zero = {graph, size, {0}};
    for (size_t i = 0; i < size; i++) {
        zero.at[i] = drg_whole(graph, 0);
    }
    return zero;
}

tuple tuple_axis(drg_graph *graph, size_t size, size_t j) {
    tuple axis = tuple_zero(graph, size);
    axis.at[j] = drg_whole(graph, 1);
    return axis;
}

tuple tuple_of(drg_graph *graph, size_t size, const drg_id *entries) {
    tuple a = {graph, size, {0}};
    for (size_t i = 0; i < size; i++) {
        a.at[i] = entries[i];
    }
    return a;
}

tuple tuple_scalar(drg_graph *graph, drg_id value) {
    return (tuple){graph, 1, {value}};
}

tuple tuple_ratios(drg_graph *graph, size_t size, const int *numerators, int denominator) {
    tuple a = {graph, size, {0}};
    for (size_t i = 0; i < size; i++) {
        a.at[i] = drg_graph_ratio(graph, numerators[i], denominator);
    }
    return a;
}

tuple tuple_block(tuple a, size_t size, size_t k) {
    return tuple_of(a.graph, size, a.at + k * size);
}

tuple tuple_join(tuple a, tuple b) {
    for (size_t i = 0; i < b.size; i++) {
        a.at[a.size++] = b.at[i];
    }
    return a;
}

tuple tuple_add(tuple a, tuple b) {
    for (size_t i = 0; i < a.size; i++) {
        a.at[i] = drg_plus(a.graph, a.at[i], b.at[i]);
    }
    return a;
}

tuple tuple_sub(tuple a, tuple b) {
    return tuple_add(a, tuple_neg(b));
}

tuple tuple_neg(tuple a) {
    return tuple_scale(drg_whole(a.graph, -1), a);
}

tuple tuple_scale(drg_id k, tuple a) {
    for (size_t i = 0; i < a.size; i++) {
        a.at[i] = drg_times(a.graph, k, a.at[i]);
    }
    return a;
}

tuple tuple_over(tuple a, drg_id k) {
    for (size_t i = 0; i < a.size; i++) {
        a.at[i] = drg_over(a.graph, a.at[i], k);
    }
    return a;
}

tuple tuple_add_scaled(tuple a, drg_id k, tuple b) {
    return tuple_add(a, tuple_scale(k, b));
}

tuple tuple_between(tuple a, tuple b, drg_id x) {
    return tuple_add_scaled(a, x, tuple_sub(b, a));
}

tuple tuple_mean(tuple a, tuple b) {
    return tuple_over(tuple_add(a, b), drg_whole(a.graph, 2));
}

tuple tuple_cross(tuple a, tuple b) {
    tuple product = a;
    for (size_t i = 0; i < 3; i++) {
        product.at[i] = drg_crossed(a.graph, a.at, b.at, i);
    }
    return product;
}

drg_id tuple_dot(tuple a, tuple b) {
    return drg_inner(a.graph, a.at, 1, b.at, 1, a.size);
}

tuple tuple_unit(tuple a) {
    return tuple_over(a, drg_graph_unary(a.graph, DRG_OP_SQRT, tuple_dot(a, a)));
}

/* The number of entry i. A graph that has failed has no nodes to read. */
static size_t input_number(tuple inputs, size_t i) {
    return inputs.graph->status == DRG_OK ? (size_t)inputs.graph->nodes[inputs.at[i]].num : 0;
}

tuple tuple_partials(drg_id f, tuple inputs) {
    drg_id all[TUPLE_MAX_INPUTS];
    drg_graph_gradient(inputs.graph, all, TUPLE_MAX_INPUTS, f);
    tuple partials = inputs;
    for (size_t i = 0; i < inputs.size; i++) {
        partials.at[i] = all[input_number(inputs, i)];
    }
    return partials;
}

tuple tuple_derivative(tuple f, tuple inputs, tuple direction) {
    for (size_t i = 0; i < f.size; i++) {
        f.at[i] = tuple_dot(tuple_partials(f.at[i], inputs), direction);
    }
    return f;
}

tuple tuple_substitute(tuple f, tuple inputs, tuple values) {
    drg_id all[TUPLE_MAX_INPUTS];
    for (int64_t i = 0; i < TUPLE_MAX_INPUTS; i++) {
        all[i] = drg_graph_leaf(f.graph, DRG_OP_INPUT, i);
    }
    for (size_t i = 0; i < inputs.size; i++) {
        all[input_number(inputs, i)] = values.at[i];
    }
    tuple result = f;
    drg_graph_import(f.graph, result.at, f.graph, f.at, f.size, all);
    return result;
}
