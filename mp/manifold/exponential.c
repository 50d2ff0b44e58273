/* The sphere with its exponential map as the retraction: phi_c(x) = cos|x| c + sin|x| x/|x|, for
 * |x| < pi. The metric, the center and the frame are those of quadric.c. */
#include "mp/evaluate/functions.h"
#include "mp/manifold/factor.h"

static drg_status below_pi(mpfr_srcptr angle, mpfr_ptr scratch) {
    mpfr_const_pi(scratch, NEAR);
    return mpfr_less_p(angle, scratch) ? DRG_OK : DRG_ERR_DOMAIN;
}

static drg_status retract(void *data, mpfr_ptr y, mpfr_srcptr c, mpfr_srcptr x) {
    const drg_mp_factor *f = data;
    const size_t n = f->one.size;
    mpfr_ptr angle = f->scratch, weight = angle + 1;
    drg_mp_norm(angle, x, n);
    drg_mp_operate(weight, DRG_OP_COS, angle, angle);
    drg_mp_scale(y, weight, c, n);
    drg_mp_sinc(weight, angle);
    drg_mp_add_scaled(y, y, weight, x, n);
    /* Without this, the rounding of |y| would add up from step to step. */
    drg_mp_norm(weight, y, n);
    drg_mp_divide(y, y, weight, n);
    return below_pi(angle, weight);
}

static drg_status inverse(void *data, mpfr_ptr x, mpfr_srcptr c, mpfr_srcptr y) {
    const drg_mp_factor *f = data;
    const size_t n = f->one.size;
    mpfr_ptr angle = f->scratch, sine = angle + 1;
    drg_mp_subtract(x, y, c, n);
    drg_mp_dot(angle, c, x, n);
    drg_mp_subtract_scaled(x, x, angle, c, n);
    drg_mp_norm(sine, x, n);
    drg_mp_dot(angle, c, y, n);
    mpfr_atan2(angle, sine, angle, NEAR);
    if (drg_mp_positive(sine)) {
        mpfr_div(sine, angle, sine, NEAR);
        drg_mp_scale(x, sine, x, n);
    }
    return below_pi(angle, sine);
}

/* The tangent map takes the direction x/|x| of the geodesic at c to its direction at y, and shrinks
 * what is normal to the geodesic's plane by sin|x|/|x|. */
static drg_status linear(void *data, drg_linear_map map, mpfr_ptr out, mpfr_srcptr c, mpfr_srcptr x,
                         mpfr_srcptr y, mpfr_srcptr a) {
    (void)y;
    const drg_mp_factor *f = data;
    const size_t n = f->one.size;
    mpfr_ptr angle = f->scratch, sine = angle + 1, cosine = angle + 2, across = angle + 3;
    mpfr_ptr on_c = angle + 4, on_x = angle + 5, to_c = angle + 6, to_x = angle + 7;
    drg_mp_norm(angle, x, n);
    if (below_pi(angle, sine) != DRG_OK) {
        return DRG_ERR_DOMAIN;
    }
    mpfr_sin_cos(sine, cosine, angle, NEAR);
    if (mpfr_zero_p(angle)) {
        mpfr_set_ui(angle, 1, NEAR); /* x = 0 has no direction, and gives on_x = 0 */
        mpfr_set_ui(across, 1, NEAR);
    } else if (map == DRG_TANGENT || map == DRG_TANGENT_ADJOINT) {
        mpfr_div(across, sine, angle, NEAR);
    } else {
        mpfr_div(across, angle, sine, NEAR);
    }
    drg_mp_dot(on_c, a, c, n);
    drg_mp_dot(on_x, a, x, n);
    mpfr_div(on_x, on_x, angle, NEAR);
    if (map == DRG_TANGENT || map == DRG_INVERSE_TANGENT_ADJOINT) {
        mpfr_mul(to_c, sine, on_x, NEAR);
        mpfr_neg(to_c, to_c, NEAR);
        mpfr_mul(to_x, cosine, on_x, NEAR);
    } else {
        mpfr_set_zero(to_c, 1);
        mpfr_fmms(to_x, cosine, on_x, sine, on_c, NEAR);
    }
    drg_mp_subtract_scaled(to_c, to_c, across, on_c, 1);
    drg_mp_subtract_scaled(to_x, to_x, across, on_x, 1);
    mpfr_div(to_x, to_x, angle, NEAR);
    drg_mp_scale(out, across, a, n);
    drg_mp_add_scaled(out, out, to_c, c, n);
    drg_mp_add_scaled(out, out, to_x, x, n);
    return DRG_OK;
}

void drg_mp_exponential_init(drg_mp_factor *factor) {
    drg_mp_quadric_init(factor, 1);
    factor->one.retract = retract;
    factor->one.inverse = inverse;
    factor->one.linear = linear;
    factor->secant = NULL;
}
