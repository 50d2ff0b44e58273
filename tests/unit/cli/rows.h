/* Looking into the CSV that drg writes. */
#ifndef DRG_TESTS_CLI_ROWS_H
#define DRG_TESTS_CLI_ROWS_H

#include <stddef.h>

/* The standard output of `drg integrate ARGUMENTS`, run by a shell in the scratch directory, which
 * must succeed in silence. */
const char *integrated(const char *arguments);

/* Asserts that it ends with that status instead, and says those words. */
void assert_integrate(const char *arguments, int status, const char *words);

/* The rows after the header, without notes. */
size_t row_count(const char *csv);
const char *last_row(const char *csv);

/* The times of all rows, between spaces. */
const char *times_of(const char *csv);

/* The largest difference between the numbers of `numbers`, between commas or spaces, and as many
 * from the start of `row`. */
double largest_gap(const char *row, const char *numbers);

#endif
