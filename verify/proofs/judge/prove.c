#include "verify/proofs/judge/prove.h"

#include <stdlib.h>

#include "ref/graph/slice.h"
#include "verify/proofs/algebra/ideal.h"
#include "verify/proofs/algebra/series.h"

/* The midpoint gradient divides by a square, whose first term is the third. */
enum {
    LIMIT_LENGTH = 3
};

typedef struct {
    const statement *claims;
    node_list roots; /* the residuals and the equations */
    drg_id *leaves;  /* the node of each input that the roots use, or -1 */
    size_t leaf_count;
    double budget;
    bool own;
    slong parts[RING_MAX_VARIABLES];
} prover;

static bool any_used(const drg_id *leaves, size_t count) {
    bool used = false;
    for (size_t i = 0; i < count; i++) {
        used = used || leaves[i] >= 0;
    }
    return used;
}

/* Gives the coordinates of a sphere or a hyperboloid their variables. The first
 * coordinate is the one with a rule, which leaves 1 + c.z alone in the frame's denominator. */
static void bind_quadric(normal_form *form, const drg_id *leaves, const indeterminate *first) {
    ring *r = &form->ring;
    const slong sign = first->space == DRG_SPACE_SPHERE ? 1 : -1;
    fraction rest, x;
    fraction_init(r, &rest);
    fraction_init(r, &x);
    fraction_set_ratio(r, &rest, sign, 1);
    for (size_t i = first->size; i-- > 0;) {
        if (i > 0) {
            fraction_adjoin(r, &x);
        } else {
            fraction_adjoin_root(r, &x, &rest, 2);
        }
        if (leaves[i] >= 0) {
            fraction_set(r, normal_form_bind(form, leaves[i]), &x);
        }
        fraction_mul(r, &x, &x, &x);
        fraction_scale(r, &x, &x, i + 1 == first->size ? sign : 1, 1);
        fraction_sub(r, &rest, &rest, &x);
    }
    fraction_clear(r, &rest);
    fraction_clear(r, &x);
}

static void bind_hypotheses(normal_form *form, const prover *p, bool with_opaque) {
    const statement *s = p->claims;
    for (size_t i = 0; i < s->input_count && form->ring.state == RING_OK; i++) {
        if (any_used(p->leaves + i, s->inputs[i].size)) {
            bind_quadric(form, p->leaves + i, &s->inputs[i]);
        }
    }
    for (size_t i = 0; with_opaque && i < s->opaque.count && form->ring.state == RING_OK; i++) {
        /* The graph keeps signs outermost, so the operand of a negation is what its users see. */
        const drg_node *node = &s->graph.nodes[s->opaque.at[i]];
        const drg_id id = node->op == DRG_OP_NEG ? node->a : s->opaque.at[i];
        if (form->values[id] == NULL && s->graph.nodes[id].a >= 0) {
            fraction_adjoin(&form->ring, normal_form_bind(form, id));
        }
    }
    for (size_t i = 0; i < s->positives.count; i++) {
        functions_assume_positive(&form->functions, normal_form_of(form, s->positives.at[i]));
    }
}

static bool limits_vanish(normal_form *form, const node_list *residuals) {
    power_series *values = power_series_new(&form->ring, residuals->count);
    power_series_expand(form, values, residuals->at, residuals->count, (series_inputs){0},
                        LIMIT_LENGTH);
    bool all = true;
    for (size_t i = 0; i < residuals->count; i++) {
        all = all && power_series_valuation(&values[i]) > 0;
    }
    power_series_free(&form->ring, values, residuals->count);
    return all;
}

