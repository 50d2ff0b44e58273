/* The method table. A method describes a scheme and holds no arithmetic, so libdrg and libdrg-mp
 * take the same one. */
#ifndef DRG_METHOD_H
#define DRG_METHOD_H

#include <stdbool.h>
#include <stddef.h>

#include <drg/status.h>

typedef enum {
    DRG_SCHEME_DRG,         /* equations (2.6)-(2.7), alone or composed */
    DRG_SCHEME_COLLOCATION, /* equations (3.2)-(3.4) */
    DRG_SCHEME_MIDPOINT     /* implicit midpoint in the ambient space: the control */
} drg_scheme;

typedef enum {
    DRG_GRADIENT_AVF,
    DRG_GRADIENT_MP,
    DRG_GRADIENT_MMP,
    DRG_GRADIENT_IA,
    DRG_GRADIENT_SIA
} drg_gradient;

typedef enum {
    DRG_CENTER_DEFAULT, /* in options only: the method's own */
    DRG_CENTER_START,   /* c(u, v) = u */
    DRG_CENTER_SYMMETRIC
} drg_center;

typedef enum {
    DRG_OMEGA_CENTER, /* Omega_bar = Omega(c) */
    DRG_OMEGA_CHORD   /* for spins: the cross product with (u + v)/2, projected on T_c M */
} drg_omega;

/* Zero means the default in every field. */
typedef struct {
    drg_center center;
    drg_omega omega;
    const char *nodes; /* for "coll": expressions between commas; must outlive the method */
} drg_method_options;

typedef struct {
    char name[24];
    drg_scheme scheme;
    drg_gradient gradient; /* of DRG_SCHEME_DRG */
    drg_center center;
    drg_omega omega;
    bool with_adjoint; /* h/2 with the gradient at (u, v), then h/2 with the gradient at (v, u) */
    int jumps;         /* how many times the triple jump is applied */
    size_t stages;     /* collocation nodes, or DRG steps in one step */
    const char *nodes; /* NULL for Gauss nodes */
    int order;         /* 0 with given nodes, where Theorem 1 has the answer */
    bool symmetric;    /* false with given nodes, where it depends on them */
    bool keeps_energy;
} drg_method;

/* Looks up "avf", "comp-6", "coll-12", "coll" and so on. `options` may be NULL. Options that do
 * not apply to the method are an error. */
DRG_API drg_status drg_method_find(drg_method *method, const char *name,
                                   const drg_method_options *options, drg_error *error);

/* The name and a one-line description of row i of the table; NULL past the last. The families
 * comp-N and coll-N go on past the rows that are listed. */
DRG_API const char *drg_method_name(size_t i);
DRG_API const char *drg_method_summary(size_t i);

/* What a stepper has done since it was created. */
typedef struct {
    unsigned long long steps;       /* completed */
    unsigned long long evaluations; /* of the right-hand side of a step's equation */
    unsigned long long newton;      /* solves that went on to Newton's method */
    size_t quadrature;              /* nodes in the last quadrature rule; 0 if none was needed */
} drg_counters;

typedef enum {
    DRG_RETRACTION_DEFAULT,    /* on spheres (p + x)/|p + x| */
    DRG_RETRACTION_EXPONENTIAL /* on spheres the exponential map; an error if there is no sphere */
} drg_retraction;

#endif
