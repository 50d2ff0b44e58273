/* The failures that both libraries explain in the same words. Each returns the status given. */
#ifndef DRG_METHOD_MESSAGES_H
#define DRG_METHOD_MESSAGES_H

#include <drg/method.h>

#include "ref/language/problem.h"

/* What evaluating `text` gave, when it has `found` expressions and should have `wanted`. */
drg_status drg_explain_constants(drg_status status, const char *text, size_t found, size_t wanted,
                                 drg_error *error);

/* What evaluating the start, or the exact solution, gave. */
drg_status drg_explain_start(drg_status status, const drg_problem *problem, drg_error *error);

/* What solving a step gave. */
drg_status drg_explain_step(drg_status status, drg_error *error);

/* These give DRG_ERR_INPUT. A distance is passed as its power of 10, and `at` is a coordinate. */
drg_status drg_explain_off_manifold(const drg_problem *problem, size_t at, long power,
                                    drg_error *error);
drg_status drg_explain_lost_rank(const drg_problem *problem, drg_error *error);
drg_status drg_explain_wrong_flow(const drg_problem *problem, bool tangent, drg_error *error);
drg_status drg_explain_nodes(size_t j, bool repeated, drg_error *error);

/* DRG_OK if the options apply to the problem, which is NULL for a system of callbacks. */
drg_status drg_method_applies(const drg_method *method, const drg_problem *problem,
                              drg_error *error);
drg_status drg_retraction_applies(drg_retraction retraction, const drg_problem *problem,
                                  drg_error *error);

/* DRG_OK if the method has a discrete gradient. */
drg_status drg_method_has_gradient(const drg_method *method, drg_error *error);

/* DRG_OK if callbacks are complete, and fit a manifold that has `size` coordinates. */
drg_status drg_callbacks_apply(bool complete, size_t system_size, size_t size, size_t dimension,
                               drg_error *error);

/* The same for the callbacks `c` of either library. */
#define DRG_CALLBACKS_APPLY(c, error)                                                              \
    ((c)->manifold == NULL                                                                         \
         ? drg_callbacks_apply((c)->energy && (c)->differential && (c)->omega, (c)->size,          \
                               (c)->manifold_of ? (c)->manifold_of->size : (c)->size, 1, error)    \
         : drg_callbacks_apply((c)->energy && (c)->differential && (c)->omega &&                   \
                                   (c)->manifold->metric && (c)->manifold->sharp &&                \
                                   (c)->manifold->retract && (c)->manifold->inverse &&             \
                                   (c)->manifold->center && (c)->manifold->linear &&               \
                                   (c)->manifold->frame && (c)->manifold->defect,                  \
                               (c)->size, (c)->manifold->size, (c)->manifold->dimension, error))

#endif
