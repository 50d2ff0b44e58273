#include "ref/graph/arithmetic.h"
#include "ref/language/functions.h"

/* Argument k, about which `fits` must hold. */
static drg_value argument(drg_compiler *c, const drg_call *call, size_t k, bool fits,
                          const char *shape) {
    if (!fits) {
        drg_mistake(c, call->arguments[k].at, "%s takes %s, not %s", call->function->name, shape,
                    drg_value_shape(call->arguments[k]).text);
    }
    return call->arguments[k];
}

static drg_value three_vector(drg_compiler *c, const drg_call *call, size_t k) {
    const drg_value a = call->arguments[k];
    return argument(c, call, k, a.rows == 3 && a.columns == 1, "a vector of 3");
}

static drg_value length_of(drg_compiler *c, drg_value a) {
    const drg_id square = drg_inner(&c->draft, a.entries, 1, a.entries, 1, drg_value_count(a));
    drg_spend(c, drg_value_count(a), 2);
    return drg_value_number(c, drg_graph_unary(&c->draft, DRG_OP_SQRT, square), a.at);
}

static drg_value direction_of(drg_compiler *c, drg_value a) {
    const drg_value length = length_of(c, a);
    if (drg_graph_is(&c->draft, length.entries[0], 0)) {
        drg_mistake(c, a.at, "the zero vector has no direction");
    }
    return drg_value_binary(c, DRG_OP_DIV, a, length, a.at);
}

static drg_value dot(drg_compiler *c, const drg_call *call) {
    const drg_value a = call->arguments[0];
    const drg_value b = call->arguments[1];
    if (!drg_value_same_shape(a, b)) {
        drg_mistake(c, b.at, "dot takes two of one shape, not %s and %s", drg_value_shape(a).text,
                    drg_value_shape(b).text);
    }
    drg_spend(c, drg_value_count(a), 2);
    return drg_value_number(c, drg_inner(&c->draft, a.entries, 1, b.entries, 1, drg_value_count(a)),
                            call->at);
}

static drg_value cross(drg_compiler *c, const drg_call *call) {
    const drg_value a = three_vector(c, call, 0);
    const drg_value b = three_vector(c, call, 1);
    const drg_value result = drg_value_like(c, a);
    for (size_t k = 0; k < 3; k++) {
        result.entries[k] = drg_crossed(&c->draft, a.entries, b.entries, k);
    }
    return result;
}

static drg_value norm(drg_compiler *c, const drg_call *call) {
    return length_of(c, call->arguments[0]);
}

static drg_value unit(drg_compiler *c, const drg_call *call) {
    return direction_of(c, call->arguments[0]);
}

static drg_value transpose(drg_compiler *c, const drg_call *call) {
    const drg_value a = argument(c, call, 0, call->arguments[0].rank == 2, "a matrix");
    const drg_value result = drg_value_new(c, 2, a.columns, a.rows, call->at);
    for (size_t k = 0; k < drg_value_count(a); k++) {
        result.entries[k % a.columns * a.rows + k / a.columns] = a.entries[k];
    }
    return result;
}

static drg_value trace(drg_compiler *c, const drg_call *call) {
    const bool is_square = call->arguments[0].rows == call->arguments[0].columns;
    const drg_value a = argument(c, call, 0, is_square, "a square matrix");
    const drg_id one = drg_whole(&c->draft, 1);
    return drg_value_number(c, drg_inner(&c->draft, a.entries, a.rows + 1, &one, 0, a.rows),
                            call->at);
}

/* The n x n matrix with entries[k * step] in row and column k. */
static drg_value diagonal_of(drg_compiler *c, const drg_id *entries, size_t step, size_t n,
                             size_t at) {
    const drg_value result = drg_value_new(c, 2, n, n, at);
    const drg_id zero = drg_whole(&c->draft, 0);
    for (size_t k = 0; k < n * n; k++) {
        result.entries[k] = k / n == k % n ? entries[k / n * step] : zero;
    }
    return result;
}

