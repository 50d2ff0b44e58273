#include "mp/certified/ode.h"

#include <stdlib.h>
#include <string.h>

#include "mp/certified/formula.h"
#include "ref/base/error.h"
#include "ref/graph/arithmetic.h"

/* The equation before the nodes that it does not need are dropped. */
typedef struct {
    drg_graph graph;
    size_t size;
    drg_id *roots; /* DF(u) v, then F(u), then the nodes with a limited domain */
    size_t limited;
} draft;

static void draft_flow(draft *d, const drg_flat *flat) {
    drg_id *field = d->roots + d->size;
    drg_id energy = 0;
    drg_graph_import(&d->graph, field, &flat->graph, flat->field, d->size, NULL);
    drg_graph_import(&d->graph, &energy, &flat->graph, &flat->energy, 1, NULL);
    for (size_t i = 0; i < d->graph.count; i++) {
        if (drg_mp_limiting_operand(&d->graph.nodes[i]) >= 0) {
            field[d->size + d->limited++] = (drg_id)i;
        }
    }
}

/* The gradient of sum_i roots[i] * input (first + i), in all 3 size inputs. */
static void gradient_of_pairing(draft *d, drg_id *partials, const drg_id *roots, size_t first) {
    drg_id sum = drg_whole(&d->graph, 0);
    for (size_t i = 0; i < d->size; i++) {
        const drg_id input = drg_graph_leaf(&d->graph, DRG_OP_INPUT, (int64_t)(first + i));
        sum = drg_plus(&d->graph, sum, drg_times(&d->graph, roots[i], input));
    }
    drg_graph_gradient(&d->graph, partials, 3 * d->size, sum);
}

/* With the inputs (u, v, w): DF^T w = d/du (F . w), and DF v = d/dw (DF^T w . v). */
static void draft_variation(draft *d) {
    drg_id *partials = calloc(3 * d->size, sizeof *partials);
    if (partials == NULL) {
        d->graph.status = DRG_ERR_MEMORY;
        return;
    }
    gradient_of_pairing(d, partials, d->roots + d->size, 2 * d->size);
    gradient_of_pairing(d, partials, partials, d->size);
    memcpy(d->roots, partials + 2 * d->size, d->size * sizeof *partials);
    free(partials);
}

static bool is_function(const drg_node *node) {
    return node->uses != 0 && node->op > DRG_OP_NEG;
}

/* Appends `size` states from input `first` on, and the roots, which become their copies. The slope
 * of a function may be another function, and so on, until the nodes repeat. */
static void add_part(drg_mp_ode *ode, drg_mp_part *part, size_t first, const draft *d,
                     drg_id *copies, const drg_id *roots, size_t count) {
    part->begin = (drg_id)ode->graph.count;
    for (size_t i = 0; i < d->size; i++) {
        part->states[i] = drg_graph_leaf(&ode->graph, DRG_OP_INPUT, (int64_t)(first + i));
    }
    drg_graph_import(&ode->graph, copies, &d->graph, roots, count, NULL);
    for (drg_id i = part->begin; i < (drg_id)ode->graph.count; i++) {
        if (is_function(&ode->graph.nodes[i])) {
            drg_graph_slope(&ode->graph, i);
        }
    }
    part->end = (drg_id)ode->graph.count;
}

static drg_mp_rule rule_of(drg_graph *graph, drg_id id, const drg_id *rates) {
    const drg_node node = graph->nodes[id];
    if ((node.uses & DRG_USES_INPUT) == 0) {
        return (drg_mp_rule){DRG_MP_CONSTANT, id, id};
    }
    switch (node.op) {
    case DRG_OP_INPUT:
        return (drg_mp_rule){DRG_MP_STATE, rates[node.num], id};
    case DRG_OP_ADD:
        return (drg_mp_rule){DRG_MP_SUM, node.a, node.b};
    case DRG_OP_SUB:
        return (drg_mp_rule){DRG_MP_DIFFERENCE, node.a, node.b};
    case DRG_OP_NEG:
        return (drg_mp_rule){DRG_MP_NEGATION, node.a, id};
    case DRG_OP_DIV:
        return (drg_mp_rule){DRG_MP_QUOTIENT, node.a, node.b};
    case DRG_OP_MUL:
        if (graph->nodes[node.a].uses == 0) {
            return (drg_mp_rule){DRG_MP_MULTIPLE, node.b, node.a};
        }
        return (drg_mp_rule){graph->nodes[node.b].uses == 0 ? DRG_MP_MULTIPLE : DRG_MP_PRODUCT,
                             node.a, node.b};
    default: /* add_part has built this slope, so the graph does not grow */
        return (drg_mp_rule){DRG_MP_FUNCTION, node.a, drg_graph_slope(graph, id)};
    }
}

/* `rates` has room for as many ids as the draft has roots. */
static drg_status build(drg_mp_ode *ode, draft *d, drg_id *rates, bool with_variation) {
    const size_t n = d->size;
    DRG_TRY(d->graph.status);
    add_part(ode, &ode->flow, 0, d, rates, d->roots + n, n + d->limited);
    if (with_variation) {
        draft_variation(d);
        DRG_TRY(d->graph.status);
        add_part(ode, &ode->variation, n, d, rates + n, d->roots, n);
    }
    DRG_TRY(ode->graph.status);
    const size_t count = ode->graph.count;
    ode->rules = calloc(count, sizeof *ode->rules);
    if (ode->rules == NULL) {
        return DRG_ERR_MEMORY;
    }
    for (size_t i = 0; i < count; i++) {
        ode->rules[i] = rule_of(&ode->graph, (drg_id)i, rates);
    }
    return ode->graph.status;
}

drg_status drg_mp_ode_init(drg_mp_ode *ode, const drg_flat *flat, bool with_variation) {
    const size_t n = flat->size;
    const size_t most = 2 * n + flat->graph.count;
    *ode = (drg_mp_ode){.size = (slong)n};
    /* One block: both lists of states, the roots of the draft, and their copies. */
    drg_id *ids = calloc(2 * n + 2 * most, sizeof *ids);
    if (ids == NULL) {
        return DRG_ERR_MEMORY;
    }
    ode->flow.states = ids;
    ode->variation.states = ids + n;
    draft d = {.size = n, .roots = ids + 2 * n};
    draft_flow(&d, flat);
    const drg_status status = build(ode, &d, d.roots + most, with_variation);
    drg_graph_clear(&d.graph);
    return status;
}

void drg_mp_ode_clear(drg_mp_ode *ode) {
    drg_graph_clear(&ode->graph);
    free(ode->rules);
    free(ode->flow.states);
}
