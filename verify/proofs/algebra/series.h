/* The nodes of an expression graph as exact power series in its time. */
#ifndef DRG_PROOFS_SERIES_H
#define DRG_PROOFS_SERIES_H

#include "verify/proofs/algebra/normal.h"

enum {
    SERIES_MAX_LENGTH = 12
};

/* The first `known` terms are right, and the others are stored as zero. */
typedef struct {
    slong known;
    fraction terms[SERIES_MAX_LENGTH];
} power_series;

/* `count` series that are exactly zero. */
power_series *power_series_new(const ring *r, size_t count);
void power_series_free(const ring *r, power_series *array, size_t count);

/* Keeps at most `length` terms. */
void power_series_copy(ring *r, power_series *out, const power_series *a, slong length);

/* The index of the first term that is not zero, or `known`. */
slong power_series_valuation(const power_series *a);

/* What takes the place of the inputs first, first + 1, ... Any other input is a constant. */
typedef struct {
    const power_series *values;
    size_t first, count;
} series_inputs;

/* Expands the roots to at most `length` terms; a quotient of two small series has fewer. `out` may
 * overlap the inputs. RING_UNDEFINED at a pole, at a root of zero, and for any function but sqrt of
 * an argument that moves. */
void power_series_expand(normal_form *form, power_series *out, const drg_id *roots, size_t count,
                         series_inputs inputs, slong length);

#endif
