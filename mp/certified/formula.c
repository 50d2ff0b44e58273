#include "mp/certified/formula.h"

#include <stdlib.h>

#include "ref/base/error.h"
#include "ref/base/limits.h"
#include "ref/language/problem.h"

static void (*const functions[DRG_OP_COUNT])(arb_t, const arb_t, slong) = {
    [DRG_OP_NEG] = arb_neg_round, [DRG_OP_SQRT] = arb_sqrt,   [DRG_OP_EXP] = arb_exp,
    [DRG_OP_LOG] = arb_log,       [DRG_OP_SIN] = arb_sin,     [DRG_OP_COS] = arb_cos,
    [DRG_OP_ASIN] = arb_asin,     [DRG_OP_ACOS] = arb_acos,   [DRG_OP_ATAN] = arb_atan,
    [DRG_OP_SINH] = arb_sinh,     [DRG_OP_COSH] = arb_cosh,   [DRG_OP_TANH] = arb_tanh,
    [DRG_OP_ASINH] = arb_asinh,   [DRG_OP_ACOSH] = arb_acosh, [DRG_OP_ATANH] = arb_atanh,
};

static void (*const operators[DRG_OP_COUNT])(arb_t, const arb_t, const arb_t, slong) = {
    [DRG_OP_ADD] = arb_add,
    [DRG_OP_SUB] = arb_sub,
    [DRG_OP_MUL] = arb_mul,
    [DRG_OP_DIV] = arb_div,
};

drg_status drg_mp_ask_memory(double bytes) {
    /* Volatile, or the compiler may drop the pair of calls. The pages are never touched. */
    void *volatile block = malloc((size_t)bytes + 1);
    const bool granted = block != NULL;
    free(block);
    return granted ? DRG_OK : DRG_ERR_MEMORY;
}

void drg_mp_ball_set(arb_t ball, mpfr_srcptr mid, mpfr_srcptr radius) {
    arf_set_mpfr(arb_midref(ball), radius);
    arf_get_mag(arb_radref(ball), arb_midref(ball));
    arf_set_mpfr(arb_midref(ball), mid);
}

drg_id drg_mp_limiting_operand(const drg_node *node) {
    switch (node->op) {
    case DRG_OP_DIV:
        return node->b;
    case DRG_OP_SQRT:
    case DRG_OP_LOG:
    case DRG_OP_ASIN:
    case DRG_OP_ACOS:
    case DRG_OP_ACOSH:
    case DRG_OP_ATANH:
        return node->a;
    default:
        return -1;
    }
}

bool drg_mp_analytic_on(drg_op op, const arb_t operand) {
    if (op == DRG_OP_DIV) {
        return arb_is_nonzero(operand);
    }
    if (op == DRG_OP_SQRT || op == DRG_OP_LOG) {
        return arb_is_positive(operand);
    }
    arb_t one, size;
    arb_init(one);
    arb_init(size);
    arb_one(one);
    arb_abs(size, operand);
    const bool inside = op == DRG_OP_ACOSH ? arb_gt(operand, one) : arb_lt(size, one);
    arb_clear(one);
    arb_clear(size);
    return inside;
}

static void enclose_leaf(arb_t value, const drg_node *node, arb_srcptr inputs, const arb_t time,
                         slong bits) {
    if (node->op == DRG_OP_RATIO) {
        arb_set_si(value, node->num);
        arb_div_si(value, value, node->den, bits);
    } else if (node->op == DRG_OP_PI) {
        arb_const_pi(value, bits);
    } else if (node->op == DRG_OP_INPUT && inputs != NULL) {
        arb_set(value, inputs + node->num);
    } else if (node->op == DRG_OP_TIME && time != NULL) {
        arb_set(value, time);
    } else {
        arb_indeterminate(value);
    }
}

