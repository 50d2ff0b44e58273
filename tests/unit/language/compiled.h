/* Problems for the tests of the language. */
#ifndef DRG_TESTS_LANGUAGE_COMPILED_H
#define DRG_TESTS_LANGUAGE_COMPILED_H

#include "ref/language/flat.h"
#include "tests/unit/graph/evaluate.h"

enum {
    MOST_COORDINATES = 400
};

typedef struct {
    drg_problem *problem;
    drg_flat flat;
    long double inputs[2 * MOST_COORDINATES]; /* the start, then y, which is 0 */
} compiled;

/* Compiles a text that must be right. The result lasts until the next call. */
compiled *compile_text(const char *text);

/* The value of a node of the flat problem at its inputs, and t = 0. */
long double flat_value(const compiled *c, drg_id node);

/* Asserts that compiling fails, with a message that starts with "test.drg:" and `words`. */
void assert_refused(const char *text, drg_status status, const char *words);

#endif
