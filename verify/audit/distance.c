#include "verify/audit/distance.h"

#include <math.h>

#include "ref/language/problem.h"
#include "verify/audit/vector.h"

/* The angle between p and p + d, from the parts of d along p and across it. */
static double on_sphere(const double *p, const double *d, size_t n) {
    const double square = drg_dot(p, p, n);
    const double along = drg_dot(p, d, n) / square;
    double across = 0;
    for (size_t i = 0; i < n; i++) {
        across = hypot(across, d[i] - along * p[i]);
    }
    return atan2(across / sqrt(square), 1 + along);
}

/* With p + d = (1 + along) p + v and <p, v> = 0, the distance has tanh = |v|/(1 + along). A tangent
 * v has v_last = (p . v)/p_last in its first n - 1 entries, which gives |v| without cancellation:
 * |v|^2 = |v across p|^2 + (v along p)^2/p_last^2. */
static double on_hyperboloid(const double *p, const double *d, size_t n) {
    const size_t last = n - 1;
    const double along = p[last] * d[last] - drg_dot(p, d, last);
    const double radius = vector_norm(p, last);
    const double outward = radius > 0 ? drg_dot(p, d, last) / radius : 0;
    double length = (outward - along * radius) / p[last];
    for (size_t i = 0; i < last; i++) {
        length = hypot(length, radius > 0 ? d[i] - outward * p[i] / radius : d[i]);
    }
    return length < 1 + along ? atanh(length / (1 + along)) : NAN;
}

/* The angle of the rotation P^T (P + D) = I + E: its sine is in the skew part of E, and its cosine
 * is 1 + trace(E)/2. */
static double on_rotations(const double *p, const double *d) {
    double e[3][3];
    for (size_t i = 0; i < 3; i++) {
        for (size_t j = 0; j < 3; j++) {
            e[i][j] = p[i] * d[j] + p[3 + i] * d[3 + j] + p[6 + i] * d[6 + j];
        }
    }
    const double axis[3] = {e[2][1] - e[1][2], e[0][2] - e[2][0], e[1][0] - e[0][1]};
    return atan2(vector_norm(axis, 3), 2 + e[0][0] + e[1][1] + e[2][2]);
}

static double on_factor(const drg_run *factors, const double *p, const double *d) {
    switch (factors->space) {
    case DRG_SPACE_SPHERE:
        return on_sphere(p, d, factors->size);
    case DRG_SPACE_HYPERBOLIC:
        return on_hyperboloid(p, d, factors->size);
    case DRG_SPACE_ROTATION:
        return on_rotations(p, d);
    default:
        return vector_norm(d, factors->size);
    }
}

double distance_riemannian(const drg_problem *problem, const double *p, const double *d) {
    double total = 0;
    for (size_t r = 0; r < problem->run_count; r++) {
        const drg_run *factors = &problem->runs[r];
        for (size_t k = 0; k < factors->count; k++) {
            const size_t at = factors->offset + k * factors->size;
            total = hypot(total, on_factor(factors, p + at, d + at));
        }
    }
    return total;
}

bool distance_is_lower_bound(const drg_problem *problem) {
    for (size_t r = 0; r < problem->run_count; r++) {
        if (problem->runs[r].space == DRG_SPACE_CONSTRAINED) {
            return true;
        }
    }
    return false;
}
