/* The remainder of a Taylor series, by Lemma 1 of docs/reference.md.
 *
 * Summing the recurrence of a node c over k >= N, in absolute values and with weights h^k, bounds
 * its tail by an increasing function of the tails of other nodes. Any T with Phi(T) <= T bounds all
 * tails. Every operation on a mag_t rounds up, unless its name ends in _lower. */
#include "mp/certified/series.h"

/* Of the two series l and r that a node multiplies, with all indices below N. */
enum {
    HIGH, /* the sum of |l_j| |r_i| h^(i+j) over i + j >= N */
    LEFT, /* the sum of |l_j| h^j over j >= 1 */
    RIGHT /* the sum of |r_i| h^i over i >= 0 */
};

static void add_term(mag_t sum, const drg_mp_series *series, arb_srcptr c, slong k, mag_t scratch) {
    arb_get_mag(scratch, c + k);
    mag_addmul(sum, scratch, series->step_powers + k);
}

static void sum_pair(mag_ptr sums, const drg_mp_series *series, arb_srcptr l, arb_srcptr r) {
    mag_t term;
    mag_init(term);
    mag_zero(sums + HIGH);
    mag_zero(sums + LEFT);
    mag_zero(sums + RIGHT);
    for (slong j = 1; j < series->order; j++) {
        add_term(sums + RIGHT, series, r, series->order - j, term); /* now over i >= N - j */
        arb_get_mag(term, l + j);
        mag_mul(term, term, series->step_powers + j);
        mag_add(sums + LEFT, sums + LEFT, term);
        mag_addmul(sums + HIGH, term, sums + RIGHT);
    }
    add_term(sums + RIGHT, series, r, 0, term);
    mag_clear(term);
}

static void sum_node(drg_mp_series *series, drg_id node) {
    const drg_mp_rule rule = series->ode->rules[node];
    arb_srcptr b = drg_mp_series_of(series, rule.b);
    mag_ptr sums = series->sums + 3 * (slong)node;
    if (rule.kind == DRG_MP_PRODUCT) {
        sum_pair(sums, series, drg_mp_series_of(series, rule.a), b);
    } else if (rule.kind == DRG_MP_QUOTIENT) {
        sum_pair(sums, series, b, drg_mp_series_of(series, node));
    } else if (rule.kind == DRG_MP_FUNCTION) {
        /* l_j = (j/N) a_j, because j/k <= j/N for k >= N. */
        sum_pair(sums, series, series->helpers + node * series->capacity, b);
        mag_div_ui(sums + HIGH, sums + HIGH, (ulong)series->order);
        mag_div_ui(sums + LEFT, sums + LEFT, (ulong)series->order);
    }
}

/* The terms l_j r_i with j >= 1 and i + j >= N: HIGH + LEFT T_r + T_l (RIGHT + T_r). */
static void pair_tail(mag_t bound, mag_srcptr sums, const mag_t left_tail, const mag_t right_tail) {
    mag_add(bound, sums + RIGHT, right_tail);
    mag_mul(bound, bound, left_tail);
    mag_addmul(bound, sums + LEFT, right_tail);
    mag_add(bound, bound, sums + HIGH);
}

