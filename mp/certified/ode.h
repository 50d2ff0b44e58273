/* A differential equation, as one rule for the Taylor coefficients of each node of its graph. */
#ifndef DRG_MP_CERTIFIED_ODE_H
#define DRG_MP_CERTIFIED_ODE_H

#include "mp/flint.h"
#include "ref/language/flat.h"

/* What the node c is, in terms of the nodes a and b of its rule. */
typedef enum {
    DRG_MP_CONSTANT,
    DRG_MP_STATE,      /* c' = a */
    DRG_MP_SUM,        /* c = a + b */
    DRG_MP_DIFFERENCE, /* c = a - b */
    DRG_MP_NEGATION,   /* c = -a */
    DRG_MP_MULTIPLE,   /* c = a b, where b is constant */
    DRG_MP_PRODUCT,    /* c = a b */
    DRG_MP_QUOTIENT,   /* c = a/b */
    DRG_MP_FUNCTION    /* c = f(a), where b = f'(a) */
} drg_mp_rule_kind;

typedef struct {
    drg_mp_rule_kind kind;
    drg_id a, b;
} drg_mp_rule;

/* The nodes from `begin` up to `end`, and the `size` among them that hold a state. */
typedef struct {
    drg_id begin, end;
    drg_id *states;
} drg_mp_part;

/* All zero may be cleared. */
typedef struct {
    drg_graph graph;
    drg_mp_rule *rules;
    slong size;
    /* u' = F(u), with every node of F and of the energy that has a limited domain. It needs no node
     * of the other part. */
    drg_mp_part flow;
    /* v' = DF(u) v, with v_i as input size + i. Empty unless it was asked for. */
    drg_mp_part variation;
} drg_mp_ode;

drg_status drg_mp_ode_init(drg_mp_ode *ode, const drg_flat *flat, bool with_variation);
void drg_mp_ode_clear(drg_mp_ode *ode);

#endif
