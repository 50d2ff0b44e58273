/* The manifolds as formulas. Each function is the exact twin of one in <drg/manifold.h>. */
#ifndef DRG_PROOFS_GEOMETRY_H
#define DRG_PROOFS_GEOMETRY_H

#include <drg/manifold.h>

#include "ref/language/problem.h"
#include "verify/proofs/formulas/vec.h"

/* `count` equal factors: R^size, a sphere, a hyperboloid or SO(3). */
typedef struct {
    drg_space space;
    size_t size, dimension; /* of one factor */
    size_t count;
} geometry;

drg_id geometry_metric(geometry m, vec a, vec b);
vec geometry_sharp(geometry m, vec p, vec form);
vec geometry_retract(geometry m, vec c, vec x);
vec geometry_inverse(geometry m, vec c, vec y);
vec geometry_center(geometry m, vec u, vec v);
vec geometry_linear(geometry m, drg_linear_map map, vec c, vec x, vec y, vec a);

/* Frame vector j. In each sphere or hyperboloid, `pole` is plus or minus the last axis. */
vec geometry_frame(geometry m, vec c, vec pole, size_t j);

/* The sum of coordinates[j] times frame vector j. */
vec geometry_combine(geometry m, vec c, vec pole, vec coordinates);

/* The equations of the manifold at p, and those of its tangent space there at a. */
vec geometry_equations(geometry m, vec p);
vec geometry_normal_part(geometry m, vec p, vec a);

/* The rotation of a unit quaternion, whose scalar part comes last, and a product of matrices. */
vec rotation_of_quaternion(vec q);
vec rotation_product(vec a, vec b);

/* One factor. `sign` is <p, p> on a sphere or a hyperboloid; the others ignore it. */
typedef struct {
    drg_id (*metric)(int sign, vec a, vec b);
    vec (*sharp)(int sign, vec p, vec form);
    vec (*retract)(int sign, vec c, vec x);
    vec (*inverse)(int sign, vec c, vec y);
    vec (*center)(int sign, vec u, vec v);
    vec (*linear)(int sign, drg_linear_map map, vec c, vec x, vec y, vec a);
    vec (*frame)(int sign, vec c, vec pole, size_t j);
    vec (*equations)(int sign, vec p);
    vec (*normal_part)(int sign, vec p, vec a);
} factor_formulas;

extern const factor_formulas flat_formulas, quadric_formulas, rotation_formulas;

#endif
