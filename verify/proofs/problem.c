#include "verify/proofs/problem.h"

#include <math.h>

#include "mp/certified/formula.h"
#include "ref/base/error.h"
#include "ref/language/flat.h"

/* Beyond this the graph would pass the size that is sampled, so none is built. */
enum {
    MAX_SIZE = 200000
};

typedef struct {
    statement *stated;
    const drg_problem *problem;
    drg_flat flat;
    drg_id *inputs;         /* what stands for those of the flat graph: the state, then y */
    drg_id *first, *second; /* scratch, with room for the state or for its equations */
} translation;

static void translate(translation *t, drg_id *copies, const drg_id *roots, size_t count) {
    drg_graph_import(&t->stated->graph, copies, &t->flat.graph, roots, count, t->inputs);
}

static void claim_zero(statement *s, const char *name, const drg_id *residuals, size_t count) {
    statement_claim(s, name);
    for (size_t i = 0; i < count; i++) {
        statement_residual(s, residuals[i]);
    }
}

/* Adds to `list` the entries of `all` that belong to the equations of constraints. */
static void keep_constraints(const translation *t, node_list *list, const drg_id *all) {
    for (size_t k = 0; k < t->problem->run_count; k++) {
        const drg_run *run = &t->problem->runs[k];
        for (size_t i = 0; i < run->count * (run->size - run->dimension); i++, all++) {
            if (run->space == DRG_SPACE_CONSTRAINED) {
                node_list_add(list, *all);
            }
        }
    }
}

/* The derivative of each equation in a direction: d/de at 0 of its value at u + e y. As input 0 of
 * a graph apart, e costs each equation no more than its own size. */
static void normal_parts(translation *t, drg_id *parts, const drg_id *direction) {
    const size_t n = t->flat.size;
    drg_graph line = {0};
    drg_id *inputs = flint_calloc(2 * n + 1, sizeof *inputs);
    for (size_t i = 0; i < n; i++) {
        const drg_id y = drg_graph_leaf(&line, DRG_OP_INPUT, (int64_t)(1 + n + i));
        const drg_id shift = drg_times(&line, drg_graph_leaf(&line, DRG_OP_INPUT, 0), y);
        inputs[i] = drg_plus(&line, drg_graph_leaf(&line, DRG_OP_INPUT, (int64_t)(1 + i)), shift);
    }
    drg_graph_import(&line, parts, &t->flat.graph, t->flat.equations, t->flat.equation_count,
                     inputs);
    for (size_t k = 0; k < t->flat.equation_count; k++) {
        drg_graph_gradient(&line, &parts[k], 1, parts[k]);
    }
    inputs[0] = drg_whole(&t->stated->graph, 0);
    for (size_t i = 0; i < n; i++) {
        inputs[1 + i] = t->inputs[i];
        inputs[1 + n + i] = direction[i];
    }
    drg_graph_import(&t->stated->graph, parts, &line, parts, t->flat.equation_count, inputs);
    drg_graph_clear(&line);
    flint_free(inputs);
}

/* Samples of a coordinate lie about its start, at distances like its size. */
static void declare_factor(statement *s, drg_id *point, const drg_run *run, arb_srcptr start) {
    if (run->space == DRG_SPACE_ROTATION) {
        const tuple rotation = rotation_of_quaternion(statement_quadric(s, DRG_SPACE_SPHERE, 4));
        for (size_t i = 0; i < rotation.size; i++) {
            point[i] = rotation.at[i];
        }
        return;
    }
    const bool quadric = run->space == DRG_SPACE_SPHERE || run->space == DRG_SPACE_HYPERBOLIC;
    for (size_t i = 0; i < run->size; i++) {
        const double value = arf_get_d(arb_midref(start + i), ARF_RND_NEAR);
        const double middle = arb_is_nonzero(start + i) && fabs(value) < 1e300 ? value : 0;
        const double spread = quadric || middle == 0 ? 1 : fabs(middle);
        point[i] = statement_input(
            s, (indeterminate){run->space, quadric && i == 0 ? run->size : 0, middle, spread});
    }
}

