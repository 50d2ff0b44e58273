/* libdrg-mp: libdrg in MPFR. Each drg_mp_NAME has the contract of drg_NAME in <drg/drg.h>.
 *
 * An array is a run of adjacent MPFR numbers, as drg_mp_vector_new makes: element i of u is u + i.
 * Arrays that a call writes must have the precision of the system. */
#ifndef DRG_MP_H
#define DRG_MP_H

#include <stdio.h>

#include <mpfr.h>

#include <drg/drg.h>

typedef struct drg_mp_manifold drg_mp_manifold;
typedef struct drg_mp_system drg_mp_system;
typedef struct drg_mp_stepper drg_mp_stepper;

/* `count` zeros in one allocation, or NULL if memory is short. Never pass its elements to
 * mpfr_clear, mpfr_set_prec, mpfr_prec_round or mpfr_swap. */
DRG_API mpfr_ptr drg_mp_vector_new(size_t count, mpfr_prec_t bits);
DRG_API void drg_mp_vector_free(mpfr_ptr vector);

DRG_API size_t drg_mp_manifold_size(const drg_mp_manifold *m);
DRG_API size_t drg_mp_manifold_dimension(const drg_mp_manifold *m);
DRG_API void drg_mp_metric(drg_mp_manifold *m, mpfr_ptr value, mpfr_srcptr p, mpfr_srcptr a,
                           mpfr_srcptr b);
DRG_API drg_status drg_mp_sharp(drg_mp_manifold *m, mpfr_ptr out, mpfr_srcptr p, mpfr_srcptr form);
DRG_API drg_status drg_mp_retract(drg_mp_manifold *m, mpfr_ptr y, mpfr_srcptr c, mpfr_srcptr x);
DRG_API drg_status drg_mp_retract_inverse(drg_mp_manifold *m, mpfr_ptr x, mpfr_srcptr c,
                                          mpfr_srcptr y);
DRG_API drg_status drg_mp_symmetric_center(drg_mp_manifold *m, mpfr_ptr c, mpfr_srcptr u,
                                           mpfr_srcptr v);
DRG_API drg_status drg_mp_linear(drg_mp_manifold *m, drg_linear_map map, mpfr_ptr out,
                                 mpfr_srcptr c, mpfr_srcptr x, mpfr_srcptr y, mpfr_srcptr a);
DRG_API drg_status drg_mp_frame(drg_mp_manifold *m, mpfr_ptr e, mpfr_srcptr c, mpfr_srcptr anchor,
                                size_t j);
DRG_API void drg_mp_manifold_defect(drg_mp_manifold *m, mpfr_ptr defect, mpfr_srcptr p);

typedef struct {
    size_t size, dimension;
    void *data;
    void (*metric)(void *data, mpfr_ptr value, mpfr_srcptr p, mpfr_srcptr a, mpfr_srcptr b);
    drg_status (*sharp)(void *data, mpfr_ptr out, mpfr_srcptr p, mpfr_srcptr form);
    drg_status (*retract)(void *data, mpfr_ptr y, mpfr_srcptr c, mpfr_srcptr x);
    drg_status (*inverse)(void *data, mpfr_ptr x, mpfr_srcptr c, mpfr_srcptr y);
    drg_status (*center)(void *data, mpfr_ptr c, mpfr_srcptr u, mpfr_srcptr v);
    drg_status (*linear)(void *data, drg_linear_map map, mpfr_ptr out, mpfr_srcptr c, mpfr_srcptr x,
                         mpfr_srcptr y, mpfr_srcptr a);
    drg_status (*frame)(void *data, mpfr_ptr frame, mpfr_srcptr c, mpfr_srcptr anchor);
    void (*defect)(void *data, mpfr_ptr defect, mpfr_srcptr p);
} drg_mp_manifold_callbacks;

typedef struct {
    size_t size;
    void *data;
    drg_status (*energy)(void *data, mpfr_ptr energy, mpfr_srcptr u);
    drg_status (*differential)(void *data, mpfr_ptr form, mpfr_srcptr u);
    drg_status (*omega)(void *data, mpfr_ptr out, mpfr_srcptr u, mpfr_srcptr y);
    const drg_mp_manifold_callbacks *manifold;
    const drg_problem *manifold_of;
} drg_mp_system_callbacks;

/* The system and its steppers work with `bits` bits, at least 24. */
DRG_API drg_status drg_mp_system_create(drg_mp_system **system, const drg_problem *problem,
                                        drg_retraction retraction, mpfr_prec_t bits,
                                        drg_error *error);
DRG_API drg_status drg_mp_system_from_callbacks(drg_mp_system **system,
                                                const drg_mp_system_callbacks *callbacks,
                                                mpfr_prec_t bits, drg_error *error);
DRG_API void drg_mp_system_free(drg_mp_system *system);
DRG_API drg_mp_manifold *drg_mp_system_manifold(drg_mp_system *system);
DRG_API drg_status drg_mp_system_start(drg_mp_system *system, mpfr_ptr u, drg_error *error);
DRG_API drg_status drg_mp_system_exact(drg_mp_system *system, mpfr_ptr u, mpfr_srcptr t,
                                       drg_error *error);
DRG_API drg_status drg_mp_system_energy(drg_mp_system *system, mpfr_ptr energy, mpfr_srcptr u);
DRG_API drg_status drg_mp_system_gradient(drg_mp_system *system, mpfr_ptr gradient, mpfr_srcptr u);
DRG_API drg_status drg_mp_system_omega(drg_mp_system *system, mpfr_ptr out, mpfr_srcptr u,
                                       mpfr_srcptr y);
DRG_API drg_status drg_mp_system_field(drg_mp_system *system, mpfr_ptr field, mpfr_srcptr u);
DRG_API drg_status drg_mp_system_check(drg_mp_system *system, mpfr_srcptr u, drg_error *error);

/* Evaluates to the precision of `value`. */
DRG_API drg_status drg_mp_evaluate(mpfr_ptr value, const char *expression, drg_error *error);

/* Unlike its twin, this stepper allocates each quadrature rule when a step first needs it. */
DRG_API drg_status drg_mp_stepper_create(drg_mp_stepper **stepper, drg_mp_system *system,
                                         const drg_method *method, drg_error *error);
DRG_API void drg_mp_stepper_free(drg_mp_stepper *stepper);
DRG_API drg_status drg_mp_step(drg_mp_stepper *stepper, mpfr_ptr u, mpfr_srcptr h,
                               drg_error *error);
DRG_API drg_status drg_mp_step_anchored(drg_mp_stepper *stepper, mpfr_ptr u, mpfr_srcptr h,
                                        mpfr_srcptr anchor, drg_error *error);
DRG_API drg_status drg_mp_discrete_gradient(drg_mp_stepper *stepper, mpfr_ptr gradient, mpfr_ptr c,
                                            mpfr_srcptr u, mpfr_srcptr v, mpfr_srcptr anchor,
                                            drg_error *error);
DRG_API drg_status drg_mp_discrete_omega(drg_mp_stepper *stepper, mpfr_ptr out, mpfr_srcptr u,
                                         mpfr_srcptr v, mpfr_srcptr y, drg_error *error);
DRG_API void drg_mp_stepper_stage(const drg_mp_stepper *stepper, mpfr_ptr node, mpfr_ptr weight,
                                  size_t j);
DRG_API drg_counters drg_mp_stepper_counters(const drg_mp_stepper *stepper);

#endif
