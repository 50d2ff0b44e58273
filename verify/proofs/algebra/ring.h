/* Polynomials over Q modulo rules x^n = tail, with a bound on the work spent on them.
 *
 * A later variable outranks an earlier one in the lexicographic order, and the tail of a rule is
 * below its head. The heads are powers of distinct variables, so the rules are a Groebner basis.
 *
 * Each operation is paid for before it runs, in machine words, so the budget bounds time and
 * memory alike. Once `state` has left RING_OK, results are meaningless but safe to use. */
#ifndef DRG_PROOFS_RING_H
#define DRG_PROOFS_RING_H

#include <stdbool.h>

#include "mp/flint.h"

enum {
    RING_MAX_VARIABLES = 1024,
    RING_MAX_FACTORS = 192
};

typedef enum {
    RING_OK,
    RING_TOO_LARGE,
    RING_UNDEFINED, /* a division by zero, or a series that does not exist */
    RING_RESTART    /* an angle must be divided more finely; see functions.h */
} ring_state;

/* head = tail, where head is a monomial above every term of tail. */
typedef struct {
    fmpq_mpoly_t head, tail;
} rewrite_rule;

typedef struct {
    slong power; /* of its rule; 0 if the variable is free */
    rewrite_rule rule;
    bool algebraic; /* it stands for an algebraic number */
} ring_variable;

typedef struct {
    fmpq_mpoly_ctx_t ctx;
    ring_state state;
    double budget;
    slong capacity, first; /* the variables in use are first .. capacity - 1, the latest first */
    ring_variable *variables;
    slong *degrees; /* scratch */
    /* The monic polynomials that the denominators of fractions are products of. */
    fmpq_mpoly_struct factors[RING_MAX_FACTORS];
    slong factor_count;
    /* Whether fractions try to cancel factors. The cost of a division has no useful bound, so this
     * is for the project's own formulas only. */
    bool cancels;
} ring;

/* The capacity is cut to RING_MAX_VARIABLES. Rules need ORD_LEX. */
void ring_init(ring *r, slong capacity, ordering_t order, double budget);
void ring_clear(ring *r);

/* Records the first failure. */
void ring_fail(ring *r, ring_state state);

/* Takes `cost` from the budget. False if the ring has failed, now or before. */
bool ring_pay(ring *r, double cost);

/* Sets x to a new free variable, and returns its index. */
slong ring_adjoin(ring *r, fmpq_mpoly_t x);

/* Imposes x^power = tail on the latest variable x. */
void ring_bind(ring *r, slong power, const fmpq_mpoly_t tail);

/* These allow aliasing. ring_product applies no rule, and ring_mul applies all. */
void ring_copy(ring *r, fmpq_mpoly_t copy, const fmpq_mpoly_t a);
void ring_add(ring *r, fmpq_mpoly_t sum, const fmpq_mpoly_t a, const fmpq_mpoly_t b);
void ring_product(ring *r, fmpq_mpoly_t product, const fmpq_mpoly_t a, const fmpq_mpoly_t b);
void ring_mul(ring *r, fmpq_mpoly_t product, const fmpq_mpoly_t a, const fmpq_mpoly_t b);

/* Applies one rule until no term is a multiple of its head. Returns whether any was. */
bool ring_rewrite(ring *r, fmpq_mpoly_t a, const rewrite_rule *rule);

/* Whether every variable of a stands for an algebraic number. */
bool ring_is_algebraic(ring *r, const fmpq_mpoly_t a);

#endif
