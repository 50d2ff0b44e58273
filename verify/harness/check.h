/* What a check is. Each family of checks adds its own to a plan; the runner does the rest. */
#ifndef DRG_HARNESS_CHECK_H
#define DRG_HARNESS_CHECK_H

#include <stdint.h>

#include <drg/drg.h>

/* Inconclusive comes first, so that a check that reports nothing does not pass. */
typedef enum {
    VERDICT_INCONCLUSIVE,
    VERDICT_PASS,
    VERDICT_FAIL,
    VERDICT_LEFT_OUT /* the claim has no content for this problem; the detail says why */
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
    double share;     /* measured/tolerance, where that has a meaning: a row shows its largest */
} outcome;

/* Sets the verdict, with a printf-style detail. */
void outcome_set(outcome *result, verdict found, const char *detail, ...)
    __attribute__((format(printf, 3, 4)));

/* "pass", "left out", "exact at sample points" and so on. */
const char *verdict_name(verdict of);
const char *strength_name(strength of);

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
    /* Runs in a forked worker, after any other checks. `result` starts as all zero. */
    void (*run)(const check *self, outcome *result);
    double cost; /* rough seconds, to start long checks first and to balance shards */
    /* For `run`; each family uses what it needs. */
    const subject *subject;
    drg_method method;
    drg_retraction retraction;
    int variant;
    long bits;        /* 0 for double */
    const void *data; /* must outlive the plan */
    void *cache;      /* from plan_storage */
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

/* The same for a problem given as text. Both strings must outlive the plan. */
const subject *plan_problem(plan *of, const char *name, const char *text);

/* `size` zero bytes for checks to share, the same ones for the same key and `clear`. When the
 * plan ends it calls `clear` on them, unless that is NULL, and frees them. Each worker has its own
 * copy, so checks may use them as a cache. NULL if memory ran out, which the plan remembers. */
void *plan_storage(plan *of, const void *key, size_t size, void (*clear)(void *storage));

/* A family is two functions: one adds its checks of the product, and one, which may be absent, its
 * checks of a user's problem. families.c lists them. */
typedef struct {
    void (*product)(plan *to);
    void (*problem)(plan *to, const subject *user);
} family;

#endif
