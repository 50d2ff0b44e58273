/* One numerical check in progress: what it tests, what it measures with, and its worst finding. */
#ifndef DRG_CHECKS_TRIAL_TRIAL_H
#define DRG_CHECKS_TRIAL_TRIAL_H

#include "verify/checks/trial/arithmetic.h"
#include "verify/checks/trial/survey.h"
#include "verify/harness/check.h"

/* A computed quantity may be wrong by this many times what one rounding does to it. That covers the
 * few dozen operations of a formula, and is still 2^47 times less than a fault in double. */
#define SLACK 32

/* What one rounding of the state, at the precision under test, does to each quantity. The largest
 * value over the points that trial_sense has seen, in the maximum norm. */
typedef struct {
    double state;
    double geometry; /* relative: to a tangent vector of length 1 */
    double energy, gradient, field;
    double omega; /* to Omega applied to a tangent vector of length 1 */
} noise;

typedef struct {
    const check *check;
    outcome *result;
    survey *survey;
    pool *pool;
    arithmetic *tested;
    arithmetic *fine; /* measures, at the precision of the pool */
    double epsilon;   /* of `tested` */
    noise noise;
    uint64_t random;
    bool left_start; /* because it is at rest */
    /* The rest is private. */
    size_t expectations;
    pool own_pool;
    arithmetic opened[4];
    size_t open_count;
    arithmetic *probe;
} trial;

/* A claim, and how to try it. */
typedef struct {
    const char *family, *claim, *paper;
    void (*body)(trial *t);
} property;

/* The `run` of a check whose `data` is a property, and whose `cache` is its subject's survey. */
void trial_run(const check *self, outcome *result);

/* One more arithmetic on the same problem. There is room for one beside those that all trials use.
 */
arithmetic *trial_open(trial *t, long bits);

/* Raises t->noise to what it is on the manifold next to that point. */
void trial_sense(trial *t, vec near);

/* How far rounding may move the end of one step of the check's method. */
double trial_step_noise(const trial *t, vec h);

/* Requires measured <= tolerance. The trial reports the one that comes closest or goes farthest. */
void expect(trial *t, const char *what, double measured, double tolerance);

/* For a control: requires measured > threshold. */
void expect_above(trial *t, const char *what, double measured, double threshold);

#endif
