/* The inside of a plan, which plan.c builds and select.c thins. */
#ifndef DRG_HARNESS_PLAN_STATE_H
#define DRG_HARNESS_PLAN_STATE_H

#include "verify/harness/plan.h"

struct plan {
    bool full;
    uint64_t seed;
    check *checks;
    size_t count, capacity;
    struct owned_problem *problems;
    struct owned_storage *storage;
    drg_error error; /* the first failure */
};

#endif
