/* One step, with the checks that keep a wrong one from being returned. */
#include <float.h>
#include <math.h>
#include <string.h>

#include "ref/base/error.h"
#include "ref/evaluate/array.h"
#include "ref/method/messages.h"
#include "ref/scheme/stepper.h"
#include "ref/system/rounding.h"

/* Checks a state that is not the result of the last step. */
static drg_status admit(drg_stepper *s, const double *u, drg_error *error) {
    const drg_status status = drg_system_energy(s->system, &s->energy, u);
    if (status == DRG_ERR_STOPPED) {
        return drg_explain_step(status, error);
    }
    if (status != DRG_OK) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "the energy has no finite value at this state");
    }
    if (!s->method.keeps_energy) {
        return DRG_OK;
    }
    if (!drg_on_manifold(s->system, u, DRG_STATE_BITS)) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "the state is not on the manifold to rounding");
    }
    return drg_check_flow(s->system, u, error);
}

/* Two coarse rules can agree and both miss a narrow feature of H, which then shows in the energy.
 * The step is repeated from finer rules until the energy is kept. */
static drg_status advance(drg_stepper *s, double *energy, const double *u, double h) {
    const drg_strategy *ladder = &s->solver.strategy;
    for (s->skipped = 0; ladder->lowest + s->skipped <= ladder->highest; s->skipped += 3) {
        drg_copy(s->state, u, s->size);
        DRG_TRY(s->advance(s, h));
        DRG_TRY(drg_system_energy(s->system, energy, s->state));
        const double change = *energy - s->energy;
        /* The first test is implied by the second, and far cheaper. */
        if (!s->method.keeps_energy || fabs(change) <= 64 * DBL_EPSILON * fabs(*energy) ||
            drg_energy_kept(s->system, u, s->state, s->method.stages, change)) {
            return DRG_OK;
        }
    }
    return DRG_ERR_SOLVE;
}

drg_status drg_step_anchored(drg_stepper *stepper, double *u, double h, const double *anchor,
                             drg_error *error) {
    if (!isfinite(h)) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "the step size is not finite");
    }
    const bool continues =
        stepper->settled && memcmp(u, stepper->state, stepper->size * sizeof *u) == 0;
    stepper->settled = false;
    if (!continues) {
        DRG_TRY(admit(stepper, u, error));
    }
    stepper->anchor = anchor;
    double energy = 0;
    DRG_TRY(drg_explain_step(advance(stepper, &energy, u, h), error));
    if (stepper->method.keeps_energy) {
        DRG_TRY(drg_check_flow(stepper->system, stepper->state, error));
    }
    drg_copy(u, stepper->state, stepper->size);
    stepper->energy = energy;
    stepper->settled = true;
    stepper->solver.strategy.counters.steps++;
    return DRG_OK;
}

drg_status drg_step(drg_stepper *stepper, double *u, double h, drg_error *error) {
    return drg_step_anchored(stepper, u, h, u, error);
}