static void declare_state(translation *t) {
    statement *s = t->stated;
    const slong n = (slong)t->flat.size;
    arb_ptr start = _arb_vec_init(n);
    drg_mp_formula formula;
    if (drg_mp_formula_init(&formula, &t->flat.graph, t->flat.start, n) == DRG_OK) {
        /* If it fails, the origin serves. */
        drg_mp_formula_enclose(start, &formula, NULL, NULL, 128);
    }
    for (size_t k = 0; k < t->problem->run_count; k++) {
        const drg_run *run = &t->problem->runs[k];
        for (size_t at = run->offset; at < run->offset + run->count * run->size; at += run->size) {
            declare_factor(s, t->inputs + at, run, start + at);
        }
    }
    drg_mp_formula_clear(&formula);
    _arb_vec_clear(start, n);
    for (slong i = 0; i < n; i++) {
        node_list_add(&s->shown, t->inputs[i]);
    }
    translate(t, t->first, t->flat.equations, t->flat.equation_count);
    keep_constraints(t, &s->equations, t->first);
    /* If the flow is right for every H, the derivatives of this one need not be expanded. */
    translate(t, t->first, t->flat.differential, t->flat.size);
    for (slong i = 0; i < n && t->problem->flow != DRG_FLOW_RATES; i++) {
        node_list_add(&s->opaque, t->first[i]);
    }
}

static void add_to_domain(translation *t, const drg_id *roots, size_t count) {
    translate(t, t->first, roots, count);
    for (size_t i = 0; i < count; i++) {
        node_list_add(&t->stated->domain, t->first[i]);
    }
}

/* A residual can have a value where the problem has none: the derivative of log(x) does for x < 0,
 * and a - a is dropped. So the state, the energy and the field must have one too. The root of its
 * last coordinate keeps a point to the upper sheet of a hyperboloid. */
static void declare_domain(translation *t) {
    statement *s = t->stated;
    const size_t before = s->graph.count;
    add_to_domain(t, &t->flat.energy, 1);
    add_to_domain(t, t->flat.field, t->flat.size);
    for (size_t i = 0; i < t->flat.size; i++) {
        node_list_add(&s->domain, t->inputs[i]);
    }
    for (size_t k = 0; k < t->problem->run_count; k++) {
        const drg_run *run = &t->problem->runs[k];
        for (size_t i = 1; run->space == DRG_SPACE_HYPERBOLIC && i <= run->count; i++) {
            const drg_id last = t->inputs[run->offset + i * run->size - 1];
            node_list_add(&s->domain, drg_graph_unary(&s->graph, DRG_OP_SQRT, last));
        }
    }
    s->domain_nodes = s->graph.count - before;
}

static void state_first_integral(translation *t) {
    const size_t n = t->flat.size;
    declare_state(t);
    translate(t, t->first, t->flat.differential, n);
    translate(t, t->second, t->flat.field, n);
    const drg_id rate = drg_inner(&t->stated->graph, t->first, 1, t->second, 1, n);
    claim_zero(t->stated, "dH/dt = 0", &rate, 1);
}

static void state_tangent(translation *t) {
    declare_state(t);
    translate(t, t->first, t->flat.field, t->flat.size);
    normal_parts(t, t->second, t->first);
    claim_zero(t->stated, "the flow is tangent to the manifold", t->second, t->flat.equation_count);
}

/* The metric of one factor, up to a positive factor of 2 on SO(3). */
static drg_id factor_metric(drg_graph *g, const drg_run *run, const drg_id *a, const drg_id *b) {
    const size_t last = run->size - 1;
    const drg_id end = drg_times(g, a[last], b[last]);
    const drg_id sum = drg_plus(g, drg_inner(g, a, 1, b, 1, last),
                                run->space == DRG_SPACE_HYPERBOLIC ? drg_minus(g, end) : end);
    return drg_over(g, sum, drg_whole(g, run->space == DRG_SPACE_ROTATION ? 2 : 1));
}

/* Any tangent vector y at the point p of a factor. Under constraints, equations make it one. */
static void declare_tangent(statement *s, drg_id *y, const drg_run *run, const drg_id *p) {
    drg_graph *g = &s->graph;
    if (run->space == DRG_SPACE_ROTATION) {
        const tuple point = tuple_of(g, run->size, p);
        const geometry m = {run->space, run->size, run->dimension, 1};
        const tuple tangent = geometry_combine(m, point, point, statement_free(s, 3, 1));
        for (size_t i = 0; i < point.size; i++) {
            y[i] = tangent.at[i];
        }
        return;
    }
    const bool constrained = run->space == DRG_SPACE_CONSTRAINED;
    for (size_t i = 0; i < run->size; i++) {
        y[i] = statement_input(
            s, (indeterminate){constrained ? run->space : DRG_SPACE_LINE, .spread = 1});
    }
    if (run->space == DRG_SPACE_SPHERE || run->space == DRG_SPACE_HYPERBOLIC) {
        const drg_id sign = drg_whole(g, run->space == DRG_SPACE_SPHERE ? 1 : -1);
        const drg_id along = drg_times(g, sign, factor_metric(g, run, p, y));
        for (size_t i = 0; i < run->size; i++) {
            y[i] = drg_less(g, y[i], drg_times(g, along, p[i]));
        }
    }
}

