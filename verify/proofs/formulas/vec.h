/* Short vectors of graph nodes, passed by value so that formulas read as they are printed. */
#ifndef DRG_PROOFS_VEC_H
#define DRG_PROOFS_VEC_H

#include "ref/graph/arithmetic.h"

enum {
    VEC_MAX_SIZE = 15,
    VEC_MAX_INPUTS = 200 /* of a graph whose vectors are differentiated or substituted into */
};

typedef struct {
    drg_graph *graph;
    size_t size;
    drg_id at[VEC_MAX_SIZE];
} vec;

vec vec_zero(drg_graph *graph, size_t size);
vec vec_axis(drg_graph *graph, size_t size, size_t j);
vec vec_scalar(drg_graph *graph, drg_id value);
/* numerators[i]/denominator. */
vec vec_ratios(drg_graph *graph, size_t size, const int *numerators, int denominator);

/* Block k of a vector that is cut into blocks of `size`, and a followed by b. */
vec vec_block(vec a, size_t size, size_t k);
vec vec_join(vec a, vec b);

vec vec_add(vec a, vec b);
vec vec_sub(vec a, vec b);
vec vec_neg(vec a);
vec vec_scale(drg_id k, vec a);
vec vec_over(vec a, drg_id k);
vec vec_add_scaled(vec a, drg_id k, vec b); /* a + k b */
vec vec_between(vec a, vec b, drg_id x);    /* (1 - x) a + x b */
vec vec_mean(vec a, vec b);
vec vec_cross(vec a, vec b);
drg_id vec_dot(vec a, vec b);
vec vec_unit(vec a);

/* In these, every entry of `inputs` is an input. The partial derivatives of f; the derivative of f
 * in a direction; and f with `values` in place of the inputs. */
vec vec_partials(drg_id f, vec inputs);
vec vec_derivative(vec f, vec inputs, vec direction);
vec vec_substitute(vec f, vec inputs, vec values);

#endif