static bool residuals_vanish(normal_form *form, const prover *p) {
    const size_t count = p->claims->residuals.count;
    const fmpq_mpoly_struct **numerators =
        flint_calloc(p->roots.count + 1, sizeof(fmpq_mpoly_struct *));
    bool all = true;
    /* The equations come last, and are left alone if they are not needed. */
    for (size_t i = 0; i < (all ? count : p->roots.count); i++) {
        const fraction *value = normal_form_of(form, p->roots.at[i]);
        numerators[i] = value->numerator;
        all = all && fraction_is_zero(value);
    }
    if (!all && p->roots.count > count && form->ring.state == RING_OK) {
        all = ideal_contains(&form->ring, numerators + count, p->roots.count - count, numerators,
                             count);
    }
    flint_free(numerators);
    return all;
}

/* Spheres and hyperboloids are irreducible, their real points are dense, and pi is transcendental.
 * With nothing else, the rules generate every relation. */
static bool knows_all_relations(const normal_form *form, const prover *p) {
    return p->claims->equations.count == 0 && !p->claims->is_limit &&
           form->functions.atom_count == 0 && form->functions.base_count == 1 && p->parts[0] == 1;
}

static proof_result attempt(prover *p, bool with_opaque) {
    const statement *s = p->claims;
    const size_t variables = p->leaf_count + (with_opaque ? s->opaque.count : 0);
    proof_result result = PROOF_FOUND;
    ring_state state = RING_RESTART;
    while (state == RING_RESTART) {
        normal_form form;
        normal_form_init(&form, &s->graph, p->roots.at, p->roots.count, variables, p->budget,
                         p->parts);
        form.ring.cancels = p->own;
        bind_hypotheses(&form, p, with_opaque);
        if (s->is_limit ? limits_vanish(&form, &s->residuals) : residuals_vanish(&form, p)) {
            result = PROOF_FOUND;
        } else {
            const bool decisive = !with_opaque && knows_all_relations(&form, p);
            result = decisive ? PROOF_REFUTED : PROOF_UNDECIDED;
        }
        state = form.ring.state;
        p->budget = form.ring.budget - (double)s->graph.count;
        normal_form_clear(&form);
    }
    if (state != RING_OK) {
        return state == RING_UNDEFINED ? PROOF_UNDEFINED : PROOF_TOO_LARGE;
    }
    return result;
}

/* A quadric that is used at all counts in full. */
static bool find_leaves(prover *p) {
    const statement *s = p->claims;
    const drg_slice slice = drg_slice_of(&s->graph, p->roots.at, p->roots.count, 0);
    for (size_t i = 0; i < s->input_count; i++) {
        p->leaves[i] = -1;
    }
    for (size_t k = 0; k < slice.count; k++) {
        const drg_node *node = &s->graph.nodes[slice.ids[k]];
        if (node->op == DRG_OP_INPUT) {
            p->leaves[node->num] = slice.ids[k];
        }
    }
    for (size_t i = 0, size = 1; i < s->input_count; i += size) {
        size = FLINT_MAX(s->inputs[i].size, 1);
        p->leaf_count += any_used(p->leaves + i, size) ? size : 0;
    }
    const bool found = slice.ids != NULL;
    free(slice.ids);
    return found;
}

proof_result statement_prove(const statement *s, bool own) {
    const double budget = own ? OWN_BUDGET : STRANGER_BUDGET;
    prover p = {.claims = s, .budget = budget, .own = own};
    p.leaves = flint_calloc(s->input_count + 1, sizeof *p.leaves);
    functions_reset_parts(p.parts);
    for (size_t i = 0; i < s->residuals.count; i++) {
        node_list_add(&p.roots, s->residuals.at[i]);
    }
    for (size_t i = 0; i < s->equations.count; i++) {
        node_list_add(&p.roots, s->equations.at[i]);
    }
    proof_result result = PROOF_TOO_LARGE;
    if (s->graph.status == DRG_OK && find_leaves(&p)) {
        const bool found = s->opaque.count > 0 && attempt(&p, true) == PROOF_FOUND;
        p.budget = budget;
        result = found ? PROOF_FOUND : attempt(&p, false);
    }
    flint_free(p.leaves);
    flint_free(p.roots.at);
    return result;
}
