#include "ref/method/messages.h"

#include "ref/base/error.h"
#include "ref/base/limits.h"

drg_status drg_explain_constants(drg_status status, const char *text, size_t found, size_t wanted,
                                 drg_error *error) {
    if (found != wanted) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "'%.200s' has %zu values where %zu belong", text,
                        found, wanted);
    }
    if (status == DRG_ERR_NOT_FINITE) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "'%.200s' has no finite value", text);
    }
    return status == DRG_OK ? DRG_OK : DRG_NO_MEMORY(error);
}

drg_status drg_explain_start(drg_status status, const drg_problem *problem, drg_error *error) {
    if (status == DRG_ERR_NOT_FINITE) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "%s:%d:1: this state has no finite value",
                        problem->name, problem->start_line);
    }
    return status == DRG_OK ? DRG_OK : DRG_NO_MEMORY(error);
}

drg_status drg_explain_step(drg_status status, drg_error *error) {
    return status == DRG_OK ? DRG_OK : DRG_FAIL(error, status, "%s", drg_status_text(status));
}

drg_status drg_explain_off_manifold(const drg_problem *problem, size_t at, long power,
                                    drg_error *error) {
    char name[DRG_NAME_SIZE];
    drg_problem_coordinate(name, problem, at);
    return DRG_FAIL(error, DRG_ERR_INPUT,
                    "%s:%d:1: the start is off the manifold by about 1e%ld at %s; give it exactly "
                    "(on a sphere, with unit(...))",
                    problem->name, problem->start_line, power, name);
}

drg_status drg_explain_lost_rank(const drg_problem *problem, drg_error *error) {
    return DRG_FAIL(error, DRG_ERR_INPUT,
                    "%s:%d:1: the constraints lose rank at the start: their gradients must be "
                    "linearly independent",
                    problem->name, problem->constraint_line);
}

drg_status drg_explain_wrong_flow(const drg_problem *problem, bool tangent, drg_error *error) {
    const char *cause = !tangent ? "the flow is not tangent to the manifold"
                        : problem->flow == DRG_FLOW_RATES
                            ? "the energy is not a first integral of the rates"
                            : "the operator is not skew, so the energy is not a first integral";
    return DRG_FAIL(error, DRG_ERR_INPUT, "%s:%d:1: %s", problem->name, problem->motion_line,
                    cause);
}

drg_status drg_explain_nodes(size_t j, bool repeated, drg_error *error) {
    return DRG_FAIL(error, DRG_ERR_INPUT, "collocation node %zu %s", j + 1,
                    repeated ? "repeats an earlier one; the nodes must be distinct"
                             : "has the weight 0, which the method would divide by");
}

drg_status drg_method_applies(const drg_method *method, const drg_problem *problem,
                              drg_error *error) {
    if (problem != NULL && problem->flow == DRG_FLOW_SPIN) {
        return DRG_OK;
    }
    if (method->scheme == DRG_SCHEME_DRG && method->gradient == DRG_GRADIENT_MMP) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "method 'mmp' is for spins (flow spin); use 'mp'");
    }
    if (method->omega == DRG_OMEGA_CHORD) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "--omega chord is for spins (flow spin)");
    }
    return DRG_OK;
}

drg_status drg_retraction_applies(drg_retraction retraction, const drg_problem *problem,
                                  drg_error *error) {
    bool applies = retraction == DRG_RETRACTION_DEFAULT;
    for (size_t r = 0; r < problem->run_count; r++) {
        applies = applies || problem->runs[r].space == DRG_SPACE_SPHERE;
    }
    return applies ? DRG_OK
                   : DRG_FAIL(error, DRG_ERR_INPUT,
                              "the exponential retraction is for spheres, and %s has none",
                              problem->name);
}

drg_status drg_method_has_gradient(const drg_method *method, drg_error *error) {
    return method->scheme == DRG_SCHEME_DRG
               ? DRG_OK
               : DRG_FAIL(error, DRG_ERR_INPUT, "method '%s' has no discrete gradient",
                          method->name);
}

drg_status drg_callbacks_apply(bool complete, size_t system_size, size_t size, size_t dimension,
                               drg_error *error) {
    if (!complete) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "a callback is missing");
    }
    if (size > DRG_MAX_STATE_SIZE) {
        return DRG_FAIL(error, DRG_ERR_LIMIT, "a state is limited to %d coordinates",
                        DRG_MAX_STATE_SIZE);
    }
    if (size != system_size || dimension == 0 || dimension > size) {
        return DRG_FAIL(error, DRG_ERR_INPUT,
                        "the system has %zu coordinates, and its manifold %zu, in dimension %zu",
                        system_size, size, dimension);
    }
    return DRG_OK;
}
