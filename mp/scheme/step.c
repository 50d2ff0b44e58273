/* One step, with the checks that keep a wrong one from being returned. */
#include "mp/scheme/stepper.h"
#include "mp/system/rounding.h"
#include "ref/base/error.h"
#include "ref/method/messages.h"

/* Checks a state that is not the result of the last step. */
static drg_status admit(drg_mp_stepper *s, mpfr_srcptr u, drg_error *error) {
    const drg_status status = drg_mp_system_energy(s->system, s->energy, u);
    if (status == DRG_ERR_STOPPED) {
        return drg_explain_step(status, error);
    }
    if (status != DRG_OK) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "the energy has no finite value at this state");
    }
    if (!s->method.keeps_energy) {
        return DRG_OK;
    }
    if (!drg_mp_on_manifold(s->system, u, DRG_STATE_BITS)) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "the state is not on the manifold to rounding");
    }
    return drg_mp_check_flow(s->system, u, error);
}

/* Two coarse rules can agree and both miss a narrow feature of H, which then shows in the energy.
 * The step is repeated from finer rules until the energy is kept. */
static drg_status advance(drg_mp_stepper *s, mpfr_srcptr u, mpfr_srcptr h) {
    const drg_strategy *ladder = &s->solver.strategy;
    for (s->skipped = 0; ladder->lowest + s->skipped <= ladder->highest; s->skipped += 3) {
        drg_mp_copy(s->state, u, s->size);
        DRG_TRY(s->advance(s, h));
        DRG_TRY(drg_mp_system_energy(s->system, s->new_energy, s->state));
        mpfr_ptr change = s->number;
        mpfr_sub(change, s->new_energy, s->energy, NEAR);
        /* The first test is implied by the second, and far cheaper. */
        if (!s->method.keeps_energy ||
            drg_mp_log2(change) <= 7 - ladder->bits + drg_mp_log2(s->new_energy) ||
            drg_mp_energy_kept(s->system, u, s->state, s->method.stages, change)) {
            return DRG_OK;
        }
    }
    return DRG_ERR_SOLVE;
}

drg_status drg_mp_step_anchored(drg_mp_stepper *stepper, mpfr_ptr u, mpfr_srcptr h,
                                mpfr_srcptr anchor, drg_error *error) {
    if (!mpfr_number_p(h)) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "the step size is not finite");
    }
    bool continues = stepper->settled;
    for (size_t i = 0; continues && i < stepper->size; i++) {
        continues = mpfr_equal_p(u + i, stepper->state + i);
    }
    stepper->settled = false;
    if (!continues) {
        DRG_TRY(admit(stepper, u, error));
    }
    stepper->anchor = anchor;
    DRG_TRY(drg_explain_step(advance(stepper, u, h), error));
    if (stepper->method.keeps_energy) {
        DRG_TRY(drg_mp_check_flow(stepper->system, stepper->state, error));
    }
    drg_mp_copy(u, stepper->state, stepper->size);
    mpfr_set(stepper->energy, stepper->new_energy, NEAR);
    stepper->settled = true;
    stepper->solver.strategy.counters.steps++;
    return DRG_OK;
}

drg_status drg_mp_step(drg_mp_stepper *stepper, mpfr_ptr u, mpfr_srcptr h, drg_error *error) {
    return drg_mp_step_anchored(stepper, u, h, u, error);
}
