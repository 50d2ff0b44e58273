#include "ref/base/pool.h"

#include <stdint.h>
#include <stdlib.h>

enum {
    LINE = 64
};

void *drg_pool_take(drg_pool *pool, size_t count, size_t size) {
    const bool fits = size == 0 || count <= SIZE_MAX / 4 / size;
    void **block = fits ? calloc(1, count * size + sizeof(void *) + LINE) : NULL;
    if (block == NULL) {
        pool->failed = true;
        return NULL;
    }
    *block = pool->newest;
    pool->newest = block;
    char *bytes = (char *)(block + 1);
    return bytes + (LINE - (uintptr_t)bytes % LINE) % LINE;
}

void drg_pool_clear(drg_pool *pool) {
    while (pool->newest != NULL) {
        void **block = pool->newest;
        pool->newest = *block;
        free(block);
    }
    pool->failed = false;
}
