/* What the statements of a file have said so far, and the readers of those statements. Each reader
 * starts after the keyword. */
#ifndef DRG_LANGUAGE_MODEL_H
#define DRG_LANGUAGE_MODEL_H

#include "ref/language/problem.h"
#include "ref/language/terms.h"
#include "ref/language/value.h"

/* What each coordinate gets exactly once. */
typedef enum {
    DRG_ROLE_START,
    DRG_ROLE_EXACT,
    DRG_ROLE_MOTION,
    DRG_ROLE_COUNT
} drg_role;

/* A further bit of a claim: `flow canonical` moves the coordinate. */
enum {
    DRG_CLAIM_CANONICAL = 1 << DRG_ROLE_COUNT
};

/* "name=expression", in the compiler's text. */
typedef struct {
    drg_token name, expression;
    bool used;
} drg_setting;

/* One equation of a `constraint`, and the first and last coordinates in it. */
typedef struct {
    drg_id root;
    size_t statement, first, last;
} drg_equation;

/* The first statement of a kind. */
typedef struct {
    bool seen;
    size_t at;
} drg_mention;

typedef struct {
    drg_problem *problem;
    drg_setting *settings;
    size_t setting_count;
    drg_list claims; /* a byte for each coordinate, with a bit for each role that it has */
    drg_list energy_terms, terms[DRG_ROLE_COUNT];
    drg_list equations;
    drg_list places, addresses; /* what drg_claim works in */
    drg_list variables, runs;   /* the problem shares their items, and frees them */
    drg_mention energy, roles[DRG_ROLE_COUNT], rate, skew, flow, canonical, all_spins;
} drg_model;

/* declarations.c */
void drg_read_let(drg_compiler *c, drg_model *model);
void drg_read_state(drg_compiler *c, drg_model *model);

/* definitions.c */
void drg_read_energy(drg_compiler *c, drg_model *model);
void drg_read_start(drg_compiler *c, drg_model *model);
void drg_read_exact(drg_compiler *c, drg_model *model);
void drg_read_rate(drg_compiler *c, drg_model *model);
void drg_read_skew(drg_compiler *c, drg_model *model);

/* Notes the current statement, if it is the first of its kind. */
void drg_mention_here(const drg_compiler *c, drg_mention *mention);

/* Refuses a value of the statement `keyword` if it uses the state, the time or grad, and `allowed`
 * lacks that bit. */
void drg_restrict(drg_compiler *c, drg_value value, const char *keyword, unsigned allowed);

/* flows.c. A bare `flow spin` waits for drg_finish_flow, when every variable is known. */
void drg_read_flow(drg_compiler *c, drg_model *model);
void drg_finish_flow(drg_compiler *c, drg_model *model);

/* runs.c */
void drg_read_constraint(drg_compiler *c, drg_model *model);
void drg_finish_runs(drg_compiler *c, drg_model *model);

/* claims.c. Gives a role to the `count` coordinates from each output of `place` on, and checks that
 * every coordinate has it. */
void drg_claim(drg_compiler *c, drg_model *model, drg_role role, drg_term place, size_t count);
void drg_check_claims(drg_compiler *c, const drg_model *model, drg_role role);

/* statements.c. Reads the file, which starts the compiler's text, and completes the problem. */
void drg_read_statements(drg_compiler *c, drg_model *model);

#endif
