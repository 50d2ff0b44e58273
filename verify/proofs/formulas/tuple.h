/* Short vectors of graph nodes, passed by value so that formulas read as they are printed. */
#ifndef DRG_PROOFS_TUPLE_H
#define DRG_PROOFS_TUPLE_H

#include "ref/graph/arithmetic.h"

enum {
    TUPLE_MAX_SIZE = 15,
    TUPLE_MAX_INPUTS = 200 /* of a graph whose vectors are differentiated or substituted into */
};

typedef struct {
    drg_graph *graph;
    size_t size;
    drg_id at[TUPLE_MAX_SIZE];
} tuple;

tuple tuple_zero(drg_graph *graph, size_t size);
tuple tuple_axis(drg_graph *graph, size_t size, size_t j);
tuple tuple_of(drg_graph *graph, size_t size, const drg_id *entries);
tuple tuple_scalar(drg_graph *graph, drg_id value);
/* numerators[i]/denominator. */
tuple tuple_ratios(drg_graph *graph, size_t size, const int *numerators, int denominator);

/* Block k of a vector that is cut into blocks of `size`, and a followed by b. */
tuple tuple_block(tuple a, size_t size, size_t k);
tuple tuple_join(tuple a, tuple b);

tuple tuple_add(tuple a, tuple b);
tuple tuple_sub(tuple a, tuple b);
tuple tuple_neg(tuple a);
tuple tuple_scale(drg_id k, tuple a);
tuple tuple_over(tuple a, drg_id k);
tuple tuple_add_scaled(tuple a, drg_id k, tuple b); /* a + k b */
tuple tuple_between(tuple a, tuple b, drg_id x);    /* (1 - x) a + x b */
tuple tuple_mean(tuple a, tuple b);
tuple tuple_cross(tuple a, tuple b);
drg_id tuple_dot(tuple a, tuple b);
tuple tuple_unit(tuple a);

/* In these, every entry of `inputs` is an input. The partial derivatives of f; the derivative of f
 * in a direction; and f with `values` in place of the inputs. */
tuple tuple_partials(drg_id f, tuple inputs);
tuple tuple_derivative(tuple f, tuple inputs, tuple direction);
tuple tuple_substitute(tuple f, tuple inputs, tuple values);

#endif
