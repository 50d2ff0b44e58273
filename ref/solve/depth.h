/* The size of a Krylov space, for both libraries. */
#ifndef DRG_SOLVE_DEPTH_H
#define DRG_SOLVE_DEPTH_H

#include <stddef.h>

/* How often GMRES starts again from its own residual. */
enum {
    DRG_KRYLOV_CYCLES = 8
};

/* The whole space for a small system, where GMRES is then a direct solver. For a large one, as many
 * vectors as fit in 64 MiB, but at least 4. */
static inline size_t drg_krylov_depth(size_t size, size_t bytes_each) {
    const size_t fit = ((size_t)64 << 20) / (size * bytes_each);
    const size_t depth = fit < 4 ? 4 : fit > 128 ? 128 : fit;
    return depth < size ? depth : size;
}

#endif
