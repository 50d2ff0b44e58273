/* The sphere and the hyperboloid, with the retraction (5.2): phi_c(x) is c + x scaled back onto the
 * surface.
 *
 * One set of formulas serves both through [a, b] = a_n b_n + sign (a_1 b_1 + ... + a_n-1 b_n-1).
 * Points have [p, p] = 1, the metric is sign [a, b], and a - [p, a] p is the projection on T_p M.
 * With y = phi_c(x), the number k = [c, y] is the paper's 1/|c + x|. */
#include <math.h>

#include "ref/base/parallel.h"
#include "ref/evaluate/array.h"
#include "ref/manifold/factor.h"

/* [a, b] for arrays whose entries are `stride_a` and `stride_b` apart. */
DRG_INLINE double strided(double sign, size_t n, const double *a, size_t stride_a, const double *b,
                          size_t stride_b) {
    double sum = a[0] * b[0];
    DRG_UNROLLED(i, n - 2) {
        sum += a[(i + 1) * stride_a] * b[(i + 1) * stride_b];
    }
    return a[(n - 1) * stride_a] * b[(n - 1) * stride_b] + sign * sum;
}

static double bracket(const drg_factor *f, const double *a, const double *b) {
    return strided(f->sign, f->one.size, a, 1, b, 1);
}

static double metric(void *data, const double *p, const double *a, const double *b) {
    (void)p;
    const drg_factor *f = data;
    return f->sign * bracket(f, a, b);
}

/* y/k - c, as the projection of (y - c)/k, which does not cancel when y is near c. */
static drg_status inverse(void *data, double *x, const double *c, const double *y) {
    const drg_factor *f = data;
    const double k = bracket(f, c, y);
    for (size_t i = 0; i < f->one.size; i++) {
        x[i] = y[i] - c[i];
    }
    const double normal = bracket(f, c, x);
    for (size_t i = 0; i < f->one.size; i++) {
        x[i] = (x[i] - normal * c[i]) / k;
    }
    return k > 0 ? DRG_OK : DRG_ERR_DOMAIN;
}

static drg_status center(void *data, double *c, const double *u, const double *v) {
    const drg_factor *f = data;
    for (size_t i = 0; i < f->one.size; i++) {
        c[i] = u[i] + v[i];
    }
    const double length = sqrt(bracket(f, c, c));
    for (size_t i = 0; i < f->one.size; i++) {
        c[i] /= length;
    }
    return length > 0 ? DRG_OK : DRG_ERR_DOMAIN;
}

/* The axes at the pole n = +-e_n, carried to c along the geodesic: E_j = e_j - sign c_j w, with
 * w = (c + n)/(1 + [c, n]). */
static drg_status frame(void *data, double *e, const double *c, const double *anchor) {
    const drg_factor *f = data;
    const size_t last = f->one.size - 1;
    const double pole = anchor[last] >= 0 ? 1 : -1;
    const double height = 1 + pole * c[last];
    for (size_t i = 0; i <= last; i++) {
        const double w = (i == last ? c[i] + pole : c[i]) / height;
        for (size_t j = 0; j < last; j++) {
            e[j * f->one.size + i] = (i == j) - f->sign * c[j] * w;
        }
    }
    return height > 0 ? DRG_OK : DRG_ERR_DOMAIN;
}

static double defect(void *data, const double *p) {
    const drg_factor *f = data;
    const size_t last = f->one.size - 1;
    if (f->sign > 0) {
        return fabs(sqrt(bracket(f, p, p)) - 1);
    }
    /* The gap in height to the upper sheet, times the cosine of the sheet's slope. */
    const double radius = drg_dot(p, p, last);
    return fabs(p[last] - sqrt(1 + radius)) * sqrt((1 + radius) / (1 + 2 * radius));
}

/* y1 - y0 = k1 (c + x1) - k0 (c + x0), and k1 - k0 follows from 1/k^2 = 1 + [x, x]. */
static drg_status secant(void *data, double *out, const double *c, const double *e,
                         const double *y0, const double *y1) {
    const drg_factor *f = data;
    const double k0 = bracket(f, c, y0);
    const double k1 = bracket(f, c, y1);
    const double along = (k1 * bracket(f, y0, e) + k0 * bracket(f, y1, e)) / (k0 + k1);
    for (size_t i = 0; i < f->one.size; i++) {
        out[i] = k1 * (e[i] - along * y0[i]);
    }
    return DRG_OK;
}

/* On the hyperboloid [p, p] = 1 is a difference of terms whose sum is this. */
static double condition(void *data, const double *p) {
    const drg_factor *f = data;
    return drg_dot(p, p, f->one.size);
}

