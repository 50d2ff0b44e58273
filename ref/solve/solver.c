#include "ref/solve/solver.h"

#include <float.h>
#include <math.h>

#include "ref/base/error.h"
#include "ref/evaluate/array.h"
#include "ref/solve/change.h"

static double overall_change(const drg_solver *s) {
    return drg_largest_change(s->z, s->image, s->weights, s->equation.size);
}

/* Makes `image` the new z, keeps the old z there, and measures the change. */
static drg_status accept_image(drg_solver *s, drg_update *update) {
    double *spare = s->z;
    s->z = s->image;
    s->image = spare;
    update->overall = overall_change(s);
    /* Single coordinates decide nothing until the large ones have converged. */
    update->relative = update->overall > DRG_NOISE_BITS
                           ? INFINITY
                           : drg_largest_change(s->z, s->image, s->image, s->equation.size);
    return isnan(update->overall) ? DRG_ERR_NOT_FINITE : DRG_OK;
}

static void widen_weights(drg_solver *s) {
    if (!s->widened) {
        s->equation.weigh(s->equation.data, s->weights, s->h, true);
        s->widened = true;
    }
}

static drg_status evaluate(drg_solver *s, double *out, const double *z) {
    s->strategy.counters.evaluations++;
    if (!s->rough) {
        return s->equation.map(s->equation.data, out, z, s->fraction * s->h);
    }
    if (s->defect_state == DRG_DEFECT_DUE) {
        DRG_TRY(s->equation.rough_map(s->equation.data, s->defect, s->image, s->fraction * s->h));
        drg_add_scaled(s->defect, s->z, -1, s->defect, s->equation.size);
        s->defect_state = DRG_DEFECT_READY;
    }
    DRG_TRY(s->equation.rough_map(s->equation.data, out, z, s->fraction * s->h));
    if (s->defect_state == DRG_DEFECT_READY) {
        drg_add_scaled(out, out, 1, s->defect, s->equation.size);
    }
    return DRG_OK;
}

static void roughen(void *solver, bool rough) {
    drg_solver *s = solver;
    s->rough = rough;
    s->defect_state = DRG_DEFECT_ZERO;
}

static drg_status refresh(void *solver, drg_update *update) {
    drg_solver *s = solver;
    s->strategy.counters.evaluations++;
    DRG_TRY(s->equation.map(s->equation.data, s->image, s->z, s->fraction * s->h));
    s->defect_state = DRG_DEFECT_DUE;
    return accept_image(s, update);
}

static drg_status iterate(void *solver, drg_update *update) {
    drg_solver *s = solver;
    DRG_TRY(evaluate(s, s->image, s->z));
    return accept_image(s, update);
}

/* The unit in which Newton's method counts unknown i, so that all are of one size. */
static double unit(const drg_solver *s, size_t i) {
    const double size = fmax(fabs(s->z[i]), s->weights[i]);
    return size > 0 ? size : 1;
}

/* (I - G'(z)) v by a forward difference over `length` units. */
static drg_status slope_along(drg_solver *s, double *out, const double *v, double length) {
    const size_t size = s->equation.size;
    const double step = length / drg_largest(v, size);
    for (size_t i = 0; i < size; i++) {
        s->probe[i] = s->z[i] + step * v[i] * unit(s, i);
    }
    DRG_TRY(evaluate(s, out, s->probe));
    for (size_t i = 0; i < size; i++) {
        out[i] = v[i] - (out[i] - s->image[i]) / (step * unit(s, i));
    }
    return DRG_OK;
}

/* This length balances the truncation and the rounding of the difference. */
static drg_status newton_product(void *solver, double *out, const double *v) {
    return slope_along(solver, out, v, sqrt(DBL_EPSILON));
}

/* A correction within rounding ends the solve. If the residual is not that small, G must be steep;
 * but it also looks steep to a difference that leaves its linear range, as for a small motion on a
 * large offset. Then a far shorter difference finds less slope, where rounding only adds some. */
static drg_status confirm_steepness(drg_solver *s, double residual) {
    const size_t size = s->equation.size;
    const double correction = drg_largest(s->correction, size);
    if (drg_bits_above_rounding(correction) > DRG_NOISE_BITS + 1 ||
        drg_bits_above_rounding(residual) <= DRG_NOISE_BITS + 1) {
        return DRG_OK;
    }
    double *product = s->gmres.basis;
    DRG_TRY(slope_along(s, product, s->correction, ldexp(1, -2 * DBL_MANT_DIG / 3)));
    return drg_largest(product, size) >= residual / 4 ? DRG_OK : DRG_ERR_SOLVE;
}

static drg_status correct(void *solver, double gain, drg_update *update) {
    drg_solver *s = solver;
    const size_t size = s->equation.size;
    widen_weights(s);
    DRG_TRY(evaluate(s, s->image, s->z));
    for (size_t i = 0; i < size; i++) {
        s->probe[i] = (s->image[i] - s->z[i]) / unit(s, i);
    }
    DRG_TRY(drg_finite(s->probe, size));
    const double residual = drg_largest(s->probe, size);
    DRG_TRY(drg_gmres_solve(&s->gmres, s->correction, s->probe, gain, newton_product, s));
    DRG_TRY(confirm_steepness(s, residual));
    for (size_t i = 0; i < size; i++) {
        s->image[i] = s->z[i] + s->correction[i] * unit(s, i);
    }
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

static double widen(void *solver) {
    drg_solver *s = solver;
    widen_weights(s);
    if (s->equation.couple == NULL) {
        return overall_change(s);
    }
    drg_copy(s->correction, s->weights, s->equation.size);
    s->equation.couple(s->equation.data, s->correction, s->z);
    return drg_largest_change(s->z, s->image, s->correction, s->equation.size);
}

void drg_solver_init(drg_solver *solver, const drg_equation *equation, drg_pool *pool) {
    static const drg_solver_ops ops = {iterate,     correct, shake,   restart, aim,
                                       select_rung, roughen, refresh, widen};
    const size_t size = equation->size;
    *solver = (drg_solver){.equation = *equation,
                           .z = drg_array(pool, size),
                           .image = drg_array(pool, size),
                           .probe = drg_array(pool, size),
                           .correction = drg_array(pool, size),
                           .defect = drg_array(pool, equation->stages > 1 ? size : 0),
                           .weights = drg_array(pool, size),
                           .saved = drg_array(pool, size)};
    drg_gmres_init(&solver->gmres, size, pool);
    drg_strategy_init(&solver->strategy, &ops, solver, DBL_MANT_DIG, size, equation->stages);
}

drg_status drg_solve(drg_solver *solver, double h, size_t skipped) {
    solver->h = h;
    solver->fraction = 1;
    solver->widened = false;
    solver->equation.weigh(solver->equation.data, solver->weights, h, false);
    return drg_strategy_solve(&solver->strategy, skipped, 0);
}
