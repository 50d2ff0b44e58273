/* Making steppers. */
#include "ref/scheme/stepper.h"

#include <stdlib.h>

#include "ref/base/error.h"
#include "ref/evaluate/array.h"
#include "ref/method/messages.h"
#include "ref/system/rounding.h"

void drg_stay(void *stepper, double *v) {
    const drg_stepper *s = stepper;
    drg_copy(v, s->state, s->size);
}

static drg_status select_rule(void *stepper, size_t rung) {
    drg_stepper *s = stepper;
    drg_quadrature_select(&s->quadrature, rung);
    return DRG_OK;
}

void drg_weigh(void *stepper, double *weights, double h, bool widely) {
    drg_stepper *s = stepper;
    if (widely) {
        drg_step_noise(s->system, weights, s->state, h);
    } else {
        drg_scales(s->system, weights, s->state);
    }
}

static drg_status build(drg_stepper *s, drg_error *error) {
    const drg_method *method = &s->method;
    const bool collocates = method->scheme == DRG_SCHEME_COLLOCATION;
    double **arrays[] = {&s->state, &s->c, &s->from, &s->to, &s->gradient, &s->motion};
    for (size_t k = 0; k < sizeof arrays / sizeof *arrays; k++) {
        *arrays[k] = drg_array(&s->pool, s->size);
    }
    s->fractions = drg_array(&s->pool, method->stages);
    DRG_TRY(drg_basis_init(&s->quadrature.basis, collocates ? method->stages : 1, method->nodes,
                           &s->pool, error));
    drg_equation equation = {
        .size = s->size, .data = s, .rest = drg_stay, .select = select_rule, .weigh = drg_weigh};
    if (collocates) {
        drg_collocation_init(s, &equation);
    } else if (method->scheme == DRG_SCHEME_DRG) {
        drg_discrete_init(s, &equation);
    } else {
        drg_implicit_midpoint_init(s, &equation);
    }
    drg_solver_init(&s->solver, &equation, &s->pool);
    if (equation.stages > 0) {
        drg_quadrature_init(&s->quadrature, s->system, s->solver.strategy.highest, &s->pool);
    }
    return s->pool.failed ? DRG_NO_MEMORY(error) : DRG_OK;
}

drg_status drg_stepper_create(drg_stepper **stepper, drg_system *system, const drg_method *method,
                              drg_error *error) {
    *stepper = NULL;
    DRG_TRY(drg_method_applies(method, system->problem, error));
    drg_stepper *s = malloc(sizeof *s);
    if (s == NULL) {
        return DRG_NO_MEMORY(error);
    }
    *s = (drg_stepper){
        .system = system, .manifold = &system->manifold, .method = *method, .size = system->size};
    const drg_status status = build(s, error);
    if (status == DRG_OK) {
        *stepper = s;
    } else {
        drg_stepper_free(s);
    }
    return status;
}

void drg_stepper_free(drg_stepper *stepper) {
    if (stepper != NULL) {
        drg_pool_clear(&stepper->pool);
        free(stepper);
    }
}

void drg_stepper_stage(const drg_stepper *stepper, double *node, double *weight, size_t j) {
    if (stepper->method.scheme == DRG_SCHEME_COLLOCATION) {
        *node = (double)stepper->quadrature.basis.nodes[j];
        *weight = stepper->stages.weights[j];
        return;
    }
    *node = 0;
    for (size_t i = 0; i < j; i++) {
        *node += stepper->fractions[i];
    }
    *weight = stepper->fractions[j];
}

drg_counters drg_stepper_counters(const drg_stepper *stepper) {
    return stepper->solver.strategy.counters;
}
