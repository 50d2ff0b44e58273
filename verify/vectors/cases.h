/* The inputs of the test vectors: points on any problem's manifold that are hard in known ways. */
#ifndef DRG_VECTORS_CASES_H
#define DRG_VECTORS_CASES_H

#include <drg/mp.h>

/* A system, with two points, the tangent vector x at u that leads to v, and a step. */
typedef struct {
    const drg_problem *problem;
    drg_mp_system *system;
    drg_mp_manifold *manifold;
    size_t size;
    mpfr_prec_t bits;
    mpfr_ptr u, v, x, h;
    mpfr_ptr work;   /* two more vectors */
    mpfr_ptr result; /* room for two vectors, or for a frame */
} workspace;

/* Start from all zero. Clearing is safe after a failure. */
drg_status workspace_init(workspace *w, const drg_problem *problem, drg_retraction retraction,
                          mpfr_prec_t bits, drg_error *error);
void workspace_clear(workspace *w);

typedef enum {
    FROM_START,
    FROM_GENERIC,    /* a point near the start, without its symmetries */
    FROM_MERIDIAN,   /* that, with the first coordinate of each sphere made 0 */
    FROM_EQUATOR,    /* the same for the last coordinate */
    FROM_SOUTH,      /* that, with the last coordinate of each sphere made negative */
    FROM_EQUILIBRIUM /* near a critical point of the energy */
} case_origin;

typedef struct {
    const char *name, *about;
    double reach;       /* the size of x along each vector of the frame */
    double first_share; /* a factor for the first of these */
    double step_factor; /* times the ordinary step */
    case_origin origin;
    bool first_at_rest; /* the first factor of the manifold does not move */
} vector_case;

/* NULL past the last. */
const vector_case *cases_get(size_t i);

/* Whether the case means anything on the problem's manifold. */
bool cases_apply(const vector_case *c, const drg_problem *problem);

/* Sets u, x and v. A failure is this case's alone. */
drg_status cases_place(workspace *w, const vector_case *c, drg_error *error);

/* Moves u downhill until the gradient is a billionth of what it was. */
drg_status descend(workspace *w, drg_error *error);

#endif