/* Phi(T) at one node. */
static void required_tail(mag_t bound, const drg_mp_series *series, drg_id node, mag_t scratch) {
    const drg_mp_rule rule = series->ode->rules[node];
    arb_srcptr a = drg_mp_series_of(series, rule.a);
    arb_srcptr b = drg_mp_series_of(series, rule.b);
    mag_srcptr tail_a = series->tails + rule.a;
    mag_srcptr tail_b = series->tails + rule.b;
    mag_srcptr sums = series->sums + 3 * (slong)node;
    switch (rule.kind) {
    case DRG_MP_CONSTANT:
        mag_zero(bound);
        break;
    case DRG_MP_STATE: /* (h/N) (|a_(N-1)| h^(N-1) + T_a) */
        mag_set(bound, tail_a);
        add_term(bound, series, a, series->order - 1, scratch);
        mag_mul(bound, bound, series->step_powers + 1);
        mag_div_ui(bound, bound, (ulong)series->order);
        break;
    case DRG_MP_SUM:
    case DRG_MP_DIFFERENCE:
        mag_add(bound, tail_a, tail_b);
        break;
    case DRG_MP_NEGATION:
        mag_set(bound, tail_a);
        break;
    case DRG_MP_MULTIPLE:
        arb_get_mag(scratch, b);
        mag_mul(bound, tail_a, scratch);
        break;
    case DRG_MP_PRODUCT: /* with the terms j = 0 */
        pair_tail(bound, sums, tail_a, tail_b);
        arb_get_mag(scratch, a);
        mag_addmul(bound, scratch, tail_b);
        break;
    case DRG_MP_QUOTIENT:
        pair_tail(bound, sums, tail_b, series->tails + node);
        mag_add(bound, bound, tail_a);
        arb_get_mag_lower(scratch, b);
        mag_div(bound, bound, scratch);
        break;
    case DRG_MP_FUNCTION:
        pair_tail(bound, sums, tail_a, tail_b);
        break;
    }
}

typedef enum {
    SETTLED, /* nothing had to be raised, so Phi(T) <= T */
    RAISED,
    DIVERGED
} sweep_result;

/* Raises each tail to what its node requires. The nodes that close a loop get an eighth more, or
 * the sweeps would only approach a solution. Tails of a sound step settle near their first
 * values, so one that leaps by 2^64 and is above 1 belongs to a step that is too long. */
static sweep_result sweep(drg_mp_series *series, const drg_mp_part *part, bool may_give_up) {
    mag_t bound, scratch;
    mag_init(bound);
    mag_init(scratch);
    sweep_result result = SETTLED;
    for (drg_id i = part->begin; i < part->end && result != DIVERGED; i++) {
        const drg_mp_rule_kind kind = series->ode->rules[i].kind;
        mag_ptr tail = series->tails + i;
        required_tail(bound, series, i, scratch);
        if (mag_cmp(bound, tail) <= 0) {
            continue;
        }
        mag_mul_2exp_si(scratch, tail, 64);
        const bool leaps = may_give_up && !mag_is_zero(tail) && mag_cmp(bound, scratch) > 0 &&
                           mag_cmp_2exp_si(bound, 0) > 0;
        result = leaps || mag_is_inf(bound) ? DIVERGED : RAISED;
        mag_set(tail, bound);
        if (kind == DRG_MP_STATE || kind == DRG_MP_QUOTIENT || kind == DRG_MP_FUNCTION) {
            mag_mul_2exp_si(scratch, bound, -3);
            mag_add(tail, tail, scratch);
        }
    }
    mag_clear(bound);
    mag_clear(scratch);
    return result;
}

bool drg_mp_series_bound_tails(drg_mp_series *series, const drg_mp_part *part, const mag_t h) {
    mag_one(series->step_powers);
    for (slong k = 1; k < series->order; k++) {
        mag_mul(series->step_powers + k, series->step_powers + k - 1, h);
    }
    for (drg_id i = part->begin; i < part->end; i++) {
        sum_node(series, i);
        mag_zero(series->tails + i);
    }
    /* A tail that starts at zero may have to hear from the far end of a lattice, a site a sweep. */
    const slong most = 24 + series->ode->size;
    sweep_result result = RAISED;
    for (slong count = 0; count < most && result == RAISED; count++) {
        result = sweep(series, part, count > 3);
    }
    return result == SETTLED;
}

void drg_mp_series_norm(mag_t norm, const drg_mp_series *series, drg_id node, slong first) {
    mag_t scratch;
    mag_init(scratch);
    mag_set(norm, series->tails + node);
    for (slong k = first; k < series->order; k++) {
        add_term(norm, series, drg_mp_series_of(series, node), k, scratch);
    }
    mag_clear(scratch);
}
