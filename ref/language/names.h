/* The names that a file declares, and the indices of the loops that are open. */
#ifndef DRG_LANGUAGE_NAMES_H
#define DRG_LANGUAGE_NAMES_H

#include "ref/base/suggest.h"
#include "ref/language/compiler.h"

enum {
    DRG_MAX_RANK = 6 /* four indices of an array, and two of a rotation */
};

/* A `let` or a state variable, as an array of numbers with the last index fastest. */
typedef struct {
    drg_token token;
    bool is_state;
    size_t variable; /* its number, if it is state */
    size_t offset;   /* in the state, or in the compiler's entries */
    size_t rank, extents[DRG_MAX_RANK];
    uint32_t chain; /* 1 + the name before it with the same hash, or 0 */
} drg_name;

/* NULL if there is none. A declaration may move it. */
const drg_name *drg_name_find(drg_compiler *c, drg_token token);
void drg_name_declare(drg_compiler *c, drg_name name);

/* The state variable of that name, which must exist. */
const drg_name *drg_name_of_state(drg_compiler *c, drg_token token);

/* Offers every declared name and open index. */
void drg_name_suggest(const drg_compiler *c, drg_suggestion *suggestion);

/* The level of the open loop with this index, or c->loop_count. */
size_t drg_loop_find(const drg_compiler *c, drg_token token);

/* Opens a loop, which lasts until c->loop_count is lowered, and returns its range. */
drg_id drg_loop_open(drg_compiler *c, drg_token index, drg_id from, drg_id to, size_t at);

#endif
