/* Indeterminate points and tangent vectors. */
#ifndef DRG_PROOFS_SITE_H
#define DRG_PROOFS_SITE_H

#include "verify/proofs/formulas/system.h"
#include "verify/proofs/judge/statement.h"

/* An indeterminate point, and the pole of its frame: an indeterminate sign on each sphere. */
typedef struct {
    tuple point, pole;
} site;

site site_new(statement *s, geometry m);

/* Another indeterminate point, whose samples are within reach of the retraction at the site. */
tuple site_neighbour(statement *s, geometry m, site at);

/* The coordinates of an indeterminate tangent vector in the frame, and such a vector. */
tuple site_coordinates(statement *s, geometry m);
tuple site_tangent(statement *s, geometry m, site at);

/* The step from phi_c(x) to phi_c(z), for x and z with these coordinates. */
step_ends site_step(geometry m, site at, tuple from, tuple to);

#endif
