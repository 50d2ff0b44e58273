#include "verify/proofs/algebra/series.h"

#include <stdlib.h>

#include "ref/graph/slice.h"

power_series *power_series_new(const ring *r, size_t count) {
    power_series *array = flint_malloc((count + 1) * sizeof *array);
    for (size_t i = 0; i < count; i++) {
        array[i].known = SERIES_MAX_LENGTH;
        for (slong k = 0; k < SERIES_MAX_LENGTH; k++) {
            fraction_init(r, &array[i].terms[k]);
        }
    }
    return array;
}

void power_series_free(const ring *r, power_series *array, size_t count) {
    for (size_t i = 0; i < count; i++) {
        for (slong k = 0; k < SERIES_MAX_LENGTH; k++) {
            fraction_clear(r, &array[i].terms[k]);
        }
    }
    flint_free(array);
}

slong power_series_valuation(const power_series *a) {
    slong k = 0;
    while (k < a->known && fraction_is_zero(&a->terms[k])) {
        k++;
    }
    return k;
}

void power_series_copy(ring *r, power_series *out, const power_series *a, slong length) {
    out->known = FLINT_MIN(a->known, length);
    for (slong k = 0; k < SERIES_MAX_LENGTH; k++) {
        if (k < out->known) {
            fraction_set(r, &out->terms[k], &a->terms[k]);
        } else {
            fraction_set_ratio(r, &out->terms[k], 0, 1);
        }
    }
}

/* The sum of a[i] b[k - i] for first <= i <= last. */
static void convolve(ring *r, fraction *sum, const fraction *a, const fraction *b, slong k,
                     slong first, slong last) {
    fraction product;
    fraction_init(r, &product);
    for (slong i = first; i <= last; i++) {
        if (!fraction_is_zero(&a[i]) && !fraction_is_zero(&b[k - i])) {
            fraction_mul(r, &product, &a[i], &b[k - i]);
            fraction_add(r, sum, sum, &product);
        }
    }
    fraction_clear(r, &product);
}

/* In what follows `out` starts as zero, with the most terms that are wanted as `known`. */
static void add(ring *r, power_series *out, drg_op op, const power_series *a,
                const power_series *b) {
    out->known = FLINT_MIN(a->known, b->known);
    for (slong k = 0; k < out->known; k++) {
        (op == DRG_OP_ADD ? fraction_add : fraction_sub)(r, &out->terms[k], &a->terms[k],
                                                         &b->terms[k]);
    }
}

static void multiply(ring *r, power_series *out, const power_series *a, const power_series *b) {
    out->known = FLINT_MIN(out->known, a->known + power_series_valuation(b));
    out->known = FLINT_MIN(out->known, b->known + power_series_valuation(a));
    for (slong k = 0; k < out->known; k++) {
        convolve(r, &out->terms[k], a->terms, b->terms, k, 0, k);
    }
}

/* Solves out * b = a term by term, after taking t^shift from both. */
static void divide(ring *r, power_series *out, const power_series *a, const power_series *b) {
    const slong shift = power_series_valuation(b);
    const slong first = power_series_valuation(a) - shift;
    if (shift == b->known || first < 0) {
        ring_fail(r, RING_UNDEFINED);
        return;
    }
    out->known = FLINT_MIN(a->known, b->known + first) - shift;
    fraction inverse;
    fraction_init(r, &inverse);
    fraction_set_ratio(r, &inverse, 1, 1);
    fraction_div(r, &inverse, &inverse, &b->terms[shift]);
    for (slong k = first; k < out->known; k++) {
        fraction *term = &out->terms[k];
        convolve(r, term, out->terms, b->terms + shift, k, first, k - 1);
        fraction_sub(r, term, &a->terms[k + shift], term);
        fraction_mul(r, term, term, &inverse);
    }
    fraction_clear(r, &inverse);
}

/* Solves out^2 = a term by term. */
static void square_root(normal_form *form, power_series *out, const power_series *a) {
    ring *r = &form->ring;
    if (fraction_is_zero(&a->terms[0])) {
        ring_fail(r, RING_UNDEFINED);
        return;
    }
    out->known = a->known;
    functions_apply(&form->functions, &out->terms[0], DRG_OP_SQRT, &a->terms[0]);
    for (slong k = 1; k < out->known; k++) {
        fraction *term = &out->terms[k];
        convolve(r, term, out->terms, out->terms, k, 1, k - 1);
        fraction_sub(r, term, &a->terms[k], term);
        fraction_div(r, term, term, &out->terms[0]);
        fraction_scale(r, term, term, 1, 2);
    }
}

static void operate(normal_form *form, power_series *out, drg_op op, const power_series *a,
                    const power_series *b) {
    ring *r = &form->ring;
    if (op == DRG_OP_ADD || op == DRG_OP_SUB) {
        add(r, out, op, a, b);
    } else if (op == DRG_OP_NEG) {
        add(r, out, DRG_OP_SUB, out, a);
    } else if (op == DRG_OP_MUL) {
        multiply(r, out, a, b);
    } else if (op == DRG_OP_DIV) {
        divide(r, out, a, b);
    } else if (op == DRG_OP_SQRT) {
        square_root(form, out, a);
    } else {
        ring_fail(r, RING_UNDEFINED);
    }
}

/* Sets values[k], for node k of the slice. Returns whether it moves with the time. */
static bool expand_node(normal_form *form, power_series *values, const bool *moves,
                        const drg_slice *slice, size_t k, series_inputs inputs) {
    const drg_node *node = &form->graph->nodes[slice->ids[k]];
    const size_t a = drg_slice_find(slice, node->a);
    const size_t b = drg_slice_find(slice, node->b);
    const size_t bound = (size_t)node->num - inputs.first;
    if (node->op == DRG_OP_TIME) {
        fraction_set_ratio(&form->ring, &values[k].terms[1], 1, 1);
    } else if (node->op == DRG_OP_INPUT && bound < inputs.count) {
        power_series_copy(&form->ring, &values[k], &inputs.values[bound], values[k].known);
    } else if (moves[a] || moves[b]) {
        operate(form, &values[k], node->op, &values[a], &values[b]);
    } else {
        fraction_set(&form->ring, &values[k].terms[0], normal_form_of(form, slice->ids[k]));
        return false;
    }
    return true;
}

void power_series_expand(normal_form *form, power_series *out, const drg_id *roots, size_t count,
                         series_inputs inputs, slong length) {
    ring *r = &form->ring;
    const drg_slice slice = drg_slice_of(form->graph, roots, count, 0);
    if (slice.ids == NULL) {
        ring_fail(r, RING_TOO_LARGE);
        return;
    }
    power_series *values = power_series_new(r, slice.count);
    bool *moves = flint_calloc(slice.count + 1, sizeof *moves); /* the last is for no operand */
    for (size_t k = 0; k < slice.count && r->state == RING_OK; k++) {
        values[k].known = length;
        moves[k] = expand_node(form, values, moves, &slice, k, inputs);
    }
    for (size_t i = 0; i < count && r->state == RING_OK; i++) {
        power_series_copy(r, &out[i], &values[drg_slice_find(&slice, roots[i])], length);
    }
    flint_free(moves);
    power_series_free(r, values, slice.count);
    free(slice.ids);
}
