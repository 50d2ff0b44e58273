/* The spin wave of section 5.2. */
#include "verify/proofs/theorems/theorem.h"

vec wave_spin(vec axes, drg_id phi, drg_id theta) {
    drg_graph *g = axes.graph;
    const vec along = vec_scale(drg_graph_unary(g, DRG_OP_COS, theta), vec_block(axes, 3, 0));
    const vec circle =
        vec_add_scaled(along, drg_graph_unary(g, DRG_OP_SIN, theta), vec_block(axes, 3, 1));
    const vec flat = vec_scale(drg_graph_unary(g, DRG_OP_COS, phi), circle);
    return vec_add_scaled(flat, drg_graph_unary(g, DRG_OP_SIN, phi), vec_block(axes, 3, 2));
}

drg_id wave_frequency(drg_graph *graph, drg_id phi, drg_id p) {
    const drg_id versine =
        drg_less(graph, drg_whole(graph, 1), drg_graph_unary(graph, DRG_OP_COS, p));
    const drg_id product = drg_times(graph, versine, drg_graph_unary(graph, DRG_OP_SIN, phi));
    return drg_times(graph, drg_whole(graph, 2), product);
}

/* s_j x (s_(j-1) + s_(j+1)). */
static vec chain_field(vec axes, drg_id phi, drg_id p, drg_id theta) {
    const vec before = wave_spin(axes, phi, drg_less(axes.graph, theta, p));
    const vec after = wave_spin(axes, phi, drg_plus(axes.graph, theta, p));
    return vec_cross(wave_spin(axes, phi, theta), vec_add(before, after));
}

vec wave_residual(vec axes, drg_id phi, drg_id p, drg_id theta, vec t) {
    const vec rate = vec_derivative(wave_spin(axes, phi, theta), t, vec_axis(t.graph, 1, 0));
    return vec_sub(rate, chain_field(axes, phi, p, theta));
}

static drg_id angle(drg_graph *g, drg_id phi, drg_id p, drg_id j, drg_id t) {
    const drg_id turned = drg_times(g, wave_frequency(g, phi, p), t);
    return drg_less(g, drg_times(g, j, p), turned);
}

/* The built-in has the constants of the paper's experiment. */
static void tie_wave(statement *s, vec t) {
    drg_graph *g = &s->graph;
    const vec a = vec_unit(vec_ratios(g, 3, (const int[]){1, 2, -1}, 1));
    const vec b = vec_unit(vec_ratios(g, 3, (const int[]){2, 1, 4}, 1));
    const vec axes = vec_join(vec_join(a, b), vec_cross(a, b));
    const drg_id pi = drg_graph_leaf(g, DRG_OP_PI, 0);
    const drg_id phi = drg_times(g, drg_graph_ratio(g, 1, 3), pi);
    const drg_id p = drg_times(g, drg_graph_ratio(g, 2, 5), pi);
    vec spins = vec_zero(g, 0);
    vec field = spins;
    for (int j = 1; j <= 5; j++) {
        const drg_id theta = angle(g, phi, p, drg_whole(g, j), t.at[0]);
        spins = vec_join(spins, wave_spin(axes, phi, theta));
        field = vec_join(field, chain_field(axes, phi, p, theta));
    }
    statement_use_builtin(s, "spin-wave");
    statement_tie(s, (tie){{.function = CALL_EXACT}, {t}, .expected = spins});
    statement_tie(s, (tie){{.function = CALL_FIELD}, {spins}, .expected = field});
}

static void state_wave(statement *s, const check *item) {
    (void)item;
    const vec axes = rotation_of_quaternion(statement_quadric(s, DRG_SPACE_SPHERE, 4));
    const vec constants = statement_free(s, 3, 2);
    const drg_id phi = constants.at[0], p = constants.at[1], j = constants.at[2];
    const vec t = statement_free(s, 1, 2);
    const drg_id theta = angle(&s->graph, phi, p, j, t.at[0]);
    const drg_id phase = statement_subject(s, vec_scalar(&s->graph, theta)).at[0];
    statement_zero(s, "the wave solves the chain", wave_residual(axes, phi, p, phase, t));
    const vec spin = statement_subject(s, wave_spin(axes, phi, theta));
    statement_same(s, "its spins have length 1", vec_dot(spin, spin), drg_whole(&s->graph, 1));
    tie_wave(s, t);
}

void wave_theorems(plan *to) {
    static const theorem wave = {"spin-wave", "the spin wave solves the chain", "section 5.2",
                                 state_wave, true};
    theorem_add(to, &wave, (check){0}, "every-j-p-phi");
}
