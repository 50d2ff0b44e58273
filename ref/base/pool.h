/* Allocations that are freed together, so that clearing a half-built object is safe. */
#ifndef DRG_BASE_POOL_H
#define DRG_BASE_POOL_H

#include <stdbool.h>
#include <stddef.h>

/* All zero is the empty pool. */
typedef struct {
    void *newest;
    bool failed; /* some allocation failed: take all that is needed, then check once */
} drg_pool;

/* count * size zero bytes on a cache line, or NULL. Large blocks cost memory only where they are
 * written. */
void *drg_pool_take(drg_pool *pool, size_t count, size_t size);

void drg_pool_clear(drg_pool *pool);

#endif
