/* The systems that the theorems are about. */
#ifndef DRG_PROOFS_MODELS_H
#define DRG_PROOFS_MODELS_H

#include "verify/proofs/theorems/site.h"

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

#endif
