#include "tests/unit/language/compiled.h"

#include <stdlib.h>
#include <string.h>

#include <criterion/criterion.h>

#include "tests/unit/support/scratch.h"

compiled *compile_text(const char *text) {
    static compiled last;
    drg_flat_clear(&last.flat);
    drg_problem_free(last.problem);
    last = (compiled){0};
    drg_error error;
    cr_assert(drg_problem_parse(&last.problem, "test.drg", text, strlen(text), NULL, 0, &error) ==
                      DRG_OK &&
                  drg_flat_init(&last.flat, last.problem, &error) == DRG_OK,
              "%s in\n%s", error.message, text);
    cr_assert(last.flat.size <= MOST_COORDINATES);
    for (size_t i = 0; i < last.flat.size; i++) {
        last.inputs[i] = flat_value(&last, last.flat.start[i]);
    }
    return &last;
}

long double flat_value(const compiled *c, drg_id node) {
    return node_value(&c->flat.graph, node, c->inputs, 0);
}

void assert_refused(const char *text, drg_status status, const char *words) {
    drg_problem *problem = NULL;
    drg_error error = {.message = "it compiled"};
    const drg_status found =
        drg_problem_parse(&problem, "test.drg", text, strlen(text), NULL, 0, &error);
    const char *wanted = text_of("test.drg:%s", words);
    cr_assert(found == status && strncmp(error.message, wanted, strlen(wanted)) == 0,
              "'%s', not '%s', for\n%.300s", error.message, wanted, text);
    cr_assert(problem == NULL && error.status == status);
}
