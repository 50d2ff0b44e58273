/* One call of a public function of libdrg or libdrg-mp, with balls in and out. */
#ifndef DRG_PROOFS_CALL_H
#define DRG_PROOFS_CALL_H

#include <drg/mp.h>

#include "mp/flint.h"

enum {
    CALL_ARGUMENTS = 4,
    CALL_STRIDE = 16 /* entries for each argument, and for the result */
};

/* With the arguments in order. */
typedef enum {
    CALL_METRIC,         /* p, a, b */
    CALL_SHARP,          /* p, form */
    CALL_RETRACT,        /* c, x */
    CALL_INVERSE,        /* c, y */
    CALL_CENTER,         /* u, v */
    CALL_LINEAR,         /* c, x, y, a; `which` is the map */
    CALL_FRAME,          /* c, anchor; `which` is j */
    CALL_ENERGY,         /* u */
    CALL_OMEGA,          /* u, y */
    CALL_FIELD,          /* u */
    CALL_EXACT,          /* t */
    CALL_GRADIENT,       /* u, v, anchor; this and the rest need a method */
    CALL_DISCRETE_OMEGA, /* u, v, y */
    CALL_STAGE,          /* returns the node and the weight of stage `which` */
    CALL_STEP            /* u, h */
} library_function;

typedef struct {
    library_function function;
    size_t which;
    const char *method;
    drg_method_options options;
} library_call;

/* As "drg_retract". */
const char *library_function_name(library_function function);

/* Rounds the arguments to `bits` bits, or to double if that is 0, and makes the call. */
drg_status library_call_run(arb_ptr result, const library_call *call, const drg_problem *problem,
                            arb_srcptr arguments, long bits, drg_error *error);

#endif