/* The operation at one point. The entries of out, y and a are `lanes` apart. */
DRG_INLINE void at_point(int op, double sign, size_t n, size_t lanes, double *out, const double *c,
                         const double *y, const double *a) {
    if (op == DRG_RETRACT) {
        DRG_UNROLLED(i, n) {
            out[i * lanes] = c[i] + a[i * lanes];
        }
        const double k = 1 / sqrt(strided(sign, n, out, lanes, out, lanes));
        DRG_UNROLLED(i, n) {
            out[i * lanes] *= k;
        }
    } else if (op == DRG_SHARP) {
        /* The metric turns the sign of the last entry, and then comes the projection. */
        const double normal = sign * strided(1, n, y, lanes, a, lanes);
        DRG_UNROLLED(i, n) {
            out[i * lanes] = (i + 1 == n ? sign : 1) * a[i * lanes] - normal * y[i * lanes];
        }
    } else {
        /* (5.3): T a = k (a - [y, a] y) and T^-1 a = (a - [c, a] y/k)/k. Their adjoints are the
         * same with c and y exchanged. */
        const bool forward = op == DRG_TANGENT || op == DRG_TANGENT_ADJOINT;
        const bool adjoint = op == DRG_TANGENT_ADJOINT || op == DRG_INVERSE_TANGENT_ADJOINT;
        const double k = strided(sign, n, c, 1, y, lanes);
        const double gain = forward ? k : 1 / k;
        const double part = forward == adjoint ? strided(sign, n, c, 1, a, lanes)
                                               : strided(sign, n, y, lanes, a, lanes);
        const double along = forward ? part : part * gain;
        DRG_UNROLLED(i, n) {
            out[i * lanes] = gain * (a[i * lanes] - along * (adjoint ? c[i] : y[i * lanes]));
        }
    }
}

/* Spins get loops of a fixed length, which become vector instructions. */
DRG_INLINE drg_status on_spins(size_t lanes, int op, const drg_block *block, double *restrict out,
                               const double *c, const double *y, const double *a) {
    const size_t sites = block->factor->count;
    for (const double *end = c + block->size; c < end; c += 3) {
        const double base[3] = {c[0], c[1], c[2]};
        drg_look_ahead(out, 3 * lanes, sites);
        DRG_UNROLLED(pack, lanes / DRG_PACK) {
#pragma omp simd
            for (size_t i = 0; i < DRG_PACK; i++) {
                const size_t k = pack * DRG_PACK + i;
                at_point(op, 1, 3, lanes, out + k, base, y + k, a + k);
            }
        }
        for (size_t k = lanes - lanes % DRG_PACK; k < lanes; k++) {
            at_point(op, 1, 3, lanes, out + k, base, y + k, a + k);
        }
        out += 3 * lanes, y += 3 * lanes, a += 3 * lanes;
    }
    return DRG_OK;
}

DRG_INLINE drg_status on_others(int op, const drg_block *block, size_t lanes, double *out,
                                const double *c, const double *y, const double *a) {
    const drg_factor *f = block->factor;
    for (size_t at = 0; at < block->size; at += f->one.size) {
        for (size_t k = at * lanes; k < (at + 1) * lanes; k++) {
            at_point(op, f->sign, f->one.size, lanes, out + k, c + at, y + k, a + k);
        }
    }
    /* From |x| = 1 on, the ray through c + x misses the hyperboloid. */
    const bool missed =
        op == DRG_RETRACT && f->sign < 0 && isnan(drg_largest(out, block->size * lanes));
    return missed ? DRG_ERR_DOMAIN : DRG_OK;
}

/* Defines name(), for any quadric, and spin_name(). */
#define BATCHED(name, op)                                                                          \
    static drg_status name(const drg_block *block, size_t lanes, double *out, const double *c,     \
                           const double *y, const double *a) {                                     \
        return on_others(op, block, lanes, out, c, y, a);                                          \
    }                                                                                              \
    DRG_VECTORISED static drg_status spin_##name(const drg_block *block, size_t lanes,             \
                                                 double *out, const double *c, const double *y,    \
                                                 const double *a) {                                \
        return DRG_WITH_LANES(on_spins, lanes, op, block, out, c, y, a);                           \
    }

BATCHED(tangent, DRG_TANGENT)
BATCHED(tangent_adjoint, DRG_TANGENT_ADJOINT)
BATCHED(inverse_tangent, DRG_INVERSE_TANGENT)
BATCHED(inverse_adjoint, DRG_INVERSE_TANGENT_ADJOINT)
BATCHED(sharp, DRG_SHARP)
BATCHED(retract, DRG_RETRACT)

void drg_quadric_init(drg_factor *factor, double sign) {
    static const drg_batched batched[2][DRG_BATCHED_COUNT] = {
        {tangent, tangent_adjoint, inverse_tangent, inverse_adjoint, sharp, retract},
        {spin_tangent, spin_tangent_adjoint, spin_inverse_tangent, spin_inverse_adjoint, spin_sharp,
         spin_retract}};
    factor->sign = sign;
    factor->one.metric = metric;
    factor->one.inverse = inverse;
    factor->one.center = center;
    factor->one.frame = frame;
    factor->one.defect = defect;
    factor->secant = secant;
    factor->condition = sign < 0 ? condition : NULL;
    factor->batched = batched[sign > 0 && factor->one.size == 3];
}
