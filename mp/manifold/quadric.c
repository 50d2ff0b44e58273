/* The sphere and the hyperboloid, with the retraction (5.2).
 *
 * [a, b] = a_n b_n + sign (a_1 b_1 + ... + a_n-1 b_n-1). Points have [p, p] = 1, the metric is
 * sign [a, b], and with y = phi_c(x), k = [c, y] is the paper's 1/|c + x|. */
#include "mp/manifold/factor.h"

static void bracket(const drg_mp_factor *f, mpfr_ptr out, mpfr_srcptr a, mpfr_srcptr b) {
    const size_t last = f->one.size - 1;
    drg_mp_dot(out, a, b, last);
    if (f->sign < 0) {
        mpfr_neg(out, out, NEAR);
    }
    drg_mp_add_scaled(out, out, a + last, b + last, 1);
}

static drg_status normalise(const drg_mp_factor *f, mpfr_ptr p) {
    mpfr_ptr length = f->scratch;
    bracket(f, length, p, p);
    const bool inside = drg_mp_positive(length);
    mpfr_sqrt(length, length, NEAR);
    drg_mp_divide(p, p, length, f->one.size);
    return inside ? DRG_OK : DRG_ERR_DOMAIN;
}

static void metric(void *data, mpfr_ptr value, mpfr_srcptr p, mpfr_srcptr a, mpfr_srcptr b) {
    (void)p;
    const drg_mp_factor *f = data;
    bracket(f, value, a, b);
    if (f->sign < 0) {
        mpfr_neg(value, value, NEAR);
    }
}

/* The metric turns the sign of the last entry, and then comes the projection. */
static drg_status sharp(void *data, mpfr_ptr out, mpfr_srcptr p, mpfr_srcptr form) {
    const drg_mp_factor *f = data;
    const size_t n = f->one.size;
    drg_mp_copy(out, form, n);
    if (f->sign < 0) {
        mpfr_neg(out + n - 1, out + n - 1, NEAR);
    }
    bracket(f, f->scratch, p, out);
    drg_mp_subtract_scaled(out, out, f->scratch, p, n);
    return DRG_OK;
}

static drg_status retract(void *data, mpfr_ptr y, mpfr_srcptr c, mpfr_srcptr x) {
    const drg_mp_factor *f = data;
    drg_mp_add(y, c, x, f->one.size);
    return normalise(f, y);
}

/* y/k - c, as the projection of (y - c)/k, which does not cancel when y is near c. */
static drg_status inverse(void *data, mpfr_ptr x, mpfr_srcptr c, mpfr_srcptr y) {
    const drg_mp_factor *f = data;
    mpfr_ptr k = f->scratch, normal = k + 1;
    bracket(f, k, c, y);
    drg_mp_subtract(x, y, c, f->one.size);
    bracket(f, normal, c, x);
    drg_mp_subtract_scaled(x, x, normal, c, f->one.size);
    drg_mp_divide(x, x, k, f->one.size);
    return drg_mp_positive(k) ? DRG_OK : DRG_ERR_DOMAIN;
}

/* (5.3): T a = k (a - [y, a] y) and T^-1 a = (a - [c, a] y/k)/k. Their adjoints are the same with c
 * and y exchanged. */
static drg_status linear(void *data, drg_linear_map map, mpfr_ptr out, mpfr_srcptr c, mpfr_srcptr x,
                         mpfr_srcptr y, mpfr_srcptr a) {
    (void)x;
    const drg_mp_factor *f = data;
    const bool forward = map == DRG_TANGENT || map == DRG_TANGENT_ADJOINT;
    const bool adjoint = map == DRG_TANGENT_ADJOINT || map == DRG_INVERSE_TANGENT_ADJOINT;
    mpfr_ptr gain = f->scratch, along = gain + 1;
    bracket(f, gain, c, y);
    bracket(f, along, forward == adjoint ? c : y, a);
    if (!forward) {
        mpfr_ui_div(gain, 1, gain, NEAR);
        mpfr_mul(along, along, gain, NEAR);
    }
    drg_mp_subtract_scaled(out, a, along, adjoint ? c : y, f->one.size);
    drg_mp_scale(out, gain, out, f->one.size);
    return DRG_OK;
}

