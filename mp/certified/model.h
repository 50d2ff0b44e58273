/* All that the certified flow needs of a problem, at no particular precision. */
#ifndef DRG_MP_CERTIFIED_MODEL_H
#define DRG_MP_CERTIFIED_MODEL_H

#include "mp/certified/formula.h"
#include "mp/certified/ode.h"

/* Beyond this many coordinates, Lohner's size^3 operations a step are not worth having. */
#define DRG_MP_MOST_LOHNER_SIZE 128

typedef struct {
    const drg_problem *problem;
    slong size;
    slong nodes; /* of the whole problem, written out */
    drg_mp_ode ode;
    drg_mp_formula start, energy;
    drg_mp_formula equations; /* of the manifold, factor by factor */
    drg_mp_formula normals;   /* the Jacobians of the constrained factors, row by row */
    arb_ptr given;            /* the caller's start in place of the problem's, or NULL */
} drg_mp_model;

/* `start` may be NULL. Clear the model even if this fails. */
drg_status drg_mp_model_init(drg_mp_model *model, const drg_problem *problem, mpfr_srcptr start,
                             drg_error *error);
void drg_mp_model_clear(drg_mp_model *model);

/* Encloses the state at t = 0. False if it has no provable value. */
bool drg_mp_model_start(arb_ptr state, drg_mp_model *model, slong bits);

/* The first coordinate of a factor that no point of the box lies on, or -1. Always -1 with a given
 * start, which need not lie on the manifold. */
slong drg_mp_model_stray_factor(drg_mp_model *model, arb_srcptr box, slong bits);

/* Checks the start at `bits` or more, with the errors of drg_mp_flow_create. Sets *needed to the
 * precision that it takes to see that the flow is analytic there, or to 0 if that is little. */
drg_status drg_mp_model_check_start(slong *needed, drg_mp_model *model, slong bits,
                                    drg_error *error);

#endif
