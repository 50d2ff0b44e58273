/* Threads and vector instructions. Neither changes a bit of any result: work is split only where
 * its parts write to different places, and no sum is reordered. */
#ifndef DRG_BASE_PARALLEL_H
#define DRG_BASE_PARALLEL_H

#include <limits.h>
#include <stddef.h>

#include <drg/status.h>

/* Compiles a function for AVX-512, AVX2 and the baseline; the loader picks one. */
#if defined(__OPTIMIZE__) && defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) &&   \
    !defined(__SANITIZE_THREAD__)
#define DRG_VECTORISED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define DRG_VECTORISED
#endif

/* For a loop body that is compiled anew for each constant size that calls it. */
#ifdef __OPTIMIZE__
#define DRG_INLINE static inline __attribute__((always_inline))
#else
#define DRG_INLINE static inline
#endif

/* Eight doubles that are computed on at once. A pack may overlay any array of doubles. */
#define DRG_PACK ((size_t)8)
typedef double drg_pack __attribute__((vector_size(64), aligned(8), may_alias));

/* How many threads to use on a state of `size` coordinates: 1 unless it is large. */
size_t drg_workers(size_t size);

/* Does part number `part` of a job, with the scratch space of thread `worker`. */
typedef drg_status (*drg_task)(const void *job, size_t part, size_t worker);

/* Runs the parts 0 .. parts - 1 on at most `workers` threads. Returns DRG_OK if they all do, and
 * otherwise the largest status. */
drg_status drg_parallel(drg_task task, const void *job, size_t parts, size_t workers);

#endif
