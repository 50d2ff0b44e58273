/* The manifolds as formulas. Each function is the exact twin of one in <drg/manifold.h>. */
#ifndef DRG_PROOFS_GEOMETRY_H
#define DRG_PROOFS_GEOMETRY_H

#include <drg/manifold.h>

#include "ref/language/problem.h"
#include "verify/proofs/formulas/tuple.h"

/* `count` equal factors: R^size, a sphere, a hyperboloid or SO(3). */
typedef struct {
    drg_space space;
    size_t size, dimension; /* of one factor */
    size_t count;
} geometry;

drg_id geometry_metric(geometry m, tuple a, tuple b);
tuple geometry_sharp(geometry m, tuple p, tuple form);
tuple geometry_retract(geometry m, tuple c, tuple x);
tuple geometry_inverse(geometry m, tuple c, tuple y);
tuple geometry_center(geometry m, tuple u, tuple v);
tuple geometry_linear(geometry m, drg_linear_map map, tuple c, tuple x, tuple y, tuple a);

/* Frame vector j. In each sphere or hyperboloid, `pole` is plus or minus the last axis. */
tuple geometry_frame(geometry m, tuple c, tuple pole, size_t j);

/* The sum of coordinates[j] times frame vector j. */
tuple geometry_combine(geometry m, tuple c, tuple pole, tuple coordinates);

/* The equations of the manifold at p, and those of its tangent space there at a. */
tuple geometry_equations(geometry m, tuple p);
tuple geometry_normal_part(geometry m, tuple p, tuple a);

/* The rotation of a unit quaternion, whose scalar part comes last, and a product of matrices. */
tuple rotation_of_quaternion(tuple q);
tuple rotation_product(tuple a, tuple b);

/* One factor. `sign` is <p, p> on a sphere or a hyperboloid; the others ignore it. */
typedef struct {
    drg_id (*metric)(int sign, tuple a, tuple b);
    tuple (*sharp)(int sign, tuple p, tuple form);
    tuple (*retract)(int sign, tuple c, tuple x);
    tuple (*inverse)(int sign, tuple c, tuple y);
    tuple (*center)(int sign, tuple u, tuple v);
    tuple (*linear)(int sign, drg_linear_map map, tuple c, tuple x, tuple y, tuple a);
    tuple (*frame)(int sign, tuple c, tuple pole, size_t j);
    tuple (*equations)(int sign, tuple p);
    tuple (*normal_part)(int sign, tuple p, tuple a);
} factor_formulas;

extern const factor_formulas flat_formulas, quadric_formulas, rotation_formulas;

#endif
