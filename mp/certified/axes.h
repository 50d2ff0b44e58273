/* The choice of Lohner's axes. It decides how tight an enclosure is, never whether it is true. */
#ifndef DRG_MP_CERTIFIED_AXES_H
#define DRG_MP_CERTIFIED_AXES_H

#include "mp/flint.h"

/* Sets `axes` to an exact matrix and encloses its inverse. Its columns are nearly orthonormal, and
 * follow the edges widths[j] * (row j of images), the longest first. */
void drg_mp_choose_axes(arb_mat_t axes, arb_mat_t inverse, const arb_mat_t images,
                        mag_srcptr widths, slong bits);

#endif
