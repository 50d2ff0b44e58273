/* Expression graphs in ball arithmetic. */
#ifndef DRG_MP_CERTIFIED_FORMULA_H
#define DRG_MP_CERTIFIED_FORMULA_H

#include <stdbool.h>

#include "mp/flint.h"
#include "ref/graph/graph.h"

/* FLINT aborts if memory is short, so ask first. DRG_ERR_MEMORY unless about `bytes` can be had. */
drg_status drg_mp_ask_memory(double bytes);

/* The ball |x - mid| <= radius. */
void drg_mp_ball_set(arb_t ball, mpfr_srcptr mid, mpfr_srcptr radius);

/* The operand that limits the domain of a node, or -1 if it is defined everywhere. */
drg_id drg_mp_limiting_operand(const drg_node *node);

/* Whether the whole ball lies where `op` is analytic, as its limiting operand. */
bool drg_mp_analytic_on(drg_op op, const arb_t operand);

/* Encloses the nodes from `begin` up to `end`, node i in values[i * stride]. `time` may be NULL if
 * no node uses it. Returns -1, or the first node that is not provably finite and, if it depends on
 * an input, analytic. */
drg_id drg_mp_enclose_nodes(arb_ptr values, slong stride, const drg_graph *graph, drg_id begin,
                            drg_id end, arb_srcptr inputs, const arb_t time, slong bits);

/* Some roots of a graph, with only the nodes that they need. All zero may be cleared. */
typedef struct {
    drg_graph graph;
    drg_id *roots;
    slong count;
    arb_ptr values; /* of the nodes */
} drg_mp_formula;

drg_status drg_mp_formula_init(drg_mp_formula *formula, const drg_graph *source,
                               const drg_id *roots, slong count);
void drg_mp_formula_clear(drg_mp_formula *formula);

/* Encloses the roots. False if a node has no provable value. */
bool drg_mp_formula_enclose(arb_ptr out, drg_mp_formula *formula, arb_srcptr inputs,
                            const arb_t time, slong bits);

/* Encloses a constant expression of the problem language to `bits` bits relative to its value. If
 * it cannot be told from zero, the radius is at most 2^-bits. */
drg_status drg_mp_enclose_constant(arb_t value, const char *expression, slong bits,
                                   drg_error *error);

#endif
