#include "mp/solve/linear.h"

static void swap(mpfr_ptr a, mpfr_ptr b, size_t count, mpfr_ptr held) {
    for (size_t i = 0; a != b && i < count; i++) {
        mpfr_set(held, a + i, NEAR);
        mpfr_set(a + i, b + i, NEAR);
        mpfr_set(b + i, held, NEAR);
    }
}

/* Gaussian elimination with row pivoting. */
bool drg_mp_linear_solve(mpfr_ptr b, mpfr_ptr matrix, size_t n, mpfr_ptr scratch) {
    for (size_t k = 0; k < n; k++) {
        size_t pivot = k;
        for (size_t i = k + 1; i < n; i++) {
            pivot = mpfr_cmpabs(matrix + i * n + k, matrix + pivot * n + k) > 0 ? i : pivot;
        }
        mpfr_ptr row = matrix + k * n;
        swap(row, matrix + pivot * n, n, scratch);
        swap(b + k, b + pivot, 1, scratch);
        if (!mpfr_regular_p(row + k)) {
            return false;
        }
        for (size_t i = k + 1; i < n; i++) {
            mpfr_ptr rest = matrix + i * n + k + 1;
            mpfr_div(scratch, matrix + i * n + k, row + k, NEAR);
            drg_mp_subtract_scaled(rest, rest, scratch, row + k + 1, n - k - 1);
            drg_mp_subtract_scaled(b + i, b + i, scratch, b + k, 1);
        }
    }
    for (size_t k = n; k-- > 0;) {
        mpfr_srcptr row = matrix + k * n;
        drg_mp_dot(scratch, row + k + 1, b + k + 1, n - k - 1);
        mpfr_sub(b + k, b + k, scratch, NEAR);
        mpfr_div(b + k, b + k, row + k, NEAR);
    }
    return true;
}

void drg_mp_orthogonalise(mpfr_ptr length, mpfr_ptr v, mpfr_srcptr rows, size_t count, size_t n) {
    for (size_t j = 0; j < count; j++) {
        drg_mp_dot(length, v, rows + j * n, n);
        drg_mp_subtract_scaled(v, v, length, rows + j * n, n);
    }
    drg_mp_norm(length, v, n);
}
