/* Lohner's remedy for the wrapping effect, by Lemma 2 of docs/reference.md.
 *
 * The true state is c + Q r for some r with |r_j| <= widths[j], where c is the center of its box.
 * The axes Q turn with the flow, so that an error is not wrapped in a larger box at every step. */
#ifndef DRG_MP_CERTIFIED_LOHNER_H
#define DRG_MP_CERTIFIED_LOHNER_H

#include "mp/certified/axes.h"
#include "mp/certified/series.h"

typedef struct {
    slong size;
    slong bits;           /* the low precision of all that multiplies an error */
    drg_mp_series series; /* of the flow from the whole box, and of the variation of one axis */
    arb_ptr inputs;       /* of those series */
    drg_mp_axes axes;
    mag_ptr widths;
    arb_mat_t images; /* row j: the derivative of the step anywhere in the box, applied to axis j */
    mag_ptr spreads;  /* how far the true state is from the flow of c, at any time of the step */
} drg_mp_lohner;

/* Starts as the box itself. The order of its series adapts, up to `most_order`. */
void drg_mp_lohner_init(drg_mp_lohner *set, const drg_mp_ode *ode, arb_srcptr box, slong most_order,
                        slong bits);
void drg_mp_lohner_clear(drg_mp_lohner *set);

/* Sets the images and spreads for the exact `step`, of length h, with remainders below 2^-accuracy
 * of the images. False if that needs a shorter step. The field is enclosed with `box_bits`. */
bool drg_mp_lohner_prepare(drg_mp_lohner *set, arb_srcptr box, slong box_bits, const arb_t step,
                           const mag_t h, slong accuracy);

/* Takes the prepared step. `box` comes in enclosing the flow of c, and leaves enclosing the true
 * state. */
void drg_mp_lohner_advance(drg_mp_lohner *set, arb_ptr box);

#endif
