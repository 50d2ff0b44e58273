#include "verify/proofs/formulas/vec.h"

vec vec_zero(drg_graph *graph, size_t size) {
    vec zero = {graph, size, {0}};
    for (size_t i = 0; i < size; i++) {
        zero.at[i] = drg_whole(graph, 0);
    }
    return zero;
}

vec vec_axis(drg_graph *graph, size_t size, size_t j) {
    vec axis = vec_zero(graph, size);
    axis.at[j] = drg_whole(graph, 1);
    return axis;
}

vec vec_scalar(drg_graph *graph, drg_id value) {
    return (vec){graph, 1, {value}};
}

vec vec_ratios(drg_graph *graph, size_t size, const int *numerators, int denominator) {
    vec a = {graph, size, {0}};
    for (size_t i = 0; i < size; i++) {
        a.at[i] = drg_graph_ratio(graph, numerators[i], denominator);
    }
    return a;
}

vec vec_block(vec a, size_t size, size_t k) {
    vec block = {a.graph, size, {0}};
    for (size_t i = 0; i < size; i++) {
        block.at[i] = a.at[k * size + i];
    }
    return block;
}

vec vec_join(vec a, vec b) {
    for (size_t i = 0; i < b.size; i++) {
        a.at[a.size++] = b.at[i];
    }
    return a;
}

vec vec_add(vec a, vec b) {
    for (size_t i = 0; i < a.size; i++) {
        a.at[i] = drg_plus(a.graph, a.at[i], b.at[i]);
    }
    return a;
}

vec vec_sub(vec a, vec b) {
    return vec_add(a, vec_neg(b));
}

vec vec_neg(vec a) {
    return vec_scale(drg_whole(a.graph, -1), a);
}

vec vec_scale(drg_id k, vec a) {
    for (size_t i = 0; i < a.size; i++) {
        a.at[i] = drg_times(a.graph, k, a.at[i]);
    }
    return a;
}

vec vec_over(vec a, drg_id k) {
    for (size_t i = 0; i < a.size; i++) {
        a.at[i] = drg_over(a.graph, a.at[i], k);
    }
    return a;
}

vec vec_add_scaled(vec a, drg_id k, vec b) {
    return vec_add(a, vec_scale(k, b));
}

vec vec_between(vec a, vec b, drg_id x) {
    return vec_add_scaled(a, x, vec_sub(b, a));
}

vec vec_mean(vec a, vec b) {
    return vec_over(vec_add(a, b), drg_whole(a.graph, 2));
}

vec vec_cross(vec a, vec b) {
    vec product = a;
    for (size_t i = 0; i < 3; i++) {
        product.at[i] = drg_crossed(a.graph, a.at, b.at, i);
    }
    return product;
}

drg_id vec_dot(vec a, vec b) {
    return drg_inner(a.graph, a.at, 1, b.at, 1, a.size);
}

vec vec_unit(vec a) {
    return vec_over(a, drg_graph_unary(a.graph, DRG_OP_SQRT, vec_dot(a, a)));
}

/* The number of entry i. A graph that has failed has no nodes to read. */
static size_t input_number(vec inputs, size_t i) {
    return inputs.graph->status == DRG_OK ? (size_t)inputs.graph->nodes[inputs.at[i]].num : 0;
}

vec vec_partials(drg_id f, vec inputs) {
    drg_id all[VEC_MAX_INPUTS];
    drg_graph_gradient(inputs.graph, all, VEC_MAX_INPUTS, f);
    vec partials = inputs;
    for (size_t i = 0; i < inputs.size; i++) {
        partials.at[i] = all[input_number(inputs, i)];
    }
    return partials;
}

vec vec_derivative(vec f, vec inputs, vec direction) {
    for (size_t i = 0; i < f.size; i++) {
        f.at[i] = vec_dot(vec_partials(f.at[i], inputs), direction);
    }
    return f;
}

vec vec_substitute(vec f, vec inputs, vec values) {
    drg_id all[VEC_MAX_INPUTS];
    for (int64_t i = 0; i < VEC_MAX_INPUTS; i++) {
        all[i] = drg_graph_leaf(f.graph, DRG_OP_INPUT, i);
    }
    for (size_t i = 0; i < inputs.size; i++) {
        all[input_number(inputs, i)] = values.at[i];
    }
    vec result = f;
    drg_graph_import(f.graph, result.at, f.graph, f.at, f.size, all);
    return result;
}
