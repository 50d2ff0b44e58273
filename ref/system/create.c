/* Making systems, and the states that a problem file gives. */
#include <math.h>
#include <stdlib.h>

#include "ref/base/error.h"
#include "ref/evaluate/array.h"
#include "ref/evaluate/constants.h"
#include "ref/language/groups.h"
#include "ref/method/messages.h"
#include "ref/system/rounding.h"

void drg_system_free(drg_system *system) {
    if (system != NULL) {
        drg_pool_clear(&system->pool);
        free(system);
    }
}

static drg_status finish(drg_system **system, drg_system *s, bool compiled, drg_error *error) {
    s->size = s->manifold.size;
    s->group_ends = drg_group_ends(s->problem, s->size, &s->pool);
    double **arrays[] = {&s->point,    &s->vector, &s->result, &s->form,
                         &s->gradient, &s->field,  &s->scales};
    for (size_t k = 0; k < sizeof arrays / sizeof *arrays; k++) {
        *arrays[k] = drg_array(&s->pool, s->size);
    }
    if (!compiled || s->pool.failed) {
        drg_system_free(s);
        return DRG_NO_MEMORY(error);
    }
    *system = s;
    return DRG_OK;
}

drg_status drg_system_create(drg_system **system, const drg_problem *problem,
                             drg_retraction retraction, drg_error *error) {
    *system = NULL;
    DRG_TRY(drg_retraction_applies(retraction, problem, error));
    drg_system *s = calloc(1, sizeof *s);
    if (s == NULL) {
        return DRG_NO_MEMORY(error);
    }
    s->problem = problem;
    s->local_omega = problem->flow == DRG_FLOW_SPIN ? drg_spin_omega : NULL;
    drg_manifold_of_problem(&s->manifold, problem, retraction, &s->pool);
    const bool compiled = drg_program_init(&s->energy, &problem->energy, &s->pool) &&
                          drg_program_init(&s->differential, &problem->differential, &s->pool) &&
                          drg_program_init(&s->motion, &problem->motion, &s->pool);
    return finish(system, s, compiled, error);
}

drg_status drg_system_from_callbacks(drg_system **system, const drg_system_callbacks *callbacks,
                                     drg_error *error) {
    *system = NULL;
    DRG_TRY(DRG_CALLBACKS_APPLY(callbacks, error));
    drg_system *s = calloc(1, sizeof *s);
    if (s == NULL) {
        return DRG_NO_MEMORY(error);
    }
    s->callbacks = *callbacks;
    if (callbacks->manifold == NULL && callbacks->manifold_of != NULL) {
        drg_manifold_of_problem(&s->manifold, callbacks->manifold_of, DRG_RETRACTION_DEFAULT,
                                &s->pool);
    } else {
        drg_manifold_of_callbacks(&s->manifold, callbacks->manifold, callbacks->size, &s->pool);
    }
    return finish(system, s, true, error);
}

drg_manifold *drg_system_manifold(drg_system *system) {
    return &system->manifold;
}

drg_status drg_system_start(drg_system *system, double *u, drg_error *error) {
    const drg_problem *problem = system->problem;
    if (problem == NULL) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "a system of callbacks has no start");
    }
    double *start = system->point;
    DRG_TRY(drg_explain_start(drg_map_constants(start, &problem->start, 0), problem, error));
    if (!drg_manifold_regular(&system->manifold, start)) {
        return drg_explain_lost_rank(problem, error);
    }
    if (!drg_on_manifold(system, start, DRG_START_BITS)) {
        size_t at = 0;
        const double defect = drg_manifold_worst(&system->manifold, &at, start);
        return drg_explain_off_manifold(problem, at, lround(log10(fmin(defect, 1e300))), error);
    }
    drg_copy(u, start, system->size);
    return DRG_OK;
}

drg_status drg_system_exact(drg_system *system, double *u, double t, drg_error *error) {
    const drg_problem *problem = system->problem;
    if (problem == NULL || !drg_problem_has_exact(problem)) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "the system has no exact solution");
    }
    DRG_TRY(
        drg_explain_start(drg_map_constants(system->point, &problem->exact, t), problem, error));
    drg_copy(u, system->point, system->size);
    return DRG_OK;
}
