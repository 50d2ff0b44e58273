/* The builders, and the rules by which they simplify. Each rule is an identity of real numbers.
 * Signs move outwards until a sum or a ratio absorbs them, and a ratio comes first in a product. */
#include "ref/graph/facts.h"
#include "ref/graph/graph.h"
#include "ref/graph/ratio.h"

static drg_id constant(drg_graph *graph, drg_ratio value) {
    const unsigned facts = (value.num == 0 ? DRG_FACT_ZERO : DRG_FACT_NONZERO) |
                           (value.num >= 0 ? DRG_FACT_NONNEGATIVE : 0);
    return drg_graph_intern(graph,
                            (drg_node){DRG_OP_RATIO, 0, -1, -1, value.num, value.den, facts});
}

/* The node as it stands. */
static drg_id join(drg_graph *graph, drg_op op, drg_id a, drg_id b) {
    const drg_node *x = &graph->nodes[a];
    const drg_node *y = &graph->nodes[b];
    return drg_graph_intern(
        graph, (drg_node){op, x->uses | y->uses, a, b, 0, 0, drg_facts_binary(op, x, y)});
}

drg_id drg_graph_ratio(drg_graph *graph, int64_t num, int64_t den) {
    const drg_ratio value = drg_ratio_reduce(num, den);
    if (value.den != 0) {
        return constant(graph, value);
    }
    const drg_id top = constant(graph, (drg_ratio){num, 1});
    const drg_id bottom = constant(graph, (drg_ratio){den, 1});
    return graph->status == DRG_OK ? join(graph, DRG_OP_DIV, top, bottom) : 0;
}

drg_id drg_graph_leaf(drg_graph *graph, drg_op op, int64_t num) {
    static const unsigned uses[] = {[DRG_OP_TIME] = DRG_USES_TIME,
                                    [DRG_OP_INDEX] = DRG_USES_INDEX,
                                    [DRG_OP_INPUT] = DRG_USES_INPUT};
    if (op == DRG_OP_RATIO) {
        return drg_graph_ratio(graph, num, 1);
    }
    const unsigned facts = op == DRG_OP_PI ? DRG_FACT_NONZERO | DRG_FACT_NONNEGATIVE : 0;
    return drg_graph_intern(graph, (drg_node){op, uses[op], -1, -1, num, 0, facts});
}

static bool is_scaled(const drg_graph *graph, const drg_node *node) {
    return node->op == DRG_OP_MUL && graph->nodes[node->a].op == DRG_OP_RATIO;
}

static drg_id negate(drg_graph *graph, drg_id a) {
    return drg_graph_unary(graph, DRG_OP_NEG, a);
}

drg_id drg_graph_unary(drg_graph *graph, drg_op op, drg_id a) {
    if (graph->status != DRG_OK) {
        return 0;
    }
    const drg_ratio value = drg_ratio_unary(op, drg_ratio_of(graph, a));
    if (value.den != 0) {
        return constant(graph, value);
    }
    const drg_node x = graph->nodes[a];
    if (op == DRG_OP_NEG && x.op == DRG_OP_NEG) {
        return x.a;
    }
    if (op == DRG_OP_NEG && is_scaled(graph, &x)) {
        return drg_graph_binary(graph, DRG_OP_MUL, negate(graph, x.a), x.b);
    }
    return drg_graph_intern(graph, (drg_node){op, x.uses, a, -1, 0, 0, drg_facts_unary(op, &x)});
}

static drg_id add(drg_graph *graph, drg_id a, drg_id b) {
    const drg_node x = graph->nodes[a];
    const drg_node y = graph->nodes[b];
    if (drg_graph_is(graph, a, 0) || drg_graph_is(graph, b, 0)) {
        return drg_graph_is(graph, a, 0) ? b : a;
    }
    if (y.op == DRG_OP_NEG) {
        return drg_graph_binary(graph, DRG_OP_SUB, a, y.a);
    }
    if (x.op == DRG_OP_NEG) {
        return drg_graph_binary(graph, DRG_OP_SUB, b, x.a);
    }
    if (a == b) {
        return drg_graph_binary(graph, DRG_OP_MUL, drg_graph_ratio(graph, 2, 1), a);
    }
    return a < b ? join(graph, DRG_OP_ADD, a, b) : join(graph, DRG_OP_ADD, b, a);
}

static drg_id subtract(drg_graph *graph, drg_id a, drg_id b) {
    const drg_node x = graph->nodes[a];
    const drg_node y = graph->nodes[b];
    if (drg_graph_is(graph, a, 0) || drg_graph_is(graph, b, 0)) {
        return drg_graph_is(graph, a, 0) ? negate(graph, b) : a;
    }
    if (a == b && (x.facts & DRG_FACT_DOUBTFUL) == 0) {
        return drg_graph_ratio(graph, 0, 1);
    }
    if (y.op == DRG_OP_NEG) {
        return drg_graph_binary(graph, DRG_OP_ADD, a, y.a);
    }
    if (x.op == DRG_OP_NEG) {
        return negate(graph, drg_graph_binary(graph, DRG_OP_ADD, x.a, b));
    }
    return join(graph, DRG_OP_SUB, a, b);
}

