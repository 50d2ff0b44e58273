/* The equations of the three schemes. */
#include "verify/proofs/formulas/coefficients.h"
#include "verify/proofs/theorems/expansion.h"

typedef struct {
    const model *system;
    const drg_method *method;
    drg_id h, xi;
    step_ends step;
    tuple slopes[MAX_RADICAL_NODES]; /* collocation: the derivative of sigma(xi h) at each node */
    tuple integrals[MAX_RADICAL_NODES];
} unknowns;

static void add_all(node_list *list, tuple a) {
    for (size_t i = 0; i < a.size; i++) {
        node_list_add(list, a.at[i]);
    }
}

static void write_drg(stage_equation *stage, const unknowns *z, bool adjoint) {
    tuple gradient = model_discrete_gradient(z->system, z->method->gradient,
                                             adjoint ? ends_reversed(z->step) : z->step, z->xi);
    if (z->method->gradient == DRG_GRADIENT_AVF) {
        add_all(&stage->integrands, gradient);
        gradient = z->integrals[0];
    }
    add_all(&stage->updates, model_advance(z->system, z->method->omega, z->step, z->h, gradient));
}

/* sigma(x h), for the given slopes. */
static tuple sigma(const unknowns *z, tuple nodes, const tuple *slopes, drg_id x) {
    tuple sum = geometry_inverse(z->system->manifold, z->step.c, z->step.u);
    for (size_t j = 0; j < nodes.size; j++) {
        sum = tuple_add_scaled(sum, lagrange_integral(nodes, j, x), slopes[j]);
    }
    return sum;
}

/* (3.2)-(3.4), with the factor h that (3.3) lacks. */
static void write_collocation(stage_equation *stage, const unknowns *z) {
    const tuple c = z->step.c;
    drg_graph *g = c.graph;
    const tuple nodes = collocation_nodes(g, z->method);
    const tuple weights = collocation_weights(nodes);
    const tuple gradient = model_pulled_gradient(z->system, c, sigma(z, nodes, z->slopes, z->xi));
    tuple slopes[MAX_RADICAL_NODES] = {0};
    for (size_t j = 0; j < nodes.size; j++) {
        const drg_id share = drg_over(g, lagrange_value(nodes, j, z->xi), weights.at[j]);
        add_all(&stage->integrands, tuple_scale(share, gradient));
        const tuple x = sigma(z, nodes, z->slopes, nodes.at[j]);
        slopes[j] = tuple_scale(z->h, model_pulled_omega(z->system, c, x, z->integrals[j]));
    }
    const tuple end = sigma(z, nodes, slopes, drg_whole(g, 1));
    add_all(&stage->updates, geometry_retract(z->system->manifold, c, end));
    for (size_t j = 0; j < nodes.size; j++) {
        add_all(&stage->updates, slopes[j]);
        add_all(&stage->guesses, tuple_scale(z->h, model_field(z->system, z->step.u)));
    }
}

static void write_stage(stage_equation *stage, const unknowns *z, bool adjoint) {
    const tuple u = z->step.u;
    add_all(&stage->guesses, tuple_add_scaled(u, z->h, model_field(z->system, u)));
    if (z->method->scheme == DRG_SCHEME_DRG) {
        write_drg(stage, z, adjoint);
    } else if (z->method->scheme == DRG_SCHEME_COLLOCATION) {
        write_collocation(stage, z);
    } else {
        const tuple field = model_field(z->system, tuple_mean(u, z->step.v));
        add_all(&stage->updates, tuple_add_scaled(u, z->h, field));
    }
}

void step_program_init(step_program *program, statement *s, const model *system,
                       const drg_method *method, site start) {
    const size_t n = start.point.size;
    const size_t nodes = method->scheme == DRG_SCHEME_COLLOCATION ? method->stages : 0;
    *program = (step_program){.first = s->input_count, .size = n, .start = start.point};
    const tuple scalars = statement_free(s, 2, 0);
    unknowns z = {system, method, scalars.at[0], scalars.at[1], .step.pole = start.pole};
    z.step.u = statement_free(s, n, 0);
    /* A truncated series of v is off the manifold, and a quotient would magnify that. This puts it
     * back, and changes no point of the manifold. */
    z.step.v = statement_free(s, n, 0);
    if (method->scheme == DRG_SCHEME_DRG) {
        const tuple x = geometry_inverse(system->manifold, z.step.u, z.step.v);
        z.step.v = geometry_retract(system->manifold, z.step.u, x);
    }
    z.step.c = method->center == DRG_CENTER_START
                   ? z.step.u
                   : geometry_center(system->manifold, z.step.u, z.step.v);
    for (size_t j = 0; j < nodes; j++) {
        z.slopes[j] = statement_free(s, n, 0);
    }
    for (size_t j = 0; j < FLINT_MAX(nodes, 1); j++) {
        z.integrals[j] = statement_free(s, n, 0);
    }
    program->field = model_field(system, z.step.u);
    write_stage(&program->forward, &z, false);
    write_stage(&program->adjoint, &z, method->with_adjoint);
    program->unknowns = program->forward.updates.count;
    program->integrals = program->forward.integrands.count;
    for (size_t j = 0; j < (method->scheme == DRG_SCHEME_DRG ? method->stages : 1); j++) {
        node_list_add(&program->fractions, stage_fraction(&s->graph, method, j));
    }
}

static void stage_clear(stage_equation *stage) {
    flint_free(stage->guesses.at);
    flint_free(stage->integrands.at);
    flint_free(stage->updates.at);
}

void step_program_clear(step_program *program) {
    stage_clear(&program->forward);
    stage_clear(&program->adjoint);
    flint_free(program->fractions.at);
}
