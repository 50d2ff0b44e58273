/* Arrays of doubles. */
#ifndef DRG_EVALUATE_ARRAY_H
#define DRG_EVALUATE_ARRAY_H

#include <drg/status.h>

#include "ref/base/pool.h"

/* `count` zeros from the pool. */
double *drg_array(drg_pool *pool, size_t count);

void drg_zero(double *out, size_t count);
void drg_copy(double *out, const double *a, size_t count);

/* out = a + k b, and out = k a. `out` may be an operand. */
void drg_add_scaled(double *out, const double *a, double k, const double *b, size_t count);
void drg_scale(double *out, double k, const double *a, size_t count);

double drg_dot(const double *a, const double *b, size_t count);

/* The largest magnitude; NaN if an entry is not finite. */
double drg_largest(const double *a, size_t count);

/* DRG_OK or DRG_ERR_NOT_FINITE. */
drg_status drg_finite(const double *a, size_t count);

/* The power of 2 just below the largest magnitude; 0 if that is below the normal range, and NaN if
 * an entry is not finite. Dividing by it is exact, and keeps squares from underflowing. */
double drg_binary_size(const double *a, size_t count);

/* A batch holds `lanes` arrays interleaved, entry i of array k at [i lanes + k], so that one vector
 * instruction works on all of them. These copy one array out of a batch, and into it. */
void drg_get_lane(double *out, const double *batch, size_t lane, size_t lanes, size_t count);
void drg_set_lane(double *batch, const double *a, size_t lane, size_t lanes, size_t count);

#endif
