/* The families of numerical checks. */
#ifndef DRG_CHECKS_FAMILIES_H
#define DRG_CHECKS_FAMILIES_H

#include "verify/harness/check.h"

/* Every method on every problem. */
void matrix_product(plan *to);
void matrix_problem(plan *to, const subject *user);

/* The paper's experiments, the headline figures and the controls. */
void experiments_product(plan *to);

/* Starts at and near an equilibrium. */
void equilibria_product(plan *to);

/* The methods commute with isometries. */
void intrinsic_product(plan *to);

/* In R^n the methods are the classical ones. */
void classical_product(plan *to);

#endif
