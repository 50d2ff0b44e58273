#include "verify/proofs/formulas/system.h"

drg_id model_energy(const model *system, tuple u) {
    return tuple_substitute(tuple_scalar(u.graph, system->energy), system->state, u).at[0];
}

tuple model_differential(const model *system, tuple u) {
    return tuple_substitute(tuple_partials(system->energy, system->state), system->state, u);
}

tuple model_gradient(const model *system, tuple u) {
    return geometry_sharp(system->manifold, u, model_differential(system, u));
}

tuple model_omega(const model *system, tuple u, tuple y) {
    if (system->manifold.space == DRG_SPACE_LINE) {
        return tuple_join(tuple_block(y, y.size / 2, 1), tuple_neg(tuple_block(y, y.size / 2, 0)));
    }
    tuple all = tuple_zero(u.graph, 0);
    for (size_t k = 0; k < system->manifold.count; k++) {
        all = tuple_join(all, tuple_cross(tuple_block(u, 3, k), tuple_block(y, 3, k)));
    }
    return all;
}

tuple model_field(const model *system, tuple u) {
    return model_omega(system, u, model_differential(system, u));
}

tuple omega_of_first_integral(geometry m, tuple f, tuple gradient, tuple y) {
    const tuple wedge = tuple_sub(tuple_scale(geometry_metric(m, gradient, y), f),
                                  tuple_scale(geometry_metric(m, f, y), gradient));
    return tuple_over(wedge, geometry_metric(m, gradient, gradient));
}

step_ends ends_reversed(step_ends step) {
    return (step_ends){step.v, step.u, step.c, step.pole};
}

tuple ends_increment(geometry m, step_ends step) {
    return tuple_sub(geometry_inverse(m, step.c, step.v), geometry_inverse(m, step.c, step.u));
}

tuple model_discrete_omega(const model *system, drg_omega kind, step_ends step, tuple y) {
    if (kind == DRG_OMEGA_CENTER) {
        return model_omega(system, step.c, y);
    }
    const tuple turned = model_omega(system, tuple_mean(step.u, step.v), y);
    return geometry_sharp(system->manifold, step.c, turned);
}

tuple model_identity_residual(const model *system, step_ends step, tuple gradient) {
    drg_graph *g = gradient.graph;
    const drg_id after = model_energy(system, step.v);
    const drg_id change = drg_less(g, after, model_energy(system, step.u));
    const tuple eta = ends_increment(system->manifold, step);
    return tuple_scalar(g, drg_less(g, change, geometry_metric(system->manifold, gradient, eta)));
}

tuple model_advance(const model *system, drg_omega kind, step_ends step, drg_id h, tuple gradient) {
    const tuple start = geometry_inverse(system->manifold, step.c, step.u);
    const tuple velocity = model_discrete_omega(system, kind, step, gradient);
    return geometry_retract(system->manifold, step.c, tuple_add_scaled(start, h, velocity));
}

tuple model_pulled_gradient(const model *system, tuple c, tuple x) {
    const tuple y = geometry_retract(system->manifold, c, x);
    return geometry_linear(system->manifold, DRG_TANGENT_ADJOINT, c, x, y,
                           model_gradient(system, y));
}

tuple model_pulled_omega(const model *system, tuple c, tuple x, tuple a) {
    const geometry m = system->manifold;
    const tuple y = geometry_retract(m, c, x);
    const tuple moved = geometry_linear(m, DRG_INVERSE_TANGENT_ADJOINT, c, x, y, a);
    return geometry_linear(m, DRG_INVERSE_TANGENT, c, x, y, model_omega(system, y, moved));
}
