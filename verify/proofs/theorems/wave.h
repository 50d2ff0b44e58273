/* The spin wave of section 5.2, for its theorem and for its erratum. */
#ifndef DRG_PROOFS_WAVE_H
#define DRG_PROOFS_WAVE_H

#include "verify/proofs/formulas/tuple.h"

/* The rate of a spin less the chain's field, when its angle theta depends on the input t. The rows
 * of `axes` are a, a~ and their cross product. */
tuple wave_residual(tuple axes, drg_id phi, drg_id p, drg_id theta, tuple t);

/* 2 (1 - cos p) sin(phi). */
drg_id wave_frequency(drg_graph *graph, drg_id phi, drg_id p);

#endif
