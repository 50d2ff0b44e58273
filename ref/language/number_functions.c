#include <stdlib.h>

#include "ref/graph/arithmetic.h"
#include "ref/language/draft.h"
#include "ref/language/functions.h"

static drg_id number(drg_compiler *c, const drg_call *call, size_t k) {
    const drg_value argument = call->arguments[k];
    if (drg_value_count(argument) != 1) {
        drg_mistake(c, argument.at, "%s takes a number, not %s", call->function->name,
                    drg_value_shape(argument).text);
    }
    return argument.entries[0];
}

static bool is_in_domain(drg_op op, drg_ratio a) {
    switch (op) {
    case DRG_OP_SQRT:
        return a.num >= 0;
    case DRG_OP_LOG:
        return a.num > 0;
    case DRG_OP_ASIN:
    case DRG_OP_ACOS:
        return llabs(a.num) <= a.den;
    case DRG_OP_ATANH:
        return llabs(a.num) < a.den;
    default:
        return op != DRG_OP_ACOSH || a.num >= a.den;
    }
}

static drg_value elementary(drg_compiler *c, const drg_call *call) {
    const drg_id a = number(c, call, 0);
    const drg_ratio known = drg_ratio_of(&c->draft, a);
    if (known.den != 0 && !is_in_domain(call->function->op, known)) {
        drg_mistake(c, call->arguments[0].at, "this is outside the domain of %s",
                    call->function->name);
    }
    return drg_value_number(c, drg_graph_unary(&c->draft, call->function->op, a), call->at);
}

static drg_value tangent(drg_compiler *c, const drg_call *call) {
    const drg_id a = number(c, call, 0);
    const drg_id sine = drg_graph_unary(&c->draft, DRG_OP_SIN, a);
    const drg_id cosine = drg_graph_unary(&c->draft, DRG_OP_COS, a);
    return drg_value_number(c, drg_over(&c->draft, sine, cosine), call->at);
}

/* Whether the node is a ratio for each value of the indices, so that its sign can be known. */
static bool is_rational(drg_compiler *c, drg_id a) {
    if (drg_free_levels(drg_draft_node(c, a).uses) == 0) {
        return drg_ratio_of(&c->draft, a).den != 0;
    }
    const drg_slice slice = drg_scratch_slice(c, &a, 1, 0);
    for (size_t k = 0; k < slice.count; k++) {
        const drg_node node = drg_draft_node(c, slice.ids[k]);
        const bool is_arithmetic = node.op >= DRG_OP_ADD && node.op <= DRG_OP_NEG;
        if (!is_arithmetic && node.op != DRG_OP_RATIO && node.op != DRG_OP_INDEX &&
            (int)node.op != DRG_DRAFT_MOD && (int)node.op != DRG_DRAFT_BELOW) {
            return false;
        }
    }
    return true;
}

/* -1 if the rational `a` is negative, else 1. */
static drg_id sign_of(drg_compiler *c, drg_id a, size_t at) {
    const drg_id below = drg_draft_below(c, a, at);
    const drg_id twice = drg_plus(&c->draft, below, below);
    return drg_less(&c->draft, drg_whole(&c->draft, 1), twice);
}

static drg_value absolute(drg_compiler *c, const drg_call *call) {
    drg_graph *graph = &c->draft;
    const drg_id a = number(c, call, 0);
    const drg_id size = is_rational(c, a)
                            ? drg_times(graph, sign_of(c, a, call->at), a)
                            : drg_graph_unary(graph, DRG_OP_SQRT, drg_times(graph, a, a));
    return drg_value_number(c, size, call->at);
}

/* r + x, which is 0 on the negative x axis and positive elsewhere. */
static drg_id gap_of(drg_graph *graph, drg_id y, drg_id x) {
    const drg_id point[] = {x, y};
    const drg_id r = drg_graph_unary(graph, DRG_OP_SQRT, drg_inner(graph, point, 1, point, 1, 2));
    return drg_plus(graph, r, x);
}

