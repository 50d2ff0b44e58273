#include "verify/proofs/theorems/errata.h"

#include "verify/proofs/formulas/coefficients.h"
#include "verify/proofs/formulas/printed.h"
#include "verify/proofs/theorems/wave.h"

static drg_id time_of(statement *s) {
    return drg_graph_leaf(&s->graph, DRG_OP_TIME, 0);
}

static residual_pair squares(tuple printed, tuple right) {
    return (residual_pair){tuple_dot(printed, printed), tuple_dot(right, right)};
}

/* As many of five spins with small denominators as the model has. None is at rest in the chain. */
static site simple_spins(const model *system) {
    static const int fifths[] = {3, 0, 4, 0, 0, 5, 0, 4, 3, 5, 0, 0, 0, 5, 0};
    static const int poles[] = {0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1};
    const tuple state = system->state;
    return (site){tuple_ratios(state.graph, state.size, fifths, 5),
                  tuple_ratios(state.graph, state.size, poles, 1)};
}

/* From phi_c(-size F(c)) to phi_c(size F(c)): along the flow, about the symmetric center. */
static step_ends along_flow(const model *system, site at, drg_id size) {
    const tuple x = tuple_scale(size, model_field(system, at.point));
    return (step_ends){geometry_retract(system->manifold, at.point, tuple_neg(x)),
                       geometry_retract(system->manifold, at.point, x), at.point, at.pole};
}

/* With three spins the fault happens to vanish along the flow, as it does on the spin wave. */
static residual_pair modified_midpoint(statement *s) {
    const model chain = model_new(s, MODEL_CHAIN_5, false);
    const step_ends step = along_flow(&chain, simple_spins(&chain), time_of(s));
    const tuple gradient = model_gradient(&chain, step.c);
    return squares(tuple_sub(printed_modified_midpoint(&chain, step), gradient),
                   tuple_sub(model_discrete_gradient(&chain, DRG_GRADIENT_MMP, step, 0), gradient));
}

/* Spin 1 of four, with p = pi/2 and phi = pi/6, at any time. */
static residual_pair wave_without_time(statement *s) {
    drg_graph *g = &s->graph;
    const tuple axes = tuple_ratios(g, 9, (const int[]){1, 0, 0, 0, 1, 0, 0, 0, 1}, 1);
    const drg_id p = drg_over(g, drg_graph_leaf(g, DRG_OP_PI, 0), drg_whole(g, 2));
    const drg_id phi = drg_over(g, p, drg_whole(g, 3));
    const drg_id omega = wave_frequency(g, phi, p);
    const tuple t = statement_free(s, 1, 1);
    return squares(wave_residual(axes, phi, p, drg_less(g, p, omega), t),
                   wave_residual(axes, phi, p, drg_less(g, p, drg_times(g, omega, t.at[0])), t));
}

/* For H = (q^2 + p^2)/2 and the node 1/2, the step h = 1/2 takes (1, 0) to (15, -8)/17. The
 * integrand is linear, so its mean is its value at the node. */
static residual_pair collocation_without_step(statement *s) {
    drg_graph *g = &s->graph;
    const tuple state = statement_free(s, 2, 1);
    const drg_id half = drg_graph_ratio(g, 1, 2);
    const model oscillator = {
        {DRG_SPACE_LINE, 2, 2, 1}, state, drg_times(g, half, tuple_dot(state, state))};
    const tuple u = tuple_axis(g, 2, 0);
    const tuple slope = tuple_sub(tuple_ratios(g, 2, (const int[]){15, -8}, 17), u);
    const tuple x = tuple_scale(half, slope);
    const tuple stage =
        model_pulled_omega(&oscillator, u, x, model_pulled_gradient(&oscillator, u, x));
    return squares(tuple_sub(slope, stage), tuple_sub(slope, tuple_scale(half, stage)));
}

/* With h = 1/2, and the top's field for the sum of the stages; any tangent vector gives the same.
 */
