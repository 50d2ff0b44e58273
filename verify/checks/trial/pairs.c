#include "verify/checks/trial/pairs.h"

#include <stdio.h>

#include "verify/checks/trial/random.h"
#include "verify/checks/trial/sample.h"

static const double separations[] = {1, 0.25, 1e-2, 1e-4, 1e-8, 1e-12, 1e-16, 1e-22, 1e-30, 0};
static const double leftovers[] = {1e-8, 1e-12, 0};

pair pair_about(trial *t, vec c, vec eta, double separation) {
    pool *m = t->pool;
    const bool centered = t->check->method.center == DRG_CENTER_SYMMETRIC;
    pair p = {.c = c, .eta = eta, .separation = separation};
    p.from = vec_scaled(m, centered ? -0.5 : 0, eta);
    p.u = op_retract(t->fine, c, p.from);
    p.v = op_retract(t->fine, c, vec_plus(m, p.from, 1, eta));
    snprintf(p.name, sizeof p.name, "%g apart", separation);
    return p;
}

/* Shrinks the parts of eta along `count` vectors of the frame to `leftover` of what they were. */
static vec with_small_parts(trial *t, vec c, vec eta, size_t count, double leftover) {
    pool *m = t->pool;
    const size_t groups = t->fine->dimension / count;
    const size_t first = count * (size_t)((random_signed(&t->random) + 1) / 2 * (double)groups);
    for (size_t j = first; j < first + count; j++) {
        vec e = op_frame(t->fine, c, c, j);
        vec part = vec_times(m, op_metric(t->fine, c, eta, e), e);
        eta = vec_plus(m, vec_minus(m, eta, part), leftover, part);
    }
    return eta;
}

void for_each_pair(trial *t, void (*examine)(trial *t, const pair *p)) {
    pool *m = t->pool;
    vec c = sample_point(t);
    vec across = sample_tangent(t, c);
    const pair widest = pair_about(t, c, across, 1);
    trial_sense(t, widest.u);
    trial_sense(t, widest.v);
    const size_t mark = m->count;
    for (size_t i = 0; i < sizeof separations / sizeof *separations; i++) {
        const pair p = pair_about(t, c, vec_scaled(m, separations[i], across), separations[i]);
        examine(t, &p);
        pool_release(m, mark);
    }
    for (size_t count = 1; count <= 2 && count < t->fine->dimension; count++) {
        for (size_t i = 0; i < sizeof leftovers / sizeof *leftovers; i++) {
            const double apart = 0.25;
            vec eta = with_small_parts(t, c, vec_scaled(m, apart, across), count, leftovers[i]);
            pair p = pair_about(t, c, eta, apart);
            snprintf(p.name, sizeof p.name, "with %zu of the increments times %g", count,
                     leftovers[i]);
            examine(t, &p);
            pool_release(m, mark);
        }
    }
}

void expect_at(trial *t, const pair *p, const char *what, double measured, double tolerance) {
    char text[160];
    snprintf(text, sizeof text, "%s, for a pair %s", what, p->name);
    expect(t, text, measured, tolerance);
}

vec pair_gradient(trial *t, const pair *p) {
    vec c = NULL;
    vec gradient = op_discrete_gradient(t->tested, &c, p->u, p->v, p->c);
    const double gap = vec_gap(t->pool, c, p->c);
    if (!(gap <= SLACK * t->noise.state)) {
        expect_at(t, p, "the center", gap, SLACK * t->noise.state);
    }
    return gradient;
}

double gradient_tolerance(const trial *t, vec gradient) {
    return SLACK * (t->noise.gradient + t->noise.geometry * vec_norm(t->pool, gradient));
}

/* Itoh-Abe leaves the line from u to v, so grad H is followed in other directions too. */
double consistency_tolerance(trial *t, const pair *p) {
    pool *m = t->pool;
    vec gradient = op_gradient(t->fine, p->c);
    double change = vec_gap(m, op_gradient(t->fine, p->v), gradient);
    for (int k = 0; k < 2; k++) {
        vec aside = vec_scaled(m, p->separation, sample_tangent(t, p->c));
        vec there = op_gradient(t->fine, op_retract(t->fine, p->c, aside));
        change = larger(change, vec_gap(m, there, gradient));
    }
    return SLACK * change + gradient_tolerance(t, gradient);
}
