/* Systems of callbacks that pass each call on to the hyperbolic problem, with one fault or none. */
#include <float.h>
#include <math.h>
#include <string.h>

#include <criterion/criterion.h>

#include "ref/system/sample.h"
#include "tests/unit/integrators/twins.h"

/* The linear maps come first. */
enum {
    METRIC = DRG_INVERSE_TANGENT_ADJOINT + 1,
    SHARP,
    RETRACT,
    INVERSE,
    CENTER,
    FRAME,
    DEFECT,
    ENERGY,
    DIFFERENTIAL,
    OMEGA,
    NONE
};

typedef struct {
    twins inner;
    int fault;
    drg_status status; /* of the faulty callback; if DRG_OK, its first output is wrong instead */
} wrapper;

static drg_status spoil(void *data, int part, double *out, drg_status status) {
    const wrapper *w = data;
    *out += w->fault == part ? 0.25 : 0;
    return w->fault == part ? w->status : status;
}

static drg_status mp_spoil(void *data, int part, mpfr_ptr out, drg_status status) {
    const wrapper *w = data;
    mpfr_add_d(out, out, w->fault == part ? 0.25 : 0, MPFR_RNDN);
    return w->fault == part ? w->status : status;
}

#define SYSTEM (((wrapper *)data)->inner.system)
#define MP_SYSTEM (((wrapper *)data)->inner.mp_system)
#define M drg_system_manifold(SYSTEM)
#define MP_M drg_mp_system_manifold(MP_SYSTEM)

