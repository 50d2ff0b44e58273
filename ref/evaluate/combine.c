#include "ref/evaluate/combine.h"

#include "ref/base/parallel.h"

/* `count` <= 8 columns from `first` on, with the sums held in registers. */
DRG_INLINE void some_columns(double *out, const double *start, const double *in,
                             const drg_matrix *m, size_t size, size_t first, size_t count) {
    for (size_t i = 0; i < size; i++) {
        double sums[8] = {0};
        for (size_t j = 0; j < m->rows; j++) {
            const double *row = m->entries + j * m->stride + first;
#pragma omp simd
            for (size_t k = 0; k < count; k++) {
                sums[k] += in[i * m->rows + j] * row[k];
            }
        }
        const double offset = start == NULL ? 0 : start[i];
#pragma omp simd
        for (size_t k = 0; k < count; k++) {
            out[i * m->columns + first + k] = offset + sums[k];
        }
    }
}

DRG_VECTORISED void drg_combine(double *out, const double *start, const double *in,
                                const drg_matrix *matrix, size_t size) {
    size_t first = 0;
    for (; first + 8 <= matrix->columns; first += 8) {
        some_columns(out, start, in, matrix, size, first, 8);
    }
    for (; first + 4 <= matrix->columns; first += 4) {
        some_columns(out, start, in, matrix, size, first, 4);
    }
    for (; first < matrix->columns; first++) {
        some_columns(out, start, in, matrix, size, first, 1);
    }
}
