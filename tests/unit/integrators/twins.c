#include "tests/unit/integrators/twins.h"

#include <math.h>
#include <string.h>

#include <criterion/criterion.h>

static drg_status agreed(const twins *t, drg_status plain, drg_status precise) {
    cr_assert(plain == precise, "double: %d (%s), MPFR: %d (%s)", plain, t->error.message, precise,
              t->mp_error.message);
    return plain;
}

drg_status twins_open(twins *t, twin_setup setup) {
    *t = (twins){0};
    const long bits = setup.bits == 0 ? TWIN_BITS : setup.bits;
    const drg_status loaded = strchr(setup.problem, '\n') == NULL
                                  ? drg_problem_load(&t->problem, setup.problem, NULL, 0, &t->error)
                                  : drg_problem_parse(&t->problem, "p.drg", setup.problem,
                                                      strlen(setup.problem), NULL, 0, &t->error);
    cr_assert(loaded == DRG_OK, "%s", t->error.message);
    cr_assert(drg_method_find(&t->method, setup.method, &setup.options, &t->error) == DRG_OK);
    t->size = drg_problem_size(t->problem);
    cr_assert(t->size <= TWIN_SIZE);
    t->mp_u = drg_mp_vector_new(t->size + 1, bits);
    t->mp_h = t->mp_u + t->size;
    drg_status status = agreed(
        t, drg_system_create(&t->system, t->problem, setup.retraction, &t->error),
        drg_mp_system_create(&t->mp_system, t->problem, setup.retraction, bits, &t->mp_error));
    if (status == DRG_OK) {
        status = agreed(t, drg_system_start(t->system, t->u, &t->error),
                        drg_mp_system_start(t->mp_system, t->mp_u, &t->mp_error));
    }
    if (status == DRG_OK) {
        status =
            agreed(t, drg_stepper_create(&t->stepper, t->system, &t->method, &t->error),
                   drg_mp_stepper_create(&t->mp_stepper, t->mp_system, &t->method, &t->mp_error));
    }
    return status;
}

void twins_close(twins *t) {
    drg_stepper_free(t->stepper);
    drg_mp_stepper_free(t->mp_stepper);
    drg_system_free(t->system);
    drg_mp_system_free(t->mp_system);
    drg_mp_vector_free(t->mp_u);
    drg_problem_free(t->problem);
}

drg_status twins_step(twins *t, double h, int steps) {
    mpfr_set_d(t->mp_h, h, MPFR_RNDN);
    drg_status status = DRG_OK;
    for (int step = 0; step < steps && status == DRG_OK; step++) {
        status = agreed(t, drg_step(t->stepper, t->u, h, &t->error),
                        drg_mp_step(t->mp_stepper, t->mp_u, t->mp_h, &t->mp_error));
    }
    return status;
}

void twins_said(const twins *t, const char *words) {
    cr_assert(strstr(t->error.message, words) != NULL, "double: %s", t->error.message);
    cr_assert(strstr(t->mp_error.message, words) != NULL, "MPFR: %s", t->mp_error.message);
}

double twins_gap_at(const twins *t, size_t i) {
    mpfr_sub_d(t->mp_h, t->mp_u + i, t->u[i], MPFR_RNDN);
    return fabs(mpfr_get_d(t->mp_h, MPFR_RNDN));
}

double twins_gap(const twins *t) {
    double gap = 0;
    for (size_t i = 0; i < t->size; i++) {
        gap = twins_gap_at(t, i) <= gap ? gap : twins_gap_at(t, i);
    }
    return gap;
}