#define PASS_ON(name, part, function, target)                                                      \
    static drg_status name(void *data, double *out, const double *a, const double *b) {            \
        return spoil(data, part, out, drg_##function(target, out, a, b));                          \
    }                                                                                              \
    static drg_status mp_##name(void *data, mpfr_ptr out, mpfr_srcptr a, mpfr_srcptr b) {          \
        return mp_spoil(data, part, out, drg_mp_##function(MP_##target, out, a, b));               \
    }
PASS_ON(sharp, SHARP, sharp, M)
PASS_ON(retract, RETRACT, retract, M)
PASS_ON(inverse, INVERSE, retract_inverse, M)
PASS_ON(center, CENTER, symmetric_center, M)
PASS_ON(omega, OMEGA, system_omega, SYSTEM)

static double metric(void *data, const double *p, const double *a, const double *b) {
    return drg_metric(M, p, a, b) * (((wrapper *)data)->fault == METRIC ? -1 : 1);
}

static void mp_metric(void *data, mpfr_ptr value, mpfr_srcptr p, mpfr_srcptr a, mpfr_srcptr b) {
    drg_mp_metric(MP_M, value, p, a, b);
    mpfr_mul_si(value, value, ((wrapper *)data)->fault == METRIC ? -1 : 1, MPFR_RNDN);
}

static drg_status linear(void *data, drg_linear_map map, double *out, const double *c,
                         const double *x, const double *y, const double *a) {
    return spoil(data, (int)map, out, drg_linear(M, map, out, c, x, y, a));
}

static drg_status mp_linear(void *data, drg_linear_map map, mpfr_ptr out, mpfr_srcptr c,
                            mpfr_srcptr x, mpfr_srcptr y, mpfr_srcptr a) {
    return mp_spoil(data, (int)map, out, drg_mp_linear(MP_M, map, out, c, x, y, a));
}

static drg_status frame(void *data, double *e, const double *c, const double *anchor) {
    (void)drg_frame(M, e + 3, c, anchor, 1);
    return spoil(data, FRAME, e, drg_frame(M, e, c, anchor, 0));
}

static drg_status mp_frame(void *data, mpfr_ptr e, mpfr_srcptr c, mpfr_srcptr anchor) {
    (void)drg_mp_frame(MP_M, e + 3, c, anchor, 1);
    return mp_spoil(data, FRAME, e, drg_mp_frame(MP_M, e, c, anchor, 0));
}

static double defect(void *data, const double *p) {
    double out = drg_manifold_defect(M, p);
    (void)spoil(data, DEFECT, &out, DRG_OK);
    return out;
}

static void mp_defect(void *data, mpfr_ptr out, mpfr_srcptr p) {
    drg_mp_manifold_defect(MP_M, out, p);
    (void)mp_spoil(data, DEFECT, out, DRG_OK);
}

static drg_status energy(void *data, double *out, const double *u) {
    *out = u[2] * u[2] + u[0] * u[1];
    return spoil(data, ENERGY, out, DRG_OK);
}

static drg_status mp_energy(void *data, mpfr_ptr out, mpfr_srcptr u) {
    mpfr_fmma(out, u + 2, u + 2, u, u + 1, MPFR_RNDN);
    return mp_spoil(data, ENERGY, out, DRG_OK);
}

static drg_status differential(void *data, double *form, const double *u) {
    memcpy(form, (double[]){u[1], u[0], 2 * u[2]}, 3 * sizeof *form);
    return spoil(data, DIFFERENTIAL, form, DRG_OK);
}

static drg_status mp_differential(void *data, mpfr_ptr form, mpfr_srcptr u) {
    mpfr_set(form, u + 1, MPFR_RNDN);
    mpfr_set(form + 1, u, MPFR_RNDN);
    mpfr_mul_ui(form + 2, u + 2, 2, MPFR_RNDN);
    return mp_spoil(data, DIFFERENTIAL, form, DRG_OK);
}

/* Opens `outer` on the callbacks, with the manifold as callbacks too or as that of the problem. */
static void wrap(twins *outer, wrapper *w, const char *method, bool own_manifold) {
    cr_assert(twins_open(&w->inner, (twin_setup){"hyperbolic", .method = "mp"}) == DRG_OK);
    cr_assert(twins_open(outer, (twin_setup){"hyperbolic", .method = method}) == DRG_OK);
    drg_stepper_free(outer->stepper);
    drg_mp_stepper_free(outer->mp_stepper);
    drg_system_free(outer->system);
    drg_mp_system_free(outer->mp_system);
    const drg_manifold_callbacks m = {3,       2,      w,      metric, sharp, retract,
                                      inverse, center, linear, frame,  defect};
    const drg_mp_manifold_callbacks mp_m = {3,         2,          w,          mp_metric,
                                            mp_sharp,  mp_retract, mp_inverse, mp_center,
                                            mp_linear, mp_frame,   mp_defect};
    const drg_system_callbacks s = {
        3, w, energy, differential, omega, own_manifold ? &m : NULL, outer->problem};
    const drg_mp_system_callbacks mp_s = {
        3, w, mp_energy, mp_differential, mp_omega, own_manifold ? &mp_m : NULL, outer->problem};
    cr_assert(drg_system_from_callbacks(&outer->system, &s, NULL) == DRG_OK);
    cr_assert(drg_mp_system_from_callbacks(&outer->mp_system, &mp_s, TWIN_BITS, NULL) == DRG_OK);
    cr_assert(drg_stepper_create(&outer->stepper, outer->system, &outer->method, NULL) == DRG_OK);
    cr_assert(drg_mp_stepper_create(&outer->mp_stepper, outer->mp_system, &outer->method, NULL) ==
              DRG_OK);
}

static drg_status check_both(twins *t) {
    const drg_status status = drg_system_check(t->system, t->u, &t->error);
    cr_assert(drg_mp_system_check(t->mp_system, t->mp_u, &t->mp_error) == status, "%s",
              t->mp_error.message);
    return status;
}

static const char *const methods[] = {"avf", "mp", "sia", "coll-4", "imp"};

Test(callbacks, sound_ones_pass_and_keep_the_energy) {
    for (size_t k = 0; k < 2 * sizeof methods / sizeof *methods; k++) {
        twins t;
        wrapper w = {.fault = NONE};
        double before = 0, after = 0;
        wrap(&t, &w, methods[k / 2], k % 2 == 0);
        cr_assert(check_both(&t) == DRG_OK, "%s", t.error.message);
        (void)energy(&w, &before, t.u);
        cr_assert(twins_step(&t, 0.1, 2) == DRG_OK, "%s", t.error.message);
        (void)energy(&w, &after, t.u);
        /* Two steps of a few roundings, on a state and an energy of size 2. H is quadratic, so imp
         * keeps it too. */
        cr_assert(twins_gap(&t) <= 32 * DBL_EPSILON && fabs(after - before) <= 32 * DBL_EPSILON);
        cr_assert(drg_system_start(t.system, t.u, NULL) == DRG_ERR_INPUT);
        cr_assert(drg_mp_system_start(t.mp_system, t.mp_u, NULL) == DRG_ERR_INPUT);
        twins_close(&t);
        twins_close(&w.inner);
    }
}

Test(callbacks, the_check_names_each_broken_axiom) {
    static const char *const axioms[NONE] = {
        DRG_AXIOM_TANGENT,         DRG_AXIOM_ADJOINT, DRG_AXIOM_INVERSE_TANGENT,
        DRG_AXIOM_INVERSE_ADJOINT, DRG_AXIOM_METRIC,  DRG_AXIOM_SHARP,
        DRG_AXIOM_RETRACTION,      DRG_AXIOM_INVERSE, DRG_AXIOM_CENTER,
        DRG_AXIOM_FRAME,           DRG_AXIOM_POINT,   NULL,
        DRG_AXIOM_DIFFERENTIAL,    DRG_AXIOM_SKEW};
    for (int fault = 0; fault < NONE; fault++) {
        twins t;
        wrapper w = {.fault = fault};
        wrap(&t, &w, "avf", true);
        /* A constant added to the energy is no fault. */
        cr_assert(check_both(&t) == (fault == ENERGY ? DRG_OK : DRG_ERR_INPUT), "fault %d", fault);
        twins_said(&t, fault == ENERGY ? "" : axioms[fault]);
        twins_close(&t);
        twins_close(&w.inner);
    }
}

/* Whichever callback asks to stop, a step either does not need it or fails and changes nothing. */
Test(callbacks, a_failure_ends_the_step) {
    for (int fault = 0; fault < NONE; fault++) {
        size_t failures = 0;
        for (size_t k = 0;
             fault != METRIC && fault != DEFECT && k < sizeof methods / sizeof *methods; k++) {
            twins t;
            wrapper w = {.fault = fault, .status = DRG_ERR_STOPPED};
            wrap(&t, &w, methods[k], true);
            const double first = t.u[0];
            const drg_status status = twins_step(&t, 0.01, 1);
            cr_assert((status == DRG_OK) == (t.u[0] != first), "fault %d, %s", fault, methods[k]);
            cr_assert(status == DRG_OK || status == DRG_ERR_STOPPED, "fault %d", fault);
            failures += status != DRG_OK;
            cr_assert(check_both(&t) == DRG_ERR_STOPPED);
            twins_close(&t);
            twins_close(&w.inner);
        }
        cr_assert(failures > 0 || fault == METRIC || fault == DEFECT, "fault %d", fault);
    }
}

/* An oscillator, which asks to stop on one call alone. */
static drg_status stops_once(void *calls_left, double *form, const double *u) {
    memcpy(form, (double[]){u[0], u[1], 0}, 3 * sizeof *form);
    return --*(int *)calls_left == 0 ? DRG_ERR_STOPPED : DRG_OK;
}

static drg_status half_square(void *data, double *out, const double *u) {
    (void)data;
    *out = (u[0] * u[0] + u[1] * u[1]) / 2;
    return DRG_OK;
}

static drg_status quarter_turn(void *data, double *out, const double *u, const double *y) {
    (void)data, (void)u;
    memcpy(out, (double[]){y[1], -y[0], 0}, 3 * sizeof *out);
    return DRG_OK;
}

/* The solver has other ways to try after a failure, but must not take them after such a request. */
Test(callbacks, one_request_to_stop_is_enough) {
    for (int call = 1; call <= 20; call++) {
        int calls_left = call;
        const drg_system_callbacks own = {3,    &calls_left, half_square, stops_once, quarter_turn,
                                          NULL, NULL};
        drg_method method;
        drg_system *system = NULL;
        drg_stepper *stepper = NULL;
        double u[] = {1, 0, 0};
        cr_assert(drg_method_find(&method, "coll-4", NULL, NULL) == DRG_OK);
        cr_assert(drg_system_from_callbacks(&system, &own, NULL) == DRG_OK);
        cr_assert(drg_stepper_create(&stepper, system, &method, NULL) == DRG_OK);
        cr_assert(drg_step(stepper, u, 0.5, NULL) == DRG_ERR_STOPPED, "call %d", call);
        cr_assert(calls_left == 0 && u[0] == 1);
        drg_stepper_free(stepper);
        drg_system_free(system);
    }
}

Test(callbacks, incomplete_ones_are_refused) {
    drg_system *system = NULL;
    drg_mp_system *precise = NULL;
    const drg_manifold_callbacks empty = {.size = 3};
    const drg_system_callbacks rows[] = {{.size = 3},
                                         {0, NULL, energy, differential, omega, NULL, NULL},
                                         {SIZE_MAX, NULL, energy, differential, omega, NULL, NULL},
                                         {3, NULL, energy, differential, omega, &empty, NULL}};
    for (size_t k = 0; k < sizeof rows / sizeof *rows; k++) {
        cr_assert(drg_system_from_callbacks(&system, &rows[k], NULL) != DRG_OK && system == NULL);
    }
    cr_assert(drg_mp_system_from_callbacks(&precise, &(drg_mp_system_callbacks){.size = 3}, 64,
                                           NULL) == DRG_ERR_INPUT);
}
