#include "mp/certified/axes.h"

#include <math.h>
#include <stdbool.h>

enum {
    MOST_SWEEPS = 16 /* each halves the logarithm of an imbalance */
};

static void set_identity(double *matrix, slong n) {
    for (slong i = 0; i < n * n; i++) {
        matrix[i] = i / n == i % n;
    }
}

void drg_mp_axes_init(drg_mp_axes *axes, slong size) {
    const size_t n = (size_t)size;
    axes->size = size;
    arb_mat_init(axes->matrix, size, size);
    arb_mat_init(axes->inverse, size, size);
    arb_mat_one(axes->matrix);
    axes->exponents = flint_calloc(n, sizeof *axes->exponents);
    axes->rotation = flint_calloc(3 * n * n, sizeof *axes->rotation);
    axes->scratch = axes->rotation + n * n;
    set_identity(axes->rotation, size);
}

void drg_mp_axes_clear(drg_mp_axes *axes) {
    arb_mat_clear(axes->matrix);
    arb_mat_clear(axes->inverse);
    flint_free(axes->exponents);
    flint_free(axes->rotation);
}

static double dot(const double *a, const double *b, slong n) {
    double sum = 0;
    for (slong i = 0; i < n; i++) {
        sum += a[i] * b[i];
    }
    return sum;
}

/* x -= 2 v (v . x)/(v . v) */
static void reflect(double *x, const double *v, slong n) {
    const double factor = 2 * dot(v, x, n) / dot(v, v, n);
    for (slong i = 0; i < n; i++) {
        x[i] -= factor * v[i];
    }
}

/* Householder's QR of the n vectors in `vectors`, which it destroys. `q` comes in as the identity,
 * row by row. */
static void orthogonalise(double *q, double *vectors, slong n) {
    for (slong k = 0; k + 1 < n; k++) {
        double *v = vectors + k * n + k;
        const double length = sqrt(dot(v, v, n - k));
        if (!isnormal(length * length)) {
            continue;
        }
        v[0] += copysign(length, v[0]);
        for (slong j = k + 1; j < n; j++) {
            reflect(vectors + j * n + k, v, n - k);
        }
        for (slong i = 0; i < n; i++) {
            reflect(q + i * n + k, v, n - k);
        }
    }
}

/* Writes D^-1 times row j of the images to out[0], out[stride] and so on. */
static void scale_image(double *out, slong stride, const drg_mp_axes *axes, const arb_mat_t images,
                        slong j) {
    arf_t entry;
    arf_init(entry);
    for (slong i = 0; i < axes->size; i++) {
        arf_mul_2exp_si(entry, arb_midref(arb_mat_entry(images, j, i)), -axes->exponents[i]);
        out[i * stride] = arf_get_d(entry, ARF_RND_DOWN);
    }
    arf_clear(entry);
}

/* Rescales coordinate i so that row i and column i of the matrix weigh about the same. */
static bool balance_coordinate(drg_mp_axes *axes, double *matrix, slong i) {
    const slong n = axes->size;
    double row = 0, column = 0;
    for (slong j = 0; j < n; j++) {
        row += fabs(matrix[i * n + j]);
        column += fabs(matrix[j * n + i]);
    }
    const int shift = isnormal(row / column) ? (int)(log2(row / column) / 2) : 0;
    for (slong j = 0; j < n && shift != 0; j++) {
        matrix[i * n + j] = ldexp(matrix[i * n + j], -shift);
        matrix[j * n + i] = ldexp(matrix[j * n + i], shift);
    }
    axes->exponents[i] += shift;
    return shift != 0;
}

/* Chooses D by Osborne's balancing of the derivative of the step, D^-1 images^T R^T. */
static void balance(drg_mp_axes *axes, const arb_mat_t images) {
    const slong n = axes->size;
    double *carried = axes->scratch;
    double *derivative = axes->scratch + n * n;
    for (slong j = 0; j < n; j++) {
        scale_image(carried + j, n, axes, images, j);
    }
    for (slong i = 0; i < n * n; i++) {
        derivative[i] = dot(carried + i / n * n, axes->rotation + i % n * n, n);
    }
    bool changed = true;
    for (int sweep = 0; sweep < MOST_SWEEPS && changed; sweep++) {
        changed = false;
        for (slong i = 0; i < n; i++) {
            changed |= balance_coordinate(axes, derivative, i);
        }
    }
}

void drg_mp_axes_turn(drg_mp_axes *axes, const arb_mat_t images, slong bits) {
    const slong n = axes->size;
    balance(axes, images);
    for (slong j = 0; j < n; j++) {
        scale_image(axes->scratch + j * n, 1, axes, images, j);
    }
    set_identity(axes->rotation, n);
    orthogonalise(axes->rotation, axes->scratch, n);
    for (slong i = 0; i < n * n; i++) {
        arb_set_d(arb_mat_entry(axes->matrix, i / n, i % n), axes->rotation[i]);
    }
    if (!arb_mat_inv(axes->inverse, axes->matrix, bits)) {
        set_identity(axes->rotation, n);
        arb_mat_one(axes->matrix);
        arb_mat_one(axes->inverse);
    }
    /* Q = D R and Q^-1 = R^-1 D^-1, without rounding. */
    for (slong i = 0; i < n; i++) {
        for (slong j = 0; j < n; j++) {
            arb_ptr entry = arb_mat_entry(axes->matrix, i, j);
            arb_ptr inverse = arb_mat_entry(axes->inverse, j, i);
            arb_mul_2exp_si(entry, entry, axes->exponents[i]);
            arb_mul_2exp_si(inverse, inverse, -axes->exponents[i]);
        }
    }
}
