#include "mp/system/system.h"

#include "ref/base/error.h"

drg_status drg_mp_differential(drg_mp_system *system, mpfr_ptr form, mpfr_srcptr u) {
    if (system->problem == NULL) {
        return system->callbacks.differential(system->callbacks.data, form, u);
    }
    drg_mp_program_run(&system->differential, form, u, u);
    return DRG_OK;
}

drg_status drg_mp_system_energy(drg_mp_system *system, mpfr_ptr energy, mpfr_srcptr u) {
    if (system->problem != NULL) {
        drg_mp_program_total(&system->energy, energy, u);
    } else {
        DRG_TRY(system->callbacks.energy(system->callbacks.data, energy, u));
    }
    return drg_mp_finite(energy, 1);
}

drg_status drg_mp_system_gradient(drg_mp_system *system, mpfr_ptr gradient, mpfr_srcptr u) {
    DRG_TRY(drg_mp_differential(system, system->form, u));
    DRG_TRY(drg_mp_sharp(&system->manifold, gradient, u, system->form));
    return drg_mp_finite(gradient, system->size);
}

drg_status drg_mp_system_omega(drg_mp_system *system, mpfr_ptr out, mpfr_srcptr u, mpfr_srcptr y) {
    if (system->problem == NULL) {
        DRG_TRY(system->callbacks.omega(system->callbacks.data, out, u, y));
    } else if (system->problem->flow == DRG_FLOW_RATES) {
        DRG_TRY(drg_mp_rates_omega(system, out, u, y));
    } else if (system->problem->flow == DRG_FLOW_SPIN) {
        drg_mp_spin_omega(system, out, u, y);
    } else {
        drg_mp_program_run(&system->motion, out, u, y);
    }
    return drg_mp_finite(out, system->size);
}

drg_status drg_mp_system_field(drg_mp_system *system, mpfr_ptr field, mpfr_srcptr u) {
    if (system->problem != NULL && system->problem->flow == DRG_FLOW_RATES) {
        drg_mp_program_run(&system->motion, field, u, u);
        return drg_mp_finite(field, system->size);
    }
    DRG_TRY(drg_mp_system_gradient(system, system->gradient, u));
    return drg_mp_system_omega(system, field, u, system->gradient);
}
