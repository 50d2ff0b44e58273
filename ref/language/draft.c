#include "ref/language/draft.h"

#include <inttypes.h>

#include "ref/graph/arithmetic.h"

_Static_assert(DRG_NEEDED_SHIFT + DRG_MAX_LOOPS <= 32, "the levels must fit in `uses`");

drg_node drg_draft_node(drg_compiler *c, drg_id id) {
    drg_require(c, c->draft.status);
    return id < 0 ? (drg_node){.a = -1, .b = -1} : c->draft.nodes[id];
}

size_t drg_draft_origin(const drg_compiler *c, drg_id id) {
    const uint32_t *origins = c->origins.items;
    return (size_t)id < c->origins.count ? origins[id] : c->statement;
}

static drg_id located(drg_compiler *c, drg_node node, size_t at) {
    const drg_id id = drg_graph_intern(&c->draft, node);
    if ((size_t)id >= c->origins.count) {
        const size_t added = (size_t)id + 1 - c->origins.count;
        uint32_t *origins = drg_list_add(c, &c->origins, added, sizeof *origins);
        origins[added - 1] = (uint32_t)at;
    }
    return id;
}

/* A node that uses what its operands use. */
static drg_node joined(drg_compiler *c, int op, drg_id a, drg_id b, int64_t num) {
    const drg_node x = drg_draft_node(c, a);
    const drg_node y = drg_draft_node(c, b);
    const unsigned doubt = (x.facts | y.facts) & DRG_FACT_DOUBTFUL;
    return (drg_node){(drg_op)op, x.uses | y.uses, a, b, num, 0, doubt};
}

/* The bits that say that every index in `id` is needed as a number. */
static unsigned needing(drg_compiler *c, drg_id id) {
    return drg_free_levels(drg_draft_node(c, id).uses) << DRG_NEEDED_SHIFT;
}

int64_t drg_require_whole(drg_compiler *c, drg_ratio value, size_t at) {
    if (value.den == 0) {
        drg_mistake(c, at, "this must be a whole number of at most 18 digits");
    }
    if (value.den != 1) {
        drg_mistake(c, at, "this must be a whole number, not %" PRId64 "/%" PRId64, value.num,
                    value.den);
    }
    return value.num;
}

int32_t drg_require_index(drg_compiler *c, drg_ratio value, size_t at) {
    const int64_t whole = drg_require_whole(c, value, at);
    if (whole < -INT32_MAX || whole > INT32_MAX) {
        drg_past_limit(c, at, "on the size of an index", INT32_MAX);
    }
    return (int32_t)whole;
}

int64_t drg_modulo(drg_compiler *c, drg_ratio a, drg_ratio b, size_t at) {
    const int64_t whole = drg_require_whole(c, a, at);
    const int64_t modulus = drg_require_index(c, b, at);
    if (modulus < 1) {
        drg_mistake(c, at, "a modulus must be positive, not %" PRId64, modulus);
    }
    const int64_t rest = whole % modulus;
    return rest < 0 ? rest + modulus : rest;
}

int64_t drg_is_below(drg_compiler *c, drg_ratio a, size_t at) {
    if (a.den == 0) {
        drg_mistake(c, at, "the sign of this cannot be found: it divides by 0, or is too long");
    }
    return a.num < 0;
}

drg_id drg_draft_index(drg_compiler *c, size_t level) {
    const unsigned uses = DRG_USES_INDEX | 1U << (DRG_FREE_SHIFT + level);
    return drg_graph_intern(&c->draft,
                            (drg_node){DRG_OP_INDEX, uses, -1, -1, (int64_t)level, 0, 0});
}

drg_id drg_draft_element(drg_compiler *c, drg_id address, int64_t offset, bool vector) {
    const drg_node place = drg_draft_node(c, address);
    const bool known = place.op == DRG_OP_RATIO;
    drg_node node =
        joined(c, DRG_DRAFT_ELEMENT, known ? -1 : address, -1, offset + (known ? place.num : 0));
    /* To a kernel it is an input, and nothing else. */
    node.uses &= ~(unsigned)DRG_USES_INDEX;
    node.uses |= DRG_USES_INPUT | (vector ? DRG_USES_VECTOR : 0);
    node.den = vector;
    node.facts = 0;
    return drg_graph_intern(&c->draft, node);
}

drg_id drg_draft_mod(drg_compiler *c, drg_id a, drg_id b, size_t at) {
    const drg_node node = joined(c, DRG_DRAFT_MOD, a, b, 0);
    if (drg_free_levels(node.uses) != 0) {
        return located(c, node, at);
    }
    return drg_whole(&c->draft,
                     drg_modulo(c, drg_ratio_of(&c->draft, a), drg_ratio_of(&c->draft, b), at));
}

drg_id drg_draft_below(drg_compiler *c, drg_id a, size_t at) {
    const drg_node node = joined(c, DRG_DRAFT_BELOW, a, -1, 0);
    if (drg_free_levels(node.uses) != 0) {
        return located(c, node, at);
    }
    return drg_whole(&c->draft, drg_is_below(c, drg_ratio_of(&c->draft, a), at));
}

/* (-1)^b = 1 - 2 (b mod 2), which keeps a staggered lattice a loop. */
static drg_id alternating_sign(drg_compiler *c, drg_id b, size_t at) {
    drg_graph *graph = &c->draft;
    const drg_id two = drg_whole(graph, 2);
    const drg_id twice = drg_times(graph, two, drg_draft_mod(c, b, two, at));
    return drg_less(graph, drg_whole(graph, 1), twice);
}

