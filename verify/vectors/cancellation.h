/* Cancellation inside a problem's own formulas. Comparing precisions cannot see all of it: each
 * that is too short turns (1e90 + q) - 1e90 into the same 0. Ball arithmetic does. */
#ifndef DRG_VECTORS_CANCELLATION_H
#define DRG_VECTORS_CANCELLATION_H

#include "verify/vectors/cases.h"

/* Bits that are lost, relative to the larger of a value and 1. */
typedef struct {
    double energy;
    double derivatives; /* the differential and the field */
} cancellation;

/* The worse of the losses at u and at v. It finds none where balls give no value, or in a problem
 * of over 200,000 nodes. */
cancellation cancellation_at(const workspace *w);

#endif
