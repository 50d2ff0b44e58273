/* Riemannian manifolds in double precision.
 *
 * Points and tangent vectors are arrays of `size` ambient coordinates. Outputs come first and do
 * not overlap inputs. phi is the retraction, g the metric, and adjoints are taken in g. A manifold
 * holds scratch space, so it serves one thread at a time. */
#ifndef DRG_MANIFOLD_H
#define DRG_MANIFOLD_H

#include <stddef.h>

#include <drg/status.h>

typedef struct drg_manifold drg_manifold;

/* The linear maps at y = phi_c(x). */
typedef enum {
    DRG_TANGENT,                /* T_x phi_c: T_c M -> T_y M */
    DRG_TANGENT_ADJOINT,        /* its adjoint: T_y M -> T_c M */
    DRG_INVERSE_TANGENT,        /* T_y phi_c^-1: T_y M -> T_c M */
    DRG_INVERSE_TANGENT_ADJOINT /* its adjoint: T_c M -> T_y M */
} drg_linear_map;

DRG_API size_t drg_manifold_size(const drg_manifold *m);
DRG_API size_t drg_manifold_dimension(const drg_manifold *m);

/* g_p(a, b). */
DRG_API double drg_metric(drg_manifold *m, const double *p, const double *a, const double *b);

/* The vector of T_p M with g(out, b) = sum of form[i] b[i] for all b in T_p M. It turns partial
 * derivatives into a gradient, and any array into a tangent vector. */
DRG_API drg_status drg_sharp(drg_manifold *m, double *out, const double *p, const double *form);

/* y = phi_c(x), x = phi_c^-1(y), and the symmetric center c(u, v). Each gives DRG_ERR_DOMAIN
 * outside its domain. */
DRG_API drg_status drg_retract(drg_manifold *m, double *y, const double *c, const double *x);
DRG_API drg_status drg_retract_inverse(drg_manifold *m, double *x, const double *c,
                                       const double *y);
DRG_API drg_status drg_symmetric_center(drg_manifold *m, double *c, const double *u,
                                        const double *v);

/* Applies one of the linear maps to a. The caller passes both x and y = phi_c(x). */
DRG_API drg_status drg_linear(drg_manifold *m, drg_linear_map map, double *out, const double *c,
                              const double *x, const double *y, const double *a);

/* Vector j < dimension of the orthonormal Itoh-Abe frame of T_c M. No frame is smooth everywhere:
 * `anchor`, the state at the start of a whole step, picks one (on a sphere, the pole). */
DRG_API drg_status drg_frame(drg_manifold *m, double *e, const double *c, const double *anchor,
                             size_t j);

/* How far the array p is from the manifold: the largest, over its factors, of the ambient distance
 * to first order (on a sphere, ||p| - 1|). NaN if p is not finite. */
DRG_API double drg_manifold_defect(drg_manifold *m, const double *p);

/* A manifold of the caller's own. The functions mean what those above mean, and get `data` first.
 * All are needed. They must stay smooth just off the manifold, where Newton's method probes. */
typedef struct {
    size_t size, dimension;
    void *data;
    double (*metric)(void *data, const double *p, const double *a, const double *b);
    drg_status (*sharp)(void *data, double *out, const double *p, const double *form);
    drg_status (*retract)(void *data, double *y, const double *c, const double *x);
    drg_status (*inverse)(void *data, double *x, const double *c, const double *y);
    drg_status (*center)(void *data, double *c, const double *u, const double *v);
    drg_status (*linear)(void *data, drg_linear_map map, double *out, const double *c,
                         const double *x, const double *y, const double *a);
    /* The whole frame: vector j starts at frame[j * size]. */
    drg_status (*frame)(void *data, double *frame, const double *c, const double *anchor);
    double (*defect)(void *data, const double *p);
} drg_manifold_callbacks;

#endif
