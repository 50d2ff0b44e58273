#include "mp/solve/solver.h"

#include <math.h>

#include "mp/solve/change.h"
#include "ref/base/error.h"

static double overall_change(const drg_mp_solver *s) {
    return drg_mp_largest_change(s->z, s->image, s->weights, s->equation.size, s->scratch);
}

/* Makes `image` the new z, keeps the old z there, and measures the change. */
static drg_status accept_image(drg_mp_solver *s, drg_update *update) {
    DRG_TRY(drg_mp_finite(s->image, s->equation.size));
    mpfr_ptr spare = s->z;
    s->z = s->image;
    s->image = spare;
    update->overall = overall_change(s);
    /* Single coordinates decide nothing until the large ones have converged. */
    update->relative =
        update->overall > DRG_NOISE_BITS
            ? INFINITY
            : drg_mp_largest_change(s->z, s->image, s->image, s->equation.size, s->scratch);
    return DRG_OK;
}

static void widen_weights(drg_mp_solver *s) {
    if (!s->widened) {
        s->equation.weigh(s->equation.data, s->weights, s->h, true);
        s->widened = true;
    }
}

static drg_status evaluate(drg_mp_solver *s, mpfr_ptr out, mpfr_srcptr z) {
    s->strategy.counters.evaluations++;
    if (!s->rough) {
        return s->equation.map(s->equation.data, out, z, s->aimed);
    }
    if (s->defect_state == DRG_DEFECT_DUE) {
        DRG_TRY(s->equation.rough_map(s->equation.data, s->defect, s->image, s->aimed));
        drg_mp_subtract(s->defect, s->z, s->defect, s->equation.size);
        s->defect_state = DRG_DEFECT_READY;
    }
    DRG_TRY(s->equation.rough_map(s->equation.data, out, z, s->aimed));
    if (s->defect_state == DRG_DEFECT_READY) {
        drg_mp_add(out, out, s->defect, s->equation.size);
    }
    return DRG_OK;
}

static void roughen(void *solver, bool rough) {
    drg_mp_solver *s = solver;
    s->rough = rough;
    s->defect_state = DRG_DEFECT_ZERO;
}

static drg_status refresh(void *solver, drg_update *update) {
    drg_mp_solver *s = solver;
    s->strategy.counters.evaluations++;
    DRG_TRY(s->equation.map(s->equation.data, s->image, s->z, s->aimed));
    s->defect_state = DRG_DEFECT_DUE;
    return accept_image(s, update);
}

static drg_status iterate(void *solver, drg_update *update) {
    drg_mp_solver *s = solver;
    DRG_TRY(evaluate(s, s->image, s->z));
    return accept_image(s, update);
}

/* The power of 2 in which Newton's method counts unknown i, so that all are of one size. */
static long unit(const drg_mp_solver *s, size_t i) {
    mpfr_srcptr size = drg_mp_larger(s->weights + i, s->z + i);
    return mpfr_regular_p(size) ? mpfr_get_exp(size) : 0;
}

/* out = z + 2^power v, where v is in those units. */
static void displace(const drg_mp_solver *s, mpfr_ptr out, mpfr_srcptr v, long power) {
    for (size_t i = 0; i < s->equation.size; i++) {
        mpfr_mul_2si(out + i, v + i, power + unit(s, i), NEAR);
        mpfr_add(out + i, out + i, s->z + i, NEAR);
    }
}

/* out = (a - b)/2^power, in those units. */
static void difference(const drg_mp_solver *s, mpfr_ptr out, mpfr_srcptr a, mpfr_srcptr b,
                       long power) {
    for (size_t i = 0; i < s->equation.size; i++) {
        mpfr_sub(out + i, a + i, b + i, NEAR);
        mpfr_div_2si(out + i, out + i, power + unit(s, i), NEAR);
    }
}

/* (I - G'(z)) v by a forward difference over 2^length units. */
static drg_status slope_along(drg_mp_solver *s, mpfr_ptr out, mpfr_srcptr v, double length) {
    const size_t size = s->equation.size;
    const long step = lround(length - drg_mp_log2_largest(v, size));
    displace(s, s->probe, v, step);
    DRG_TRY(evaluate(s, out, s->probe));
    difference(s, out, out, s->image, step);
    drg_mp_subtract(out, v, out, size);
    return DRG_OK;
}

/* This length balances the truncation and the rounding of the difference. */
static drg_status newton_product(void *solver, mpfr_ptr out, mpfr_srcptr v) {
    drg_mp_solver *s = solver;
    return slope_along(s, out, v, -s->strategy.bits / 2);
}

