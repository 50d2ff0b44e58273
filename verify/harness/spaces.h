/* What a problem's manifold is made of, which decides what can be checked on it. */
#ifndef DRG_HARNESS_SPACES_H
#define DRG_HARNESS_SPACES_H

#include "ref/language/problem.h"

static inline bool has_space(const drg_problem *problem, drg_space space) {
    for (size_t i = 0; i < problem->run_count; i++) {
        if (problem->runs[i].space == space) {
            return true;
        }
    }
    return false;
}

/* Whether the manifold is R^n. */
static inline bool is_flat(const drg_problem *problem) {
    for (size_t i = 0; i < problem->run_count; i++) {
        if (problem->runs[i].space != DRG_SPACE_LINE) {
            return false;
        }
    }
    return true;
}

#endif
