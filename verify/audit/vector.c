#include "verify/audit/vector.h"

#include <math.h>

/* |a - weight b| */
static double scaled_norm(const double *a, double weight, const double *b, size_t n) {
    double largest = 0;
    for (size_t i = 0; i < n; i++) {
        const double size = fabs(a[i] - weight * b[i]);
        if (!isfinite(size)) {
            return size;
        }
        largest = size > largest ? size : largest;
    }
    if (largest == 0) {
        return 0;
    }
    double sum = 0;
    for (size_t i = 0; i < n; i++) {
        const double share = (a[i] - weight * b[i]) / largest;
        sum += share * share;
    }
    return largest * sqrt(sum);
}

double vector_norm(const double *a, size_t n) {
    return scaled_norm(a, 0, a, n);
}

double vector_distance(const double *a, const double *b, size_t n) {
    return scaled_norm(a, 1, b, n);
}

double vector_normalise(double *a, size_t n) {
    const double length = vector_norm(a, n);
    for (size_t i = 0; length > 0 && i < n; i++) {
        a[i] /= length;
    }
    return length;
}

void vector_generic(double *out, size_t n) {
    for (size_t i = 0; i < n; i++) {
        const double k = (double)i + 1;
        out[i] = sin(k * k);
    }
    vector_normalise(out, n);
}
