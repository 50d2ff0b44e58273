/* The real line: phi_c(x) = c + x (section 2.4). R^n is a product of n of them. */
#include "mp/manifold/factor.h"

static void metric(void *data, mpfr_ptr value, mpfr_srcptr p, mpfr_srcptr a, mpfr_srcptr b) {
    (void)data, (void)p;
    mpfr_mul(value, a, b, NEAR);
}

static drg_status sharp(void *data, mpfr_ptr out, mpfr_srcptr p, mpfr_srcptr form) {
    (void)data, (void)p;
    mpfr_set(out, form, NEAR);
    return DRG_OK;
}

static drg_status retract(void *data, mpfr_ptr y, mpfr_srcptr c, mpfr_srcptr x) {
    (void)data;
    mpfr_add(y, c, x, NEAR);
    return DRG_OK;
}

static drg_status inverse(void *data, mpfr_ptr x, mpfr_srcptr c, mpfr_srcptr y) {
    (void)data;
    mpfr_sub(x, y, c, NEAR);
    return DRG_OK;
}

static drg_status center(void *data, mpfr_ptr c, mpfr_srcptr u, mpfr_srcptr v) {
    (void)data;
    drg_mp_average(c, u, v, 1);
    return DRG_OK;
}

static drg_status linear(void *data, drg_linear_map map, mpfr_ptr out, mpfr_srcptr c, mpfr_srcptr x,
                         mpfr_srcptr y, mpfr_srcptr a) {
    (void)map, (void)x, (void)y;
    return sharp(data, out, c, a);
}

static drg_status frame(void *data, mpfr_ptr e, mpfr_srcptr c, mpfr_srcptr anchor) {
    (void)data, (void)c, (void)anchor;
    mpfr_set_ui(e, 1, NEAR);
    return DRG_OK;
}

static void defect(void *data, mpfr_ptr out, mpfr_srcptr p) {
    (void)data;
    mpfr_sub(out, p, p, NEAR); /* 0, or NaN if p is not finite */
}

static drg_status secant(void *data, mpfr_ptr out, mpfr_srcptr c, mpfr_srcptr e, mpfr_srcptr y0,
                         mpfr_srcptr y1) {
    (void)y0, (void)y1;
    return sharp(data, out, c, e);
}

void drg_mp_line_init(drg_mp_factor *factor) {
    factor->one = (drg_mp_manifold_callbacks){1,       1,      factor, metric, sharp, retract,
                                              inverse, center, linear, frame,  defect};
    factor->secant = secant;
}
