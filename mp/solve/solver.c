#include "mp/solve/solver.h"

#include <math.h>

#include "ref/base/error.h"

/* Makes `image` the new z, and measures the change. */
static drg_status accept_image(drg_mp_solver *s, drg_update *update) {
    DRG_TRY(drg_mp_finite(s->image, s->equation.size));
    double change = -INFINITY, relative = -INFINITY, scale = -INFINITY;
    for (size_t i = 0; i < s->equation.size; i++) {
        mpfr_srcptr z = s->image + i, base = s->base + i % s->base_size;
        mpfr_sub(s->scratch, z, s->z + i, NEAR);
        const double moved = drg_mp_log2(s->scratch);
        const double weight = drg_mp_log2(mpfr_cmpabs(z, base) > 0 ? z : base);
        change = fmax(change, moved);
        relative = fmax(relative, moved - weight);
        scale = fmax(scale, weight);
    }
    mpfr_ptr spare = s->z;
    s->z = s->image;
    s->image = spare;
    s->scale = scale;
    const double bits = s->strategy.bits;
    *update = (drg_update){change == -INFINITY ? change : change - scale + bits,
                           fmin(relative, 0) + bits};
    return DRG_OK;
}

static drg_status evaluate(drg_mp_solver *s, mpfr_ptr out, mpfr_srcptr z) {
    s->strategy.counters.evaluations++;
    return s->equation.map(s->equation.data, out, z, s->aimed);
}

static drg_status iterate(void *solver, drg_update *update) {
    drg_mp_solver *s = solver;
    DRG_TRY(evaluate(s, s->image, s->z));
    return accept_image(s, update);
}

/* (I - G'(z)) v by a forward difference, whose step balances its truncation and rounding. */
static drg_status newton_product(void *solver, mpfr_ptr out, mpfr_srcptr v) {
    drg_mp_solver *s = solver;
    const size_t size = s->equation.size;
    const long step = lround(s->scale - s->strategy.bits / 2 - drg_mp_log2_largest(v, size));
    drg_mp_shift(s->probe, v, step, size);
    drg_mp_add(s->probe, s->probe, s->z, size);
    DRG_TRY(evaluate(s, out, s->probe));
    drg_mp_subtract(out, out, s->image, size);
    drg_mp_shift(out, out, -step, size);
    drg_mp_subtract(out, v, out, size);
    return DRG_OK;
}

static drg_status correct(void *solver, double gain, drg_update *update) {
    drg_mp_solver *s = solver;
    const size_t size = s->equation.size;
    DRG_TRY(evaluate(s, s->image, s->z));
    drg_mp_subtract(s->probe, s->image, s->z, size);
    DRG_TRY(drg_mp_finite(s->probe, size));
    s->scale = fmax(drg_mp_log2_largest(s->z, size), drg_mp_log2_largest(s->base, s->base_size));
    s->scale = s->scale > -INFINITY ? s->scale : drg_mp_log2_largest(s->probe, size);
    DRG_TRY(drg_mp_gmres_solve(&s->gmres, s->correction, s->probe, gain, newton_product, s));
    drg_mp_add(s->image, s->z, s->correction, size);
    return accept_image(s, update);
}

static void shake(void *solver, int times) {
    drg_mp_solver *s = solver;
    mpfr_set_si(s->scratch, times, NEAR);
    drg_mp_subtract(s->image, s->z, s->image, s->equation.size);
    drg_mp_add_scaled(s->z, s->z, s->scratch, s->image, s->equation.size);
}

static void restart(void *solver) {
    drg_mp_solver *s = solver;
    s->equation.rest(s->equation.data, s->z);
}

/* The fraction only steers: the solve ends at exactly 1. */
static void aim(void *solver, double fraction, bool accept) {
    drg_mp_solver *s = solver;
    drg_mp_copy(accept ? s->saved : s->z, accept ? s->z : s->saved, s->equation.size);
    mpfr_mul_d(s->aimed, s->h, fraction, NEAR);
}

static drg_status select_rung(void *solver, size_t rung) {
    const drg_mp_solver *s = solver;
    return s->equation.select(s->equation.data, rung);
}

static double noise(void *solver) {
    const drg_mp_solver *s = solver;
    const double excess = s->equation.noise(s->equation.data, s->aimed) - s->scale;
    return isfinite(excess) && excess > 0 ? excess : 0;
}

void drg_mp_solver_init(drg_mp_solver *solver, const drg_mp_equation *equation, mpfr_prec_t bits,
                        drg_pool *pool) {
    static const drg_solver_ops ops = {iterate, correct, shake, restart, aim, select_rung, noise};
    const size_t size = equation->size;
    *solver = (drg_mp_solver){.equation = *equation,
                              .z = drg_mp_array(pool, size, bits),
                              .image = drg_mp_array(pool, size, bits),
                              .probe = drg_mp_array(pool, size, bits),
                              .correction = drg_mp_array(pool, size, bits),
                              .saved = drg_mp_array(pool, size, bits),
                              .aimed = drg_mp_array(pool, 1, bits),
                              .scratch = drg_mp_array(pool, 1, bits)};
    drg_mp_gmres_init(&solver->gmres, size, bits, pool);
    drg_strategy_init(&solver->strategy, &ops, solver, bits, size, equation->stages);
}

drg_status drg_mp_solve(drg_mp_solver *solver, mpfr_srcptr base, size_t base_size, mpfr_srcptr h,
                        size_t skipped) {
    solver->base = base;
    solver->base_size = base_size;
    solver->h = h;
    mpfr_set(solver->aimed, h, NEAR);
    return drg_strategy_solve(&solver->strategy, skipped);
}
