/* Writing loops out, by putting numbers in the place of an index. */
#ifndef DRG_LANGUAGE_UNROLL_H
#define DRG_LANGUAGE_UNROLL_H

#include "ref/language/draft.h"

/* A pass over a range whose bounds are numbers. Its memory is scratch. */
typedef struct {
    int64_t level, next, last;
    drg_slice slice; /* the nodes in which the index is free */
    drg_id *images;
} drg_unrolling;

drg_unrolling drg_unrolling_of(drg_compiler *c, drg_id range, const drg_id *roots, size_t count);

/* Moves to the next value of the index; false past the last. */
bool drg_unrolling_next(drg_compiler *c, drg_unrolling *pass);

/* A root at that value. A nest loses the loop of the index. */
drg_id drg_unrolled(const drg_unrolling *pass, drg_id root);

/* The sum of `body` over `range`: written out if it can be and does not depend on the state. */
drg_id drg_sum(drg_compiler *c, drg_id body, drg_id range);

/* The root with every sum written out whose bounds are, or thereby become, numbers. */
drg_id drg_unroll_sums(drg_compiler *c, drg_id root);

/* Counts terms of a loop that stands at `at` against DRG_MAX_TERMS. */
void drg_count_terms(drg_compiler *c, int64_t first, int64_t last, size_t at);

#endif
