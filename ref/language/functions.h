/* The functions of the language, other than `sum` and `grad`, which have a syntax of their own. */
#ifndef DRG_LANGUAGE_FUNCTIONS_H
#define DRG_LANGUAGE_FUNCTIONS_H

#include "ref/language/value.h"

enum {
    DRG_MAX_ARGUMENTS = 2
};

typedef struct drg_function drg_function;

typedef struct {
    const drg_function *function;
    size_t at, count;
    drg_value arguments[DRG_MAX_ARGUMENTS];
} drg_call;

struct drg_function {
    const char *name;
    size_t fewest, most; /* arguments */
    drg_value (*apply)(drg_compiler *c, const drg_call *call);
    drg_op op; /* for a function that is one node */
};

/* The functions of numbers, and those of vectors and matrices. Each list ends with a NULL name. */
const drg_function *drg_number_functions(void);
const drg_function *drg_array_functions(void);

#endif
