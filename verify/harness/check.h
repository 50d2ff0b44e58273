/* What a check is. Each family of checks adds its own to a plan; the runner does the rest. */
#ifndef DRG_HARNESS_CHECK_H
#define DRG_HARNESS_CHECK_H

#include <stdint.h>

#include <drg/drg.h>

/* Inconclusive comes first, so that a check that reports nothing does not pass. */
typedef enum {
    VERDICT_INCONCLUSIVE,
    VERDICT_PASS,
    VERDICT_FAIL
} verdict;

typedef enum {
    STRENGTH_MEASURED,
    STRENGTH_ENCLOSED,
    STRENGTH_EXACT_AT_SAMPLES,
    STRENGTH_PROVED
} strength;

/* Plain data. The figures are text, because they may lie outside the range of a double. */
typedef struct {
    verdict verdict;
    strength strength;
    char measured[48];
    char tolerance[48];
    char detail[320]; /* why it failed or is inconclusive, or what a reader should know */
} outcome;

/* A problem under test. */
typedef struct {
    const char *name;
    const drg_problem *problem;
    bool from_user;
} subject;

typedef struct check check;
struct check {
    char id[128];      /* unique, family first, as "order/top/avf/double"; --only matches it */
    const char *claim; /* a few words; checks that share them share a row of the table */
    const char *paper; /* where the paper makes the claim, as "(2.4)"; NULL if it does not */
    /* May run at the same time as any other check. `result` starts as all zero. */
    void (*run)(const check *self, outcome *result);
    double cost; /* rough seconds, to start long checks first and to balance shards */
    /* For `run`; each family uses what it needs. */
    const subject *subject;
    drg_method method;
    drg_retraction retraction;
    long bits; /* 0 for double */
    int variant;
    const void *data; /* must outlive the plan */
    uint64_t seed;    /* set by plan_add from the seed of the run and the id */
};

typedef struct plan plan;

/* Copies the check, with a printf-style id. The plan remembers if memory ran out. */
void plan_add(plan *to, const check *item, const char *id, ...)
    __attribute__((format(printf, 3, 4)));

/* Whether the long matrix was asked for. */
bool plan_is_full(const plan *of);

/* The built-in problem of that name, loaded once and owned by the plan. NULL if that failed, which
 * the plan remembers too. */
const subject *plan_builtin(plan *of, const char *name);

/* A family is two functions: one adds its checks of the product, and one, which may be absent, its
 * checks of a user's problem. */
typedef struct {
    void (*product)(plan *to);
    void (*problem)(plan *to, const subject *user);
} family;

#endif
