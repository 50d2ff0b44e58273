#include "ref/solve/linear.h"

#include <math.h>

#include "ref/evaluate/array.h"

static void swap(double *a, double *b, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const double held = a[i];
        a[i] = b[i];
        b[i] = held;
    }
}

/* Gaussian elimination with row pivoting. */
bool drg_linear_solve(double *b, double *matrix, size_t n) {
    for (size_t k = 0; k < n; k++) {
        size_t pivot = k;
        for (size_t i = k + 1; i < n; i++) {
            pivot = fabs(matrix[i * n + k]) > fabs(matrix[pivot * n + k]) ? i : pivot;
        }
        double *row = matrix + k * n;
        swap(row, matrix + pivot * n, n);
        swap(b + k, b + pivot, 1);
        if (!isnormal(row[k])) {
            return false;
        }
        for (size_t i = k + 1; i < n; i++) {
            const double factor = -matrix[i * n + k] / row[k];
            drg_add_scaled(matrix + i * n + k, matrix + i * n + k, factor, row + k, n - k);
            b[i] += factor * b[k];
        }
    }
    for (size_t k = n; k-- > 0;) {
        const double *row = matrix + k * n;
        b[k] = (b[k] - drg_dot(row + k + 1, b + k + 1, n - k - 1)) / row[k];
    }
    return true;
}

double drg_orthogonalise(double *v, const double *rows, size_t count, size_t n) {
    for (size_t j = 0; j < count; j++) {
        drg_add_scaled(v, v, -drg_dot(v, rows + j * n, n), rows + j * n, n);
    }
    return sqrt(drg_dot(v, v, n));
}
