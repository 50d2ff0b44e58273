/* Making systems, and the states that a problem file gives. */
#include <math.h>
#include <stdlib.h>

#include "mp/evaluate/constants.h"
#include "mp/system/rounding.h"
#include "ref/base/error.h"
#include "ref/language/groups.h"
#include "ref/method/messages.h"

void drg_mp_system_free(drg_mp_system *system) {
    if (system != NULL) {
        drg_pool_clear(&system->pool);
        free(system);
    }
}

static drg_status finish(drg_mp_system **system, drg_mp_system *s, bool compiled,
                         drg_error *error) {
    s->size = s->manifold.size;
    s->group_ends = drg_group_ends(s->problem, s->size, &s->pool);
    mpfr_ptr *const arrays[] = {&s->point,    &s->vector, &s->result, &s->form,
                                &s->gradient, &s->field,  &s->scales};
    drg_mp_arrays(arrays, sizeof arrays / sizeof *arrays, &s->pool, s->size, s->bits);
    s->numbers = drg_mp_array(&s->pool, 2, s->bits);
    if (!compiled || s->pool.failed) {
        drg_mp_system_free(s);
        return DRG_NO_MEMORY(error);
    }
    *system = s;
    return DRG_OK;
}

drg_status drg_mp_system_create(drg_mp_system **system, const drg_problem *problem,
                                drg_retraction retraction, mpfr_prec_t bits, drg_error *error) {
    *system = NULL;
    DRG_TRY(drg_retraction_applies(retraction, problem, error));
    DRG_TRY(drg_mp_check_precision(bits, problem->size, error));
    drg_mp_system *s = calloc(1, sizeof *s);
    if (s == NULL) {
        return DRG_NO_MEMORY(error);
    }
    s->problem = problem;
    s->retraction = retraction;
    s->bits = bits;
    drg_mp_manifold_of_problem(&s->manifold, problem, retraction, bits, &s->pool);
    const bool compiled =
        drg_mp_program_init(&s->energy, &problem->energy, bits, &s->pool) &&
        drg_mp_program_init(&s->differential, &problem->differential, bits, &s->pool) &&
        drg_mp_program_init(&s->motion, &problem->motion, bits, &s->pool);
    return finish(system, s, compiled, error);
}

drg_status drg_mp_system_from_callbacks(drg_mp_system **system,
                                        const drg_mp_system_callbacks *callbacks, mpfr_prec_t bits,
                                        drg_error *error) {
    *system = NULL;
    DRG_TRY(DRG_CALLBACKS_APPLY(callbacks, error));
    DRG_TRY(drg_mp_check_precision(bits, callbacks->size, error));
    drg_mp_system *s = calloc(1, sizeof *s);
    if (s == NULL) {
        return DRG_NO_MEMORY(error);
    }
    s->callbacks = *callbacks;
    s->bits = bits;
    if (callbacks->manifold == NULL && callbacks->manifold_of != NULL) {
        drg_mp_manifold_of_problem(&s->manifold, callbacks->manifold_of, DRG_RETRACTION_DEFAULT,
                                   bits, &s->pool);
    } else {
        drg_mp_manifold_of_callbacks(&s->manifold, callbacks->manifold, callbacks->size, bits,
                                     &s->pool);
    }
    return finish(system, s, true, error);
}

drg_mp_manifold *drg_mp_system_manifold(drg_mp_system *system) {
    return &system->manifold;
}

drg_status drg_mp_system_start(drg_mp_system *system, mpfr_ptr u, drg_error *error) {
    const drg_problem *problem = system->problem;
    if (problem == NULL) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "a system of callbacks has no start");
    }
    mpfr_ptr start = system->point;
    DRG_TRY(drg_explain_start(drg_mp_map_constants(start, &problem->start, NULL), problem, error));
    if (!drg_mp_manifold_regular(&system->manifold, start)) {
        return drg_explain_lost_rank(problem, error);
    }
    if (!drg_mp_on_manifold(system, start, DRG_START_BITS)) {
        size_t at = 0;
        drg_mp_manifold_worst(&system->manifold, system->numbers, &at, start);
        const double power = fmin(drg_mp_log2(system->numbers) * log10(2), 300);
        return drg_explain_off_manifold(problem, at, lround(power), error);
    }
    drg_mp_copy(u, start, system->size);
    return DRG_OK;
}

drg_status drg_mp_system_exact(drg_mp_system *system, mpfr_ptr u, mpfr_srcptr t, drg_error *error) {
    const drg_problem *problem = system->problem;
    if (problem == NULL || !drg_problem_has_exact(problem)) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "the system has no exact solution");
    }
    DRG_TRY(
        drg_explain_start(drg_mp_map_constants(system->point, &problem->exact, t), problem, error));
    drg_mp_copy(u, system->point, system->size);
    return DRG_OK;
}
