/* The methods under test, and adding a check of one to a plan. */
#ifndef DRG_CHECKS_CATALOGUE_H
#define DRG_CHECKS_CATALOGUE_H

#include "verify/checks/trial/trial.h"

/* Far enough past 53 that any double in mp/ shows, and within two words, where MPFR is quick. */
#define STEP_BITS 113
/* Enough to tell points 1e-30 apart. */
#define PAIR_BITS 127

/* Each tier takes in those before it. */
typedef enum {
    TIER_NONE,
    TIER_CORE,  /* between them, these run all the code of the schemes */
    TIER_TABLE, /* the methods of the paper */
    TIER_EXTRA  /* higher orders, options and other nodes */
} tier;

/* A method with its options, under the label that ids use, such as "avf+chord". */
typedef struct {
    const char *label;
    tier tier;
    bool has_options;
    drg_method method; /* with given nodes too, `order` and `symmetric` are what to expect */
} entry;

/* False past the last. */
bool catalogue_entry(entry *found, size_t i);

/* Its label is NULL if there is none. */
entry catalogue_find(const char *label);

/* With c = u, avf and mp owe their first order to Omega(u) alone. Where Omega is parallel, as for
 * spins and canonical pairs, they are of order 2. */
bool entry_order_varies(const entry *tried);

/* A problem and a retraction that checks are being added for. */
typedef struct {
    plan *plan;
    const subject *subject; /* NULL if it did not load, and then nothing is added */
    drg_retraction retraction;
} target;

/* With the default retraction. Without a text, the problem is the built-in. */
target target_builtin(plan *to, const char *name);
target target_problem(plan *to, const char *name, const char *text);

/* Whether the method applies to the problem. */
bool target_takes(const target *on, const entry *tried);

/* `tried` is NULL for a check of no method. `steps`, roughly how many the check takes, gives its
 * cost, and is its variant. */
void target_add(const target *on, const property *claim, const entry *tried, long bits, int steps);

/* The same with `data`, which starts with its property, and a last part for the id. */
void target_add_case(const target *on, const void *data, const char *name, const entry *tried,
                     long bits, int steps);

/* Whether the problem lets the method do better than it claims, so that neither its order nor its
 * lack of symmetry can be seen there. */
bool target_flatters(const target *on, const entry *tried);

/* Whether the error of the method on the problem stays above the rounding of double until three
 * slopes have settled. */
bool target_shows_order_in_double(const target *on, const entry *tried);

/* The precision in which errors of that order stay above rounding over a short span. */
long bits_for_order(int order);

#endif
