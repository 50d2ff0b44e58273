/* A step is what its definition says: the equation that it solves, or the steps that make it up. */
#include <stdio.h>

#include "verify/checks/properties.h"
#include "verify/checks/trial/step.h"

static void try_equation(trial *t) {
    pool *m = t->pool;
    const step s = step_take(t);
    vec c = NULL;
    vec gradient = op_discrete_gradient(t->tested, &c, s.u, s.v, s.u);
    vec velocity = op_discrete_omega(t->tested, s.u, s.v, gradient);
    vec w = vec_plus_times(m, op_retract_inverse(t->fine, c, s.u), s.h, velocity);
    expect(t, "v - phi_c(W(u, v))", vec_gap(m, s.v, op_retract(t->fine, c, w)), s.tolerance);
}

static void use_named(trial *t, const char *name, drg_center center) {
    const drg_method_options options = {.center = center};
    drg_method method;
    drg_error error;
    const drg_status status = drg_method_find(&method, name, &options, &error);
    pool_fail(t->pool, status, name, status == DRG_OK ? NULL : error.message);
    if (status == DRG_OK) {
        op_use(t->tested, &method);
    }
}

/* The second half is the adjoint of Itoh-Abe, so Itoh-Abe leads back from v to the middle. */
static void expect_with_adjoint(trial *t, const step *s) {
    pool *m = t->pool;
    use_named(t, "ia", DRG_CENTER_SYMMETRIC);
    vec ahead = op_step_anchored(t->tested, s->u, scalar_over(m, s->h, scalar(m, 2)), s->u);
    vec back = op_step_anchored(t->tested, s->v, scalar_over(m, s->h, scalar(m, -2)), s->u);
    expect(t, "ia(h/2) from u against ia(-h/2) from v", vec_gap(m, ahead, back), s->tolerance);
}

/* Weights g, 1 - 2g, g with g = 1/(2 - 2^(1/(p + 1))), on the method of order p. */
static void expect_triple_jump(trial *t, const step *s) {
    pool *m = t->pool;
    const drg_method *method = &t->check->method;
    const int inner_order = method->order - 2;
    char inner[sizeof method->name];
    snprintf(inner, sizeof inner, "comp-%d", inner_order);
    use_named(t, method->with_adjoint ? inner : "sia", DRG_CENTER_DEFAULT);

    mpfr_ptr root = scalar(m, 2);
    mpfr_rootn_ui(root, root, (unsigned long)inner_order + 1, MPFR_RNDN);
    vec outer = scalar_over(m, s->h, scalar_minus(m, scalar(m, 2), root));
    vec middle = scalar_minus(m, scalar_minus(m, s->h, outer), outer);
    vec w = op_step_anchored(t->tested, s->u, outer, s->u);
    w = op_step_anchored(t->tested, w, middle, s->u);
    w = op_step_anchored(t->tested, w, outer, s->u);
    expect(t, "one step against its three jumps", vec_gap(m, s->v, w), s->tolerance);
}

static void try_composition(trial *t) {
    const step s = step_take(t);
    if (t->check->method.jumps > 0) {
        expect_triple_jump(t, &s);
    } else {
        expect_with_adjoint(t, &s);
    }
}

static void try_one_node(trial *t) {
    const step s = step_take(t);
    use_named(t, "avf", DRG_CENTER_SYMMETRIC);
    expect(t, "coll-2 against avf", vec_gap(t->pool, s.v, op_steps(t->tested, s.u, s.h, 1)),
           s.tolerance);
}

const property step_equation = {"equation", "a step solves its equation", "(2.6), (2.7)",
                                try_equation};
const property composed_stages = {"composition", "a composition is its stages", "section 3.2",
                                  try_composition};
const property one_node_is_avf = {"one-node", "collocation with one node is avf", "section 3.1",
                                  try_one_node};
