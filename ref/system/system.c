#include "ref/system/system.h"

#include "ref/base/error.h"
#include "ref/evaluate/array.h"

drg_status drg_batch_differential(drg_system *system, size_t lanes, double *form, const double *u) {
    if (system->problem != NULL) {
        drg_program_run(&system->differential, form, u, u, lanes);
        return DRG_OK;
    }
    const drg_system_callbacks *own = &system->callbacks;
    for (size_t lane = 0; lane < lanes; lane++) {
        drg_get_lane(system->point, u, lane, lanes, system->size);
        DRG_TRY(own->differential(own->data, system->result, system->point));
        drg_set_lane(form, system->result, lane, lanes, system->size);
    }
    return DRG_OK;
}

/* Vectors or forms y at the points u. */
typedef struct {
    const drg_system *system;
    size_t lanes;
    double *out;
    const double *u, *y;
} batch;

static drg_status apply_omega(const void *job, const drg_block *block) {
    const batch *b = job;
    const size_t at = block->at * b->lanes;
    b->system->local_omega(block, b->lanes, b->out + at, b->u + at, b->y + at);
    return DRG_OK;
}

static drg_status raise_forms(const void *job, const drg_block *block) {
    const batch *b = job;
    const size_t at = block->at * b->lanes;
    return drg_block_sharp(block, b->lanes, b->out + at, b->u + at, b->y + at);
}

drg_status drg_batch_omega(drg_system *system, size_t lanes, double *out, const double *u,
                           const double *y) {
    if (system->local_omega != NULL) {
        const batch job = {system, lanes, out, u, y};
        return drg_each_block(&system->manifold, apply_omega, &job);
    }
    if (system->problem != NULL && system->problem->flow != DRG_FLOW_RATES) {
        drg_program_run(&system->motion, out, u, y, lanes);
        return DRG_OK;
    }
    const drg_system_callbacks *own = &system->callbacks;
    for (size_t lane = 0; lane < lanes; lane++) {
        drg_get_lane(system->point, u, lane, lanes, system->size);
        drg_get_lane(system->vector, y, lane, lanes, system->size);
        DRG_TRY(system->problem != NULL
                    ? drg_rates_omega(system, system->result, system->point, system->vector)
                    : own->omega(own->data, system->result, system->point, system->vector));
        drg_set_lane(out, system->result, lane, lanes, system->size);
    }
    return DRG_OK;
}

drg_status drg_batch_field(drg_system *system, size_t lanes, double *field, const double *u,
                           double *scratch) {
    if (system->problem != NULL && system->problem->flow == DRG_FLOW_RATES) {
        drg_program_run(&system->motion, field, u, u, lanes);
        return DRG_OK;
    }
    DRG_TRY(
        drg_batch_differential(system, lanes, system->local_omega != NULL ? scratch : field, u));
    if (system->local_omega == NULL) {
        const batch job = {system, lanes, scratch, u, field};
        DRG_TRY(drg_each_block(&system->manifold, raise_forms, &job));
    }
    return drg_batch_omega(system, lanes, field, u, scratch);
}

drg_status drg_system_energy(drg_system *system, double *energy, const double *u) {
    if (system->problem != NULL) {
        *energy = drg_program_total(&system->energy, u);
    } else {
        DRG_TRY(system->callbacks.energy(system->callbacks.data, energy, u));
    }
    return drg_finite(energy, 1);
}

drg_status drg_system_gradient(drg_system *system, double *gradient, const double *u) {
    DRG_TRY(drg_batch_differential(system, 1, system->form, u));
    DRG_TRY(drg_sharp(&system->manifold, gradient, u, system->form));
    return drg_finite(gradient, system->size);
}

drg_status drg_system_omega(drg_system *system, double *out, const double *u, const double *y) {
    DRG_TRY(drg_batch_omega(system, 1, out, u, y));
    return drg_finite(out, system->size);
}

drg_status drg_system_field(drg_system *system, double *field, const double *u) {
    DRG_TRY(drg_batch_field(system, 1, field, u, system->gradient));
    return drg_finite(field, system->size);
}
