/* One field of a file, with what is needed to tell how finely it was saved. */
#ifndef DRG_READERS_CELL_H
#define DRG_READERS_CELL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
    CELL_EMPTY,
    CELL_TEXT,
    CELL_DECIMAL, /* significand * 10^exponent */
    CELL_BINARY,  /* significand * 2^exponent */
    CELL_NAN,
    CELL_ASTERISKS,
    CELL_INFINITE
} cell_kind;

/* The digits that `leading` holds. */
#define CELL_DECIMAL_DIGITS 19
#define CELL_HEX_DIGITS 16

typedef struct {
    uint64_t leading;       /* the significand, or its first digits if `is_long` */
    uint64_t stored_at;     /* if `is_long`, where the grid keeps all the digits */
    int32_t exponent;       /* of the last digit */
    uint32_t digits;        /* from the first that is not 0; for CELL_BINARY, bits of precision */
    uint8_t kind;           /* a cell_kind */
    uint8_t exponent_width; /* printed digits of the exponent, up to 9 */
    bool negative;          /* also of a zero */
    bool is_long;
    bool has_point;
    bool padded; /* has a trailing zero that shortest or %g output would drop */
} cell;

cell cell_from_count(uint64_t count);

/* An IEEE 754 number of 2, 4 or 8 bytes, or an x87 one in 16; CELL_TEXT if it is not valid. */
cell cell_from_float(const unsigned char *bytes, size_t width, bool big_endian);

/* An integer of up to 8 bytes. */
cell cell_from_integer(const unsigned char *bytes, size_t width, bool big_endian, bool is_signed);

bool cell_is_finite(cell c);

/* Finite, or one of the spellings of a number that is not. */
bool cell_is_number(cell c);

/* To a few units in the last place: for inferring a layout, not for results. NaN if no number. */
double cell_value(cell c);

/* Whether the value is an integer that a double holds. */
bool cell_is_whole(cell c);

/* For CELL_DECIMAL, the power of ten of the first digit. */
long cell_first_place(cell c);

#endif
