/* SO(3) with the metric trace(A^T B)/2 and the Cayley retraction. A tangent vector at p is p
 * hat(w), and w is its body vector. */
#include "mp/manifold/factor.h"

/* The scratch of the factor, by name. */
typedef struct {
    mpfr_ptr first, second, third; /* matrices */
    mpfr_ptr w, b, term;           /* vectors */
    mpfr_ptr number;
} workspace;

static workspace open_scratch(void *data) {
    mpfr_ptr s = ((const drg_mp_factor *)data)->scratch;
    return (workspace){s, s + 9, s + 18, s + 27, s + 30, s + 33, s + 36};
}

/* out = a b, or a^T b. */
static void multiply(mpfr_ptr out, mpfr_srcptr a, bool transposed, mpfr_srcptr b) {
    drg_mp_zero(out, 9);
    for (size_t i = 0; i < 3; i++) {
        for (size_t k = 0; k < 3; k++) {
            drg_mp_add_scaled(out + 3 * i, out + 3 * i, a + (transposed ? 3 * k + i : 3 * i + k),
                              b + 3 * k, 3);
        }
    }
}

static void cross(mpfr_ptr out, mpfr_srcptr a, mpfr_srcptr b) {
    for (size_t i = 0; i < 3; i++) {
        mpfr_fmms(out + i, a + (i + 1) % 3, b + (i + 2) % 3, a + (i + 2) % 3, b + (i + 1) % 3,
                  NEAR);
    }
}

/* out = p hat(w), whose rows are those of p crossed with w. */
static void from_body(mpfr_ptr out, mpfr_srcptr p, mpfr_srcptr w) {
    for (size_t row = 0; row < 9; row += 3) {
        cross(out + row, p + row, w);
    }
}

/* hat(w) is the skew part of p^T a. */
static void to_body(const workspace *s, mpfr_ptr w, mpfr_srcptr p, mpfr_srcptr a) {
    drg_mp_zero(w, 3);
    for (size_t row = 0; row < 9; row += 3) {
        cross(s->term, a + row, p + row);
        drg_mp_add(w, w, s->term, 3);
    }
    drg_mp_shift(w, w, -1, 3);
}

/* p^T p - I. */
static void skewness(mpfr_ptr out, mpfr_srcptr p) {
    multiply(out, p, true, p);
    for (size_t i = 0; i < 9; i += 4) {
        mpfr_sub_ui(out + i, out + i, 1, NEAR);
    }
}

/* number = 1 + |w|^2/4. */
static void stretch(const workspace *s) {
    drg_mp_dot(s->number, s->w, s->w, 3);
    mpfr_div_2ui(s->number, s->number, 2, NEAR);
    mpfr_add_ui(s->number, s->number, 1, NEAR);
}

/* y = c cay(w) = c + (c hat(w) + c hat(w)^2/2)/(1 + |w|^2/4), and one Newton step towards
 * y^T y = I. */
static void turn(const workspace *s, mpfr_ptr y, mpfr_srcptr c) {
    from_body(s->first, c, s->w);
    from_body(s->second, s->first, s->w);
    drg_mp_shift(s->second, s->second, -1, 9);
    drg_mp_add(s->first, s->first, s->second, 9);
    stretch(s);
    mpfr_ui_div(s->number, 1, s->number, NEAR);
    drg_mp_add_scaled(y, c, s->number, s->first, 9);
    skewness(s->first, y);
    multiply(s->second, y, false, s->first);
    drg_mp_shift(s->second, s->second, -1, 9);
    drg_mp_subtract(y, y, s->second, 9);
}

/* hat(w) = 2 (Q - Q^T)/(1 + trace Q) for Q = c^T y; a half turn has no such w. */
static drg_status turn_between(const workspace *s, mpfr_srcptr c, mpfr_srcptr y) {
    drg_mp_subtract(s->first, y, c, 9);
    to_body(s, s->w, c, s->first);
    drg_mp_dot(s->number, c, y, 9);
    mpfr_add_ui(s->number, s->number, 1, NEAR);
    mpfr_div_2ui(s->number, s->number, 2, NEAR);
    drg_mp_divide(s->w, s->w, s->number, 3);
    return drg_mp_positive(s->number) ? DRG_OK : DRG_ERR_DOMAIN;
}

static void metric(void *data, mpfr_ptr value, mpfr_srcptr p, mpfr_srcptr a, mpfr_srcptr b) {
    (void)data, (void)p;
    drg_mp_dot(value, a, b, 9);
    mpfr_div_2ui(value, value, 1, NEAR);
}

