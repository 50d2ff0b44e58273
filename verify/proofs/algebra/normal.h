/* The nodes of an expression graph as fractions. */
#ifndef DRG_PROOFS_NORMAL_H
#define DRG_PROOFS_NORMAL_H

#include "verify/proofs/algebra/functions.h"

typedef struct {
    ring ring;
    function_table functions;
    const drg_graph *graph; /* must not grow meanwhile */
    fraction **values;      /* of each node; NULL until it is needed */
    drg_id *pending;        /* scratch */
} normal_form;

/* Takes room for `variables` variables beyond those that the functions under the roots may need.
 * functions_init explains `parts`. */
void normal_form_init(normal_form *form, const drg_graph *graph, const drg_id *roots, size_t count,
                      size_t variables, double budget, slong *parts);
void normal_form_clear(normal_form *form);

/* The value of a node that has none yet, for the caller to set. */
fraction *normal_form_bind(normal_form *form, drg_id node);

/* An input or a time that was not bound becomes a free variable. */
const fraction *normal_form_of(normal_form *form, drg_id node);

#endif
