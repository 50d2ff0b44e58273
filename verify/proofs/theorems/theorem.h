/* Theorems: statements about the project's formulas, as checks. */
#ifndef DRG_PROOFS_THEOREM_H
#define DRG_PROOFS_THEOREM_H

#include "verify/proofs/formulas/system.h"
#include "verify/proofs/judge/judge.h"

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

/* An indeterminate point, and the pole of its frame: an indeterminate sign on each sphere. */
typedef struct {
    tuple point, pole;
} site;

site site_new(statement *s, geometry m);

/* Another indeterminate point, whose samples are within reach of the retraction at the site. */
tuple site_neighbour(statement *s, geometry m, site at);

/* The coordinates of an indeterminate tangent vector in the frame, and such a vector. */
tuple site_coordinates(statement *s, geometry m);
tuple site_tangent(statement *s, geometry m, site at);

/* The step from phi_c(x) to phi_c(z), for x and z with these coordinates. */
step_ends site_step(geometry m, site at, tuple from, tuple to);

typedef enum {
    MODEL_TOP,
    MODEL_CHAIN_3,
    MODEL_CHAIN_5,
    MODEL_QUARTIC, /* the general polynomial of degree 4 in R^4 */
    MODEL_CUBIC,   /* the same for degree 3 in R^2 */
    MODEL_COUNT
} model_kind;

const char *model_name(model_kind kind);

/* States the system, and makes it the problem of the ties. Its parameters are indeterminates if
 * `symbolic`, and are sampled at the values that they have otherwise. */
model model_new(statement *s, model_kind kind, bool symbolic);

/* A rational point of the model, with no symmetry, and its pole. */
site model_rational_site(const model *system);

/* Spin j of the wave of section 5.2 at the angle theta, and its rate less the chain's field when
 * theta depends on the input t. The rows of `axes` are a, a~ and their cross product. */
tuple wave_spin(tuple axes, drg_id phi, drg_id theta);
tuple wave_residual(tuple axes, drg_id phi, drg_id p, drg_id theta, tuple t);
drg_id wave_frequency(drg_graph *graph, drg_id phi, drg_id p);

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
