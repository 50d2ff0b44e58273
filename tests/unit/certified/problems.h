/* Problems and their certified flows, for tests. Any failure that is not returned fails the test.
 */
#ifndef DRG_TESTS_CERTIFIED_PROBLEMS_H
#define DRG_TESTS_CERTIFIED_PROBLEMS_H

#include <drg/certified.h>

/* A built-in name, or the text of a problem. The caller frees the problem. */
drg_problem *certified_problem(const char *source);

/* The text of a problem in one real variable x. */
const char *scalar_text(const char *energy, const char *rate, const char *start);

/* A flow, with room for a row. */
typedef struct {
    drg_problem *problem;
    drg_mp_flow *flow;
    mpfr_ptr mid, radius;
    drg_error error;
} flow_case;

/* Gives what drg_mp_flow_create gave. Close the case either way. */
drg_status open_case(flow_case *c, const char *source, drg_mp_flow_options options);
void close_case(flow_case *c);

/* drg_mp_flow_row at a time. */
drg_status case_row(flow_case *c, const char *time);

/* Asserts that entry i is within its radius of a constant expression, and that the radius is at
 * most 2^-bits max(1, |entry|). */
void assert_entry(const flow_case *c, size_t i, const char *expression, long bits);

#endif
