#include "verify/proofs/algebra/numbers.h"

enum {
    MAX_DEGREE = 128
};

/* product = a * multiplier, for the number a that is being inverted. */
typedef struct {
    fmpq_mpoly_t product, multiplier;
} multiple;

/* Subtracts from `row` what removes the leading monomial of `pivot`. */
static void eliminate(ring *r, multiple *row, const multiple *pivot) {
    fmpq_mpoly_t term;
    fmpq_t ratio, lead;
    fmpq_mpoly_init(term, r->ctx);
    fmpq_init(ratio);
    fmpq_init(lead);
    fmpq_mpoly_get_term_monomial(term, pivot->product, 0, r->ctx);
    fmpq_mpoly_get_coeff_fmpq_monomial(ratio, row->product, term, r->ctx);
    fmpq_mpoly_get_term_coeff_fmpq(lead, pivot->product, 0, r->ctx);
    fmpq_div(ratio, ratio, lead);
    fmpq_neg(ratio, ratio);
    fmpq_mpoly_scalar_mul_fmpq(term, pivot->product, ratio, r->ctx);
    ring_add(r, row->product, row->product, term);
    fmpq_mpoly_scalar_mul_fmpq(term, pivot->multiplier, ratio, r->ctx);
    ring_add(r, row->multiplier, row->multiplier, term);
    fmpq_mpoly_clear(term, r->ctx);
    fmpq_clear(ratio);
    fmpq_clear(lead);
}

/* Gaussian elimination on a, a^2, a^3, ... The rows have distinct leading monomials, so if 1 is in
 * their span, one of them is a constant. */
bool algebraic_invert(ring *r, fmpq_mpoly_t inverse, const fmpq_mpoly_t a) {
    multiple rows[MAX_DEGREE];
    slong count = 0;
    bool constant = false;
    while (!constant && count < MAX_DEGREE && r->state == RING_OK) {
        multiple *row = &rows[count++];
        fmpq_mpoly_init(row->product, r->ctx);
        fmpq_mpoly_init(row->multiplier, r->ctx);
        if (count == 1) {
            fmpq_mpoly_one(row->multiplier, r->ctx);
        } else {
            fmpq_mpoly_set(row->multiplier, rows[count - 2].product, r->ctx);
        }
        ring_mul(r, row->product, row->multiplier, a);
        for (slong k = 0; k < count - 1; k++) {
            eliminate(r, row, &rows[k]);
        }
        constant = fmpq_mpoly_is_fmpq(row->product, r->ctx);
    }
    const bool found = constant && !fmpq_mpoly_is_zero(rows[count - 1].product, r->ctx);
    if (found) {
        fmpq_mpoly_div(inverse, rows[count - 1].multiplier, rows[count - 1].product, r->ctx);
    }
    for (slong k = 0; k < count; k++) {
        fmpq_mpoly_clear(rows[k].product, r->ctx);
        fmpq_mpoly_clear(rows[k].multiplier, r->ctx);
    }
    return found;
}

static void evaluate(const ring *r, arb_t sum, const fmpq_mpoly_t a, arb_srcptr values,
                     slong bits) {
    arb_t term, power;
    fmpq_t coefficient;
    arb_init(term);
    arb_init(power);
    fmpq_init(coefficient);
    arb_zero(sum);
    for (slong k = 0; k < fmpq_mpoly_length(a, r->ctx); k++) {
        fmpq_mpoly_get_term_coeff_fmpq(coefficient, a, k, r->ctx);
        arb_set_fmpq(term, coefficient, bits);
        for (slong i = r->first; i < r->capacity; i++) {
            arb_pow_ui(power, values + i, fmpq_mpoly_get_term_var_exp_ui(a, k, i, r->ctx), bits);
            arb_mul(term, term, power, bits);
        }
        arb_add(sum, sum, term, bits);
    }
    arb_clear(term);
    arb_clear(power);
    fmpq_clear(coefficient);
}

void algebraic_enclose(const ring *r, arb_t ball, const fmpq_mpoly_t a, slong bits) {
    arb_ptr values = _arb_vec_init(r->capacity);
    _arb_vec_indeterminate(values, r->capacity);
    for (slong i = r->capacity - 1; i >= r->first; i--) {
        const ring_variable *x = &r->variables[i];
        if (x->algebraic) {
            evaluate(r, ball, x->rule.tail, values, bits);
            arb_root_ui(values + i, ball, (ulong)x->power, bits);
        }
    }
    evaluate(r, ball, a, values, bits);
    _arb_vec_clear(values, r->capacity);
}
