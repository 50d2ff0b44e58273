#include "verify/proofs/algebra/ideal.h"

enum {
    MAX_BASIS = 256
};

/* The basis lives in a ring of its own, ordered by degree, where it is far smaller. */
typedef struct {
    ring ring;
    rewrite_rule rules[MAX_BASIS];
    slong count;
    /* For j < i: the degree of the lcm of heads i and j while that pair waits, and 0 after. */
    slong (*waiting)[MAX_BASIS];
} basis;

static void import(basis *b, fmpq_mpoly_t out, const ring *from, const fmpq_mpoly_t a) {
    ring *r = &b->ring;
    ulong exponents[RING_MAX_VARIABLES];
    fmpq_mpoly_zero(out, r->ctx);
    for (slong k = 0; k < a->zpoly->length && ring_pay(r, 0); k++) {
        fmpz_mpoly_get_term_exp_ui(exponents, a->zpoly, k, from->ctx->zctx);
        fmpz_mpoly_push_term_fmpz_ui(out->zpoly, a->zpoly->coeffs + k, exponents, r->ctx->zctx);
    }
    fmpz_mpoly_sort_terms(out->zpoly, r->ctx->zctx);
    fmpq_one(out->content);
    fmpq_mpoly_reduce(out, r->ctx);
}

static void reduce(basis *b, fmpq_mpoly_t a) {
    for (bool changed = true; changed && !fmpq_mpoly_is_zero(a, b->ring.ctx);) {
        changed = false;
        for (slong i = 0; i < b->count; i++) {
            changed |= ring_rewrite(&b->ring, a, &b->rules[i]);
        }
    }
}

/* The cofactor that takes head i to its lcm with head j. */
static void cofactor(const basis *b, fmpq_mpoly_t out, slong i, slong j) {
    const ring *r = &b->ring;
    fmpq_mpoly_add(out, b->rules[i].head, b->rules[j].head, r->ctx);
    fmpq_mpoly_term_content(out, out, r->ctx);
    fmpq_mpoly_div(out, b->rules[j].head, out, r->ctx);
}

/* Adds a, which it overwrites, unless a reduces to zero. */
static void insert(basis *b, fmpq_mpoly_t a) {
    ring *r = &b->ring;
    reduce(b, a);
    if (fmpq_mpoly_is_zero(a, r->ctx) || r->state != RING_OK) {
        return;
    }
    if (b->count == MAX_BASIS || a->zpoly->bits > FLINT_BITS) {
        ring_fail(r, RING_TOO_LARGE);
        return;
    }
    const slong i = b->count++;
    rewrite_rule *rule = &b->rules[i];
    fmpq_mpoly_init(rule->head, r->ctx);
    fmpq_mpoly_init(rule->tail, r->ctx);
    fmpq_mpoly_make_monic(a, a, r->ctx);
    fmpq_mpoly_get_term_monomial(rule->head, a, 0, r->ctx);
    fmpq_mpoly_sub(rule->tail, rule->head, a, r->ctx);
    for (slong j = 0; j < i && ring_pay(r, 0); j++) {
        cofactor(b, a, i, j);
        if (!fmpq_mpoly_equal(a, b->rules[j].head, r->ctx)) { /* coprime heads give nothing */
            ring_product(r, a, a, rule->head);
            b->waiting[i][j] = fmpq_mpoly_total_degree_si(a, r->ctx);
        }
    }
}

/* The S-polynomial of the waiting pair of least degree. False if none is left. */
static bool next_pair(basis *b, fmpq_mpoly_t out) {
    ring *r = &b->ring;
    slong first = 0, second = 0, least = WORD_MAX;
    for (slong i = 0; i < b->count; i++) {
        for (slong j = 0; j < i; j++) {
            if (b->waiting[i][j] > 0 && b->waiting[i][j] < least) {
                first = i;
                second = j;
                least = b->waiting[i][j];
            }
        }
    }
    if (first == 0 || !ring_pay(r, (double)(b->count * b->count) / 8)) {
        return false;
    }
    b->waiting[first][second] = 0;
    fmpq_mpoly_t other;
    fmpq_mpoly_init(other, r->ctx);
    cofactor(b, out, first, second);
    cofactor(b, other, second, first);
    fmpq_mpoly_neg(other, other, r->ctx);
    ring_product(r, out, out, b->rules[first].tail);
    ring_product(r, other, other, b->rules[second].tail);
    ring_add(r, out, out, other);
    fmpq_mpoly_clear(other, r->ctx);
    return true;
}

/* Grows the basis only until the target reduces to zero. */
static bool contains(basis *b, fmpq_mpoly_t target) {
    ring *r = &b->ring;
    fmpq_mpoly_t pair;
    fmpq_mpoly_init(pair, r->ctx);
    reduce(b, target);
    while (!fmpq_mpoly_is_zero(target, r->ctx) && next_pair(b, pair)) {
        const slong before = b->count;
        insert(b, pair);
        if (b->count > before) {
            reduce(b, target);
        }
    }
    fmpq_mpoly_clear(pair, r->ctx);
    return r->state == RING_OK && fmpq_mpoly_is_zero(target, r->ctx);
}

static void insert_rules(basis *b, fmpq_mpoly_t work, const ring *from) {
    fmpq_mpoly_t relation;
    fmpq_mpoly_init(relation, from->ctx);
    for (slong i = from->first; i < from->capacity; i++) {
        const rewrite_rule *rule = &from->variables[i].rule;
        fmpq_mpoly_sub(relation, rule->head, rule->tail, from->ctx);
        import(b, work, from, relation);
        insert(b, work);
    }
    fmpq_mpoly_clear(relation, from->ctx);
}

bool ideal_contains(ring *r, const fmpq_mpoly_struct *const *equations, size_t equation_count,
                    const fmpq_mpoly_struct *const *targets, size_t target_count) {
    basis b = {.waiting = flint_calloc(MAX_BASIS, sizeof *b.waiting)};
    ring_init(&b.ring, r->capacity, ORD_DEGREVLEX, r->budget);
    fmpq_mpoly_t work;
    fmpq_mpoly_init(work, b.ring.ctx);
    insert_rules(&b, work, r);
    for (size_t k = 0; k < equation_count; k++) {
        import(&b, work, r, equations[k]);
        insert(&b, work);
    }
    bool all = true;
    for (size_t k = 0; k < target_count && all; k++) {
        import(&b, work, r, targets[k]);
        all = contains(&b, work);
    }
    r->budget = b.ring.budget;
    ring_fail(r, b.ring.state);
    for (slong i = 0; i < b.count; i++) {
        fmpq_mpoly_clear(b.rules[i].head, b.ring.ctx);
        fmpq_mpoly_clear(b.rules[i].tail, b.ring.ctx);
    }
    fmpq_mpoly_clear(work, b.ring.ctx);
    ring_clear(&b.ring);
    flint_free(b.waiting);
    return all;
}
