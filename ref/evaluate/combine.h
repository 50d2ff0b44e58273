/* Linear combinations of the lanes of a batch. */
#ifndef DRG_EVALUATE_COMBINE_H
#define DRG_EVALUATE_COMBINE_H

#include <stddef.h>

/* `rows` x `columns` entries, whose rows start `stride` apart. */
typedef struct {
    const double *entries;
    size_t rows, columns, stride;
} drg_matrix;

/* out_k = start + sum over j of in_j M[j][k], for a batch `in` of arrays of `size` entries.
 * `start` is one array, or NULL for 0. */
void drg_combine(double *out, const double *start, const double *in, const drg_matrix *matrix,
                 size_t size);

#endif
