#include "verify/proofs/algebra/normal.h"

#include <stdlib.h>

#include "ref/graph/slice.h"

enum {
    MAX_SPLIT_DEPTH = 8, /* how far a divisor or an angle is taken apart */
    SPARE_VARIABLES = 8  /* pi, a fraction of a turn, and the roots of a few primes */
};

/* A square root takes one variable, and any other function at most two. */
static size_t variables_for_functions(const drg_graph *graph, const drg_slice *slice) {
    size_t count = SPARE_VARIABLES;
    for (size_t k = 0; k < slice->count; k++) {
        const drg_op op = graph->nodes[slice->ids[k]].op;
        count += (size_t)(op >= DRG_OP_SQRT) + (size_t)(op > DRG_OP_SQRT);
    }
    return count;
}

void normal_form_init(normal_form *form, const drg_graph *graph, const drg_id *roots, size_t count,
                      size_t variables, double budget, slong *parts) {
    const drg_slice slice = drg_slice_of(graph, roots, count, 0);
    variables += variables_for_functions(graph, &slice);
    free(slice.ids);
    ring_init(&form->ring, (slong)variables, ORD_LEX, budget);
    functions_init(&form->functions, &form->ring, parts);
    form->graph = graph;
    form->values = flint_calloc(graph->count, sizeof(fraction *));
    form->pending = flint_calloc(graph->count, sizeof *form->pending);
}

void normal_form_clear(normal_form *form) {
    for (size_t i = 0; i < form->graph->count; i++) {
        if (form->values[i] != NULL) {
            fraction_clear(&form->ring, form->values[i]);
            flint_free(form->values[i]);
        }
    }
    flint_free(form->values);
    flint_free(form->pending);
    functions_clear(&form->functions);
    ring_clear(&form->ring);
}

fraction *normal_form_bind(normal_form *form, drg_id node) {
    form->values[node] = flint_malloc(sizeof(fraction));
    fraction_init(&form->ring, form->values[node]);
    return form->values[node];
}

static bool has_operands(const normal_form *form, const drg_node *node) {
    return (node->a < 0 || form->values[node->a] != NULL) &&
           (node->b < 0 || form->values[node->b] != NULL);
}

/* Dividing by each factor of a product in turn keeps the denominator factored. */
static void divide(normal_form *form, fraction *quotient, drg_id divisor, int depth) {
    const drg_node *node = &form->graph->nodes[divisor];
    if (node->op == DRG_OP_MUL && depth < MAX_SPLIT_DEPTH && has_operands(form, node)) {
        divide(form, quotient, node->a, depth + 1);
        divide(form, quotient, node->b, depth + 1);
    } else {
        fraction_div(&form->ring, quotient, quotient, form->values[divisor]);
    }
}

/* Multiplies z by the phase of scale * angle, term by term: the addition theorems. */
static void turn(normal_form *form, phase *z, bool circular, drg_id angle, const fraction *scale,
                 int depth) {
    ring *r = &form->ring;
    const drg_node *node = &form->graph->nodes[angle];
    const drg_op op = depth < MAX_SPLIT_DEPTH && has_operands(form, node) ? node->op : DRG_OP_COUNT;
    fraction next;
    fraction_init(r, &next);
    if (op == DRG_OP_ADD || op == DRG_OP_SUB) {
        fraction_scale(r, &next, scale, op == DRG_OP_ADD ? 1 : -1, 1);
        turn(form, z, circular, node->a, scale, depth + 1);
        turn(form, z, circular, node->b, &next, depth + 1);
    } else if (op == DRG_OP_NEG) {
        fraction_scale(r, &next, scale, -1, 1);
        turn(form, z, circular, node->a, &next, depth + 1);
    } else if (op == DRG_OP_MUL && form->graph->nodes[node->a].op == DRG_OP_RATIO) {
        fraction_mul(r, &next, scale, form->values[node->a]);
        turn(form, z, circular, node->b, &next, depth + 1);
    } else {
        fraction_mul(r, &next, scale, form->values[angle]);
        functions_turn(&form->functions, z, circular, &next);
    }
    fraction_clear(r, &next);
}

/* sinh, cosh and tanh from e = exp(a), as (e^2 -+ 1)/(2 e) and (e^2 - 1)/(e^2 + 1). */
static void hyperbolic(ring *r, fraction *out, drg_op op, const fraction *e) {
    fraction below;
    fraction_init(r, &below);
    fraction_set_ratio(r, &below, op == DRG_OP_COSH ? 1 : -1, 1);
    fraction_mul(r, out, e, e);
    fraction_add(r, out, out, &below);
    if (op == DRG_OP_TANH) {
        fraction_set_ratio(r, &below, 2, 1);
        fraction_add(r, &below, &below, out);
    } else {
        fraction_scale(r, &below, e, 2, 1);
    }
    fraction_div(r, out, out, &below);
    fraction_clear(r, &below);
}

static void exponential(normal_form *form, fraction *out, const drg_node *node) {
    ring *r = &form->ring;
    const bool circular = node->op == DRG_OP_SIN || node->op == DRG_OP_COS;
    phase z;
    phase_init(r, &z);
    fraction_set_ratio(r, out, 1, 1);
    turn(form, &z, circular, node->a, out, 0);
    if (circular || node->op == DRG_OP_EXP) {
        fraction_set(r, out, node->op == DRG_OP_SIN ? &z.imaginary : &z.real);
    } else {
        hyperbolic(r, out, node->op, &z.real);
    }
    phase_clear(r, &z);
}

static void evaluate(normal_form *form, fraction *out, const drg_node *node) {
    ring *r = &form->ring;
    fraction *const *values = form->values;
    switch (node->op) {
    case DRG_OP_RATIO:
        fraction_set_ratio(r, out, node->num, node->den);
        break;
    case DRG_OP_PI:
        fraction_set(r, out, &form->functions.pi);
        break;
    case DRG_OP_TIME:
    case DRG_OP_INDEX:
    case DRG_OP_INPUT:
        fraction_adjoin(r, out);
        break;
    case DRG_OP_ADD:
        fraction_add(r, out, values[node->a], values[node->b]);
        break;
    case DRG_OP_SUB:
        fraction_sub(r, out, values[node->a], values[node->b]);
        break;
    case DRG_OP_MUL:
        fraction_mul(r, out, values[node->a], values[node->b]);
        break;
    case DRG_OP_DIV:
        fraction_set(r, out, values[node->a]);
        divide(form, out, node->b, 0);
        break;
    case DRG_OP_NEG:
        fraction_scale(r, out, values[node->a], -1, 1);
        break;
    case DRG_OP_EXP:
    case DRG_OP_SIN:
    case DRG_OP_COS:
    case DRG_OP_SINH:
    case DRG_OP_COSH:
    case DRG_OP_TANH:
        exponential(form, out, node);
        break;
    default:
        functions_apply(&form->functions, out, node->op, values[node->a]);
    }
}

/* Depth first, without recursion. The pending nodes are a path, so they fit. */
const fraction *normal_form_of(normal_form *form, drg_id node) {
    size_t depth = 0;
    form->pending[depth++] = node;
    while (form->values[node] == NULL) {
        const drg_id top = form->pending[depth - 1];
        const drg_node *next = &form->graph->nodes[top];
        if (!ring_pay(&form->ring, 0)) {
            normal_form_bind(form, node);
        } else if (has_operands(form, next)) {
            evaluate(form, normal_form_bind(form, top), next);
            depth--;
        } else {
            form->pending[depth++] = form->values[next->a] == NULL ? next->a : next->b;
        }
    }
    return form->values[node];
}
