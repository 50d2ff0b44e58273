#include "ref/gradient/gauss.h"

#include <float.h>
#include <math.h>

/* P_n(x), by (k + 1) P_k+1 = (2k + 1) x P_k - k P_k-1, and its derivative. */
static long double legendre(long double *derivative, size_t n, long double x) {
    long double below = 1, value = x;
    for (size_t k = 1; k < n; k++) {
        const long double next =
            ((long double)(2 * k + 1) * x * value - (long double)k * below) / (long double)(k + 1);
        below = value;
        value = next;
    }
    *derivative = (long double)n * (below - x * value) / ((1 - x) * (1 + x));
    return value;
}

void drg_gauss(long double *nodes, long double *weights, size_t n) {
    for (size_t k = 0; 2 * k < n; k++) {
        /* Newton's method converges to root k from this asymptotic guess. */
        long double x = cos(M_PI * ((double)k + 0.75) / ((double)n + 0.5));
        long double derivative = 1, step = 1;
        for (int count = 0; count < 20 && fabsl(step) > 2 * LDBL_EPSILON; count++) {
            const long double value = legendre(&derivative, n, x);
            step = value / derivative;
            x -= step;
        }
        nodes[k] = (1 - x) / 2;
        nodes[n - 1 - k] = (1 + x) / 2;
        weights[k] = weights[n - 1 - k] = 1 / ((1 - x) * (1 + x) * derivative * derivative);
    }
}
