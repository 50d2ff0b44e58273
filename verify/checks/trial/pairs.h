/* Seeded pairs of points at which to try a discrete gradient or operator. */
#ifndef DRG_CHECKS_TRIAL_PAIRS_H
#define DRG_CHECKS_TRIAL_PAIRS_H

#include "verify/checks/trial/trial.h"

/* All to the precision of the pool. The arithmetic under test sees u and v rounded. */
typedef struct {
    vec u, v, c;
    vec from, eta;     /* phi_c^-1(u), and phi_c^-1(v) - phi_c^-1(u) */
    double separation; /* 1 for a pair that is far apart */
    char name[64];
} pair;

/* The pair about c with that eta, for the center of the check's method. */
pair pair_about(trial *t, vec c, vec eta, double separation);

/* Pairs from far apart to 1e-30 apart and equal; then pairs well apart, in which the move along
 * one vector of the frame, or two (a whole spin), is tiny or zero. */
void for_each_pair(trial *t, void (*examine)(trial *t, const pair *p));

/* expect, with the pair named. */
void expect_at(trial *t, const pair *p, const char *what, double measured, double tolerance);

/* The discrete gradient under test, with the frame that c picks. Checks its center too. */
vec pair_gradient(trial *t, const pair *p);

/* How far rounding may move a discrete gradient. */
double gradient_tolerance(const trial *t, vec gradient);

/* How far a consistent gradient may be from grad H(c): the change of grad H across the pair. */
double consistency_tolerance(trial *t, const pair *p);

#endif
