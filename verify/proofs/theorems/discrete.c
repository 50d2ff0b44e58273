/* The discrete gradients. Each theorem takes u = phi_c(x) and v = phi_c(z) for an indeterminate c,
 * so it holds for every choice of center. */
#include "verify/proofs/theorems/theorem.h"

typedef struct {
    model system;
    tuple from, to; /* the coordinates of x and z */
    tuple xi;       /* the place on the path, for avf */
    step_ends step;
    tuple gradient;
} setting;

/* x and z are multiplied by `size`. */
static setting set_up(statement *s, const check *item, drg_id size) {
    setting it = {.system = model_new(s, (model_kind)item->variant, true)};
    const geometry m = it.system.manifold;
    const site at = site_new(s, m);
    it.from = site_coordinates(s, m);
    it.to = site_coordinates(s, m);
    it.xi = statement_free(s, 1, 1);
    it.step = site_step(m, at, tuple_scale(size, it.from), tuple_scale(size, it.to));
    it.gradient = statement_subject(
        s, model_discrete_gradient(&it.system, item->method.gradient, it.step, it.xi.at[0]));
    return it;
}

/* Ties the gradient where `inputs` take `values`, so that c is the center that is named. */
static void tie_gradient(statement *s, const check *item, const setting *it, drg_center center,
                         tuple inputs, tuple values) {
    const tuple u = tuple_substitute(it->step.u, inputs, values);
    statement_tie(s, (tie){{CALL_GRADIENT, .method = item->method.name, .options.center = center},
                           {u, tuple_substitute(it->step.v, inputs, values), it->step.pole},
                           tuple_substitute(it->gradient, inputs, values),
                           item->method.gradient == DRG_GRADIENT_AVF ? it->xi : (tuple){0}});
}

/* For avf: g(integrand, eta) less the derivative of H along the path, whose integral is
 * H(v) - H(u). Both are sums over the factors, and entry k has the terms of factor k. */
static tuple path_residual(const setting *it) {
    geometry factor = it->system.manifold;
    factor.count = 1;
    const tuple eta = ends_increment(it->system.manifold, it->step);
    const tuple at_start = tuple_partials(model_energy(&it->system, it->step.u), it->from);
    const tuple slopes =
        tuple_substitute(at_start, it->from, tuple_between(it->from, it->to, it->xi.at[0]));
    tuple residual = tuple_zero(eta.graph, it->system.manifold.count);
    for (size_t k = 0; k < residual.size; k++) {
        const drg_id rise =
            tuple_dot(tuple_block(slopes, factor.dimension, k),
                      tuple_block(tuple_sub(it->to, it->from), factor.dimension, k));
        const drg_id work = geometry_metric(factor, tuple_block(it->gradient, factor.size, k),
                                            tuple_block(eta, factor.size, k));
        residual.at[k] = drg_less(eta.graph, rise, work);
    }
    return residual;
}

/* Claims that a residual is zero, in the variables that keep its polynomials small. For avf these
 * are the point x + xi (z - x) of the path and z - x: for each xi, a one-to-one change. The
 * midpoint gradient is right whatever H(u) and H(v) are. */
static void claim_zero(statement *s, const check *item, const setting *it, const char *name,
                       tuple residual) {
    if (item->method.gradient == DRG_GRADIENT_AVF) {
        const tuple start = tuple_sub(it->from, tuple_scale(it->xi.at[0], it->to));
        residual = tuple_substitute(residual, it->to, tuple_add(it->from, it->to));
        residual = tuple_substitute(residual, it->from, start);
    } else if (item->method.gradient == DRG_GRADIENT_MP) {
        node_list_add(&s->opaque, model_energy(&it->system, it->step.u));
        node_list_add(&s->opaque, model_energy(&it->system, it->step.v));
    }
    statement_zero(s, name, residual);
}

static void state_identity(statement *s, const check *item) {
    const setting it = set_up(s, item, drg_whole(&s->graph, 1));
    const geometry m = it.system.manifold;
    claim_zero(s, item, &it, "H(v) - H(u) = g(gradient, eta)",
               item->method.gradient == DRG_GRADIENT_AVF
                   ? path_residual(&it)
                   : model_identity_residual(&it.system, it.step, it.gradient));
    if (m.space != DRG_SPACE_LINE) {
        claim_zero(s, item, &it, "the gradient is tangent at c",
                   geometry_normal_part(m, it.step.c, it.gradient));
    }
    tie_gradient(s, item, &it, DRG_CENTER_SYMMETRIC, it.to, tuple_neg(it.from));
    if (item->method.gradient != DRG_GRADIENT_MMP) { /* which has no other center */
        tie_gradient(s, item, &it, DRG_CENTER_START, it.from, tuple_zero(&s->graph, it.from.size));
    }
}

static void state_consistency(statement *s, const check *item) {
    const setting it = set_up(s, item, drg_graph_leaf(&s->graph, DRG_OP_TIME, 0));
    s->is_limit = true;
    statement_equal(s, "the gradient tends to grad H", it.gradient,
                    model_gradient(&it.system, it.step.c));
}

static void state_symmetry(statement *s, const check *item) {
    drg_graph *g = &s->graph;
    const setting it = set_up(s, item, drg_whole(g, 1));
    const drg_id mirrored = drg_less(g, drg_whole(g, 1), it.xi.at[0]);
    const tuple back = model_discrete_gradient(&it.system, item->method.gradient,
                                               ends_reversed(it.step), mirrored);
    claim_zero(s, item, &it, "the gradient is the same from v to u", tuple_sub(it.gradient, back));
}

static void add_gradient(plan *to, model_kind system, drg_method method) {
    static const theorem identity = {"identity", "the DRG identity, for all points", "(2.4)",
                                     state_identity, true};
    static const theorem consistency = {"consistency", "each DRG tends to grad H", "(2.5)",
                                        state_consistency, false};
    static const theorem symmetry = {"symmetry", "the symmetric DRGs are symmetric", "section 4.1",
                                     state_symmetry, false};
    const check item = {.variant = (int)system, .method = method, .cost = 0.2};
    char instance[64];
    snprintf(instance, sizeof instance, "%s/%s", model_name(system), method.name);
    theorem_add(to, &identity, item, instance);
    theorem_add(to, &consistency, item, instance);
    if (method.gradient != DRG_GRADIENT_IA) {
        theorem_add(to, &symmetry, item, instance);
    }
}

void gradient_theorems(plan *to) {
    static const drg_method methods[] = {{"avf", .gradient = DRG_GRADIENT_AVF},
                                         {"mp", .gradient = DRG_GRADIENT_MP},
                                         {"mmp", .gradient = DRG_GRADIENT_MMP},
                                         {"ia", .gradient = DRG_GRADIENT_IA},
                                         {"sia", .gradient = DRG_GRADIENT_SIA}};
    for (size_t i = 0; i < sizeof methods / sizeof *methods; i++) {
        add_gradient(to, MODEL_TOP, methods[i]);
        add_gradient(to, MODEL_CHAIN_3, methods[i]);
        if (plan_is_full(to)) {
            add_gradient(to, MODEL_CHAIN_5, methods[i]);
        }
        if (methods[i].gradient != DRG_GRADIENT_MMP) {
            add_gradient(to, MODEL_QUARTIC, methods[i]);
        }
    }
}