drg_id drg_draft_power(drg_compiler *c, drg_id a, drg_id b, size_t at) {
    drg_graph *graph = &c->draft;
    const unsigned uses = drg_draft_node(c, b).uses;
    if (drg_free_levels(uses) != 0 && (uses & (DRG_USES_INPUT | DRG_USES_TIME)) == 0) {
        drg_node node = joined(c, DRG_DRAFT_POWER, a, b, 0);
        node.uses |= needing(c, b);
        node.facts |= (node.uses & DRG_USES_INPUT) == 0 ? DRG_FACT_DOUBTFUL : 0;
        return drg_graph_is(graph, a, -1) ? alternating_sign(c, b, at) : located(c, node, at);
    }
    const drg_ratio base = drg_ratio_of(graph, a);
    const drg_ratio exponent = drg_ratio_of(graph, b);
    if (base.num < 0 && exponent.den != 1) {
        drg_mistake(c, at, "a negative number has only whole powers");
    }
    if (drg_graph_is(graph, a, 0) && exponent.num != 0) {
        if (exponent.num < 0) {
            drg_mistake(c, at, "division by zero");
        }
        return a;
    }
    if (exponent.den == 1 || exponent.den == 2) {
        const drg_id root = exponent.den == 1 ? a : drg_graph_unary(graph, DRG_OP_SQRT, a);
        return drg_graph_power(graph, root, exponent.num);
    }
    return drg_graph_unary(graph, DRG_OP_EXP,
                           drg_times(graph, b, drg_graph_unary(graph, DRG_OP_LOG, a)));
}

static drg_id tree_of(drg_compiler *c, const drg_id *entries, size_t count, size_t step) {
    if (count == 1) {
        return entries[0];
    }
    const size_t half = count / 2;
    const drg_id low = tree_of(c, entries, half, step);
    const drg_id high = tree_of(c, entries + half * step, count - half, step);
    return drg_graph_intern(&c->draft, joined(c, DRG_DRAFT_PAIR, low, high, 0));
}

static drg_id pick(drg_compiler *c, drg_id position, drg_id tree, int64_t count) {
    const drg_ratio known = drg_ratio_of(&c->draft, position);
    if (known.den == 0) {
        drg_node node = joined(c, DRG_DRAFT_PICK, position, tree, count);
        node.uses |= needing(c, position);
        return drg_graph_intern(&c->draft, node);
    }
    for (int64_t k = known.num; count > 1;) {
        const int64_t half = count / 2;
        const drg_node pair = drg_draft_node(c, tree);
        tree = k < half ? pair.a : pair.b;
        count = k < half ? half : count - half;
        k = k < half ? k : k - half;
    }
    return tree;
}

drg_id drg_draft_pick(drg_compiler *c, drg_id position, const drg_id *entries, size_t count,
                      size_t step) {
    const drg_ratio known = drg_ratio_of(&c->draft, position);
    if (known.den != 0) {
        return entries[(size_t)known.num * step];
    }
    drg_spend(c, count, 2);
    return pick(c, position, tree_of(c, entries, count, step), (int64_t)count);
}

drg_id drg_draft_range(drg_compiler *c, drg_id from, drg_id to, size_t level, size_t at) {
    const drg_id bounds[] = {from, to};
    for (size_t k = 0; k < 2; k++) {
        if (drg_free_levels(drg_draft_node(c, bounds[k]).uses) == 0) {
            (void)drg_require_index(c, drg_ratio_of(&c->draft, bounds[k]), at);
        }
    }
    drg_node node = joined(c, DRG_DRAFT_RANGE, from, to, (int64_t)level);
    node.uses |= 1U << (DRG_FREE_SHIFT + level);
    return located(c, node, at);
}

drg_id drg_draft_nest(drg_compiler *c, drg_id nest, drg_id range) {
    return drg_graph_intern(&c->draft, joined(c, DRG_DRAFT_NEST, nest, range, 0));
}

drg_id drg_draft_loop(drg_compiler *c, drg_id body, drg_id range) {
    const int64_t level = drg_draft_node(c, range).num;
    drg_node node = joined(c, DRG_DRAFT_SUM, body, range, 0);
    /* If it has to be written out, that takes its bounds as numbers. */
    node.uses |= DRG_USES_SUM | needing(c, range);
    node.uses &= ~(1U << (DRG_FREE_SHIFT + level) | 1U << (DRG_NEEDED_SHIFT + level));
    return drg_graph_intern(&c->draft, node);
}

drg_id drg_draft_rebuild(drg_compiler *c, drg_id id, drg_id a, drg_id b) {
    const drg_node node = drg_draft_node(c, id);
    const size_t at = drg_draft_origin(c, id);
    switch ((int)node.op) {
    case DRG_DRAFT_ELEMENT:
        return drg_draft_element(c, a, node.num, node.den == 1);
    case DRG_DRAFT_MOD:
        return drg_draft_mod(c, a, b, at);
    case DRG_DRAFT_BELOW:
        return drg_draft_below(c, a, at);
    case DRG_DRAFT_POWER:
        return drg_draft_power(c, a, b, at);
    case DRG_DRAFT_PICK:
        return pick(c, a, b, node.num);
    case DRG_DRAFT_RANGE:
        return drg_draft_range(c, a, b, (size_t)node.num, at);
    case DRG_DRAFT_PAIR:
    case DRG_DRAFT_NEST:
        return drg_graph_intern(&c->draft, joined(c, (int)node.op, a, b, 0));
    default:
        return drg_graph_rebuild(&c->draft, node, a, b);
    }
}
