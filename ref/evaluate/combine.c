#include "ref/evaluate/combine.h"

#include "ref/base/parallel.h"

/* Entries whose sums are built side by side, so that no addition waits for the one before. */
#define GROUP ((size_t)3)

/* Up to four packs of columns for `count` <= GROUP entries; the pointers are at the first of each.
 */
DRG_INLINE void packed_columns(double *out, const double *start, const double *in,
                               const double *column, drg_matrix m, size_t count, size_t packs) {
    drg_pack sums[GROUP][4] = {{{0}}};
    DRG_UNROLLED(j, m.rows) {
        const drg_pack *row = (const drg_pack *)(column + j * m.stride);
        DRG_UNROLLED(i, count) {
            DRG_UNROLLED(k, packs) {
                sums[i][k] += in[i * m.rows + j] * row[k];
            }
        }
    }
    DRG_UNROLLED(i, count) {
        DRG_UNROLLED(k, packs) {
            ((drg_pack *)(out + i * m.columns))[k] = (start == NULL ? 0 : start[i]) + sums[i][k];
        }
    }
}

DRG_INLINE void single_column(double *out, const double *start, const double *in,
                              const double *column, drg_matrix m, size_t count) {
    double sums[GROUP] = {0};
    for (size_t j = 0; j < m.rows; j++) {
        DRG_UNROLLED(i, count) {
            sums[i] += in[i * m.rows + j] * column[j * m.stride];
        }
    }
    DRG_UNROLLED(i, count) {
        out[i * m.columns] = (start == NULL ? 0 : start[i]) + sums[i];
    }
}

DRG_INLINE void all_columns(double *out, const double *start, const double *in, drg_matrix m,
                            size_t count) {
    size_t k = 0;
    for (; k + 4 * DRG_PACK <= m.columns; k += 4 * DRG_PACK) {
        packed_columns(out + k, start, in, m.entries + k, m, count, 4);
    }
    const size_t packs = (m.columns - k) / DRG_PACK;
    if (packs == 3) {
        packed_columns(out + k, start, in, m.entries + k, m, count, 3);
    } else if (packs == 2) {
        packed_columns(out + k, start, in, m.entries + k, m, count, 2);
    } else if (packs == 1) {
        packed_columns(out + k, start, in, m.entries + k, m, count, 1);
    }
    k += packs * DRG_PACK;
    for (; k < m.columns; k++) {
        single_column(out + k, start, in, m.entries + k, m, count);
    }
}

DRG_INLINE void all_entries(double *out, const double *start, const double *in, drg_matrix m,
                            size_t size) {
    size_t i = 0;
    for (; i + GROUP <= size; i += GROUP) {
        all_columns(out + i * m.columns, start == NULL ? NULL : start + i, in + i * m.rows, m,
                    GROUP);
    }
    for (; i < size; i++) {
        all_columns(out + i * m.columns, start == NULL ? NULL : start + i, in + i * m.rows, m, 1);
    }
}

/* A matrix of the most usual shapes gets loops of a fixed length. */
DRG_VECTORISED void drg_combine(double *out, const double *start, const double *in,
                                const drg_matrix *matrix, size_t size) {
    const drg_matrix m = *matrix;
#define SHAPE(r, c)                                                                                \
    if (m.rows == (r) && m.columns == (c)) {                                                       \
        all_entries(out, start, in, (drg_matrix){m.entries, r, c, m.stride}, size);                \
        return;                                                                                    \
    }
    SHAPE(12, 12)
    SHAPE(8, 8)
    SHAPE(4, 4)
    SHAPE(1, 4)
    SHAPE(4, 1)
    all_entries(out, start, in, m, size);
}
