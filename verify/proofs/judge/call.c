#include "verify/proofs/judge/call.h"

#include <string.h>

#include "ref/base/error.h"

enum {
    ENTRIES = CALL_ARGUMENTS * CALL_STRIDE,
    SECOND = CALL_STRIDE,
    THIRD = 2 * CALL_STRIDE,
    FOURTH = 3 * CALL_STRIDE
};

const char *library_function_name(library_function function) {
    static const char *const names[] = {
        [CALL_METRIC] = "drg_metric",
        [CALL_SHARP] = "drg_sharp",
        [CALL_RETRACT] = "drg_retract",
        [CALL_INVERSE] = "drg_retract_inverse",
        [CALL_CENTER] = "drg_symmetric_center",
        [CALL_LINEAR] = "drg_linear",
        [CALL_FRAME] = "drg_frame",
        [CALL_ENERGY] = "drg_system_energy",
        [CALL_OMEGA] = "drg_system_omega",
        [CALL_FIELD] = "drg_system_field",
        [CALL_EXACT] = "drg_system_exact",
        [CALL_GRADIENT] = "drg_discrete_gradient",
        [CALL_DISCRETE_OMEGA] = "drg_discrete_omega",
        [CALL_STAGE] = "drg_stepper_stage",
        [CALL_STEP] = "drg_step",
    };
    return names[function];
}

static drg_status dispatch(double *out, const library_call *call, drg_system *system,
                           drg_stepper *stepper, double *in, drg_error *error) {
    drg_manifold *m = drg_system_manifold(system);
    switch (call->function) {
    case CALL_METRIC:
        out[0] = drg_metric(m, in, in + SECOND, in + THIRD);
        return DRG_OK;
    case CALL_SHARP:
        return drg_sharp(m, out, in, in + SECOND);
    case CALL_RETRACT:
        return drg_retract(m, out, in, in + SECOND);
    case CALL_INVERSE:
        return drg_retract_inverse(m, out, in, in + SECOND);
    case CALL_CENTER:
        return drg_symmetric_center(m, out, in, in + SECOND);
    case CALL_LINEAR:
        return drg_linear(m, (drg_linear_map)call->which, out, in, in + SECOND, in + THIRD,
                          in + FOURTH);
    case CALL_FRAME:
        return drg_frame(m, out, in, in + SECOND, call->which);
    case CALL_ENERGY:
        return drg_system_energy(system, out, in);
    case CALL_OMEGA:
        return drg_system_omega(system, out, in, in + SECOND);
    case CALL_FIELD:
        return drg_system_field(system, out, in);
    case CALL_EXACT:
        return drg_system_exact(system, out, in[0], error);
    case CALL_GRADIENT:
        return drg_discrete_gradient(stepper, out, in + FOURTH, in, in + SECOND, in + THIRD, error);
    case CALL_DISCRETE_OMEGA:
        return drg_discrete_omega(stepper, out, in, in + SECOND, in + THIRD, error);
    case CALL_STAGE:
        drg_stepper_stage(stepper, out, out + 1, call->which);
        return DRG_OK;
    default:
        memcpy(out, in, CALL_STRIDE * sizeof *out);
        return drg_step(stepper, out, in[SECOND], error);
    }
}

