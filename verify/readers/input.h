/* A stream read as decoded lines, with raw bytes between them where a format has such. */
#ifndef DRG_READERS_INPUT_H
#define DRG_READERS_INPUT_H

#include <stdio.h>

#include <drg/status.h>

#include "ref/base/text.h"
#include "verify/readers/span.h"

/* A line holds a whole state, or with time across a whole coordinate. */
#define INPUT_MAX_LINE_BYTES 256000000

/* No line is looked ahead at that starts after so many bytes. */
#define INPUT_LOOK_AHEAD 4000000

/* Start from {.stream = stream}. */
typedef struct {
    FILE *stream;
    char raw[1 << 15];
    size_t raw_at, raw_end;
    bool ended;
    drg_decoder decoder;
    char *text; /* decoded; the part from `at` has not been given out */
    size_t at, end, capacity;
    bool looking_ahead; /* set it before the first line, to come back with input_rewind */
    size_t line;        /* the number of the last line given out */
    bool unterminated;  /* that line had no line end */
    drg_status status;  /* of the first failure, which looks like the end of the input */
    int failure;        /* its errno, for DRG_ERR_IO */
} input;

/* The first bytes of the input, before anything is read. */
span input_peek(input *in);

/* The next line without its end, valid until the next call. False at the end of the input. */
bool input_line(input *in, span *line);

/* Goes back to the first line. */
void input_rewind(input *in);

/* The bytes that follow the last line. False if there are too few. */
bool input_bytes(input *in, void *bytes, size_t count);

void input_clear(input *in);

#endif
