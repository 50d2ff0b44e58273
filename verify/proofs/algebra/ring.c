#include "verify/proofs/algebra/ring.h"

void ring_init(ring *r, slong capacity, ordering_t order, double budget) {
    capacity = FLINT_MIN(capacity, RING_MAX_VARIABLES);
    *r = (ring){.budget = budget, .capacity = capacity, .first = capacity};
    fmpq_mpoly_ctx_init(r->ctx, capacity, order);
    r->variables = flint_calloc((size_t)capacity, sizeof *r->variables);
    r->degrees = flint_calloc((size_t)capacity, sizeof *r->degrees);
}

void ring_clear(ring *r) {
    for (slong i = r->first; i < r->capacity; i++) {
        fmpq_mpoly_clear(r->variables[i].rule.head, r->ctx);
        fmpq_mpoly_clear(r->variables[i].rule.tail, r->ctx);
    }
    for (slong i = 0; i < r->factor_count; i++) {
        fmpq_mpoly_clear(r->factors + i, r->ctx);
    }
    flint_free(r->variables);
    flint_free(r->degrees);
    fmpq_mpoly_ctx_clear(r->ctx);
}

void ring_fail(ring *r, ring_state state) {
    if (r->state == RING_OK) {
        r->state = state;
    }
}

bool ring_pay(ring *r, double cost) {
    /* A call to FLINT costs about this much before it touches a term. */
    r->budget -= cost + 32 + (double)r->capacity;
    if (r->budget < 0) {
        ring_fail(r, RING_TOO_LARGE);
    }
    return r->state == RING_OK;
}

slong ring_adjoin(ring *r, fmpq_mpoly_t x) {
    if (r->first == 0) {
        ring_fail(r, RING_TOO_LARGE);
    } else {
        r->first--;
        fmpq_mpoly_init(r->variables[r->first].rule.head, r->ctx);
        fmpq_mpoly_init(r->variables[r->first].rule.tail, r->ctx);
    }
    fmpq_mpoly_gen(x, r->first, r->ctx);
    return r->first;
}

void ring_bind(ring *r, slong power, const fmpq_mpoly_t tail) {
    if (r->state != RING_OK) {
        return;
    }
    ring_variable *x = &r->variables[r->first];
    x->power = power;
    fmpq_mpoly_gen(x->rule.head, r->first, r->ctx);
    fmpq_mpoly_pow_ui(x->rule.head, x->rule.head, (ulong)power, r->ctx);
    fmpq_mpoly_set(x->rule.tail, tail, r->ctx);
    x->algebraic = true; /* the tail may hold lower powers of x itself */
    x->algebraic = ring_is_algebraic(r, tail);
}

/* Words in the largest coefficient. */
static double limbs(const fmpq_mpoly_t a) {
    const slong bits = FLINT_ABS(fmpz_mpoly_max_bits(a->zpoly));
    return 1 + ((double)bits + (double)fmpq_height_bits(a->content)) / FLINT_BITS;
}

/* Words in the exponents of one term. */
static double exponent_words(const ring *r, const fmpq_mpoly_t a) {
    return 1 + (double)a->zpoly->bits * (double)r->capacity / FLINT_BITS;
}

static double size_of(const ring *r, const fmpq_mpoly_t a) {
    return (double)a->zpoly->length * (exponent_words(r, a) + limbs(a));
}

/* The cost of forming `terms` terms from those of a and b. */
static double cost_of(const ring *r, double terms, const fmpq_mpoly_t a, const fmpq_mpoly_t b) {
    return terms * (FLINT_MAX(exponent_words(r, a), exponent_words(r, b)) + limbs(a) * limbs(b));
}

void ring_copy(ring *r, fmpq_mpoly_t copy, const fmpq_mpoly_t a) {
    if (ring_pay(r, size_of(r, a))) {
        fmpq_mpoly_set(copy, a, r->ctx);
    }
}

void ring_add(ring *r, fmpq_mpoly_t sum, const fmpq_mpoly_t a, const fmpq_mpoly_t b) {
    if (ring_pay(r, cost_of(r, (double)(a->zpoly->length + b->zpoly->length), a, b))) {
        fmpq_mpoly_add(sum, a, b, r->ctx);
    }
}

void ring_product(ring *r, fmpq_mpoly_t product, const fmpq_mpoly_t a, const fmpq_mpoly_t b) {
    if (!ring_pay(r, cost_of(r, (double)a->zpoly->length * (double)b->zpoly->length, a, b))) {
        return;
    }
    fmpq_mpoly_mul(product, a, b, r->ctx);
    if (product->zpoly->bits > FLINT_BITS) { /* an exponent no longer fits a word */
        fmpq_mpoly_zero(product, r->ctx);
        ring_fail(r, RING_TOO_LARGE);
    }
}

bool ring_rewrite(ring *r, fmpq_mpoly_t a, const rewrite_rule *rule) {
    fmpq_mpoly_t quotient, rest;
    fmpq_mpoly_init(quotient, r->ctx);
    fmpq_mpoly_init(rest, r->ctx);
    bool changed = false;
    while (ring_pay(r, size_of(r, a))) {
        fmpq_mpoly_divrem(quotient, rest, a, rule->head, r->ctx);
        if (fmpq_mpoly_is_zero(quotient, r->ctx)) {
            break;
        }
        ring_product(r, quotient, quotient, rule->tail);
        ring_add(r, a, rest, quotient);
        changed = true;
    }
    fmpq_mpoly_clear(quotient, r->ctx);
    fmpq_mpoly_clear(rest, r->ctx);
    return changed;
}

/* A rule brings in no later variable, so one pass from the latest to the earliest is enough. */
void ring_mul(ring *r, fmpq_mpoly_t product, const fmpq_mpoly_t a, const fmpq_mpoly_t b) {
    const bool scaling = fmpq_mpoly_is_fmpq(a, r->ctx) || fmpq_mpoly_is_fmpq(b, r->ctx);
    ring_product(r, product, a, b);
    bool stale = true;
    for (slong i = r->first; i < r->capacity && !scaling && r->state == RING_OK; i++) {
        const ring_variable *x = &r->variables[i];
        if (x->power == 0) {
            continue;
        }
        if (stale) {
            fmpq_mpoly_degrees_si(r->degrees, product, r->ctx);
        }
        stale = r->degrees[i] >= x->power && ring_rewrite(r, product, &x->rule);
    }
}

bool ring_is_algebraic(ring *r, const fmpq_mpoly_t a) {
    fmpq_mpoly_degrees_si(r->degrees, a, r->ctx);
    for (slong i = r->first; i < r->capacity; i++) {
        if (r->degrees[i] > 0 && !r->variables[i].algebraic) {
            return false;
        }
    }
    return true;
}
