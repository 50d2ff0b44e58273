#include "verify/proofs/theorems/expansion.h"

enum {
    STEP_SIZE,
    PLACE,
    START
};

typedef struct {
    normal_form *form;
    const step_program *program;
    power_series *values; /* of the program's inputs */
    series_inputs inputs;
    slong xi; /* the variable that the integrals are over */
} expansion;

/* A truncated series is an approximation in its own right, and exact as a polynomial. */
static void expand_as_polynomials(const expansion *e, power_series *out, const node_list *roots,
                                  slong length) {
    power_series_expand(e->form, out, roots->at, roots->count, e->inputs, length);
    for (size_t i = 0; i < roots->count; i++) {
        out[i].known = SERIES_MAX_LENGTH;
    }
}

/* Over xi in [0, 1]. Every divisor on the way was a number, so each term is a polynomial in xi. */
static void integrate(const expansion *e, power_series *a) {
    ring *r = &e->form->ring;
    fmpq_t one;
    fmpq_init(one);
    fmpq_one(one);
    for (slong k = 0; k < a->known; k++) {
        fmpq_mpoly_struct *term = a->terms[k].numerator;
        if (!fraction_is_polynomial(&a->terms[k])) {
            ring_fail(r, RING_UNDEFINED);
        }
        fmpq_mpoly_integral(term, term, e->xi, r->ctx);
        fmpq_mpoly_evaluate_one_fmpq(term, term, e->xi, one, r->ctx);
    }
    fmpq_clear(one);
}

/* An update multiplies the integrals by h, so they need one term less. */
static void update_integrals(const expansion *e, const stage_equation *stage, slong length) {
    power_series *integrals = e->values + START + e->program->size + e->program->unknowns;
    power_series_expand(e->form, integrals, stage->integrands.at, stage->integrands.count,
                        e->inputs, length - 1);
    for (size_t i = 0; i < stage->integrands.count; i++) {
        integrate(e, &integrals[i]);
    }
}

static bool agree(ring *r, const power_series *a, const power_series *b, slong length) {
    bool same = a->known >= length;
    for (slong k = 0; k < length; k++) {
        same = same && fmpq_mpoly_equal(a->terms[k].numerator, b->terms[k].numerator, r->ctx) &&
               fraction_is_polynomial(&a->terms[k]) && fraction_is_polynomial(&b->terms[k]);
    }
    return same;
}

/* An update depends on the unknowns only through a factor h, so each pass gains a term. One more
 * pass confirms the fixed point. */
static bool solve(const expansion *e, const stage_equation *stage, slong length) {
    ring *r = &e->form->ring;
    const size_t count = e->program->unknowns;
    power_series *unknowns = e->values + START + e->program->size;
    expand_as_polynomials(e, unknowns, &stage->guesses, 2);
    for (slong terms = 3; terms <= length; terms++) {
        update_integrals(e, stage, terms);
        expand_as_polynomials(e, unknowns, &stage->updates, terms);
    }
    power_series *again = power_series_new(r, count);
    update_integrals(e, stage, length);
    power_series_expand(e->form, again, stage->updates.at, count, e->inputs, length);
    bool fixed = r->state == RING_OK;
    for (size_t i = 0; i < count; i++) {
        fixed = fixed && agree(r, &again[i], &unknowns[i], length);
    }
    power_series_free(r, again, count);
    return fixed;
}

static void copy_state(const expansion *e, power_series *to, const power_series *from) {
    for (size_t i = 0; i < e->program->size; i++) {
        power_series_copy(&e->form->ring, &to[i], &from[i], SERIES_MAX_LENGTH);
    }
}

static void restart(const expansion *e) {
    const tuple start = e->program->start;
    power_series_expand(e->form, e->values + START, start.at, start.size, e->inputs,
                        SERIES_MAX_LENGTH);
}

/* Term k of the flow is term k - 1 of the field along it, over k. */
static void expand_flow(const expansion *e, power_series *flow, slong length) {
    const tuple field = e->program->field;
    power_series *u = e->values + START;
    restart(e);
    for (slong k = 1; k < length; k++) {
        power_series_expand(e->form, flow, field.at, field.size, e->inputs, k);
        for (size_t i = 0; i < field.size; i++) {
            fraction_scale(&e->form->ring, &u[i].terms[k], &flow[i].terms[k - 1], 1, k);
        }
    }
    copy_state(e, flow, u);
}

bool step_program_expand(normal_form *form, power_series *step, power_series *flow,
                         const step_program *program, slong length) {
    ring *r = &form->ring;
    const size_t count = START + program->size + program->unknowns + program->integrals;
    expansion e = {form, program, .values = power_series_new(r, count)};
    e.inputs = (series_inputs){e.values, program->first, count};
    e.xi = fraction_adjoin(r, &e.values[PLACE].terms[0]);
    restart(&e);
    bool solved = true;
    for (size_t j = 0; j < program->fractions.count && solved; j++) {
        fraction_set(r, &e.values[STEP_SIZE].terms[1],
                     normal_form_of(form, program->fractions.at[j]));
        solved = solve(&e, j % 2 == 0 ? &program->forward : &program->adjoint, length);
        copy_state(&e, e.values + START, e.values + START + program->size);
    }
    copy_state(&e, step, e.values + START);
    expand_flow(&e, flow, length);
    power_series_free(r, e.values, count);
    return solved && r->state == RING_OK;
}