static drg_value diag(drg_compiler *c, const drg_call *call) {
    const drg_value a = argument(c, call, 0, call->arguments[0].rank == 1, "a vector");
    return diagonal_of(c, a.entries, 1, a.rows, call->at);
}

static drg_value identity(drg_compiler *c, const drg_call *call) {
    const size_t n =
        call->count == 0 ? 3 : drg_value_size(c, call->arguments[0], DRG_MAX_VECTOR_SIZE);
    const drg_id one = drg_whole(&c->draft, 1);
    return diagonal_of(c, &one, 0, n, call->at);
}

/* Where hat(w) has w[k], and where it has -w[k]. */
static const size_t HAT_PLUS[] = {7, 2, 3};
static const size_t HAT_MINUS[] = {5, 6, 1};

static drg_value hat_of(drg_compiler *c, drg_value w) {
    const drg_id zero = drg_whole(&c->draft, 0);
    const drg_value result = diagonal_of(c, &zero, 0, 3, w.at);
    for (size_t k = 0; k < 3; k++) {
        result.entries[HAT_PLUS[k]] = w.entries[k];
        result.entries[HAT_MINUS[k]] = drg_minus(&c->draft, w.entries[k]);
    }
    return result;
}

static drg_value hat(drg_compiler *c, const drg_call *call) {
    return hat_of(c, three_vector(c, call, 0));
}

/* Of the skew part of the matrix. */
static drg_value vee(drg_compiler *c, const drg_call *call) {
    const bool fits = call->arguments[0].rows == 3 && call->arguments[0].columns == 3;
    const drg_value a = argument(c, call, 0, fits, "a 3 x 3 matrix");
    const drg_value result = drg_value_new(c, 1, 3, 1, call->at);
    for (size_t k = 0; k < 3; k++) {
        const drg_id twice = drg_less(&c->draft, a.entries[HAT_PLUS[k]], a.entries[HAT_MINUS[k]]);
        result.entries[k] = drg_times(&c->draft, drg_graph_ratio(&c->draft, 1, 2), twice);
    }
    return result;
}

/* Rodrigues: I + sin(angle) K + (1 - cos(angle)) K^2, with K = hat(axis/|axis|). */
static drg_value rotation(drg_compiler *c, const drg_call *call) {
    drg_graph *graph = &c->draft;
    const drg_value axis = three_vector(c, call, 0);
    const drg_id angle =
        drg_value_scalar(c, call->count == 2 ? call->arguments[1] : length_of(c, axis), "an angle");
    const drg_id one = drg_whole(graph, 1);
    const drg_value result = diagonal_of(c, &one, 0, 3, call->at);
    if (drg_graph_is(graph, angle, 0)) {
        return result;
    }
    const drg_value k = hat_of(c, direction_of(c, axis));
    const drg_value square = drg_value_binary(c, DRG_OP_MUL, k, k, call->at);
    const drg_id sine = drg_graph_unary(graph, DRG_OP_SIN, angle);
    const drg_id weights[] = {one, sine,
                              drg_less(graph, one, drg_graph_unary(graph, DRG_OP_COS, angle))};
    for (size_t i = 0; i < 9; i++) {
        const drg_id parts[] = {result.entries[i], k.entries[i], square.entries[i]};
        result.entries[i] = drg_inner(graph, weights, 1, parts, 1, 3);
    }
    return result;
}

const drg_function *drg_array_functions(void) {
    static const drg_function functions[] = {
        {"dot", 2, 2, .apply = dot},
        {"cross", 2, 2, .apply = cross},
        {"norm", 1, 1, .apply = norm},
        {"unit", 1, 1, .apply = unit},
        {"transpose", 1, 1, .apply = transpose},
        {"trace", 1, 1, .apply = trace},
        {"diag", 1, 1, .apply = diag},
        {"identity", 0, 1, .apply = identity},
        {"hat", 1, 1, .apply = hat},
        {"vee", 1, 1, .apply = vee},
        {"rotation", 1, 2, .apply = rotation},
        {0},
    };
    return functions;
}