static void state_skew(translation *t) {
    statement *s = t->stated;
    drg_id *y = t->inputs + t->flat.size;
    declare_state(t);
    s->opaque.count = 0;
    for (size_t k = 0; k < t->problem->run_count; k++) {
        const drg_run *run = &t->problem->runs[k];
        for (size_t at = run->offset; at < run->offset + run->count * run->size; at += run->size) {
            declare_tangent(s, y + at, run, t->inputs + at);
        }
    }
    normal_parts(t, t->first, y);
    keep_constraints(t, &s->equations, t->first);
    translate(t, t->first, t->flat.omega, t->flat.size);
    drg_id product = drg_whole(&s->graph, 0);
    for (size_t k = 0; k < t->problem->run_count; k++) {
        const drg_run *run = &t->problem->runs[k];
        for (size_t at = run->offset; at < run->offset + run->count * run->size; at += run->size) {
            const drg_id term = factor_metric(&s->graph, run, y + at, t->first + at);
            product = drg_plus(&s->graph, product, term);
        }
    }
    claim_zero(s, "g(y, Omega y) = 0 for every tangent y", &product, 1);
    normal_parts(t, t->second, t->first);
    claim_zero(s, "Omega y is tangent for every tangent y", t->second, t->flat.equation_count);
}

/* The equations of SO(3) hold for reflections too. */
static void claim_rotations(translation *t) {
    drg_graph *g = &t->stated->graph;
    statement_claim(t->stated, "`exact` has the determinant 1 at every time");
    for (size_t k = 0; k < t->problem->run_count; k++) {
        const drg_run *run = &t->problem->runs[k];
        for (size_t i = 0; run->space == DRG_SPACE_ROTATION && i < run->count; i++) {
            const tuple r = tuple_of(g, run->size, t->inputs + run->offset + i * run->size);
            const tuple normal = tuple_cross(tuple_block(r, 3, 0), tuple_block(r, 3, 1));
            const drg_id determinant = tuple_dot(normal, tuple_block(r, 3, 2));
            statement_residual(t->stated, drg_less(g, determinant, drg_whole(g, 1)));
        }
    }
}

static void state_exact(translation *t) {
    statement *s = t->stated;
    const size_t n = t->flat.size;
    drg_graph_import(&s->graph, t->inputs, &t->flat.graph, t->flat.exact, n, NULL);
    node_list_add(&s->shown, drg_graph_leaf(&s->graph, DRG_OP_TIME, 0));
    translate(t, t->first, t->flat.field, n);
    for (size_t i = 0; i < n; i++) {
        const drg_id rate = drg_graph_time_derivative(&s->graph, t->inputs[i]);
        t->first[i] = drg_less(&s->graph, rate, t->first[i]);
    }
    claim_zero(s, "`exact` solves the equation at every time", t->first, n);
    translate(t, t->first, t->flat.equations, t->flat.equation_count);
    claim_zero(s, "`exact` is on the manifold at every time", t->first, t->flat.equation_count);
    claim_rotations(t);
}

drg_status problem_state(statement *s, const drg_problem *problem, problem_claim which,
                         drg_error *error) {
    static void (*const writers[])(translation *) = {
        [PROBLEM_FIRST_INTEGRAL] = state_first_integral,
        [PROBLEM_TANGENT] = state_tangent,
        [PROBLEM_SKEW] = state_skew,
        [PROBLEM_EXACT] = state_exact,
    };
    const size_t n = problem->size;
    if (n > MAX_SIZE) {
        return DRG_FAIL(error, DRG_ERR_LIMIT, "proofs take at most %d coordinates", MAX_SIZE);
    }
    translation t = {.stated = s, .problem = problem};
    DRG_TRY(drg_flat_init(&t.flat, problem, error));
    t.inputs = flint_calloc(4 * n, sizeof *t.inputs);
    t.first = t.inputs + 2 * n;
    t.second = t.first + n;
    writers[which](&t);
    declare_domain(&t);
    flint_free(t.inputs);
    drg_flat_clear(&t.flat);
    if (s->graph.status != DRG_OK) {
        return DRG_FAIL(error, s->graph.status, "the problem is too large to write out");
    }
    return DRG_OK;
}
