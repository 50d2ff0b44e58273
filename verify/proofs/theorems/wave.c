#include "verify/proofs/theorems/wave.h"

#include "verify/proofs/theorems/theorem.h"

static tuple wave_spin(tuple axes, drg_id phi, drg_id theta) {
    drg_graph *g = axes.graph;
    const tuple along = tuple_scale(drg_graph_unary(g, DRG_OP_COS, theta), tuple_block(axes, 3, 0));
    const tuple circle =
        tuple_add_scaled(along, drg_graph_unary(g, DRG_OP_SIN, theta), tuple_block(axes, 3, 1));
    const tuple flat = tuple_scale(drg_graph_unary(g, DRG_OP_COS, phi), circle);
    return tuple_add_scaled(flat, drg_graph_unary(g, DRG_OP_SIN, phi), tuple_block(axes, 3, 2));
}

drg_id wave_frequency(drg_graph *graph, drg_id phi, drg_id p) {
    const drg_id versine =
        drg_less(graph, drg_whole(graph, 1), drg_graph_unary(graph, DRG_OP_COS, p));
    const drg_id product = drg_times(graph, versine, drg_graph_unary(graph, DRG_OP_SIN, phi));
    return drg_times(graph, drg_whole(graph, 2), product);
}

/* s_j x (s_(j-1) + s_(j+1)). */
static tuple chain_field(tuple axes, drg_id phi, drg_id p, drg_id theta) {
    const tuple before = wave_spin(axes, phi, drg_less(axes.graph, theta, p));
    const tuple after = wave_spin(axes, phi, drg_plus(axes.graph, theta, p));
    return tuple_cross(wave_spin(axes, phi, theta), tuple_add(before, after));
}

tuple wave_residual(tuple axes, drg_id phi, drg_id p, drg_id theta, tuple t) {
    const tuple rate = tuple_derivative(wave_spin(axes, phi, theta), t, tuple_axis(t.graph, 1, 0));
    return tuple_sub(rate, chain_field(axes, phi, p, theta));
}

static drg_id angle(drg_graph *g, drg_id phi, drg_id p, drg_id j, drg_id t) {
    const drg_id turned = drg_times(g, wave_frequency(g, phi, p), t);
    return drg_less(g, drg_times(g, j, p), turned);
}

/* The built-in has the constants of the paper's experiment. */
static void tie_wave(statement *s, tuple t) {
    drg_graph *g = &s->graph;
    const tuple a = tuple_unit(tuple_ratios(g, 3, (const int[]){1, 2, -1}, 1));
    const tuple b = tuple_unit(tuple_ratios(g, 3, (const int[]){2, 1, 4}, 1));
    const tuple axes = tuple_join(tuple_join(a, b), tuple_cross(a, b));
    const drg_id pi = drg_graph_leaf(g, DRG_OP_PI, 0);
    const drg_id phi = drg_times(g, drg_graph_ratio(g, 1, 3), pi);
    const drg_id p = drg_times(g, drg_graph_ratio(g, 2, 5), pi);
    tuple spins = tuple_zero(g, 0);
    tuple field = spins;
    for (int j = 1; j <= 5; j++) {
        const drg_id theta = angle(g, phi, p, drg_whole(g, j), t.at[0]);
        spins = tuple_join(spins, wave_spin(axes, phi, theta));
        field = tuple_join(field, chain_field(axes, phi, p, theta));
    }
    statement_use_builtin(s, "spin-wave");
    statement_tie(s, (tie){{.function = CALL_EXACT}, {t}, .expected = spins});
    statement_tie(s, (tie){{.function = CALL_FIELD}, {spins}, .expected = field});
}

static void state_wave(statement *s, const check *item) {
    (void)item;
    const tuple axes = rotation_of_quaternion(statement_quadric(s, DRG_SPACE_SPHERE, 4));
    const tuple constants = statement_free(s, 3, 2);
    const drg_id phi = constants.at[0], p = constants.at[1], j = constants.at[2];
    const tuple t = statement_free(s, 1, 2);
    const drg_id theta = angle(&s->graph, phi, p, j, t.at[0]);
    const drg_id phase = statement_subject(s, tuple_scalar(&s->graph, theta)).at[0];
    statement_zero(s, "the wave solves the chain", wave_residual(axes, phi, p, phase, t));
    const tuple spin = statement_subject(s, wave_spin(axes, phi, theta));
    statement_same(s, "its spins have length 1", tuple_dot(spin, spin), drg_whole(&s->graph, 1));
    tie_wave(s, t);
}

void wave_theorems(plan *to) {
    static const theorem wave = {"spin-wave", "the spin wave solves the chain", "section 5.2",
                                 state_wave, true};
    theorem_add(to, &wave, (check){0}, "every-j-p-phi");
}
