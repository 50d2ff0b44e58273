/* Enclosures of points that satisfy the equations of a statement exactly. */
#ifndef DRG_PROOFS_PIN_H
#define DRG_PROOFS_PIN_H

#include "mp/certified/formula.h"
#include "verify/proofs/judge/statement.h"

/* All zero may be cleared. */
typedef struct {
    slong rows, columns;
    slong *unknowns;        /* the input of each column */
    drg_mp_formula formula; /* each equation, followed by its row of the Jacobian */
} pinner;

/* Adds the Jacobian to the graph. False if there are too many equations for the time allowed. */
bool pinner_init(pinner *p, statement *s);
void pinner_clear(pinner *p);

/* Moves the constrained inputs of `point` to balls that provably hold a solution, at which the
 * equations have full rank. False if it finds none. */
bool pinner_pin(pinner *p, arb_ptr point, slong bits);

#endif
