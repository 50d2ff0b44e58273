/* Taylor series in time of every node of an equation, for all starts in a box at once.
 * docs/reference.md has the argument; series.c finds coefficients, and tail.c bounds the rest. */
#ifndef DRG_MP_CERTIFIED_SERIES_H
#define DRG_MP_CERTIFIED_SERIES_H

#include "mp/certified/ode.h"

typedef struct {
    const drg_mp_ode *ode;
    slong nodes, capacity;
    slong order;          /* N <= capacity: the coefficients are those of t^0 to t^(N-1) */
    arb_ptr coefficients; /* `capacity` for each node */
    arb_ptr helpers;      /* the same; 1/b_0 for a quotient, and k a_k for a function */
    arb_ptr powers;       /* of the last offset */
    mag_ptr step_powers;  /* h^k for the last step h */
    mag_ptr tails;        /* for each node, a bound on the sum of |c_k| h^k over k >= N */
    mag_ptr sums;         /* for each node, three sums over k < N that its tail depends on */
} drg_mp_series;

/* Room for the nodes before `end`. The order starts as the capacity, which is at least 2. */
void drg_mp_series_init(drg_mp_series *series, const drg_mp_ode *ode, drg_id end, slong capacity);
void drg_mp_series_clear(drg_mp_series *series);

static inline arb_ptr drg_mp_series_of(const drg_mp_series *series, drg_id node) {
    return series->coefficients + node * series->capacity;
}

/* Coefficient 0 of a part. Returns -1, or a node that is not provably analytic at the inputs. For
 * the variation, this and what follows need the same to have been done for the flow. */
drg_id drg_mp_series_start(drg_mp_series *series, const drg_mp_part *part, arb_srcptr inputs,
                           slong bits);

/* Coefficient k > 0 of a part, from the lower ones. */
void drg_mp_series_extend(drg_mp_series *series, const drg_mp_part *part, slong k, slong bits);

/* Tries to bound the tails of a part for the step h. If it succeeds, the series of every start
 * converge for |t| <= h. */
bool drg_mp_series_bound_tails(drg_mp_series *series, const drg_mp_part *part, const mag_t h);

/* The rest need the tails. This is a bound on the sum of |c_k| h^k over k >= first. */
void drg_mp_series_norm(mag_t norm, const drg_mp_series *series, drg_id node, slong first);

/* Whether every node of a part stays analytic for |t| <= h, so that the series are the solution. */
bool drg_mp_series_stays_analytic(const drg_mp_series *series, const drg_mp_part *part);

/* Encloses the states of a part at every time in `offset`, which lies in [-h, h]. */
void drg_mp_series_enclose(arb_ptr states, drg_mp_series *series, const drg_mp_part *part,
                           const arb_t offset, slong bits);

#endif
