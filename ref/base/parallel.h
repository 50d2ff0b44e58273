/* Threads and vector instructions. Neither changes a bit of any result: work is split only where
 * its parts write to different places, and no sum is reordered. */
#ifndef DRG_BASE_PARALLEL_H
#define DRG_BASE_PARALLEL_H

#include <limits.h> /* for __GLIBC__ */
#include <stddef.h>
#include <stdint.h>

#include <drg/status.h>

/* Compiles a function for AVX2 and for the baseline; the loader picks one. AVX-512 lowers the clock
 * of many processors by as much as it gains on batches of this length. */
#if defined(__OPTIMIZE__) && defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) &&   \
    !defined(__SANITIZE_THREAD__)
#define DRG_VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define DRG_VECTORISED
#endif

/* For a loop body that is compiled anew for each constant size that calls it. */
#ifdef __OPTIMIZE__
#define DRG_INLINE static inline __attribute__((always_inline))
#else
#define DRG_INLINE static inline
#endif

/* Four doubles that are computed on at once. A pack may overlay any array of doubles. */
#define DRG_PACK ((size_t)4)
typedef double drg_pack __attribute__((vector_size(32), aligned(8), may_alias));

/* A loop that is written out, four turns at a time. */
#define DRG_UNROLLED(i, count) _Pragma("GCC unroll 4") for (size_t i = 0; (i) < (count); (i)++)

/* Calls the inline function(lanes, ...), with a constant if `lanes` has one of the usual values. */
#define DRG_WITH_LANES(function, lanes, ...)                                                       \
    ((lanes) == 12  ? function(12, __VA_ARGS__)                                                    \
     : (lanes) == 8 ? function(8, __VA_ARGS__)                                                     \
     : (lanes) == 4 ? function(4, __VA_ARGS__)                                                     \
     : (lanes) == 1 ? function(1, __VA_ARGS__)                                                     \
                    : function(lanes, __VA_ARGS__))

/* Asks for the `count` entries that a walk through an array reaches a page after p. The processor
 * does not look past a page by itself, so a large state would wait for memory at each. The address
 * may lie outside the array, and is therefore worked out as an integer. A walk of few `sites`
 * stays in the cache, and would only pay for looking up pages that do not exist. */
DRG_INLINE void drg_look_ahead(const double *p, size_t count, size_t sites) {
    if (sites < 512) {
        return;
    }
    DRG_UNROLLED(line, (count + 7) / 8) {
        /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
        __builtin_prefetch((const void *)((uintptr_t)p + 64 * line + 4096), 0, 2);
    }
}

/* Below this many coordinates a pass takes less time than waking a thread. */
#define DRG_LARGE ((size_t)1 << 14)

/* How many threads to use on a state of `size` coordinates: 1 unless it is large. */
size_t drg_workers(size_t size);

/* Does part number `part` of a job, with the scratch space of thread `worker`. */
typedef drg_status (*drg_task)(const void *job, size_t part, size_t worker);

/* Runs the parts 0 .. parts - 1 on at most `workers` threads. Returns DRG_OK if they all do, and
 * otherwise the largest status. */
drg_status drg_parallel(drg_task task, const void *job, size_t parts, size_t workers);

/* Works on `count` entries of some arrays from `first` on, and returns a size >= 0. */
typedef double (*drg_range_task)(const void *job, size_t first, size_t count);

/* Covers `count` entries with ranges, on several threads, and returns the largest size. */
double drg_parallel_ranges(drg_range_task task, const void *job, size_t count);

/* The same, in one call if the arrays are too short to share. */
static inline double drg_each_range(drg_range_task task, const void *job, size_t count) {
    return count <= 2 * DRG_LARGE ? task(job, 0, count) : drg_parallel_ranges(task, job, count);
}

#endif
