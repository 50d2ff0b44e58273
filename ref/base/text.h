/* Decoding text as editors and spreadsheets save it, in chunks of any size.
 *
 * The input is UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or a legacy code page.
 * The output is valid UTF-8. Every line end becomes '\n', the Unicode minus and dashes become '-',
 * no-break and typographic spaces become ' ', and characters without width vanish. A byte of a
 * legacy code page becomes U+FFFD, but for the no-break space and the dash of Windows-1252. Tabs
 * and NUL pass through. */
#ifndef DRG_BASE_TEXT_H
#define DRG_BASE_TEXT_H

#include <stdbool.h>
#include <stddef.h>

/* Start from all zero. */
typedef struct {
    size_t width; /* of a code unit in bytes: 1, 2 or 4; 0 until four bytes have been seen */
    bool big_endian;
    bool after_return;
    unsigned char held[4]; /* the start of a character that the last chunk cut */
    size_t held_count;
} drg_decoder;

/* The room that the output of `count` bytes may need. */
#define DRG_DECODED_SIZE(count) (3 * ((count) + 4))

/* Decodes the next `count` bytes into `out`, and returns how many it wrote, without a terminator.
 * The call with `last` set, whose count may be 0, also writes what was held back. */
size_t drg_decode(drg_decoder *decoder, char *out, const char *bytes, size_t count, bool last);

#endif
