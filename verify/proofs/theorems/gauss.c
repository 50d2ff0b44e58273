/* Gauss rules with any number of nodes. A node is a root x of the Legendre polynomial P on [0, 1],
 * its weight is a polynomial b(x), and a sum over the nodes is a trace in Q[x]/P. */
#include "verify/proofs/theorems/theorem.h"

enum {
    MP_BITS = 128,
    BALL_BITS = 2048 /* b has large coefficients that cancel */
};

/* P = sum of (-1)^k binomial(s, k) binomial(s + k, k) x^k. */
static void legendre(fmpq_poly_t p, slong s) {
    fmpz_t coefficient;
    fmpz_init_set_ui(coefficient, 1);
    for (slong k = 0; k <= s; k++) {
        fmpq_poly_set_coeff_fmpz(p, k, coefficient);
        fmpz_mul_si(coefficient, coefficient, (k - s) * (s + k + 1));
        fmpz_divexact_si(coefficient, coefficient, (k + 1) * (k + 1));
    }
    fmpz_clear(coefficient);
}

/* (3.1): b(x) is the integral of (P(t) - P(x))/((t - x) P'(x)) over t in [0, 1]. The quotient is
 * the sum over k of t^k times P with its lowest k + 1 terms shifted out. */
static void weight(fmpq_poly_t b, const fmpq_poly_t p) {
    fmpq_poly_t part, divisor, inverse, other;
    fmpq_poly_init(part);
    fmpq_poly_init(divisor);
    fmpq_poly_init(inverse);
    fmpq_poly_init(other);
    for (slong k = 0; k < fmpq_poly_degree(p); k++) {
        fmpq_poly_shift_right(part, p, k + 1);
        fmpq_poly_scalar_div_si(part, part, k + 1);
        fmpq_poly_add(b, b, part);
    }
    fmpq_poly_derivative(part, p);
    fmpq_poly_xgcd(divisor, inverse, other, part, p);
    fmpq_poly_mul(b, b, inverse);
    fmpq_poly_rem(b, b, p);
    fmpq_poly_clear(part);
    fmpq_poly_clear(divisor);
    fmpq_poly_clear(inverse);
    fmpq_poly_clear(other);
}

/* The r of Theorem 1, if it is at most `most`. */
static slong quadrature_order(const fmpq_poly_t p, const fmpq_poly_t b, slong most) {
    fmpq_poly_t sums;
    fmpq_t total, term, power_sum;
    fmpq_poly_init(sums);
    fmpq_init(total);
    fmpq_init(term);
    fmpq_init(power_sum);
    fmpq_poly_power_sums(sums, p, fmpq_poly_length(b) + most);
    slong r = 0;
    for (; r < most; r++) {
        fmpq_set_si(total, -1, (ulong)r + 1);
        for (slong k = 0; k < fmpq_poly_length(b); k++) {
            fmpq_poly_get_coeff_fmpq(term, b, k);
            fmpq_poly_get_coeff_fmpq(power_sum, sums, k + r);
            fmpq_addmul(total, term, power_sum);
        }
        if (!fmpq_is_zero(total)) {
            break;
        }
    }
    fmpq_poly_clear(sums);
    fmpq_clear(total);
    fmpq_clear(term);
    fmpq_clear(power_sum);
    return r;
}

/* Arb encloses the roots on [-1, 1], from the largest down. */
static bool stage_is_tied(const check *self, const fmpq_poly_t b, size_t j, outcome *result) {
    expectation e;
    expectation_init(&e, self->subject->problem,
                     (library_call){CALL_STAGE, j, .method = self->method.name});
    arb_hypgeom_legendre_p_ui_root(e.expected, NULL, (ulong)self->variant, j, BALL_BITS);
    arb_sub_ui(e.expected, e.expected, 1, BALL_BITS);
    arb_div_si(e.expected, e.expected, -2, BALL_BITS);
    arb_poly_t enclosed;
    arb_poly_init(enclosed);
    arb_poly_set_fmpq_poly(enclosed, b, BALL_BITS);
    arb_poly_evaluate(e.expected + 1, enclosed, e.expected, BALL_BITS);
    arb_poly_clear(enclosed);
    const bool holds =
        expectation_holds(&e, 0, NULL, result) && expectation_holds(&e, MP_BITS, NULL, result);
    expectation_clear(&e);
    return holds;
}

/* The variant is the number of nodes. Condition 2 s + 1 must fail, which is the control. */
static void run_gauss(const check *self, outcome *result) {
    const slong s = self->variant;
    fmpq_poly_t p, b;
    fmpq_poly_init(p);
    fmpq_poly_init(b);
    legendre(p, s);
    weight(b, p);
    const slong r = quadrature_order(p, b, 2 * s + 2);
    bool holds = r == self->method.order;
    if (!holds) {
        outcome_set(result, VERDICT_FAIL, "the conditions hold up to %ld, not %d", (long)r,
                    self->method.order);
    }
    for (size_t j = 0; j < (size_t)s && holds; j++) {
        holds = stage_is_tied(self, b, j, result);
    }
    if (holds) {
        *result = (outcome){VERDICT_PASS, STRENGTH_PROVED, "0", "0", .share = 0};
    }
    fmpq_poly_clear(p);
    fmpq_poly_clear(b);
}

void gauss_theorems(plan *to) {
    const subject *top = plan_builtin(to, "top");
    for (int s = 6; top != NULL && s <= (plan_is_full(to) ? 20 : 10); s++) {
        char name[16];
        snprintf(name, sizeof name, "coll-%d", 2 * s);
        const check item = {.claim = "quadrature order conditions",
                            .paper = "Theorem 1",
                            .run = run_gauss,
                            .subject = top,
                            .method = theorem_method(name, NULL),
                            .variant = s};
        plan_add(to, &item, "proof/quadrature/%s", name);
    }
}
