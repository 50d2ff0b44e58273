/* Splitting a line into fields, and finding out how a table's lines split. */
#ifndef DRG_READERS_FIELDS_H
#define DRG_READERS_FIELDS_H

#include "verify/readers/input.h"
#include "verify/readers/number.h"

/* Either each `delimiter` ends a field, or it is 0 and any run of `blanks` does. Only then may
 * numbers touch, as in Fortran's fixed formats. */
typedef struct {
    char delimiter;
    char mark;
    const char *blanks; /* around a field, and no part of it */
} dialect;

/* Numbers between spaces or commas. */
extern const dialect dialect_loose;

/* Start from {.rest = line, .dialect = &dialect}. */
typedef struct {
    span rest;
    const dialect *dialect;
    bool finished, after_text;
    const char *fused_end; /* of the run of touching numbers that is being given out */
} splitter;

/* False after the last field. `above`, which may be NULL, is the field's cell in the last row: its
 * decimals tell where "10.0010.25" splits. */
bool fields_next(splitter *s, field *next, const cell *above);

/* What a line holds. */
typedef struct {
    size_t width; /* all fields, empty ones too */
    size_t numbers, finite, texts;
    bool ends_empty; /* a delimiter follows the last field */
} line_shape;

line_shape fields_shape(span line, const dialect *d);

/* Whether the line is a comment. If so, it loses its marker; else any comment at its end. */
bool fields_strip_comment(span *line);

/* Looks ahead from the start of the input for the dialect under which most lines are rows of
 * numbers of one width, and their shape. The width is 0 if there is no number. */
const dialect *fields_sniff(input *in, line_shape *usual);

#endif
