#include "tests/unit/certified/problems.h"

#include <string.h>

#include <criterion/criterion.h>

#include "mp/certified/formula.h"
#include "tests/unit/support/scratch.h"

drg_problem *certified_problem(const char *source) {
    drg_problem *problem = NULL;
    drg_error error;
    const drg_status status =
        strchr(source, '\n') == NULL
            ? drg_problem_load(&problem, source, NULL, 0, &error)
            : drg_problem_parse(&problem, "test.drg", source, strlen(source), NULL, 0, &error);
    cr_assert(status == DRG_OK, "%s\n%s", error.message, source);
    return problem;
}

const char *scalar_text(const char *energy, const char *rate, const char *start) {
    return text_of("state x on real\nenergy = %s\nrate x = %s\nstart x = %s\n", energy, rate,
                   start);
}

drg_status open_case(flow_case *c, const char *source, drg_mp_flow_options options) {
    *c = (flow_case){.problem = certified_problem(source)};
    const drg_status status = drg_mp_flow_create(&c->flow, c->problem, &options, &c->error);
    cr_assert((status == DRG_OK) == (c->flow != NULL));
    if (status == DRG_OK) {
        const size_t columns = drg_problem_size(c->problem) + 2;
        c->mid = drg_mp_vector_new(2 * columns, options.bits + 8);
        c->radius = c->mid + columns;
    }
    return status;
}

void close_case(flow_case *c) {
    drg_mp_flow_free(c->flow);
    drg_mp_vector_free(c->mid);
    drg_problem_free(c->problem);
}

drg_status case_row(flow_case *c, const char *time) {
    return drg_mp_flow_row(c->flow, c->mid, c->radius, time, 1, &c->error);
}

void assert_entry(const flow_case *c, size_t i, const char *expression, long bits) {
    arb_t ball, expected;
    arb_init(ball);
    arb_init(expected);
    drg_mp_ball_set(ball, c->mid + i, c->radius + i);
    cr_assert(drg_mp_enclose_constant(expected, expression, 2 * bits + 500, NULL) == DRG_OK);
    cr_assert(arb_overlaps(ball, expected), "entry %zu is %.17g, not %s", i,
              mpfr_get_d(c->mid + i, MPFR_RNDN), expression);
    cr_assert(arb_rel_one_accuracy_bits(ball) >= bits - 2, "entry %zu is too wide", i);
    arb_clear(ball);
    arb_clear(expected);
}