static drg_status sharp(void *data, mpfr_ptr out, mpfr_srcptr p, mpfr_srcptr form) {
    const workspace s = open_scratch(data);
    to_body(&s, s.w, p, form);
    drg_mp_shift(s.w, s.w, 1, 3);
    from_body(out, p, s.w);
    return DRG_OK;
}

static drg_status retract(void *data, mpfr_ptr y, mpfr_srcptr c, mpfr_srcptr x) {
    const workspace s = open_scratch(data);
    to_body(&s, s.w, c, x);
    turn(&s, y, c);
    return DRG_OK;
}

static drg_status inverse(void *data, mpfr_ptr x, mpfr_srcptr c, mpfr_srcptr y) {
    const workspace s = open_scratch(data);
    const drg_status status = turn_between(&s, c, y);
    from_body(x, c, s.w);
    return status;
}

/* The midpoint of the geodesic: |w|/2 is the tangent of half the angle, which is halved again. */
static drg_status center(void *data, mpfr_ptr c, mpfr_srcptr u, mpfr_srcptr v) {
    const workspace s = open_scratch(data);
    const drg_status status = turn_between(&s, u, v);
    stretch(&s);
    mpfr_sqrt(s.number, s.number, NEAR);
    mpfr_add_ui(s.number, s.number, 1, NEAR);
    drg_mp_divide(s.w, s.w, s.number, 3);
    turn(&s, c, u);
    return status;
}

/* On body vectors, T b = (b - w x b/2)/(1 + |w|^2/4) and T^-1 b = b + w x b/2 + (w.b) w/4. An
 * adjoint turns the sign of the cross product. */
static drg_status linear(void *data, drg_linear_map map, mpfr_ptr out, mpfr_srcptr c, mpfr_srcptr x,
                         mpfr_srcptr y, mpfr_srcptr a) {
    const workspace s = open_scratch(data);
    const bool from_c = map == DRG_TANGENT || map == DRG_INVERSE_TANGENT_ADJOINT;
    mpfr_ptr image = s.first;
    to_body(&s, s.w, c, x);
    to_body(&s, s.b, from_c ? c : y, a);
    cross(image, s.w, s.b);
    drg_mp_shift(image, image, -1, 3);
    (from_c ? drg_mp_subtract : drg_mp_add)(image, s.b, image, 3);
    if (map == DRG_TANGENT || map == DRG_TANGENT_ADJOINT) {
        stretch(&s);
        drg_mp_divide(image, image, s.number, 3);
    } else {
        drg_mp_dot(s.number, s.w, s.b, 3);
        mpfr_div_2ui(s.number, s.number, 2, NEAR);
        drg_mp_add_scaled(image, image, s.number, s.w, 3);
    }
    from_body(out, from_c ? y : c, image);
    return DRG_OK;
}

static drg_status frame(void *data, mpfr_ptr e, mpfr_srcptr c, mpfr_srcptr anchor) {
    (void)anchor;
    const workspace s = open_scratch(data);
    for (size_t j = 0; j < 3; j++) {
        drg_mp_zero(s.w, 3);
        mpfr_set_ui(s.w + j, 1, NEAR);
        from_body(e + 9 * j, c, s.w);
    }
    return DRG_OK;
}

/* |p^T p - I|/2; a reflection is 2 further from the rotations. */
static void defect(void *data, mpfr_ptr out, mpfr_srcptr p) {
    const workspace s = open_scratch(data);
    skewness(s.first, p);
    drg_mp_norm(out, s.first, 9);
    mpfr_div_2ui(out, out, 1, NEAR);
    cross(s.w, p, p + 3);
    drg_mp_dot(s.number, s.w, p + 6, 3);
    mpfr_add_ui(out, out, mpfr_sgn(s.number) < 0 ? 2 : 0, NEAR);
}

/* cay(w1) - cay(w0) = (I + cay(w1)) hat(w1 - w0) (I + cay(w0))/4. */
static drg_status secant(void *data, mpfr_ptr out, mpfr_srcptr c, mpfr_srcptr e, mpfr_srcptr y0,
                         mpfr_srcptr y1) {
    const workspace s = open_scratch(data);
    to_body(&s, s.w, c, e);
    drg_mp_average(s.first, c, y1, 9);
    from_body(s.second, s.first, s.w);
    drg_mp_average(s.first, c, y0, 9);
    multiply(s.third, c, true, s.first);
    multiply(out, s.second, false, s.third);
    return DRG_OK;
}

void drg_mp_rotation_init(drg_mp_factor *factor) {
    factor->one = (drg_mp_manifold_callbacks){9,       3,      factor, metric, sharp, retract,
                                              inverse, center, linear, frame,  defect};
    factor->secant = secant;
}