/* In a kernel, p/q times a function b of the indices is (p b)/q. Rounding p/q first would leave
 * j/d short of 1 at j = d, and acos(j/d) with half its digits. A power of 2 needs no such care. */
static bool divides_last(drg_ratio factor, const drg_node *b) {
    return b->uses == DRG_USES_INDEX && (factor.den & (factor.den - 1)) != 0;
}

/* The ratio a times b. */
static drg_id scale(drg_graph *graph, drg_id a, drg_id b) {
    const drg_node y = graph->nodes[b];
    if (drg_graph_is(graph, a, 0) && (y.facts & DRG_FACT_DOUBTFUL) == 0) {
        return a;
    }
    if (drg_graph_is(graph, a, 1)) {
        return b;
    }
    if (y.op == DRG_OP_NEG) {
        return drg_graph_binary(graph, DRG_OP_MUL, negate(graph, a), y.a);
    }
    const drg_ratio factor = drg_ratio_of(graph, a);
    if (is_scaled(graph, &y)) {
        const drg_ratio product = drg_ratio_binary(DRG_OP_MUL, factor, drg_ratio_of(graph, y.a));
        /* Only one ratio is merged, so that a long chain of them costs no stack. */
        if (product.den != 0 && !is_scaled(graph, &graph->nodes[y.b])) {
            return drg_graph_binary(graph, DRG_OP_MUL, constant(graph, product), y.b);
        }
    }
    if (divides_last(factor, &y)) {
        const drg_id top =
            drg_graph_binary(graph, DRG_OP_MUL, drg_graph_ratio(graph, factor.num, 1), b);
        return join(graph, DRG_OP_DIV, top, drg_graph_ratio(graph, factor.den, 1));
    }
    return drg_graph_is(graph, a, -1) ? negate(graph, b) : join(graph, DRG_OP_MUL, a, b);
}

static drg_id multiply_or_divide(drg_graph *graph, drg_op op, drg_id a, drg_id b) {
    const drg_node x = graph->nodes[a];
    const drg_node y = graph->nodes[b];
    if (op == DRG_OP_MUL && (x.op == DRG_OP_RATIO || y.op == DRG_OP_RATIO)) {
        return x.op == DRG_OP_RATIO ? scale(graph, a, b) : scale(graph, b, a);
    }
    if (y.op == DRG_OP_RATIO && y.num != 0) {
        return drg_graph_binary(graph, DRG_OP_MUL, drg_graph_ratio(graph, y.den, y.num), a);
    }
    if (drg_graph_is(graph, a, 0) && (drg_facts_binary(op, &x, &y) & DRG_FACT_DOUBTFUL) == 0) {
        return a;
    }
    if (x.op == DRG_OP_NEG) {
        return negate(graph, drg_graph_binary(graph, op, x.a, b));
    }
    if (y.op == DRG_OP_NEG) {
        return negate(graph, drg_graph_binary(graph, op, a, y.a));
    }
    return op == DRG_OP_MUL && b < a ? join(graph, op, b, a) : join(graph, op, a, b);
}

drg_id drg_graph_binary(drg_graph *graph, drg_op op, drg_id a, drg_id b) {
    if (graph->status != DRG_OK) {
        return 0;
    }
    const drg_ratio value = drg_ratio_binary(op, drg_ratio_of(graph, a), drg_ratio_of(graph, b));
    if (value.den != 0) {
        return constant(graph, value);
    }
    if (op == DRG_OP_ADD) {
        return add(graph, a, b);
    }
    return op == DRG_OP_SUB ? subtract(graph, a, b) : multiply_or_divide(graph, op, a, b);
}

static drg_id positive_power(drg_graph *graph, drg_id a, int64_t n) {
    if (graph->status != DRG_OK || n == 1) {
        return graph->status == DRG_OK ? a : 0;
    }
    const drg_node x = graph->nodes[a];
    /* Without this, norm(p)^2 would have no derivative at p = 0. */
    if (n % 2 == 0 && x.op == DRG_OP_SQRT &&
        (graph->nodes[x.a].facts & DRG_FACT_NONNEGATIVE) != 0) {
        return positive_power(graph, x.a, n / 2);
    }
    const drg_id half = positive_power(graph, a, n / 2);
    const drg_id even = drg_graph_binary(graph, DRG_OP_MUL, half, half);
    return n % 2 == 0 ? even : drg_graph_binary(graph, DRG_OP_MUL, even, a);
}

drg_id drg_graph_power(drg_graph *graph, drg_id a, int64_t n) {
    const drg_id one = drg_graph_ratio(graph, 1, 1);
    if (n == 0) {
        /* 1 + 0 a, which keeps a doubt about a. */
        const drg_id nothing = drg_graph_binary(graph, DRG_OP_MUL, drg_graph_ratio(graph, 0, 1), a);
        return drg_graph_binary(graph, DRG_OP_ADD, one, nothing);
    }
    return n > 0 ? positive_power(graph, a, n)
                 : drg_graph_binary(graph, DRG_OP_DIV, one, positive_power(graph, a, -n));
}

drg_id drg_graph_rebuild(drg_graph *graph, drg_node node, drg_id a, drg_id b) {
    if (node.a < 0) {
        return drg_graph_intern(graph, node);
    }
    return node.b < 0 ? drg_graph_unary(graph, node.op, a) : drg_graph_binary(graph, node.op, a, b);
}
