/* The values of expressions: numbers, vectors and matrices whose entries are nodes of the draft. */
#ifndef DRG_LANGUAGE_VALUE_H
#define DRG_LANGUAGE_VALUE_H

#include "ref/language/compiler.h"

/* A number is 1 x 1 and a vector n x 1. Whatever has one entry may stand for a number. */
typedef struct {
    size_t rank; /* how many indices it takes */
    size_t rows, columns;
    drg_id *entries; /* row by row; scratch, and shared with other values */
    size_t at;       /* where its expression starts */
} drg_value;

typedef struct {
    char text[64];
} drg_shape_text;

static inline size_t drg_value_count(drg_value value) {
    return value.rows * value.columns;
}

/* A value whose entries are still to be written. */
drg_value drg_value_new(drg_compiler *c, size_t rank, size_t rows, size_t columns, size_t at);
drg_value drg_value_like(drg_compiler *c, drg_value model);
drg_value drg_value_number(drg_compiler *c, drg_id node, size_t at);

/* "a number", "a vector of 3" or "a 3 x 3 matrix". */
drg_shape_text drg_value_shape(drg_value value);
bool drg_value_same_shape(drg_value a, drg_value b);

/* What any of its entries uses. */
unsigned drg_value_uses(drg_compiler *c, drg_value value);

/* The node of a value that must be a number; and of one that must not depend on the state or the
 * time either. `what` names it in a message. */
drg_id drg_value_scalar(drg_compiler *c, drg_value value, const char *what);
drg_id drg_value_fixed(drg_compiler *c, drg_value value, const char *what);

/* A value that must be a whole number from 1 to `most`. */
size_t drg_value_size(drg_compiler *c, drg_value value, size_t most);

drg_value drg_value_negate(drg_compiler *c, drg_value a);

/* a + b, a - b, a * b or a / b, with the operator at `at`. */
drg_value drg_value_binary(drg_compiler *c, drg_op op, drg_value a, drg_value b, size_t at);

/* The entry of a vector, or the row of a matrix, at a position counted from 0. */
drg_value drg_value_row(drg_compiler *c, drg_value a, drg_id position);

#endif
