#include "verify/proofs/theorems/site.h"

/* Every rotation is that of a unit quaternion. */
static tuple any_rotation(statement *s) {
    return rotation_of_quaternion(statement_quadric(s, DRG_SPACE_SPHERE, 4));
}

/* Taking the last coordinate times the pole loses no point, and keeps samples on the pole's side.
 */
static tuple any_point(statement *s, geometry m, tuple pole) {
    if (m.space == DRG_SPACE_LINE) {
        return statement_free(s, m.size, 0.5);
    }
    if (m.space == DRG_SPACE_ROTATION) {
        return any_rotation(s);
    }
    tuple point = tuple_zero(&s->graph, 0);
    for (size_t k = 0; k < m.count; k++) {
        point = tuple_join(point, statement_quadric(s, m.space, m.size));
        const size_t last = point.size - 1;
        point.at[last] = drg_times(&s->graph, pole.at[last], point.at[last]);
    }
    return point;
}

site site_new(statement *s, geometry m) {
    tuple pole = tuple_zero(&s->graph, 0);
    for (size_t k = 0; k < m.count; k++) {
        tuple axis = tuple_axis(&s->graph, m.size, m.size - 1);
        if (m.space == DRG_SPACE_SPHERE) {
            axis = tuple_scale(statement_quadric(s, DRG_SPACE_SPHERE, 1).at[0], axis);
        }
        pole = tuple_join(pole, axis);
    }
    return (site){any_point(s, m, pole), pole};
}

tuple site_neighbour(statement *s, geometry m, site at) {
    const tuple point = any_point(s, m, at.pole);
    return m.space == DRG_SPACE_ROTATION ? rotation_product(at.point, point) : point;
}

tuple site_coordinates(statement *s, geometry m) {
    return statement_free(s, m.count * m.dimension, 0.3);
}

tuple site_tangent(statement *s, geometry m, site at) {
    return geometry_combine(m, at.point, at.pole, site_coordinates(s, m));
}

step_ends site_step(geometry m, site at, tuple from, tuple to) {
    const tuple u = geometry_retract(m, at.point, geometry_combine(m, at.point, at.pole, from));
    const tuple v = geometry_retract(m, at.point, geometry_combine(m, at.point, at.pole, to));
    return (step_ends){u, v, at.point, at.pole};
}
