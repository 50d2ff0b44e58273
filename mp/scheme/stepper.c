/* Making steppers. */
#include "mp/scheme/stepper.h"

#include <stdlib.h>

#include "mp/system/rounding.h"
#include "ref/base/error.h"
#include "ref/method/messages.h"

void drg_mp_stay(void *stepper, mpfr_ptr v) {
    const drg_mp_stepper *s = stepper;
    drg_mp_copy(v, s->state, s->size);
}

drg_status drg_mp_solve_stage(drg_mp_stepper *stepper, mpfr_srcptr h) {
    drg_mp_stepper *coarse = stepper->skipped == 0 ? stepper->coarse : NULL;
    if (coarse != NULL) {
        drg_mp_copy(coarse->state, stepper->state, stepper->size);
        coarse->anchor = stepper->anchor;
        coarse->adjoint = stepper->adjoint;
        coarse = drg_mp_solve_stage(coarse, h) == DRG_OK ? coarse : NULL;
    }
    stepper->solver.equation.rest(stepper, stepper->solver.z);
    return drg_mp_solve(&stepper->solver, h, stepper->skipped,
                        coarse == NULL ? NULL : &coarse->solver);
}

/* Below this precision an operation costs little more than the call. */
enum {
    HALVING_BITS = 500
};

/* It only saves time, so a stepper does without it if it cannot be made. */
static void add_coarse(drg_mp_stepper *s) {
    const drg_mp_system *fine = s->system;
    drg_mp_system *system = NULL;
    if (fine->bits >= HALVING_BITS && fine->problem != NULL &&
        drg_mp_system_create(&system, fine->problem, fine->retraction, fine->bits / 2, NULL) ==
            DRG_OK &&
        drg_mp_stepper_create(&s->coarse, system, &s->method, NULL) != DRG_OK) {
        drg_mp_system_free(system);
    }
}

static drg_status select_rule(void *stepper, size_t rung) {
    drg_mp_stepper *s = stepper;
    return drg_mp_quadrature_select(&s->quadrature, rung);
}

void drg_mp_weigh(void *stepper, mpfr_ptr weights, mpfr_srcptr h, bool widely) {
    drg_mp_stepper *s = stepper;
    if (widely) {
        drg_mp_step_noise(s->system, weights, s->state, h);
    } else {
        drg_mp_scales(s->system, weights, s->state);
    }
}

static drg_status build(drg_mp_stepper *s, drg_error *error) {
    const drg_method *method = &s->method;
    const mpfr_prec_t bits = s->system->bits;
    const bool collocates = method->scheme == DRG_SCHEME_COLLOCATION;
    const size_t nodes = collocates ? method->stages : 1;
    DRG_TRY(drg_mp_check_precision(bits, nodes * s->size, error));
    mpfr_ptr *const arrays[] = {&s->state, &s->c, &s->from, &s->to, &s->gradient, &s->motion};
    mpfr_ptr *const numbers[] = {&s->energy, &s->new_energy, &s->number};
    drg_mp_arrays(arrays, sizeof arrays / sizeof *arrays, &s->pool, s->size, bits);
    drg_mp_arrays(numbers, sizeof numbers / sizeof *numbers, &s->pool, 1, bits);
    s->fractions = drg_mp_array(&s->pool, method->stages, bits);
    DRG_TRY(drg_mp_basis_init(&s->quadrature.basis, nodes, method->nodes, bits, &s->pool, error));
    drg_mp_equation equation = {.size = s->size,
                                .data = s,
                                .rest = drg_mp_stay,
                                .select = select_rule,
                                .weigh = drg_mp_weigh};
    if (collocates) {
        drg_mp_collocation_init(s, &equation);
    } else if (method->scheme == DRG_SCHEME_DRG) {
        drg_mp_discrete_init(s, &equation);
    } else {
        drg_mp_implicit_midpoint_init(s, &equation);
    }
    drg_mp_solver_init(&s->solver, &equation, bits, &s->pool);
    if (equation.stages > 0) {
        drg_mp_quadrature_init(&s->quadrature, s->system, &s->pool);
    }
    return s->pool.failed ? DRG_NO_MEMORY(error) : DRG_OK;
}

drg_status drg_mp_stepper_create(drg_mp_stepper **stepper, drg_mp_system *system,
                                 const drg_method *method, drg_error *error) {
    *stepper = NULL;
    DRG_TRY(drg_method_applies(method, system->problem, error));
    drg_mp_stepper *s = malloc(sizeof *s);
    if (s == NULL) {
        return DRG_NO_MEMORY(error);
    }
    *s = (drg_mp_stepper){
        .system = system, .manifold = &system->manifold, .method = *method, .size = system->size};
    const drg_status status = build(s, error);
    if (status == DRG_OK) {
        add_coarse(s);
        *stepper = s;
    } else {
        drg_mp_stepper_free(s);
    }
    return status;
}

void drg_mp_stepper_free(drg_mp_stepper *stepper) {
    if (stepper != NULL) {
        if (stepper->coarse != NULL) {
            drg_mp_system_free(stepper->coarse->system);
            drg_mp_stepper_free(stepper->coarse);
        }
        drg_pool_clear(&stepper->pool);
        free(stepper);
    }
}

void drg_mp_stepper_stage(const drg_mp_stepper *stepper, mpfr_ptr node, mpfr_ptr weight, size_t j) {
    if (stepper->method.scheme == DRG_SCHEME_COLLOCATION) {
        mpfr_set(node, stepper->quadrature.basis.nodes + j, NEAR);
        mpfr_set(weight, stepper->stages.weights + j, NEAR);
        return;
    }
    mpfr_set_zero(node, 1);
    for (size_t i = 0; i < j; i++) {
        mpfr_add(node, node, stepper->fractions + i, NEAR);
    }
    mpfr_set(weight, stepper->fractions + j, NEAR);
}

drg_counters drg_mp_stepper_counters(const drg_mp_stepper *stepper) {
    return stepper->solver.strategy.counters;
}
