/* Balls as CSV fields in which every digit is certified. The ball is |x - mid| <= radius. */
#ifndef DRG_CLI_DECIMAL_H
#define DRG_CLI_DECIMAL_H

#include "verify/cli/csv.h"

/* How many significant digits, up to `most`, can be printed within one unit of the last. 0 if the
 * ball is too near zero for any. */
long decimal_digits(mpfr_srcptr mid, mpfr_srcptr radius, long most);

/* Writes those digits. Without any it writes "0" for an exact zero, and "0e-45" for |x| <= 1e-45.
 */
void decimal_write(csv_writer *csv, mpfr_srcptr mid, mpfr_srcptr radius, long most);

/* Writes "[mid +/- radius]", widened to cover the rounding to at most `most` digits. */
void decimal_write_ball(csv_writer *csv, mpfr_srcptr mid, mpfr_srcptr radius, long most);

#endif
