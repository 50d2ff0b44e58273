/* How finely the numbers of a column were saved.
 *
 * A format keeps a number of significant digits (%e, %g) or of decimals (%f), and may drop trailing
 * zeros. So no number has more digits than `digits` or ends below the place 10^finest, and the last
 * place that was kept for a number is the higher of the two that these give. */
#ifndef DRG_READERS_RESOLUTION_H
#define DRG_READERS_RESOLUTION_H

#include "verify/readers/grid.h"

/* Start from all zero. */
typedef struct {
    size_t count;   /* of the decimal numbers seen */
    long digits;    /* the most significant digits of any */
    long finest;    /* the lowest place of a last digit */
    long rounded;   /* the most digits, not counting those that only spell out a double */
    bool padded;    /* trailing zeros are printed */
    bool not_float; /* some number is not a single-precision one as printed */
    bool varies;
    cell last;
} resolution;

void resolution_add(resolution *r, cell c);
void resolution_merge(resolution *into, const resolution *from);

/* The power of ten of the last digit that was kept for a decimal number. */
long resolution_place(const resolution *r, cell c);

/* Half of each power of ten, rounded up, as far as they have been needed. */
#define RESOLUTION_CACHE 32
typedef struct {
    mpfr_t halves[RESOLUTION_CACHE];
    long places[RESOLUTION_CACHE];
} place_cache;

void place_cache_init(place_cache *cache);
void place_cache_clear(place_cache *cache);

/* The noise of the cell c, whose value is given; see reader_frame. */
void resolution_noise(mpfr_ptr noise, const resolution *r, cell c, mpfr_srcptr value,
                      place_cache *cache);

#endif
