#include "verify/checks/trial/sample.h"

#include <math.h>

#include "verify/checks/trial/random.h"

static vec displaced(trial *t, vec p, const double *displacement) {
    return op_retract(t->fine, p, op_sharp(t->fine, p, vec_from(t->pool, displacement)));
}

vec sample_origin(trial *t) {
    vec start = op_start(t->fine);
    t->left_start = t->survey->at_rest;
    return t->left_start ? displaced(t, start, t->survey->kick) : start;
}

vec sample_nearby(trial *t) {
    return displaced(t, sample_origin(t), t->survey->offset);
}

vec sample_step(trial *t) {
    return scalar_over(t->pool, scalar(t->pool, 3 * t->survey->step), scalar(t->pool, 3));
}

/* How many of the problem's lengths the vector spans. */
static double extent(const trial *t, vec x) {
    double most = 0;
    for (size_t i = 0; i < t->pool->size; i++) {
        most = fmax(most, magnitude(x + i) / t->survey->length[i]);
    }
    return most;
}

static void reach_both_ways(trial *t, vec p, vec x) {
    const size_t mark = t->pool->count;
    op_energy(t->fine, op_retract(t->fine, p, vec_scaled(t->pool, 1.5, x)));
    op_energy(t->fine, op_retract(t->fine, p, vec_scaled(t->pool, -1.5, x)));
    pool_release(t->pool, mark);
}

vec sample_tangent(trial *t, vec p) {
    pool *m = t->pool;
    mpfr_ptr form = vec_zero(m);
    for (size_t i = 0; i < m->size; i++) {
        mpfr_set_d(form + i, t->survey->length[i] * random_signed(&t->random), MPFR_RNDN);
    }
    vec x = op_sharp(t->fine, p, form);
    x = vec_scaled(m, 1 / fmax(extent(t, x), 1), x);
    if (pool_ok(m)) {
        reach_both_ways(t, p, x);
        for (int halvings = 0; halvings < 40 && pool_forgive(m); halvings++) {
            x = vec_scaled(m, 0.5, x);
            reach_both_ways(t, p, x);
        }
    }
    return x;
}

vec sample_point(trial *t) {
    vec p = sample_origin(t);
    for (int hops = 0; hops < 3; hops++) {
        p = op_retract(t->fine, p, sample_tangent(t, p));
    }
    return p;
}

/* A multiple of `a` far below one rounding under test, and far above one of the pool. */
static double short_way(const trial *t, vec a) {
    const double spanned = extent(t, a);
    return ldexp(t->epsilon, -24 - (isnormal(spanned) ? ilogb(spanned) : 0));
}

vec slope_of_retraction(trial *t, vec c, vec x, vec a) {
    pool *m = t->pool;
    const double s = short_way(t, a);
    vec ahead = op_retract(t->fine, c, vec_plus(m, x, s, a));
    return vec_scaled(m, 1 / s, vec_minus(m, ahead, op_retract(t->fine, c, x)));
}

vec energy_change(trial *t, vec u, vec v) {
    return scalar_minus(t->pool, op_energy(t->fine, v), op_energy(t->fine, u));
}

vec slope_of_energy(trial *t, vec c, vec x, vec a, vec s) {
    pool *m = t->pool;
    const double shortest = short_way(t, a);
    vec way = magnitude(s) < shortest ? scalar(m, shortest) : s;
    vec ahead = op_retract(t->fine, c, vec_plus_times(m, x, way, a));
    return scalar_over(m, energy_change(t, op_retract(t->fine, c, x), ahead), way);
}

double normal_part(trial *t, vec p, vec a) {
    const double s = short_way(t, a);
    return vec_norm(t->pool, a) == 0 ? 0 : op_defect(t->fine, vec_plus(t->pool, p, s, a)) / s;
}
