/* The tangent maps of a manifold that is given by one or two equations. */
#include "verify/proofs/theorems/theorem.h"

typedef struct {
    size_t count;
    tuple rows[2];
} jacobian;

static tuple times_vector(const jacobian *j, tuple a) {
    tuple product = tuple_zero(a.graph, j->count);
    for (size_t i = 0; i < j->count; i++) {
        product.at[i] = tuple_dot(j->rows[i], a);
    }
    return product;
}

/* a - along^T (onto along^T)^-1 onto a, by Cramer's rule. With J_c and J_y as (along, onto), this
 * is T phi_c for (J_c, J_y), its adjoint for (J_y, J_c), and P_c for (J_c, J_c). */
static tuple project(const jacobian *along, const jacobian *onto, tuple a) {
    drg_graph *g = a.graph;
    const tuple right = times_vector(onto, a);
    const tuple first = times_vector(onto, along->rows[0]);
    if (along->count == 1) {
        return tuple_sub(a, tuple_scale(drg_over(g, right.at[0], first.at[0]), along->rows[0]));
    }
    const tuple second = times_vector(onto, along->rows[1]);
    const tuple minors = tuple_cross((tuple){g, 3, {first.at[0], second.at[0], right.at[0]}},
                                     (tuple){g, 3, {first.at[1], second.at[1], right.at[1]}});
    const tuple normal =
        tuple_add_scaled(tuple_scale(minors.at[0], along->rows[0]), minors.at[1], along->rows[1]);
    return tuple_add(a, tuple_over(normal, minors.at[2]));
}

static tuple linear(drg_linear_map map, const jacobian *at_c, const jacobian *at_y, tuple a) {
    const bool from_c = map == DRG_TANGENT || map == DRG_INVERSE_TANGENT_ADJOINT;
    const bool adjoint = map == DRG_TANGENT_ADJOINT || map == DRG_INVERSE_TANGENT_ADJOINT;
    return project(adjoint ? at_y : at_c, from_c ? at_y : at_c, a);
}

static jacobian any_jacobian(statement *s, size_t count, size_t size) {
    jacobian j = {.count = count};
    for (size_t i = 0; i < count; i++) {
        j.rows[i] = statement_free(s, size, 1);
    }
    return j;
}

/* phi_c^-1(y) = P_c(y - c) has the derivative P_c, so T phi_c is what inverts P_c on T_y M. The
 * variant is the number of equations, and the manifold is a surface. */
static void state_general(statement *s, const check *item) {
    const size_t count = (size_t)item->variant;
    const jacobian at_c = any_jacobian(s, count, count + 2);
    const jacobian at_y = any_jacobian(s, count, count + 2);
    const tuple any = statement_free(s, count + 2, 1);
    const tuple a = statement_subject(s, linear(DRG_INVERSE_TANGENT, &at_c, &at_y, any));
    const tuple other = statement_free(s, count + 2, 1);
    const tuple b = statement_subject(s, linear(DRG_INVERSE_TANGENT_ADJOINT, &at_c, &at_y, other));
    const tuple pushed = statement_subject(s, linear(DRG_TANGENT, &at_c, &at_y, a));
    const tuple pulled = statement_subject(s, linear(DRG_TANGENT_ADJOINT, &at_c, &at_y, b));
    statement_zero(s, "P_c and P_y map to the tangent spaces",
                   tuple_join(times_vector(&at_c, a), times_vector(&at_y, b)));
    statement_zero(s, "T phi_c and its adjoint map to the tangent spaces",
                   tuple_join(times_vector(&at_y, pushed), times_vector(&at_c, pulled)));
    statement_equal(s, "P_c inverts T phi_c", linear(DRG_INVERSE_TANGENT, &at_c, &at_y, pushed), a);
    statement_same(s, "T phi_c has this adjoint", tuple_dot(pushed, b), tuple_dot(a, pulled));
    statement_same(s, "the adjoint of P_c is P_y",
                   tuple_dot(linear(DRG_INVERSE_TANGENT, &at_c, &at_y, b), a),
                   tuple_dot(b, linear(DRG_INVERSE_TANGENT_ADJOINT, &at_c, &at_y, a)));
}

