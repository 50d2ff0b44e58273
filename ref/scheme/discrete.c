/* The DRG scheme (2.6)-(2.7), and its compositions (section 3.2). */
#include <math.h>

#include "ref/base/error.h"
#include "ref/evaluate/array.h"
#include "ref/scheme/stepper.h"

drg_status drg_make_pair(drg_stepper *s, drg_pair *pair, const double *u, const double *v,
                         const double *anchor) {
    const bool symmetric = s->method.center == DRG_CENTER_SYMMETRIC;
    *pair = (drg_pair){u, v, symmetric ? s->c : u, s->from, s->to, anchor};
    if (symmetric) {
        DRG_TRY(drg_symmetric_center(s->manifold, s->c, u, v));
    }
    DRG_TRY(drg_retract_inverse(s->manifold, s->from, pair->c, u));
    return drg_retract_inverse(s->manifold, s->to, pair->c, v);
}

drg_status drg_omega_bar(drg_stepper *s, double *out, const drg_pair *pair, const double *y) {
    if (s->method.omega == DRG_OMEGA_CENTER) {
        return drg_batch_omega(s->system, 1, out, pair->c, y);
    }
    /* The projection changes nothing at the symmetric center, which is parallel to the chord's
     * midpoint; at any other it keeps the result in T_c M. */
    drg_add_scaled(out, pair->u, 1, pair->v, s->size);
    drg_scale(out, 0.5, out, s->size);
    DRG_TRY(drg_batch_omega(s->system, 1, s->to, out, y));
    return drg_sharp(s->manifold, out, pair->c, s->to);
}

/* v -> phi_c(phi_c^-1(u) + h Omega_bar grad_bar H). */
static drg_status map(void *stepper, double *out, const double *v, double h) {
    drg_stepper *s = stepper;
    drg_pair pair;
    DRG_TRY(drg_make_pair(s, &pair, s->state, v, s->anchor));
    const drg_pair ordered = s->adjoint ? drg_pair_reversed(&pair) : pair;
    DRG_TRY(s->method.gradient == DRG_GRADIENT_MMP
                ? drg_spinwise_step_gradient(&s->space, s->gradient, &ordered)
                : drg_gradient_at(&s->space, s->method.gradient, s->gradient, &ordered));
    DRG_TRY(drg_omega_bar(s, s->motion, &pair, s->gradient));
    drg_add_scaled(s->motion, pair.from, h, s->motion, s->size);
    return drg_retract(s->manifold, out, pair.c, s->motion);
}

/* All stages share the anchor: a frame that changed between them would break the symmetry that the
 * triple jump relies on. */
static drg_status advance(drg_stepper *s, double h) {
    for (size_t stage = 0; stage < s->method.stages; stage++) {
        s->adjoint = s->method.with_adjoint && stage % 2 == 1;
        drg_stay(s, s->solver.z);
        DRG_TRY(drg_solve(&s->solver, s->fractions[stage] * h, s->skipped));
        drg_copy(s->state, s->solver.z, s->size);
    }
    return DRG_OK;
}

/* The triple jump of a method of order p has the weights g, 1 - 2g, g with
 * g = 1/(2 - 2^(1/(p + 1))). The digits of a stage in base 3 tell its weight in each jump. */
static double stage_fraction(const drg_method *method, size_t stage) {
    long double fraction = method->with_adjoint ? 0.5L : 1;
    size_t digits = method->with_adjoint ? stage / 2 : stage;
    for (int jump = 0; jump < method->jumps; jump++, digits /= 3) {
        const long double g = 1 / (2 - exp2l(1.0L / (2 * jump + 3)));
        fraction *= digits % 3 == 1 ? 1 - 2 * g : g;
    }
    return (double)fraction;
}

void drg_discrete_init(drg_stepper *stepper, drg_equation *equation) {
    const drg_method *method = &stepper->method;
    for (size_t stage = 0; stage < method->stages; stage++) {
        stepper->fractions[stage] = stage_fraction(method, stage);
    }
    drg_gradient_space_init(&stepper->space, method->gradient, stepper->system,
                            &stepper->quadrature, &stepper->pool);
    stepper->advance = advance;
    equation->stages = drg_gradient_integrates(method->gradient, stepper->system) ? 1 : 0;
    equation->map = map;
}