static drg_status dispatch_mp(mpfr_ptr out, const library_call *call, drg_mp_system *system,
                              drg_mp_stepper *stepper, mpfr_ptr in, drg_error *error) {
    drg_mp_manifold *m = drg_mp_system_manifold(system);
    switch (call->function) {
    case CALL_METRIC:
        drg_mp_metric(m, out, in, in + SECOND, in + THIRD);
        return DRG_OK;
    case CALL_SHARP:
        return drg_mp_sharp(m, out, in, in + SECOND);
    case CALL_RETRACT:
        return drg_mp_retract(m, out, in, in + SECOND);
    case CALL_INVERSE:
        return drg_mp_retract_inverse(m, out, in, in + SECOND);
    case CALL_CENTER:
        return drg_mp_symmetric_center(m, out, in, in + SECOND);
    case CALL_LINEAR:
        return drg_mp_linear(m, (drg_linear_map)call->which, out, in, in + SECOND, in + THIRD,
                             in + FOURTH);
    case CALL_FRAME:
        return drg_mp_frame(m, out, in, in + SECOND, call->which);
    case CALL_ENERGY:
        return drg_mp_system_energy(system, out, in);
    case CALL_OMEGA:
        return drg_mp_system_omega(system, out, in, in + SECOND);
    case CALL_FIELD:
        return drg_mp_system_field(system, out, in);
    case CALL_EXACT:
        return drg_mp_system_exact(system, out, in, error);
    case CALL_GRADIENT:
        return drg_mp_discrete_gradient(stepper, out, in + FOURTH, in, in + SECOND, in + THIRD,
                                        error);
    case CALL_DISCRETE_OMEGA:
        return drg_mp_discrete_omega(stepper, out, in, in + SECOND, in + THIRD, error);
    case CALL_STAGE:
        drg_mp_stepper_stage(stepper, out, out + 1, call->which);
        return DRG_OK;
    default:
        for (size_t i = 0; i < CALL_STRIDE; i++) {
            mpfr_set(out + i, in + i, MPFR_RNDN);
        }
        return drg_mp_step(stepper, out, in + SECOND, error);
    }
}

static drg_status run_double(arb_ptr result, const library_call *call, const drg_problem *problem,
                             const drg_method *method, arb_srcptr arguments, drg_error *error) {
    double in[ENTRIES], out[CALL_STRIDE] = {0};
    for (size_t i = 0; i < ENTRIES; i++) {
        in[i] = arf_get_d(arb_midref(arguments + i), ARF_RND_NEAR);
    }
    drg_system *system = NULL;
    drg_stepper *stepper = NULL;
    drg_status status = drg_system_create(&system, problem, DRG_RETRACTION_DEFAULT, error);
    if (status == DRG_OK && method != NULL) {
        status = drg_stepper_create(&stepper, system, method, error);
    }
    if (status == DRG_OK) {
        status = dispatch(out, call, system, stepper, in, error);
    }
    for (size_t i = 0; i < CALL_STRIDE; i++) {
        arb_set_d(result + i, out[i]);
    }
    drg_stepper_free(stepper);
    drg_system_free(system);
    return status;
}

static drg_status run_mp(arb_ptr result, const library_call *call, const drg_problem *problem,
                         const drg_method *method, arb_srcptr arguments, long bits,
                         drg_error *error) {
    mpfr_ptr in = drg_mp_vector_new(ENTRIES + CALL_STRIDE, bits);
    if (in == NULL) {
        return DRG_NO_MEMORY(error);
    }
    mpfr_ptr out = in + ENTRIES;
    for (size_t i = 0; i < ENTRIES; i++) {
        arf_get_mpfr(in + i, arb_midref(arguments + i), MPFR_RNDN);
    }
    drg_mp_system *system = NULL;
    drg_mp_stepper *stepper = NULL;
    drg_status status = drg_mp_system_create(&system, problem, DRG_RETRACTION_DEFAULT, bits, error);
    if (status == DRG_OK && method != NULL) {
        status = drg_mp_stepper_create(&stepper, system, method, error);
    }
    if (status == DRG_OK) {
        status = dispatch_mp(out, call, system, stepper, in, error);
    }
    for (size_t i = 0; i < CALL_STRIDE; i++) {
        arf_set_mpfr(arb_midref(result + i), out + i);
        mag_zero(arb_radref(result + i));
    }
    drg_mp_stepper_free(stepper);
    drg_mp_system_free(system);
    drg_mp_vector_free(in);
    return status;
}

drg_status library_call_run(arb_ptr result, const library_call *call, const drg_problem *problem,
                            arb_srcptr arguments, long bits, drg_error *error) {
    drg_method found;
    const drg_method *method = NULL;
    if (call->method != NULL) {
        DRG_TRY(drg_method_find(&found, call->method, &call->options, error));
        method = &found;
    }
    return bits == 0 ? run_double(result, call, problem, method, arguments, error)
                     : run_mp(result, call, problem, method, arguments, bits, error);
}
