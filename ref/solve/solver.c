#include "ref/solve/solver.h"

#include <float.h>
#include <math.h>

#include "ref/base/error.h"
#include "ref/base/parallel.h"
#include "ref/evaluate/array.h"

double drg_bits_above_rounding(double x) {
    /* The chord of log2 over [1/2, 1]: increasing, which is all that the monitor needs. */
    int exponent = 0;
    const double mantissa = frexp(x, &exponent);
    return x == 0 ? -INFINITY : exponent + 2 * (mantissa - 1) + DBL_MANT_DIG;
}

/* Makes `image` the new z, and measures the change. */
DRG_VECTORISED static drg_status accept_image(drg_solver *s, drg_update *update) {
    const double *old = s->z;
    const double *z = s->image;
    const double *base = s->base;
    double change = 0, relative = 0, scale = DBL_MIN, total = 0;
#pragma omp simd reduction(max : change, relative, scale) reduction(+ : total)
    for (size_t i = 0; i < s->equation.size; i++) {
        const double moved = fabs(z[i] - old[i]);
        const double weight = (fabs(z[i]) > fabs(base[i]) ? fabs(z[i]) : fabs(base[i])) + DBL_MIN;
        change = moved > change ? moved : change;
        relative = moved / weight > relative ? moved / weight : relative;
        scale = weight > scale ? weight : scale;
        total += moved;
    }
    if (!isfinite(total)) {
        return DRG_ERR_NOT_FINITE;
    }
    double *spare = s->z;
    s->z = s->image;
    s->image = spare;
    s->scale = scale;
    *update = (drg_update){drg_bits_above_rounding(change / scale),
                           drg_bits_above_rounding(relative < 1 ? relative : 1)};
    return DRG_OK;
}

static drg_status evaluate(drg_solver *s, double *out, const double *z) {
    s->strategy.counters.evaluations++;
    return s->equation.map(s->equation.data, out, z, s->fraction * s->h);
}

static drg_status iterate(void *solver, drg_update *update) {
    drg_solver *s = solver;
    DRG_TRY(evaluate(s, s->image, s->z));
    return accept_image(s, update);
}

/* (I - G'(z)) v by a forward difference, whose step balances its truncation and rounding. */
static drg_status newton_product(void *solver, double *out, const double *v) {
    drg_solver *s = solver;
    const size_t size = s->equation.size;
    const double step = sqrt(DBL_EPSILON) * s->scale / drg_largest(v, size);
    drg_add_scaled(s->probe, s->z, step, v, size);
    DRG_TRY(evaluate(s, out, s->probe));
    drg_add_scaled(out, out, -1, s->image, size);
    drg_add_scaled(out, v, -1 / step, out, size);
    return DRG_OK;
}

static drg_status correct(void *solver, double gain, drg_update *update) {
    drg_solver *s = solver;
    const size_t size = s->equation.size;
    DRG_TRY(evaluate(s, s->image, s->z));
    drg_add_scaled(s->probe, s->image, -1, s->z, size);
    const double residual = drg_largest(s->probe, size);
    if (isnan(residual)) {
        return DRG_ERR_NOT_FINITE;
    }
    s->scale = fmax(drg_largest(s->z, size), drg_largest(s->base, size));
    s->scale = s->scale > 0 ? s->scale : residual;
    DRG_TRY(drg_gmres_solve(&s->gmres, s->correction, s->probe, gain, newton_product, s));
    drg_add_scaled(s->image, s->z, 1, s->correction, size);
    return accept_image(s, update);
}

static void shake(void *solver, int times) {
    drg_solver *s = solver;
    drg_add_scaled(s->image, s->z, -1, s->image, s->equation.size);
    drg_add_scaled(s->z, s->z, times, s->image, s->equation.size);
}

static void restart(void *solver) {
    drg_solver *s = solver;
    s->equation.rest(s->equation.data, s->z);
}

static void aim(void *solver, double fraction, bool accept) {
    drg_solver *s = solver;
    drg_copy(accept ? s->saved : s->z, accept ? s->z : s->saved, s->equation.size);
    s->fraction = fraction;
}

static drg_status select_rung(void *solver, size_t rung) {
    const drg_solver *s = solver;
    return s->equation.select(s->equation.data, rung);
}

static double noise(void *solver) {
    const drg_solver *s = solver;
    const double excess = s->equation.noise(s->equation.data, s->fraction * s->h) / s->scale;
    return isfinite(excess) && excess > 1 ? log2(excess) : 0;
}

void drg_solver_init(drg_solver *solver, const drg_equation *equation, drg_pool *pool) {
    static const drg_solver_ops ops = {iterate, correct, shake, restart, aim, select_rung, noise};
    const size_t size = equation->size;
    *solver = (drg_solver){.equation = *equation,
                           .z = drg_array(pool, size),
                           .image = drg_array(pool, size),
                           .probe = drg_array(pool, size),
                           .correction = drg_array(pool, size),
                           .saved = drg_array(pool, size)};
    drg_gmres_init(&solver->gmres, size, pool);
    drg_strategy_init(&solver->strategy, &ops, solver, DBL_MANT_DIG, size, equation->stages);
}

drg_status drg_solve(drg_solver *solver, const double *base, double h, size_t skipped) {
    solver->base = base;
    solver->h = h;
    solver->fraction = 1;
    return drg_strategy_solve(&solver->strategy, skipped);
}
