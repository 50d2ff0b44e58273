/* Systems du/dt = Omega(u) grad H(u) on a manifold, in double precision.
 *
 * Outputs do not overlap inputs. A system holds scratch space, so it and its steppers serve one
 * thread at a time; give each thread its own. */
#ifndef DRG_SYSTEM_H
#define DRG_SYSTEM_H

#include <drg/manifold.h>
#include <drg/method.h>
#include <drg/problem.h>

typedef struct drg_system drg_system;

/* The system of a problem file. On failure *system is NULL. */
DRG_API drg_status drg_system_create(drg_system **system, const drg_problem *problem,
                                     drg_retraction retraction, drg_error *error);

/* A system of the caller's own. H must be defined on the chord between the ends of a step. A status
 * other than DRG_OK from a function fails the call that needed it. */
typedef struct {
    size_t size;
    void *data;
    drg_status (*energy)(void *data, double *energy, const double *u);
    /* The partial derivatives of H in the ambient coordinates; in R^n, its gradient. */
    drg_status (*differential)(void *data, double *form, const double *u);
    /* Omega(u) y, for y in T_u M. */
    drg_status (*omega)(void *data, double *out, const double *u, const double *y);
    /* The manifold: the caller's, or that of a problem file, or R^size if both are NULL. */
    const drg_manifold_callbacks *manifold;
    const drg_problem *manifold_of;
} drg_system_callbacks;

/* Copies both structures of callbacks. */
DRG_API drg_status drg_system_from_callbacks(drg_system **system,
                                             const drg_system_callbacks *callbacks,
                                             drg_error *error);

DRG_API void drg_system_free(drg_system *system);

/* Owned by the system. */
DRG_API drg_manifold *drg_system_manifold(drg_system *system);

/* The problem's start; an error if it is not on the manifold to rounding. */
DRG_API drg_status drg_system_start(drg_system *system, double *u, drg_error *error);

/* The problem's `exact` solution at time t; an error if it has none. */
DRG_API drg_status drg_system_exact(drg_system *system, double *u, double t, drg_error *error);

/* H(u), the Riemannian gradient, Omega(u) y for y in T_u M, and the vector field. Each gives
 * DRG_ERR_NOT_FINITE where it has no value. */
DRG_API drg_status drg_system_energy(drg_system *system, double *energy, const double *u);
DRG_API drg_status drg_system_gradient(drg_system *system, double *gradient, const double *u);
DRG_API drg_status drg_system_omega(drg_system *system, double *out, const double *u,
                                    const double *y);
DRG_API drg_status drg_system_field(drg_system *system, double *field, const double *u);

/* Samples the axioms of the manifold and the system near the point u, derivatives by finite
 * differences. DRG_ERR_INPUT names the first one that is broken. A pass is evidence, not proof. */
DRG_API drg_status drg_system_check(drg_system *system, const double *u, drg_error *error);

/* The value of a constant expression of the problem language, such as "2*pi". */
DRG_API drg_status drg_evaluate(double *value, const char *expression, drg_error *error);

#endif
