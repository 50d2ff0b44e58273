#include "verify/proofs/formulas/system.h"

drg_id model_energy(const model *system, vec u) {
    return vec_substitute(vec_scalar(u.graph, system->energy), system->state, u).at[0];
}

vec model_differential(const model *system, vec u) {
    return vec_substitute(vec_partials(system->energy, system->state), system->state, u);
}

vec model_gradient(const model *system, vec u) {
    return geometry_sharp(system->manifold, u, model_differential(system, u));
}

vec model_omega(const model *system, vec u, vec y) {
    if (system->manifold.space == DRG_SPACE_LINE) {
        return vec_join(vec_block(y, y.size / 2, 1), vec_neg(vec_block(y, y.size / 2, 0)));
    }
    vec all = vec_zero(u.graph, 0);
    for (size_t k = 0; k < system->manifold.count; k++) {
        all = vec_join(all, vec_cross(vec_block(u, 3, k), vec_block(y, 3, k)));
    }
    return all;
}

vec model_field(const model *system, vec u) {
    return model_omega(system, u, model_differential(system, u));
}

vec omega_of_first_integral(geometry m, vec f, vec gradient, vec y) {
    const vec wedge = vec_sub(vec_scale(geometry_metric(m, gradient, y), f),
                              vec_scale(geometry_metric(m, f, y), gradient));
    return vec_over(wedge, geometry_metric(m, gradient, gradient));
}

step_ends ends_reversed(step_ends step) {
    return (step_ends){step.v, step.u, step.c, step.pole};
}

vec ends_increment(geometry m, step_ends step) {
    return vec_sub(geometry_inverse(m, step.c, step.v), geometry_inverse(m, step.c, step.u));
}

vec model_discrete_omega(const model *system, drg_omega kind, step_ends step, vec y) {
    if (kind == DRG_OMEGA_CENTER) {
        return model_omega(system, step.c, y);
    }
    const vec turned = model_omega(system, vec_mean(step.u, step.v), y);
    return geometry_sharp(system->manifold, step.c, turned);
}

vec model_identity_residual(const model *system, step_ends step, vec gradient) {
    drg_graph *g = gradient.graph;
    const drg_id after = model_energy(system, step.v);
    const drg_id change = drg_less(g, after, model_energy(system, step.u));
    const vec eta = ends_increment(system->manifold, step);
    return vec_scalar(g, drg_less(g, change, geometry_metric(system->manifold, gradient, eta)));
}

vec model_advance(const model *system, drg_omega kind, step_ends step, drg_id h, vec gradient) {
    const vec start = geometry_inverse(system->manifold, step.c, step.u);
    const vec velocity = model_discrete_omega(system, kind, step, gradient);
    return geometry_retract(system->manifold, step.c, vec_add_scaled(start, h, velocity));
}

vec model_pulled_gradient(const model *system, vec c, vec x) {
    const vec y = geometry_retract(system->manifold, c, x);
    return geometry_linear(system->manifold, DRG_TANGENT_ADJOINT, c, x, y,
                           model_gradient(system, y));
}

vec model_pulled_omega(const model *system, vec c, vec x, vec a) {
    const geometry m = system->manifold;
    const vec y = geometry_retract(m, c, x);
    const vec moved = geometry_linear(m, DRG_INVERSE_TANGENT_ADJOINT, c, x, y, a);
    return geometry_linear(m, DRG_INVERSE_TANGENT, c, x, y, model_omega(system, y, moved));
}
