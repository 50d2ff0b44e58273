#include "ref/evaluate/combine.h"

#include "ref/base/parallel.h"

/* Entries whose sums are built side by side, so that no addition waits for the one before. */
#define GROUP ((size_t)3)

/* One pack of columns for `count` <= GROUP entries; the pointers are at the first of each. */
DRG_INLINE void packed_columns(double *out, const double *start, const double *in,
                               const double *column, drg_matrix m, size_t count) {
    drg_pack sums[GROUP] = {{0}};
    for (size_t j = 0; j < m.rows; j++) {
        const drg_pack row = *(const drg_pack *)(column + j * m.stride);
#pragma GCC unroll 3
        for (size_t i = 0; i < count; i++) {
            sums[i] += in[i * m.rows + j] * row;
        }
    }
#pragma GCC unroll 3
    for (size_t i = 0; i < count; i++) {
        *(drg_pack *)(out + i * m.columns) = (start == NULL ? 0 : start[i]) + sums[i];
    }
}

DRG_INLINE void single_column(double *out, const double *start, const double *in,
                              const double *column, drg_matrix m, size_t count) {
    double sums[GROUP] = {0};
    for (size_t j = 0; j < m.rows; j++) {
#pragma GCC unroll 3
        for (size_t i = 0; i < count; i++) {
            sums[i] += in[i * m.rows + j] * column[j * m.stride];
        }
    }
#pragma GCC unroll 3
    for (size_t i = 0; i < count; i++) {
        out[i * m.columns] = (start == NULL ? 0 : start[i]) + sums[i];
    }
}

DRG_INLINE void all_columns(double *out, const double *start, const double *in, drg_matrix m,
                            size_t count) {
    size_t k = 0;
    for (; k + DRG_PACK <= m.columns; k += DRG_PACK) {
        packed_columns(out + k, start, in, m.entries + k, m, count);
    }
    for (; k < m.columns; k++) {
        single_column(out + k, start, in, m.entries + k, m, count);
    }
}

DRG_VECTORISED void drg_combine(double *out, const double *start, const double *in,
                                const drg_matrix *matrix, size_t size) {
    const drg_matrix m = *matrix;
    size_t i = 0;
    for (; i + GROUP <= size; i += GROUP) {
        all_columns(out + i * m.columns, start == NULL ? NULL : start + i, in + i * m.rows, m,
                    GROUP);
    }
    for (; i < size; i++) {
        all_columns(out + i * m.columns, start == NULL ? NULL : start + i, in + i * m.rows, m, 1);
    }
}
