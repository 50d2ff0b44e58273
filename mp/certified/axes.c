#include "mp/certified/axes.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    slong row;
    double log_length;
} edge;

static int longest_first(const void *left, const void *right) {
    const edge *a = left;
    const edge *b = right;
    if (a->log_length != b->log_length) {
        return a->log_length < b->log_length ? 1 : -1;
    }
    return a->row < b->row ? -1 : 1;
}

static void sort_edges(edge *edges, const arb_mat_t images, mag_srcptr widths) {
    const slong n = arb_mat_nrows(images);
    mag_t length;
    mag_init(length);
    for (slong j = 0; j < n; j++) {
        _arb_vec_get_mag(length, arb_mat_entry(images, j, 0), n);
        mag_mul(length, length, widths + j);
        edges[j] = (edge){j, mag_get_d_log2_approx(length)};
    }
    mag_clear(length);
    qsort(edges, (size_t)n, sizeof *edges, longest_first);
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

void drg_mp_choose_axes(arb_mat_t axes, arb_mat_t inverse, const arb_mat_t images,
                        mag_srcptr widths, slong bits) {
    const slong n = arb_mat_nrows(images);
    edge *edges = flint_calloc((size_t)n, sizeof *edges);
    double *vectors = flint_calloc(2 * (size_t)(n * n), sizeof *vectors);
    double *q = vectors + n * n;
    sort_edges(edges, images, widths);
    for (slong j = 0; j < n; j++) {
        for (slong i = 0; i < n; i++) {
            arb_srcptr entry = arb_mat_entry(images, edges[j].row, i);
            vectors[j * n + i] = arf_get_d(arb_midref(entry), ARF_RND_DOWN);
        }
        q[j * n + j] = 1;
    }
    orthogonalise(q, vectors, n);
    for (slong i = 0; i < n * n; i++) {
        arb_set_d(arb_mat_entry(axes, i / n, i % n), q[i]);
    }
    if (!arb_mat_inv(inverse, axes, bits)) {
        arb_mat_one(axes);
        arb_mat_one(inverse);
    }
    flint_free(edges);
    flint_free(vectors);
}
