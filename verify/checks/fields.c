/* The system: its gradient, its skew operator, and the operator of a step. */
#include "verify/checks/properties.h"
#include "verify/checks/trial/pairs.h"
#include "verify/checks/trial/sample.h"

#define POINTS 4

static void examine_gradient(trial *t, vec p) {
    pool *m = t->pool;
    vec b = sample_tangent(t, p);
    vec gradient = op_gradient(t->tested, p);
    vec slope = slope_of_energy(t, p, vec_zero(m), b, scalar(m, 0));
    expect(t, "g(grad H, b) - dH(b)", scalar_gap(m, op_metric(t->fine, p, gradient, b), slope),
           SLACK * t->noise.gradient * vec_total(m, b));
    expect(t, "the normal part of grad H", normal_part(t, p, gradient), SLACK * t->noise.gradient);

    const double tolerance = SLACK * t->noise.geometry * vec_norm(m, b) * vec_total(m, b);
    expect(t, "the metric against a higher precision",
           scalar_gap(m, op_metric(t->tested, p, b, b), op_metric(t->fine, p, b, b)), tolerance);

    vec field = op_field(t->tested, p);
    vec turned = op_omega(t->fine, p, op_gradient(t->fine, p));
    expect(t, "F - Omega grad H", vec_gap(m, field, turned), SLACK * t->noise.field);
    expect(t, "the normal part of F", normal_part(t, p, field), SLACK * t->noise.field);
}

/* How far rounding may move Omega a. */
static double omega_tolerance(const trial *t, vec a, vec turned) {
    return SLACK *
           (t->noise.omega * vec_norm(t->pool, a) + t->noise.geometry * vec_norm(t->pool, turned));
}

static void expect_skew(trial *t, vec p, vec a, vec turned_a, vec b, vec turned_b) {
    pool *m = t->pool;
    expect(t, "g(a, Omega b) + g(Omega a, b)",
           scalar_gap(m, op_metric(t->fine, p, a, turned_b),
                      op_metric(t->fine, p, vec_scaled(m, -1, turned_a), b)),
           omega_tolerance(t, a, turned_a) * vec_total(m, b) +
               omega_tolerance(t, b, turned_b) * vec_total(m, a));
    expect(t, "the normal part of Omega a", normal_part(t, p, turned_a),
           omega_tolerance(t, a, turned_a));
}

static void examine_omega(trial *t, vec p) {
    vec a = sample_tangent(t, p);
    vec b = sample_tangent(t, p);
    expect_skew(t, p, a, op_omega(t->tested, p, a), b, op_omega(t->tested, p, b));
}

static void for_each_point(trial *t, void (*examine)(trial *t, vec p)) {
    for (int k = 0; k < POINTS; k++) {
        const size_t mark = t->pool->count;
        vec p = sample_point(t);
        trial_sense(t, p);
        examine(t, p);
        pool_release(t->pool, mark);
    }
}

static void try_gradient(trial *t) {
    for_each_point(t, examine_gradient);
}

static void try_omega(trial *t) {
    for_each_point(t, examine_omega);
}

/* (u + v)/2 x y spin by spin, projected on T_c M. */
static vec chord_operator(trial *t, const pair *p, vec y) {
    pool *m = t->pool;
    vec chord = vec_scaled(m, 0.5, vec_plus(m, p->u, 1, p->v));
    mpfr_ptr crossed = vec_zero(m);
    for (size_t i = 0; i < m->size; i++) {
        const size_t j = i - i % 3 + (i + 1) % 3;
        const size_t k = i - i % 3 + (i + 2) % 3;
        mpfr_fmms(crossed + i, chord + j, y + k, chord + k, y + j, MPFR_RNDN);
    }
    return op_sharp(t->fine, p->c, crossed);
}

static void examine_omega_bar(trial *t, const pair *p) {
    vec a = sample_tangent(t, p->c);
    vec b = sample_tangent(t, p->c);
    vec turned = op_discrete_omega(t->tested, p->u, p->v, a);
    expect_skew(t, p->c, a, turned, b, op_discrete_omega(t->tested, p->u, p->v, b));
    vec defined = t->check->method.omega == DRG_OMEGA_CHORD ? chord_operator(t, p, a)
                                                            : op_omega(t->fine, p->c, a);
    expect_at(t, p, "Omega_bar against its definition", vec_gap(t->pool, turned, defined),
              omega_tolerance(t, a, turned));
}

static void try_omega_bar(trial *t) {
    for_each_pair(t, examine_omega_bar);
}

const property riemannian_gradient = {"gradient", "grad H is the gradient, F = Omega grad H",
                                      "(2.2)", try_gradient};
const property skew_omega = {"omega", "Omega is skew and tangent", "Proposition 1", try_omega};
const property skew_omega_bar = {"omega-bar", "Omega_bar is skew and tends to Omega", "section 2.2",
                                 try_omega_bar};