drg_id drg_mp_enclose_nodes(arb_ptr values, slong stride, const drg_graph *graph, drg_id begin,
                            drg_id end, arb_srcptr inputs, const arb_t time, slong bits) {
    for (drg_id i = begin; i < end; i++) {
        const drg_node *node = &graph->nodes[i];
        const drg_id limit = drg_mp_limiting_operand(node);
        arb_ptr value = values + i * stride;
        if (limit >= 0 && (node->uses & DRG_USES_INPUT) &&
            !drg_mp_analytic_on(node->op, values + limit * stride)) {
            return i;
        }
        if (operators[node->op] != NULL) {
            operators[node->op](value, values + node->a * stride, values + node->b * stride, bits);
        } else if (functions[node->op] != NULL) {
            functions[node->op](value, values + node->a * stride, bits);
        } else {
            enclose_leaf(value, node, inputs, time, bits);
        }
        if (!arb_is_finite(value)) {
            return i;
        }
    }
    return -1;
}

drg_status drg_mp_formula_init(drg_mp_formula *formula, const drg_graph *source,
                               const drg_id *roots, slong count) {
    *formula = (drg_mp_formula){.roots = calloc((size_t)count + 1, sizeof(drg_id)), .count = count};
    if (formula->roots == NULL) {
        return DRG_ERR_MEMORY;
    }
    drg_graph_import(&formula->graph, formula->roots, source, roots, (size_t)count, NULL);
    DRG_TRY(formula->graph.status);
    DRG_TRY(drg_mp_ask_memory((double)formula->graph.count * sizeof(arb_struct)));
    formula->values = _arb_vec_init((slong)formula->graph.count + 1);
    return DRG_OK;
}

void drg_mp_formula_clear(drg_mp_formula *formula) {
    if (formula->values != NULL) {
        _arb_vec_clear(formula->values, (slong)formula->graph.count + 1);
    }
    drg_graph_clear(&formula->graph);
    free(formula->roots);
}

bool drg_mp_formula_enclose(arb_ptr out, drg_mp_formula *formula, arb_srcptr inputs,
                            const arb_t time, slong bits) {
    const drg_id end = (drg_id)formula->graph.count;
    if (drg_mp_enclose_nodes(formula->values, 1, &formula->graph, 0, end, inputs, time, bits) >=
        0) {
        return false;
    }
    for (slong i = 0; i < formula->count; i++) {
        arb_set(out + i, formula->values + formula->roots[i]);
    }
    return true;
}

static drg_status refine_constant(arb_t value, const drg_piece *piece, slong bits) {
    const slong most = bits + DRG_MAX_FLOW_EXTRA_BITS;
    if ((slong)piece->kernel.count > DRG_MAX_FLOW_BYTES / (most / 8)) {
        return DRG_ERR_LIMIT;
    }
    drg_mp_formula formula;
    const drg_status status = drg_mp_formula_init(&formula, &piece->kernel, piece->roots, 1);
    bool finite = false, sharp = false;
    for (slong extra = 16; status == DRG_OK && !sharp && bits + extra <= most; extra *= 2) {
        finite = drg_mp_formula_enclose(value, &formula, NULL, NULL, bits + extra);
        sharp = finite && arb_rel_accuracy_bits(value) >= bits;
    }
    drg_mp_formula_clear(&formula);
    DRG_TRY(status);
    const bool tiny =
        finite && arb_contains_zero(value) && mag_cmp_2exp_si(arb_radref(value), -bits) <= 0;
    return sharp || tiny ? DRG_OK : DRG_ERR_INPUT;
}

drg_status drg_mp_enclose_constant(arb_t value, const char *expression, slong bits,
                                   drg_error *error) {
    drg_map map = {0};
    DRG_TRY(drg_constants_parse(&map, expression, error));
    const drg_status status =
        map.size == 1 ? refine_constant(value, map.pieces, bits) : DRG_ERR_INPUT;
    drg_map_clear(&map);
    if (status != DRG_OK) {
        return DRG_FAIL(error, status, "'%s' cannot be enclosed as one finite number", expression);
    }
    return DRG_OK;
}