static residual_pair step_outside_retraction(statement *s) {
    drg_graph *g = &s->graph;
    const model top = model_new(s, MODEL_TOP, false);
    const geometry m = top.manifold;
    const tuple u = model_rational_site(&top).point;
    const tuple sum = model_field(&top, u);
    const drg_id h = drg_graph_ratio(g, 1, 2);
    return (residual_pair){
        geometry_equations(m, tuple_scale(h, geometry_retract(m, u, sum))).at[0],
        geometry_equations(m, geometry_retract(m, u, tuple_scale(h, sum))).at[0]};
}

/* The right coefficients are the integrals of l_j up to c_1, c_2 and 1. */
static residual_pair doubled_coefficients(statement *s) {
    drg_graph *g = &s->graph;
    const tuple nodes = collocation_nodes(g, &(drg_method){.stages = 2});
    const tuple ends = tuple_join(nodes, tuple_axis(g, 1, 0));
    const tuple printed = printed_gauss_coefficients(g);
    tuple right = printed;
    for (size_t i = 0; i < right.size; i++) {
        right.at[i] = lagrange_integral(nodes, i % 2, ends.at[i / 2]);
    }
    return squares(tuple_sub(printed, right),
                   tuple_sub(tuple_over(printed, drg_whole(g, 2)), right));
}

/* g(integrand, eta) less the derivative of H along the path. Its integral is what (2.4) misses. */
static residual_pair average_without_unit_vector(statement *s) {
    drg_graph *g = &s->graph;
    const model chain = model_new(s, MODEL_CHAIN_3, false);
    const geometry m = chain.manifold;
    const site at = simple_spins(&chain);
    const tuple from = tuple_ratios(g, 6, (const int[]){-1, 0, 0, 0, 0, 0}, 1);
    const step_ends step = site_step(m, at, from, tuple_neg(from));
    const drg_id xi = time_of(s);
    const tuple x =
        geometry_combine(m, at.point, at.pole, tuple_between(from, tuple_neg(from), xi));
    const drg_id rise =
        drg_graph_time_derivative(g, model_energy(&chain, geometry_retract(m, at.point, x)));
    const tuple eta = ends_increment(m, step);
    const tuple right = model_discrete_gradient(&chain, DRG_GRADIENT_AVF, step, xi);
    return (residual_pair){
        drg_less(g, tuple_dot(printed_average_integrand(&chain, step, xi), eta), rise),
        drg_less(g, tuple_dot(right, eta), rise)};
}

/* Gonzalez' formula changes grad H(c) only along eta, so this is what sets it apart. */
static residual_pair top_closed_form(statement *s) {
    const model top = model_new(s, MODEL_TOP, false);
    const site at = simple_spins(&top);
    const step_ends step = along_flow(&top, at, time_of(s));
    const tuple across = tuple_cross(at.point, model_field(&top, at.point));
    const tuple gradient = model_gradient(&top, at.point);
    const tuple general = model_discrete_gradient(&top, DRG_GRADIENT_MP, step, 0);
    return (residual_pair){tuple_dot(tuple_sub(printed_top_midpoint(&top, step), gradient), across),
                           tuple_dot(tuple_sub(general, gradient), across)};
}

void erratum_checks(plan *to) {
    static const erratum errata[] = {
        {"1/mmp", "section 5.2", "the limit of |gradient - grad H|^2", modified_midpoint, 0, false},
        {"2/wave", "section 5.2", "|ds/dt - F(s)|^2", wave_without_time, 0, false},
        {"3/missing-h", "(3.3)", "the squared residual", collocation_without_step, 0, false},
        {"3/h-outside", "section 5.1", "|s_1|^2 - 1", step_outside_retraction, 0, false},
        {"3/coefficients", "section 5.1", "the squared error of the coefficients",
         doubled_coefficients, 0, false},
        {"4/avf", "section 5.2", "the residual of (2.4)", average_without_unit_vector, 0, true},
        {"5/top-mp", "section 5.1", "the term in t^2 of (gradient - grad H) . (c x F)",
         top_closed_form, 2, false},
    };
    for (size_t i = 0; i < sizeof errata / sizeof *errata; i++) {
        const check item = {.claim = "the misprints have counterexamples",
                            .paper = errata[i].paper,
                            .run = erratum_run,
                            .data = &errata[i]};
        plan_add(to, &item, "erratum/%s", errata[i].name);
    }
}
