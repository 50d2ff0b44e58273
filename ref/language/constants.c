/* Expressions outside any problem, as a command line gives them. */
#include <stdlib.h>

#include "ref/language/expression.h"
#include "ref/language/lexer.h"
#include "ref/language/pieces.h"
#include "ref/language/problem.h"

typedef struct {
    const char *text;
    drg_map *constants;
    drg_list terms;
} request;

static void compile(drg_compiler *c, void *data) {
    request *job = data;
    (void)drg_lexer_start(c, drg_lexer_add_line(c, job->text));
    do {
        const drg_id root = drg_value_fixed(c, drg_read_expression(c), "a constant");
        const drg_term term = {
            .nest = -1, .address = -1, .root = root, .offset = (int32_t)job->terms.count};
        *(drg_term *)drg_list_add(c, &job->terms, 1, sizeof term) = term;
    } while (drg_accept(c, ","));
    drg_expect_end(c);
    drg_pieces_build(c, job->constants, job->terms.count, job->terms.items, job->terms.count);
}

drg_status drg_constants_parse(drg_map *constants, const char *text, drg_error *error) {
    *constants = (drg_map){0};
    request job = {.text = text, .constants = constants};
    const drg_status status = drg_compiler_run(compile, &job, NULL, error);
    free(job.terms.items);
    if (status != DRG_OK) {
        drg_map_clear(constants);
    }
    return status;
}
