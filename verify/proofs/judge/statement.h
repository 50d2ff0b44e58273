/* A statement: expressions that are claimed to be zero on a manifold of indeterminates, and the
 * calls of the libraries that are claimed to return other expressions. */
#ifndef DRG_PROOFS_STATEMENT_H
#define DRG_PROOFS_STATEMENT_H

#include "verify/proofs/formulas/geometry.h"
#include "verify/proofs/judge/call.h"

enum {
    MAX_CLAIMS = 16,
    MAX_TIES = 56
};

typedef struct {
    drg_id *at;
    size_t count;
} node_list;

void node_list_add(node_list *list, drg_id node);

/* An input of the graph. A proof holds for all its values; samples are drawn from middle +- spread
 * and then moved onto the manifold. */
typedef struct {
    drg_space space; /* anything but DRG_SPACE_ROTATION */
    size_t size;     /* of the sphere or hyperboloid that starts here, and otherwise 0 */
    double middle, spread;
} indeterminate;

/* `count` residuals, from `first` on. */
typedef struct {
    const char *name;
    size_t first, count;
} claim;

typedef struct {
    library_call call;
    tuple arguments[CALL_ARGUMENTS];
    tuple expected;
    tuple over; /* if it has an input, the call returns the integral of `expected` over [0, 1] */
} tie;

/* All zero is the empty statement. */
typedef struct {
    drg_graph graph;
    indeterminate *inputs;
    size_t input_count;
    node_list equations; /* among the inputs of DRG_SPACE_CONSTRAINED */
    node_list positives; /* hypotheses: these are not negative */
    node_list domain;    /* a sample counts only where these have a value too */
    size_t domain_nodes; /* that only they use, and that the limits on size leave out */
    node_list opaque;    /* a first attempt at a proof takes these for indeterminates */
    node_list shown;     /* what describes a counterexample */
    node_list residuals;
    claim claims[MAX_CLAIMS];
    size_t claim_count;
    bool is_limit;   /* the residuals tend to zero with the graph's time */
    bool is_control; /* statement_subject spoils its argument */
    tie ties[MAX_TIES];
    size_t tie_count;
    char problem[4096]; /* the text of the problem that the ties call */
    const char *setting;
} statement;

void statement_clear(statement *s);

drg_id statement_input(statement *s, indeterminate input);

/* New inputs: free ones, and a point of a sphere or a hyperboloid near the last axis. */
tuple statement_free(statement *s, size_t size, double spread);
tuple statement_quadric(statement *s, drg_space space, size_t size);

/* Marks the formula that a claim is about, and returns it. In a control it returns a wrong one, and
 * then every claim must fail. */
tuple statement_subject(const statement *s, tuple formula);

/* Starts a claim, which holds the residuals that are added until the next one. */
void statement_claim(statement *s, const char *name);
void statement_residual(statement *s, drg_id residual);

/* Each is one claim. */
void statement_zero(statement *s, const char *name, tuple residual);
void statement_equal(statement *s, const char *name, tuple left, tuple right);
void statement_same(statement *s, const char *name, drg_id left, drg_id right);

void statement_tie(statement *s, tie item);

/* Sets the problem of the ties to a built-in. */
void statement_use_builtin(statement *s, const char *name);

#endif