/* 2 atan(y/(r + x)): the angle of (x, y) anywhere but on the negative x axis. */
static drg_id angle_of(drg_graph *graph, drg_id y, drg_id x) {
    const drg_id half =
        drg_graph_unary(graph, DRG_OP_ATAN, drg_over(graph, y, gap_of(graph, y, x)));
    return drg_plus(graph, half, half);
}

/* If y is 0, or becomes 0 when its loops are written out, the builders drop y/(r + x), and the
 * angle would be 0 on the negative x axis too. Adding (r + x)/(r + x) - 1 leaves it none there. */
static drg_id varying_angle(drg_compiler *c, drg_id y, drg_id x) {
    drg_graph *graph = &c->draft;
    const drg_id plain = angle_of(graph, y, x);
    const unsigned uses = drg_draft_node(c, y).uses;
    if (!drg_graph_is(graph, y, 0) && drg_free_levels(uses) == 0 && (uses & DRG_USES_SUM) == 0) {
        return plain;
    }
    const drg_id gap = gap_of(graph, y, x);
    const drg_id one = drg_over(graph, gap, gap);
    return drg_plus(graph, plain, drg_less(graph, one, drg_whole(graph, 1)));
}

static drg_value angle(drg_compiler *c, const drg_call *call) {
    drg_graph *graph = &c->draft;
    const drg_id y = number(c, call, 0);
    const drg_id x = number(c, call, 1);
    if (drg_graph_is(graph, x, 0) && drg_graph_is(graph, y, 0)) {
        drg_mistake(c, call->at, "the origin has no angle");
    }
    if (!is_rational(c, x) || !is_rational(c, y)) {
        return drg_value_number(c, varying_angle(c, y, x), call->at);
    }
    /* With known signs, half a turn takes the point into the right half plane. */
    const drg_id side = sign_of(c, x, call->at);
    const drg_id turned_y = drg_times(graph, side, y);
    const drg_id rest = angle_of(graph, turned_y, drg_times(graph, side, x));
    const drg_id up_or_down = sign_of(c, y, call->at);
    const drg_id turns = drg_times(graph, up_or_down, drg_draft_below(c, x, call->at));
    const drg_id turn = drg_times(graph, turns, drg_graph_leaf(graph, DRG_OP_PI, 0));
    return drg_value_number(c, drg_plus(graph, rest, turn), call->at);
}

static drg_value modulo(drg_compiler *c, const drg_call *call) {
    const drg_id a = drg_value_fixed(c, call->arguments[0], "an argument of mod");
    const drg_id b = drg_value_fixed(c, call->arguments[1], "an argument of mod");
    return drg_value_number(c, drg_draft_mod(c, a, b, call->at), call->at);
}

const drg_function *drg_number_functions(void) {
    static const drg_function functions[] = {
        {"sqrt", 1, 1, elementary, DRG_OP_SQRT},
        {"exp", 1, 1, elementary, DRG_OP_EXP},
        {"log", 1, 1, elementary, DRG_OP_LOG},
        {"sin", 1, 1, elementary, DRG_OP_SIN},
        {"cos", 1, 1, elementary, DRG_OP_COS},
        {"asin", 1, 1, elementary, DRG_OP_ASIN},
        {"acos", 1, 1, elementary, DRG_OP_ACOS},
        {"atan", 1, 1, elementary, DRG_OP_ATAN},
        {"sinh", 1, 1, elementary, DRG_OP_SINH},
        {"cosh", 1, 1, elementary, DRG_OP_COSH},
        {"tanh", 1, 1, elementary, DRG_OP_TANH},
        {"asinh", 1, 1, elementary, DRG_OP_ASINH},
        {"acosh", 1, 1, elementary, DRG_OP_ACOSH},
        {"atanh", 1, 1, elementary, DRG_OP_ATANH},
        {"tan", 1, 1, .apply = tangent},
        {"abs", 1, 1, .apply = absolute},
        {"atan2", 2, 2, .apply = angle},
        {"mod", 2, 2, .apply = modulo},
        {0},
    };
    return functions;
}
