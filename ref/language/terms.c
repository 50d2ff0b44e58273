#include "ref/language/terms.h"

#include "ref/graph/arithmetic.h"
#include "ref/language/unroll.h"

enum {
    /* A kernel may repeat this many operations on the state that are the same for each instance.
     * With more, as in a mean field, it is cheaper to write the loop out and share them. */
    MOST_REPEATED = 256,
    TERM_COST = 8
};

size_t drg_nest_ranges(drg_compiler *c, drg_id *ranges, drg_id nest) {
    if (nest < 0) {
        return 0;
    }
    const drg_node node = drg_draft_node(c, nest);
    const size_t outer = drg_nest_ranges(c, ranges, node.a);
    ranges[outer] = node.b;
    return outer + 1;
}

static bool on_state(drg_compiler *c, drg_id id) {
    return (drg_draft_node(c, id).uses & DRG_USES_INPUT) != 0;
}

/* Whether the node depends on the state, and is linear in each operand that does. */
static bool is_linear(drg_compiler *c, drg_node node) {
    const bool a = on_state(c, node.a);
    const bool b = on_state(c, node.b);
    switch (node.op) {
    case DRG_OP_ADD:
    case DRG_OP_SUB:
    case DRG_OP_NEG:
        return a || b;
    case DRG_OP_MUL:
        return a != b;
    default:
        return node.op == DRG_OP_DIV && a && !b;
    }
}

/* Whether the node is a sum whose loop can join the nest: one of a deeper level, that is. A sum
 * from a `let` may have a level that the nest has too. */
static bool can_join(drg_compiler *c, drg_node node, drg_id nest) {
    return (int)node.op == DRG_DRAFT_SUM && on_state(c, node.a) &&
           drg_free_levels(drg_draft_node(c, nest).uses) >> drg_draft_node(c, node.b).num == 0;
}

/* The factor by which a linear node with the weight `weight` takes its first or second operand. */
static drg_id share(drg_graph *graph, drg_node node, drg_id weight, bool second) {
    if (node.op == DRG_OP_MUL || node.op == DRG_OP_DIV) {
        return drg_graph_binary(graph, node.op, weight, second ? node.a : node.b);
    }
    const bool negative = node.op == DRG_OP_NEG || (node.op == DRG_OP_SUB && second);
    return negative ? drg_minus(graph, weight) : weight;
}

/* Adds a term for each sum in which the root is linear. weights[k] is the factor of node k. */
static void add_loops(drg_compiler *c, drg_list *terms, drg_term term, const drg_slice *slice) {
    drg_graph *graph = &c->draft;
    drg_id *weights = drg_scratch(c, slice->count, sizeof *weights);
    for (size_t k = 0; k < slice->count; k++) {
        weights[k] = drg_whole(graph, slice->ids[k] == term.root);
    }
    for (size_t k = slice->count; k-- > 0;) {
        const drg_node node = drg_draft_node(c, slice->ids[k]);
        if (drg_graph_is(graph, weights[k], 0)) {
            continue;
        }
        if (can_join(c, node, term.nest)) {
            drg_term inner = term;
            inner.nest = drg_draft_nest(c, term.nest, node.b);
            inner.root = drg_times(graph, weights[k], node.a);
            drg_terms_add(c, terms, inner);
        }
        for (int second = 0; second < 2 && is_linear(c, node); second++) {
            const drg_id operand = second ? node.b : node.a;
            const size_t at = drg_slice_find(slice, operand);
            if (at < slice->count && on_state(c, operand)) {
                weights[at] = drg_plus(graph, weights[at], share(graph, node, weights[k], second));
            }
        }
    }
}

/* The root without the sums that add_loops takes. */
static drg_id remainder_of(drg_compiler *c, drg_term term, const drg_slice *slice) {
    drg_id *rests = drg_scratch(c, slice->count, sizeof *rests);
    for (size_t k = 0; k < slice->count; k++) {
        const drg_node node = drg_draft_node(c, slice->ids[k]);
        if (is_linear(c, node)) {
            rests[k] = drg_graph_rebuild(&c->draft, node, drg_slice_image(slice, rests, node.a),
                                         drg_slice_image(slice, rests, node.b));
        } else {
            rests[k] = can_join(c, node, term.nest) ? drg_whole(&c->draft, 0) : slice->ids[k];
        }
    }
    return drg_slice_image(slice, rests, term.root);
}

static bool repeats_much(drg_compiler *c, drg_id root) {
    const drg_slice slice = drg_scratch_slice(c, &root, 1, DRG_USES_INPUT);
    size_t repeated = 0;
    for (size_t k = 0; k < slice.count; k++) {
        repeated += drg_free_levels(drg_draft_node(c, slice.ids[k]).uses) == 0;
    }
    return repeated > MOST_REPEATED;
}

/* The range to write out first: the outermost that the term needs, or that the bounds of such a
 * range need. -1 if the term can stay as it is. */
static drg_id range_to_unroll(drg_compiler *c, drg_term term) {
    drg_id ranges[DRG_MAX_LOOPS];
    const size_t count = drg_nest_ranges(c, ranges, term.nest);
    unsigned needed =
        drg_needed_levels(drg_draft_node(c, term.root).uses | drg_draft_node(c, term.nest).uses |
                          drg_draft_node(c, term.address).uses);
    if (count > 0 && repeats_much(c, term.root)) {
        needed = DRG_LEVELS;
    }
    drg_id chosen = -1;
    for (size_t k = count; k-- > 0;) {
        const drg_node range = drg_draft_node(c, ranges[k]);
        if ((needed >> range.num & 1) != 0) {
            needed |= drg_free_levels(range.uses);
            chosen = ranges[k];
        }
    }
    return chosen;
}

static void add_unrolled(drg_compiler *c, drg_list *terms, drg_term term, drg_id range) {
    const drg_id roots[] = {term.nest, term.address, term.root};
    drg_unrolling pass = drg_unrolling_of(c, range, roots, 3);
    while (drg_unrolling_next(c, &pass)) {
        term.nest = drg_unrolled(&pass, roots[0]);
        term.address = drg_unrolled(&pass, roots[1]);
        term.root = drg_unrolled(&pass, roots[2]);
        drg_terms_add(c, terms, term);
    }
}

static void append(drg_compiler *c, drg_list *terms, drg_term term) {
    const drg_node address = drg_draft_node(c, term.address);
    if (address.op == DRG_OP_RATIO) {
        term.offset += (int32_t)address.num;
        term.address = -1;
    }
    term.statement = (uint32_t)c->statement;
    term.order = (uint32_t)terms->count;
    drg_spend(c, 1, TERM_COST);
    *(drg_term *)drg_list_add(c, terms, 1, sizeof term) = term;
}

void drg_terms_add(drg_compiler *c, drg_list *terms, drg_term term) {
    const size_t mark = c->scratch.count;
    if ((drg_draft_node(c, term.root).uses & DRG_USES_SUM) != 0) {
        const drg_slice slice = drg_scratch_slice(c, &term.root, 1, DRG_USES_SUM);
        add_loops(c, terms, term, &slice);
        term.root = drg_unroll_sums(c, remainder_of(c, term, &slice));
    }
    if (!drg_graph_is(&c->draft, term.root, 0)) {
        const drg_id range = range_to_unroll(c, term);
        if (range >= 0) {
            add_unrolled(c, terms, term, range);
        } else {
            append(c, terms, term);
        }
    }
    drg_scratch_release(c, mark);
}