/* E_j = e_j - sign c_j w, with w = (c + n)/(1 + [c, n]) for the pole n = +-e_n. */
static drg_status frame(void *data, mpfr_ptr e, mpfr_srcptr c, mpfr_srcptr anchor) {
    const drg_mp_factor *f = data;
    const size_t last = f->one.size - 1;
    const long pole = mpfr_sgn(anchor + last) >= 0 ? 1 : -1;
    mpfr_ptr height = f->scratch, w = height + 1;
    mpfr_mul_si(height, c + last, pole, NEAR);
    mpfr_add_ui(height, height, 1, NEAR);
    for (size_t i = 0; i <= last; i++) {
        mpfr_add_si(w, c + i, i == last ? pole : 0, NEAR);
        mpfr_div(w, w, height, NEAR);
        mpfr_mul_si(w, w, -f->sign, NEAR);
        for (size_t j = 0; j < last; j++) {
            mpfr_ptr entry = e + j * f->one.size + i;
            mpfr_mul(entry, c + j, w, NEAR);
            mpfr_add_ui(entry, entry, i == j, NEAR);
        }
    }
    return drg_mp_positive(height) ? DRG_OK : DRG_ERR_DOMAIN;
}

static void defect(void *data, mpfr_ptr out, mpfr_srcptr p) {
    const drg_mp_factor *f = data;
    const size_t last = f->one.size - 1;
    if (f->sign > 0) {
        drg_mp_norm(out, p, f->one.size);
        mpfr_sub_ui(out, out, 1, NEAR);
    } else {
        /* The gap in height to the upper sheet, times the cosine of the sheet's slope. */
        mpfr_ptr height = f->scratch, normal = height + 1;
        drg_mp_dot(normal, p, p, last);
        mpfr_add_ui(height, normal, 1, NEAR);
        mpfr_add(normal, normal, height, NEAR);
        mpfr_sqrt(height, height, NEAR);
        mpfr_sqrt(normal, normal, NEAR);
        mpfr_sub(out, p + last, height, NEAR);
        mpfr_mul(out, out, height, NEAR);
        mpfr_div(out, out, normal, NEAR);
    }
    mpfr_abs(out, out, NEAR);
}

/* k1 (e - (k1 [y0, e] + k0 [y1, e])/(k0 + k1) y0). */
static drg_status secant(void *data, mpfr_ptr out, mpfr_srcptr c, mpfr_srcptr e, mpfr_srcptr y0,
                         mpfr_srcptr y1) {
    const drg_mp_factor *f = data;
    mpfr_ptr k1 = f->scratch, k0 = k1 + 1, parts = k1 + 2, along = k1 + 4;
    bracket(f, k0, c, y0);
    bracket(f, k1, c, y1);
    bracket(f, parts, y0, e);
    bracket(f, parts + 1, y1, e);
    drg_mp_dot(along, k1, parts, 2);
    mpfr_add(k0, k0, k1, NEAR);
    mpfr_div(along, along, k0, NEAR);
    drg_mp_subtract_scaled(out, e, along, y0, f->one.size);
    drg_mp_scale(out, k1, out, f->one.size);
    return DRG_OK;
}

static double condition(void *data, mpfr_srcptr p) {
    const drg_mp_factor *f = data;
    drg_mp_dot(f->scratch, p, p, f->one.size);
    return drg_mp_log2(f->scratch);
}

void drg_mp_quadric_init(drg_mp_factor *factor, int sign) {
    const size_t n = factor->one.size;
    /* The center is u + v, normalised, which is what the retraction does with its arguments. */
    factor->one = (drg_mp_manifold_callbacks){n,       n - 1,   factor, metric, sharp, retract,
                                              inverse, retract, linear, frame,  defect};
    factor->sign = sign;
    factor->secant = secant;
    factor->condition = sign < 0 ? condition : NULL;
}
