/* Derivatives by reverse accumulation. Constant factors are kept apart from the rest, so that they
 * combine, and a product that is a power is derived as one: x^2/4 + x^3/6 gives (x + x^2)/2. */
#include <stdlib.h>

#include "ref/graph/arithmetic.h"
#include "ref/graph/slice.h"

/* A constant times the rest. */
typedef struct {
    drg_id scale, rest;
} term;

/* What is known of a node of the slice. */
typedef struct {
    bool reached;
    term adjoint; /* d root/d node, once reached */
    drg_id base;  /* the node is base^exponent */
    int64_t exponent;
} entry;

typedef struct {
    drg_graph *graph;
    drg_slice slice;
    entry *entries; /* one more than the slice has, for the nodes outside it */
} sweep;

static drg_id value(drg_graph *graph, term t) {
    return drg_times(graph, t.scale, t.rest);
}

static term negated(drg_graph *graph, term t) {
    return (term){drg_minus(graph, t.scale), t.rest};
}

static term times(drg_graph *graph, term t, drg_id factor) {
    const drg_node node = graph->nodes[factor];
    if (node.uses == 0) {
        return (term){drg_times(graph, t.scale, factor), t.rest};
    }
    if (node.op == DRG_OP_NEG) {
        t = negated(graph, t);
        factor = node.a;
    } else if (node.op == DRG_OP_MUL && graph->nodes[node.a].uses == 0) {
        t.scale = drg_times(graph, t.scale, node.a);
        factor = node.b;
    }
    return (term){t.scale, drg_times(graph, t.rest, factor)};
}

static term plus(drg_graph *graph, term s, term t) {
    if (s.rest == t.rest) {
        return (term){drg_plus(graph, s.scale, t.scale), s.rest};
    }
    if (s.scale == t.scale) {
        return (term){s.scale, drg_plus(graph, s.rest, t.rest)};
    }
    if (s.scale == drg_minus(graph, t.scale)) {
        return drg_graph_is(graph, s.scale, -1) ? (term){t.scale, drg_less(graph, t.rest, s.rest)}
                                                : (term){s.scale, drg_less(graph, s.rest, t.rest)};
    }
    const drg_id first = value(graph, s);
    const drg_id sum = drg_plus(graph, first, value(graph, t));
    return (term){drg_whole(graph, 1), sum};
}

static entry *entry_of(const sweep *s, drg_id node) {
    return &s->entries[drg_slice_find(&s->slice, node)];
}

/* Adds t times `factor`, if that is not -1, to the adjoint of `node`. */
static void pass(const sweep *s, drg_id node, term t, drg_id factor) {
    entry *to = entry_of(s, node);
    if (to != &s->entries[s->slice.count]) {
        t = factor < 0 ? t : times(s->graph, t, factor);
        to->adjoint = to->reached ? plus(s->graph, to->adjoint, t) : t;
        to->reached = true;
    }
}

static void find_powers(const sweep *s) {
    s->entries[s->slice.count].base = -1;
    for (size_t k = 0; k < s->slice.count; k++) {
        const drg_node *node = &s->graph->nodes[s->slice.ids[k]];
        s->entries[k] = (entry){.base = s->slice.ids[k], .exponent = 1};
        if (node->op == DRG_OP_MUL) {
            const entry *a = entry_of(s, node->a);
            const entry *b = entry_of(s, node->b);
            if (a->base == b->base && a->exponent < INT64_MAX - b->exponent) {
                s->entries[k] = (entry){.base = a->base, .exponent = a->exponent + b->exponent};
            }
        }
    }
}

static void pass_to_operands(const sweep *s, drg_id id, const entry *from) {
    drg_graph *graph = s->graph;
    const drg_node node = graph->nodes[id];
    term t = from->adjoint;
    if (from->exponent > 1) {
        t.scale = drg_times(graph, t.scale, drg_whole(graph, from->exponent));
        pass(s, from->base, t, drg_graph_power(graph, from->base, from->exponent - 1));
    } else if (node.op == DRG_OP_ADD || node.op == DRG_OP_SUB) {
        pass(s, node.a, t, -1);
        pass(s, node.b, node.op == DRG_OP_ADD ? t : negated(graph, t), -1);
    } else if (node.op == DRG_OP_MUL) {
        pass(s, node.a, t, node.b);
        pass(s, node.b, t, node.a);
    } else if (node.op == DRG_OP_DIV) {
        drg_id *divided = graph->nodes[node.b].uses == 0 ? &t.scale : &t.rest;
        *divided = drg_over(graph, *divided, node.b);
        pass(s, node.a, t, -1);
        pass(s, node.b, negated(graph, t), id);
    } else {
        pass(s, node.a, t, drg_graph_slope(graph, id));
    }
}

/* partials[i] = d root/d (leaf number i), for the leaves of the kind that `uses` names. */
static void accumulate(drg_graph *graph, drg_id *partials, size_t count, drg_id root,
                       unsigned uses) {
    const drg_id zero = drg_whole(graph, 0);
    const drg_id one = drg_whole(graph, 1);
    for (size_t i = 0; i < count; i++) {
        partials[i] = zero;
    }
    sweep s = {graph, drg_slice_of(graph, &root, graph->status == DRG_OK ? 1 : 0, uses), NULL};
    s.entries = calloc(s.slice.count + 1, sizeof *s.entries);
    if (s.slice.ids == NULL || s.entries == NULL) {
        graph->status = DRG_ERR_MEMORY;
    } else {
        find_powers(&s);
        pass(&s, root, (term){one, one}, -1);
        for (size_t k = s.slice.count; k-- > 0 && graph->status == DRG_OK;) {
            const drg_node node = graph->nodes[s.slice.ids[k]];
            if (s.entries[k].reached && node.a >= 0) {
                pass_to_operands(&s, s.slice.ids[k], &s.entries[k]);
            } else if (s.entries[k].reached && (size_t)node.num < count) {
                partials[node.num] = value(graph, s.entries[k].adjoint);
            }
        }
    }
    free(s.entries);
    free(s.slice.ids);
}

void drg_graph_gradient(drg_graph *graph, drg_id *partials, size_t inputs, drg_id root) {
    accumulate(graph, partials, inputs, root, DRG_USES_INPUT);
}

drg_id drg_graph_time_derivative(drg_graph *graph, drg_id root) {
    drg_id derivative = 0;
    accumulate(graph, &derivative, 1, root, DRG_USES_TIME);
    return derivative;
}
