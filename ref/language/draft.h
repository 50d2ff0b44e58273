/* The draft: a graph that also has loops, and references to the state that depend on them.
 *
 * A sum is read once, with its index as a symbol: the DRG_OP_INDEX whose `num` is its level, the
 * number of loops around it. Each builder here gives an ordinary node once its indices are known.
 * `at` is where a mistake will be reported, now or when the indices are known. */
#ifndef DRG_LANGUAGE_DRAFT_H
#define DRG_LANGUAGE_DRAFT_H

#include "ref/graph/ratio.h"
#include "ref/language/compiler.h"

enum {
    DRG_DRAFT_ELEMENT = DRG_OP_COUNT, /* coordinate num + a, or num if a < 0; of y if den = 1 */
    DRG_DRAFT_MOD,                    /* a modulo b, of whole numbers */
    DRG_DRAFT_BELOW,                  /* 1 if the ratio a is negative, else 0 */
    DRG_DRAFT_POWER,                  /* a^b */
    DRG_DRAFT_PICK,                   /* leaf number a, from 0, of the tree b with num leaves */
    DRG_DRAFT_PAIR,                   /* the two halves of such a tree */
    DRG_DRAFT_RANGE,                  /* the index of level num runs from a to b */
    DRG_DRAFT_SUM,                    /* of a over the range b */
    DRG_DRAFT_NEST                    /* the range b inside the nest a, or alone if a < 0 */
};

/* Further bits of `uses`. A node has one for each level whose index is free in it, and one for
 * each whose index it needs as a number, because no kernel could compute it. */
enum {
    DRG_USES_VECTOR = 8,
    DRG_USES_SUM = 16,
    DRG_FREE_SHIFT = 6,
    DRG_NEEDED_SHIFT = DRG_FREE_SHIFT + DRG_MAX_LOOPS,
    DRG_LEVELS = (1 << DRG_MAX_LOOPS) - 1
};

static inline unsigned drg_free_levels(unsigned uses) {
    return uses >> DRG_FREE_SHIFT & DRG_LEVELS;
}

static inline unsigned drg_needed_levels(unsigned uses) {
    return uses >> DRG_NEEDED_SHIFT & DRG_LEVELS;
}

/* The node, or one that uses nothing for -1. */
drg_node drg_draft_node(drg_compiler *c, drg_id id);

/* Where the node was first built. */
size_t drg_draft_origin(const drg_compiler *c, drg_id id);

drg_id drg_draft_index(drg_compiler *c, size_t level);
drg_id drg_draft_element(drg_compiler *c, drg_id address, int64_t offset, bool vector);
drg_id drg_draft_mod(drg_compiler *c, drg_id a, drg_id b, size_t at);
drg_id drg_draft_below(drg_compiler *c, drg_id a, size_t at);
drg_id drg_draft_power(drg_compiler *c, drg_id a, drg_id b, size_t at);
drg_id drg_draft_range(drg_compiler *c, drg_id from, drg_id to, size_t level, size_t at);
drg_id drg_draft_nest(drg_compiler *c, drg_id nest, drg_id range);

/* entries[position * step], for 0 <= position < count. */
drg_id drg_draft_pick(drg_compiler *c, drg_id position, const drg_id *entries, size_t count,
                      size_t step);

/* The sum as a loop, however short. drg_sum of unroll.h chooses between this and writing it out. */
drg_id drg_draft_loop(drg_compiler *c, drg_id body, drg_id range);

/* Node `id` with the operands a and b. It is not a sum. */
drg_id drg_draft_rebuild(drg_compiler *c, drg_id id, drg_id a, drg_id b);

/* The value, which must be a whole number. */
int64_t drg_require_whole(drg_compiler *c, drg_ratio value, size_t at);

/* The values of DRG_DRAFT_MOD and DRG_DRAFT_BELOW, and a bound of a range. */
int64_t drg_modulo(drg_compiler *c, drg_ratio a, drg_ratio b, size_t at);
int64_t drg_is_below(drg_compiler *c, drg_ratio a, size_t at);
int32_t drg_require_index(drg_compiler *c, drg_ratio value, size_t at);

#endif
