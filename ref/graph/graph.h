/* Scalar expression graphs with exact constants. They hold no floating-point number, and every
 * arithmetic evaluates them in its own way.
 *
 * Operands precede the nodes that use them, so one pass in order evaluates a graph. Equal nodes
 * are shared. Integer powers are products, other powers go through sqrt or exp and log, and a
 * decimal too long for one ratio is exact arithmetic on ratios. */
#ifndef DRG_GRAPH_GRAPH_H
#define DRG_GRAPH_GRAPH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <drg/status.h>

typedef enum {
    /* Leaves. */
    DRG_OP_RATIO, /* num/den in lowest terms, den > 0 */
    DRG_OP_PI,
    DRG_OP_TIME,
    DRG_OP_INDEX, /* the integer in column `num` of a piece's table; only in kernels */
    DRG_OP_INPUT, /* input number `num` */
    /* Of a and b. */
    DRG_OP_ADD,
    DRG_OP_SUB,
    DRG_OP_MUL,
    DRG_OP_DIV,
    /* Of a. */
    DRG_OP_NEG,
    DRG_OP_SQRT,
    DRG_OP_EXP,
    DRG_OP_LOG,
    DRG_OP_SIN,
    DRG_OP_COS,
    DRG_OP_ASIN,
    DRG_OP_ACOS,
    DRG_OP_ATAN,
    DRG_OP_SINH,
    DRG_OP_COSH,
    DRG_OP_TANH,
    DRG_OP_ASINH,
    DRG_OP_ACOSH,
    DRG_OP_ATANH,
    DRG_OP_COUNT
} drg_op;

/* The leaves that a node depends on; 0 for a constant. */
enum {
    DRG_USES_INPUT = 1,
    DRG_USES_INDEX = 2,
    DRG_USES_TIME = 4
};

/* What the form of a node proves about its value, wherever it has one. */
enum {
    DRG_FACT_ZERO = 1,
    DRG_FACT_NONZERO = 2,
    DRG_FACT_NONNEGATIVE = 4,
    /* It holds a constant, such as 1/sin(pi), that may have no value; no builder drops it. */
    DRG_FACT_DOUBTFUL = 8
};

typedef int32_t drg_id;

typedef struct {
    drg_op op;
    unsigned uses;
    drg_id a, b; /* -1 where there is no such operand */
    int64_t num, den;
    unsigned facts;
} drg_node;

/* All zero is the empty graph. */
typedef struct {
    drg_node *nodes;
    size_t count, capacity;
    drg_id *buckets; /* `capacity` for the first user of each node, then twice as many by hash */
    /* Set for good by the first builder that runs out of memory or passes the limit on nodes.
     * Builders then return 0 and read no operand, so a caller checks once, at the end. */
    drg_status status;
} drg_graph;

void drg_graph_clear(drg_graph *graph);

/* The one node that equals `node` in op, a, b, num and den, added as it is if there is none. */
drg_id drg_graph_intern(drg_graph *graph, drg_node node);

/* Builders fold ratios while they fit, and drop zeros, ones and double negations. `nodes` may move
 * in any of them. */
drg_id drg_graph_ratio(drg_graph *graph, int64_t num, int64_t den);
drg_id drg_graph_leaf(drg_graph *graph, drg_op op, int64_t num);
drg_id drg_graph_unary(drg_graph *graph, drg_op op, drg_id a);
drg_id drg_graph_binary(drg_graph *graph, drg_op op, drg_id a, drg_id b);

/* a^n, as products. */
drg_id drg_graph_power(drg_graph *graph, drg_id a, int64_t n);

/* A node like `node`, which may be of another graph, with the operands a and b. */
drg_id drg_graph_rebuild(drg_graph *graph, drg_node node, drg_id a, drg_id b);

/* Whether `node` is the whole number `value`. False once the graph has failed. */
bool drg_graph_is(const drg_graph *graph, drg_id node, int64_t value);

/* f'(a) for the unary node f(a). */
drg_id drg_graph_slope(drg_graph *graph, drg_id node);

/* partials[i] = d root/d input i for i < inputs, by reverse accumulation. */
void drg_graph_gradient(drg_graph *graph, drg_id *partials, size_t inputs, drg_id root);

/* d root/d t. */
drg_id drg_graph_time_derivative(drg_graph *graph, drg_id root);

/* Copies what the `count` roots need from `source`, which may be `graph` itself; copies[k] is the
 * copy of roots[k]. Unless `inputs` is NULL, input i becomes the node inputs[i] of `graph`. */
void drg_graph_import(drg_graph *graph, drg_id *copies, const drg_graph *source,
                      const drg_id *roots, size_t count, const drg_id *inputs);

#endif