/* As in ref/, for a residual of size 2^residual. */
static drg_status confirm_steepness(drg_mp_solver *s, double residual) {
    const size_t size = s->equation.size;
    const double noise = DRG_NOISE_BITS + 1 - s->strategy.bits;
    if (drg_mp_log2_largest(s->correction, size) > noise || residual <= noise) {
        return DRG_OK;
    }
    mpfr_ptr product = s->gmres.basis;
    DRG_TRY(slope_along(s, product, s->correction, -2 * s->strategy.bits / 3));
    return drg_mp_log2_largest(product, size) >= residual - 2 ? DRG_OK : DRG_ERR_SOLVE;
}

/* Newton's correction for the residual in `probe`, by the Jacobian of the helper at its own
 * solution, which is right to half of the helper's bits. */
static drg_status correct_coarsely(const drg_mp_solver *s, double gain) {
    drg_mp_solver *helper = s->helper;
    const size_t size = s->equation.size;
    for (size_t i = 0; i < size; i++) {
        mpfr_mul_2si(helper->probe + i, s->probe + i, unit(s, i) - unit(helper, i), NEAR);
    }
    DRG_TRY(drg_mp_gmres_solve(&helper->gmres, helper->correction, helper->probe,
                               fmin(gain, helper->strategy.bits / 2 - 2), newton_product, helper));
    for (size_t i = 0; i < size; i++) {
        mpfr_mul_2si(s->correction + i, helper->correction + i, unit(helper, i) - unit(s, i), NEAR);
    }
    return DRG_OK;
}

static drg_status correct(void *solver, double gain, drg_update *update) {
    drg_mp_solver *s = solver;
    widen_weights(s);
    DRG_TRY(evaluate(s, s->image, s->z));
    difference(s, s->probe, s->image, s->z, 0);
    DRG_TRY(drg_mp_finite(s->probe, s->equation.size));
    if (s->helper != NULL) {
        DRG_TRY(correct_coarsely(s, gain));
    } else {
        const double residual = drg_mp_log2_largest(s->probe, s->equation.size);
        DRG_TRY(drg_mp_gmres_solve(&s->gmres, s->correction, s->probe, gain, newton_product, s));
        DRG_TRY(confirm_steepness(s, residual));
    }
    displace(s, s->image, s->correction, 0);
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
    s->helper = NULL;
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

static double widen(void *solver) {
    drg_mp_solver *s = solver;
    widen_weights(s);
    if (s->equation.couple == NULL) {
        return overall_change(s);
    }
    drg_mp_copy(s->correction, s->weights, s->equation.size);
    s->equation.couple(s->equation.data, s->correction, s->z);
    return drg_mp_largest_change(s->z, s->image, s->correction, s->equation.size, s->scratch);
}

void drg_mp_solver_init(drg_mp_solver *solver, const drg_mp_equation *equation, mpfr_prec_t bits,
                        drg_pool *pool) {
    static const drg_solver_ops ops = {iterate,     correct, shake,   restart, aim,
                                       select_rung, roughen, refresh, widen};
    const size_t size = equation->size;
    *solver = (drg_mp_solver){.equation = *equation,
                              .z = drg_mp_array(pool, size, bits),
                              .image = drg_mp_array(pool, size, bits),
                              .probe = drg_mp_array(pool, size, bits),
                              .correction = drg_mp_array(pool, size, bits),
                              .defect = drg_mp_array(pool, equation->stages > 1 ? size : 0, bits),
                              .weights = drg_mp_array(pool, size, bits),
                              .saved = drg_mp_array(pool, size, bits),
                              .aimed = drg_mp_array(pool, 1, bits),
                              .scratch = drg_mp_array(pool, 1, bits)};
    drg_mp_gmres_init(&solver->gmres, size, bits, pool);
    drg_strategy_init(&solver->strategy, &ops, solver, bits, size, equation->stages);
}

drg_status drg_mp_solve(drg_mp_solver *solver, mpfr_srcptr h, size_t skipped,
                        drg_mp_solver *coarse) {
    solver->h = h;
    mpfr_set(solver->aimed, h, NEAR);
    solver->widened = false;
    solver->equation.weigh(solver->equation.data, solver->weights, h, false);
    solver->helper = coarse;
    if (coarse == NULL) {
        return drg_strategy_solve(&solver->strategy, skipped, 0);
    }
    drg_mp_copy(solver->z, coarse->z, solver->equation.size);
    widen_weights(coarse);
    DRG_TRY(evaluate(coarse, coarse->image, coarse->z));
    const size_t rung = drg_rung_for(coarse->strategy.counters.quadrature);
    return drg_strategy_solve(&solver->strategy, rung - solver->strategy.lowest,
                              coarse->strategy.bits - DRG_NOISE_BITS);
}
