/* Numbers as C, Fortran, Python, Julia, R, Mathematica and spreadsheets print them. */
#ifndef DRG_READERS_NUMBER_H
#define DRG_READERS_NUMBER_H

#include "verify/readers/cell.h"
#include "verify/readers/span.h"

/* Past these a number is refused. The first keeps its precision within DRG_MAX_BITS. */
#define NUMBER_MAX_DIGITS 101000
#define NUMBER_MAX_EXPONENT 1000000

typedef struct {
    cell cell;
    span text;   /* all of the field */
    span digits; /* of a finite number: its significand, with the decimal mark if it has one */
    bool too_large;
} field;

/* Reads the longest number at the start of `text`, with `mark` as the decimal mark. False if
 * there is none. What follows it, from number->text.end, is the caller's to judge. */
bool number_scan(field *number, span text, char mark);

/* All of `text` as one field: a number, CELL_EMPTY or CELL_TEXT. */
field number_parse(span text, char mark);

#endif
