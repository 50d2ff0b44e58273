/* SO(3) with the metric trace(A^T B)/2 and the Cayley retraction.
 *
 * A tangent vector at p is p hat(w), and w is its body vector; the metric is the dot product of
 * body vectors. phi_c(c hat(w)) = c cay(w), with cay(w) = (I - hat(w)/2)^-1 (I + hat(w)/2). */
#include <math.h>

#include "ref/evaluate/array.h"
#include "ref/manifold/factor.h"

/* out = a b, or a^T b. */
static void multiply(double *out, const double *a, bool transposed, const double *b) {
    for (size_t i = 0; i < 3; i++) {
        for (size_t j = 0; j < 3; j++) {
            out[3 * i + j] = 0;
            for (size_t k = 0; k < 3; k++) {
                out[3 * i + j] += a[transposed ? 3 * k + i : 3 * i + k] * b[3 * k + j];
            }
        }
    }
}

static void cross(double *out, const double *a, const double *b) {
    for (size_t i = 0; i < 3; i++) {
        out[i] = a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3];
    }
}

/* out = p hat(w), whose rows are those of p crossed with w. */
static void from_body(double *out, const double *p, const double *w) {
    for (size_t row = 0; row < 9; row += 3) {
        cross(out + row, p + row, w);
    }
}

/* hat(w) is the skew part of p^T a. */
static void to_body(double *w, const double *p, const double *a) {
    drg_zero(w, 3);
    for (size_t row = 0; row < 9; row += 3) {
        double term[3];
        cross(term, a + row, p + row);
        drg_add_scaled(w, w, 0.5, term, 3);
    }
}

/* p^T p - I. */
static void skewness(double *out, const double *p) {
    multiply(out, p, true, p);
    for (size_t i = 0; i < 9; i += 4) {
        out[i] -= 1;
    }
}

/* y = c cay(w) = c + (c hat(w) + c hat(w)^2/2)/(1 + |w|^2/4). One Newton step towards y^T y = I
 * follows, without which rounding would add up from step to step. */
static void turn(double *y, const double *c, const double *w) {
    double first[9], second[9];
    from_body(first, c, w);
    from_body(second, first, w);
    drg_add_scaled(first, first, 0.5, second, 9);
    drg_add_scaled(y, c, 1 / (1 + drg_dot(w, w, 3) / 4), first, 9);
    skewness(first, y);
    multiply(second, y, false, first);
    drg_add_scaled(y, y, -0.5, second, 9);
}

/* hat(w) = 2 (Q - Q^T)/(1 + trace Q) for Q = c^T y; a half turn has no such w. */
static drg_status turn_between(double *w, const double *c, const double *y) {
    double change[9];
    drg_add_scaled(change, y, -1, c, 9);
    to_body(w, c, change);
    const double denominator = 1 + drg_dot(c, y, 9);
    drg_scale(w, 4 / denominator, w, 3);
    return denominator > 0 ? DRG_OK : DRG_ERR_DOMAIN;
}

static double metric(void *data, const double *p, const double *a, const double *b) {
    (void)data, (void)p;
    return drg_dot(a, b, 9) / 2;
}

static drg_status sharp(void *data, double *out, const double *p, const double *form) {
    (void)data;
    double w[3];
    to_body(w, p, form);
    drg_scale(w, 2, w, 3);
    from_body(out, p, w);
    return DRG_OK;
}

static drg_status retract(void *data, double *y, const double *c, const double *x) {
    (void)data;
    double w[3];
    to_body(w, c, x);
    turn(y, c, w);
    return DRG_OK;
}

static drg_status inverse(void *data, double *x, const double *c, const double *y) {
    (void)data;
    double w[3];
    const drg_status status = turn_between(w, c, y);
    from_body(x, c, w);
    return status;
}

/* The midpoint of the geodesic: |w|/2 is the tangent of half the angle, which is halved again. */
static drg_status center(void *data, double *c, const double *u, const double *v) {
    (void)data;
    double w[3];
    const drg_status status = turn_between(w, u, v);
    drg_scale(w, 1 / (1 + sqrt(1 + drg_dot(w, w, 3) / 4)), w, 3);
    turn(c, u, w);
    return status;
}

/* On body vectors, T b = (b - w x b/2)/(1 + |w|^2/4) and T^-1 b = b + w x b/2 + (w.b) w/4. An
 * adjoint turns the sign of the cross product. */
static drg_status linear(void *data, drg_linear_map map, double *out, const double *c,
                         const double *x, const double *y, const double *a) {
    (void)data;
    const bool from_c = map == DRG_TANGENT || map == DRG_INVERSE_TANGENT_ADJOINT;
    double w[3], b[3], image[3];
    to_body(w, c, x);
    to_body(b, from_c ? c : y, a);
    cross(image, w, b);
    drg_add_scaled(image, b, from_c ? -0.5 : 0.5, image, 3);
    if (map == DRG_TANGENT || map == DRG_TANGENT_ADJOINT) {
        drg_scale(image, 1 / (1 + drg_dot(w, w, 3) / 4), image, 3);
    } else {
        drg_add_scaled(image, image, drg_dot(w, b, 3) / 4, w, 3);
    }
    from_body(out, from_c ? y : c, image);
    return DRG_OK;
}

static drg_status frame(void *data, double *e, const double *c, const double *anchor) {
    (void)data, (void)anchor;
    for (size_t j = 0; j < 3; j++) {
        double axis[3] = {0, 0, 0};
        axis[j] = 1;
        from_body(e + 9 * j, c, axis);
    }
    return DRG_OK;
}

/* |p^T p - I|/2; a reflection is 2 further from the rotations. */
static double defect(void *data, const double *p) {
    (void)data;
    double gap[9], normal[3];
    skewness(gap, p);
    cross(normal, p, p + 3);
    return sqrt(drg_dot(gap, gap, 9)) / 2 + (drg_dot(normal, p + 6, 3) < 0 ? 2 : 0);
}

/* cay(w1) - cay(w0) = (I + cay(w1)) hat(w1 - w0) (I + cay(w0))/4. */
static drg_status secant(void *data, double *out, const double *c, const double *e,
                         const double *y0, const double *y1) {
    (void)data;
    double w[3], sum[9], left[9], right[9];
    to_body(w, c, e);
    drg_scale(w, 0.25, w, 3);
    drg_add_scaled(sum, c, 1, y1, 9);
    from_body(left, sum, w);
    drg_add_scaled(sum, c, 1, y0, 9);
    multiply(right, c, true, sum);
    multiply(out, left, false, right);
    return DRG_OK;
}

void drg_rotation_init(drg_factor *factor) {
    factor->one = (drg_manifold_callbacks){9,       3,      factor, metric, sharp, retract,
                                           inverse, center, linear, frame,  defect};
    factor->secant = secant;
}