/* The built-in paraboloid is a graph over (q.x, q.y, p.x, p.y). */
static tuple lift(tuple chart) {
    drg_graph *g = chart.graph;
    const tuple q = tuple_block(chart, 2, 0);
    const tuple p = tuple_block(chart, 2, 1);
    const tuple slope = {g, 2, {q.at[0], drg_over(g, q.at[1], drg_whole(g, 4))}};
    const drg_id two = drg_whole(g, 2);
    const drg_id height = drg_over(g, drg_less(g, tuple_dot(slope, q), two), two);
    return (tuple){g, 6, {q.at[0], q.at[1], height, p.at[0], p.at[1], tuple_dot(slope, p)}};
}

/* The equations say that a point is the lift of its own chart coordinates. */
static jacobian paraboloid_jacobian(tuple state, tuple point) {
    const tuple chart = {state.graph, 4, {state.at[0], state.at[1], state.at[3], state.at[4]}};
    const tuple equations = tuple_sub(state, lift(chart));
    return (jacobian){2,
                      {tuple_substitute(tuple_partials(equations.at[2], state), state, point),
                       tuple_substitute(tuple_partials(equations.at[5], state), state, point)}};
}

static void state_paraboloid(statement *s, const check *item) {
    (void)item;
    statement_use_builtin(s, "paraboloid");
    const tuple state = statement_free(s, 6, 1);
    const tuple c = lift(statement_free(s, 4, 0.25));
    const tuple chart = statement_free(s, 4, 0.25);
    const tuple direction = statement_free(s, 4, 1);
    const tuple y = lift(chart);
    const jacobian at_c = paraboloid_jacobian(state, c);
    const jacobian at_y = paraboloid_jacobian(state, y);
    const tuple x = project(&at_c, &at_c, tuple_sub(y, c));
    const tuple dx = tuple_derivative(x, chart, direction);
    const tuple dy = tuple_derivative(y, chart, direction);
    statement_equal(s, "T phi_c is the derivative",
                    statement_subject(s, linear(DRG_TANGENT, &at_c, &at_y, dx)), dy);
    statement_equal(s, "T phi_c^-1 is the derivative",
                    statement_subject(s, linear(DRG_INVERSE_TANGENT, &at_c, &at_y, dy)), dx);
    statement_tie(s, (tie){{.function = CALL_INVERSE}, {c, y}, .expected = x});
    statement_tie(s, (tie){{.function = CALL_RETRACT}, {c, x}, .expected = y});
    const tuple arguments[] = {[DRG_TANGENT] = dx,
                               [DRG_TANGENT_ADJOINT] = dy,
                               [DRG_INVERSE_TANGENT] = dy,
                               [DRG_INVERSE_TANGENT_ADJOINT] = dx};
    for (size_t map = 0; map < 4; map++) {
        const tuple a = arguments[map];
        const tuple image = linear((drg_linear_map)map, &at_c, &at_y, a);
        statement_tie(s, (tie){{CALL_LINEAR, .which = map}, {c, x, y, a}, .expected = image});
    }
}

void constraint_theorems(plan *to) {
    static const theorem general = {"tangent-maps", "tangent maps and their adjoints", "(5.3)",
                                    state_general, false};
    static const theorem paraboloid = {"tangent-maps", "tangent maps and their adjoints", "(5.3)",
                                       state_paraboloid, true};
    theorem_add(to, &general, (check){.variant = 1}, "one-constraint");
    theorem_add(to, &general, (check){.variant = 2}, "two-constraints");
    theorem_add(to, &paraboloid, (check){0}, "paraboloid");
}
