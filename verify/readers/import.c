#include "verify/readers/import.h"

#include <stdarg.h>
#include <string.h>

/* Formats one line of valid UTF-8, though it may quote any bytes and be cut anywhere. */
__attribute__((format(printf, 2, 0))) static void compose(char out[IMPORT_NOTE_SIZE],
                                                          const char *format, va_list arguments) {
    char raw[IMPORT_NOTE_SIZE];
    char decoded[DRG_DECODED_SIZE(IMPORT_NOTE_SIZE)];
    vsnprintf(raw, sizeof raw, format, arguments);
    drg_decoder decoder = {.width = 1};
    size_t length = drg_decode(&decoder, decoded, raw, strlen(raw), true);
    if (length >= IMPORT_NOTE_SIZE) {
        for (length = IMPORT_NOTE_SIZE - 1; (decoded[length] & 0xc0) == 0x80;) {
            length--;
        }
    }
    for (size_t i = 0; i < length; i++) {
        out[i] = (char)((unsigned char)decoded[i] < ' ' ? ' ' : decoded[i]);
    }
    out[length] = '\0';
}

void import_describe(const import *im, drg_status status, size_t line, const char *format, ...) {
    char cause[IMPORT_NOTE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    compose(cause, format, arguments);
    va_end(arguments);
    if (line == 0) {
        drg_describe(im->error, status, "%s: %s", im->name, cause);
    } else {
        drg_describe(im->error, status, "%s:%zu: %s", im->name, line, cause);
    }
}

void import_note(import *im, const char *format, ...) {
    /* Each kind of note is made once, and there are fewer kinds than places. */
    if (im->note_count < IMPORT_MAX_NOTES) {
        char *note = im->note_text[im->note_count];
        va_list arguments;
        va_start(arguments, format);
        compose(note, format, arguments);
        va_end(arguments);
        im->notes[im->note_count++] = note;
    }
}

drg_status import_keep(import *im, cell *kept, const field *from) {
    if (from->too_large) {
        return IMPORT_FAIL(im, DRG_ERR_LIMIT, im->input.line,
                           "'%.*s' has more than %d digits or an exponent beyond %d",
                           span_shown(from->text), from->text.at, NUMBER_MAX_DIGITS,
                           NUMBER_MAX_EXPONENT);
    }
    *kept = grid_keep(&im->grid, from);
    return DRG_OK;
}
