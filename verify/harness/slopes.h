/* The order of convergence that a ladder of step sizes shows. */
#ifndef DRG_HARNESS_SLOPES_H
#define DRG_HARNESS_SLOPES_H

#include <stdbool.h>
#include <stddef.h>

/* An order is observed when the finest SLOPES_IN_A_ROW slopes all lie within SLOPE_TOLERANCE of it,
 * neither above nor below. Good slopes at coarser steps count for nothing. */
#define SLOPES_IN_A_ROW 3
#define SLOPE_TOLERANCE 0.1

/* One run. Rounding alone could explain an error up to `floor`. */
typedef struct {
    double step, error, floor;
} rung;

/* Drops the rungs at their floor, and writes log(e_i/e_(i+1))/log(h_i/h_(i+1)) for successive ones
 * among the rest: negative where the error grows as the step shrinks, and not finite where an error
 * is not. The rungs go from the longest step to the shortest. Returns the number of slopes, which
 * is less than `count`. */
size_t slopes_measure(double *slopes, const rung *rungs, size_t count);

/* Of the finest SLOPES_IN_A_ROW slopes, the one farthest from `order`. NaN if there are too few, or
 * one of them is NaN. */
double slopes_farthest(const double *slopes, size_t count, int order);

/* Whether the slopes show that order. */
bool slopes_show(const double *slopes, size_t count, int order);

/* Whether they show any whole order, which then goes to *order. Order 0 is a plateau. */
bool slopes_settle(int *order, const double *slopes, size_t count);

/* Writes the slopes as "1.97, 2.00, 2.00", leaving out the coarsest ones if `size` is short. */
void slopes_format(char *text, size_t size, const double *slopes, size_t count);

#endif
