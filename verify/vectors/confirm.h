/* The results of the test vectors: each is computed from the printed inputs at rising precisions,
 * until two in a row print the same. */
#ifndef DRG_VECTORS_CONFIRM_H
#define DRG_VECTORS_CONFIRM_H

#include "verify/vectors/cancellation.h"
#include "verify/vectors/vectors.h"

#define PRECISIONS 3

typedef enum {
    QUANTITY_ENERGY_U,
    QUANTITY_ENERGY_V,
    QUANTITY_GRADIENT,
    QUANTITY_FIELD,
    QUANTITY_RETRACTION,
    QUANTITY_INVERSE,
    QUANTITY_CENTER,
    QUANTITY_FRAME,
    QUANTITY_DISCRETE_GRADIENT, /* these two need a method */
    QUANTITY_STEP
} quantity;

/* The inputs of one case at rising precisions. */
typedef struct {
    workspace rungs[PRECISIONS];
    cancellation lost;
} precision_ladder;

/* Prints u, v, x and h of a workspace, and reads that text into each rung. The caller
 * owns the object; NULL if memory is short. */
json_t *confirm_inputs(precision_ladder *ladder, const workspace *from, long digits);

/* On success the caller owns *value. A failure other than DRG_ERR_MEMORY is this result's alone. */
drg_status confirm(json_t **value, precision_ladder *ladder, quantity what,
                   const drg_method *method, long digits, drg_error *error);

#endif
