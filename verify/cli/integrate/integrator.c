#include "verify/cli/integrate/integrator.h"

#include <stdlib.h>

#include "mp/system/rounding.h"
#include "ref/base/error.h"
#include "ref/system/rounding.h"

static drg_status init_double(integrator *self, drg_error *error) {
    DRG_TRY(drg_system_create(&self->ref.system, self->problem, self->retraction, error));
    DRG_TRY(drg_stepper_create(&self->ref.stepper, self->ref.system, &self->method, error));
    self->ref.u = calloc(drg_problem_size(self->problem), sizeof(double));
    return self->ref.u != NULL ? DRG_OK : DRG_NO_MEMORY(error);
}

static drg_status init_mpfr(integrator *self, drg_error *error) {
    DRG_TRY(
        drg_mp_system_create(&self->mp.system, self->problem, self->retraction, self->bits, error));
    DRG_TRY(drg_mp_stepper_create(&self->mp.stepper, self->mp.system, &self->method, error));
    self->mp.u = drg_mp_vector_new(drg_problem_size(self->problem), self->bits);
    return self->mp.u != NULL ? DRG_OK : DRG_NO_MEMORY(error);
}

drg_status integrator_init(integrator *self, drg_error *error) {
    DRG_TRY(self->bits == 0 ? init_double(self, error) : init_mpfr(self, error));
    return integrator_restart(self, error);
}

drg_status integrator_restart(integrator *self, drg_error *error) {
    return self->bits == 0 ? drg_system_start(self->ref.system, self->ref.u, error)
                           : drg_mp_system_start(self->mp.system, self->mp.u, error);
}

void integrator_clear(integrator *self) {
    free(self->ref.u);
    drg_stepper_free(self->ref.stepper);
    drg_system_free(self->ref.system);
    drg_mp_vector_free(self->mp.u);
    drg_mp_stepper_free(self->mp.stepper);
    drg_mp_system_free(self->mp.system);
}

drg_status integrator_step(integrator *self, mpfr_srcptr h, drg_error *error) {
    if (self->bits == 0) {
        return drg_step(self->ref.stepper, self->ref.u, mpfr_get_d(h, MPFR_RNDN), error);
    }
    return drg_mp_step(self->mp.stepper, self->mp.u, h, error);
}

drg_status integrator_energy(integrator *self, mpfr_ptr energy) {
    if (self->bits > 0) {
        return drg_mp_system_energy(self->mp.system, energy, self->mp.u);
    }
    double value = 0;
    DRG_TRY(drg_system_energy(self->ref.system, &value, self->ref.u));
    mpfr_set_d(energy, value, MPFR_RNDN);
    return DRG_OK;
}

bool integrator_energy_rounds(integrator *self, mpfr_srcptr gap) {
    if (self->bits > 0) {
        return drg_mp_energy_kept(self->mp.system, self->mp.u, self->mp.u, 1, gap);
    }
    return drg_energy_kept(self->ref.system, self->ref.u, self->ref.u, 1,
                           mpfr_get_d(gap, MPFR_RNDN));
}

void integrator_get(const integrator *self, mpfr_ptr value, size_t i) {
    if (self->bits == 0) {
        mpfr_set_d(value, self->ref.u[i], MPFR_RNDN);
    } else {
        mpfr_set(value, self->mp.u + i, MPFR_RNDN);
    }
}

void integrator_set(integrator *self, size_t i, mpfr_srcptr value) {
    if (self->bits == 0) {
        self->ref.u[i] = mpfr_get_d(value, MPFR_RNDN);
    } else {
        mpfr_set(self->mp.u + i, value, MPFR_RNDN);
    }
}

drg_status integrator_settle(integrator *self, drg_error *error) {
    if (self->method.scheme == DRG_SCHEME_MIDPOINT) {
        return DRG_OK; /* it leaves the manifold anyway */
    }
    const size_t size = drg_problem_size(self->problem);
    mpfr_ptr point = drg_mp_vector_new(2 * size, self->bits);
    if (point == NULL) {
        return DRG_NO_MEMORY(error);
    }
    for (size_t i = 0; i < size; i++) {
        integrator_get(self, point + i, i);
    }
    mpfr_srcptr zero = point + size;
    const drg_status status =
        drg_mp_retract(drg_mp_system_manifold(self->mp.system), self->mp.u, point, zero);
    drg_mp_vector_free(point);
    return status == DRG_OK ? DRG_OK : DRG_FAIL(error, status, "the state is off the manifold");
}

drg_counters integrator_counters(const integrator *self) {
    return self->bits == 0 ? drg_stepper_counters(self->ref.stepper)
                           : drg_mp_stepper_counters(self->mp.stepper);
}
