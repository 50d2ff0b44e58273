#include "ref/base/parallel.h"

#ifdef _OPENMP
#include <omp.h>
#else
#define omp_get_max_threads() 1
#define omp_get_thread_num() 0
#endif

size_t drg_workers(size_t size) {
    return size < DRG_LARGE ? 1 : (size_t)omp_get_max_threads();
}

drg_status drg_parallel(drg_task task, const void *job, size_t parts, size_t workers) {
    int worst = DRG_OK;
    if (workers == 1 || parts == 1) {
        for (size_t part = 0; part < parts; part++) {
            const int status = (int)task(job, part, 0);
            worst = status > worst ? status : worst;
        }
        return (drg_status)worst;
    }
#pragma omp parallel for num_threads((int)workers) schedule(guided) reduction(max : worst)
    for (size_t part = 0; part < parts; part++) {
        const int status = (int)task(job, part, (size_t)omp_get_thread_num());
        worst = status > worst ? status : worst;
    }
    return (drg_status)worst;
}

double drg_parallel_ranges(drg_range_task task, const void *job, size_t count) {
    double largest = 0;
#pragma omp parallel for schedule(guided) reduction(max : largest)
    for (size_t first = 0; first < count; first += DRG_LARGE) {
        const double size = task(job, first, count - first < DRG_LARGE ? count - first : DRG_LARGE);
        largest = size > largest ? size : largest;
    }
    return largest;
}
