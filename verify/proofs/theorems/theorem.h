/* Theorems: statements about the project's formulas, as checks. */
#ifndef DRG_PROOFS_THEOREM_H
#define DRG_PROOFS_THEOREM_H

#include "verify/proofs/judge/judge.h"
#include "verify/proofs/theorems/models.h"

typedef struct {
    const char *name, *claim, *paper;
    void (*state)(statement *s, const check *item);
    bool has_ties;
} theorem;

/* Adds "proof/NAME/INSTANCE", whose data is the theorem, and "tie/NAME/INSTANCE" if it has ties.
 * `state` finds the variant and the method of `item`. */
void theorem_add(plan *to, const theorem *what, check item, const char *instance);

/* A row of the method table. If there is none, a method without a name, whose checks fail. */
drg_method theorem_method(const char *name, const drg_method_options *options);

/* Nodes other than Gauss's, with the r of Theorem 1. NULL past the last. */
typedef struct {
    const char *name, *nodes;
    int quadrature_order;
} node_set;

const node_set *node_set_at(size_t i);

/* The checks of each file. */
void manifold_theorems(plan *to);
void constraint_theorems(plan *to);
void operator_theorems(plan *to);
void gradient_theorems(plan *to);
void wave_theorems(plan *to);
void condition_theorems(plan *to);
void gauss_theorems(plan *to);
void printed_theorems(plan *to);
void erratum_checks(plan *to);
void order_checks(plan *to);

#endif
