#include "ref/language/groups.h"

const size_t *drg_group_ends(const drg_problem *problem, size_t size, drg_pool *pool) {
    const size_t runs = problem == NULL ? 0 : problem->run_count;
    const size_t variables = problem == NULL ? 0 : problem->variable_count;
    size_t *ends = drg_pool_take(pool, runs + variables + 1, sizeof *ends);
    if (ends == NULL) {
        return NULL;
    }
    ends[0] = size;
    size_t count = 0, next = 0;
    for (size_t r = 0; r < runs; r++) {
        const drg_run *run = &problem->runs[r];
        const size_t end = run->offset + run->count * run->size;
        const bool in_space = run->space == DRG_SPACE_LINE || run->space == DRG_SPACE_CONSTRAINED;
        for (; next < variables && problem->variables[next].offset < end; next++) {
            if (in_space && problem->variables[next].offset > run->offset) {
                ends[count++] = problem->variables[next].offset;
            }
        }
        ends[count++] = end;
    }
    return ends;
}
