#include "verify/readers/input.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* Whether there are raw bytes. */
static bool fill(input *in) {
    if (in->raw_at == in->raw_end && in->status == DRG_OK && !feof(in->stream)) {
        in->raw_at = 0;
        in->raw_end = fread(in->raw, 1, sizeof in->raw, in->stream);
        if (ferror(in->stream)) {
            in->status = DRG_ERR_IO;
            in->failure = errno;
        }
    }
    return in->raw_at < in->raw_end;
}

span input_peek(input *in) {
    fill(in);
    return (span){in->raw, in->raw + in->raw_end};
}

static bool reserve(input *in, size_t count) {
    if (!in->looking_ahead && in->at > 0) {
        memmove(in->text, in->text + in->at, in->end - in->at);
        in->end -= in->at;
        in->at = 0;
    }
    if (in->end - in->at > INPUT_MAX_LINE_BYTES) {
        in->status = DRG_ERR_LIMIT;
        return false;
    }
    if (in->end + count > in->capacity) {
        const size_t capacity = (in->end + count) / 2 * 3 + 2;
        char *text = realloc(in->text, capacity);
        if (text == NULL) {
            in->status = DRG_ERR_MEMORY;
            return false;
        }
        in->text = text;
        in->capacity = capacity;
    }
    return true;
}

/* Decodes no further than the next newline, as binary data may follow it. */
static void decode_more(input *in) {
    in->ended = !fill(in);
    const char *from = in->raw + in->raw_at;
    const char *newline = memchr(from, '\n', in->raw_end - in->raw_at);
    const size_t count = newline != NULL ? (size_t)(newline + 1 - from) : in->raw_end - in->raw_at;
    if (reserve(in, DRG_DECODED_SIZE(count))) {
        in->end += drg_decode(&in->decoder, in->text + in->end, from, count, in->ended);
        in->raw_at += count;
    }
}

bool input_line(input *in, span *line) {
    const char *newline = NULL;
    for (size_t searched = 0; in->status == DRG_OK; decode_more(in)) {
        const size_t length = in->end - in->at;
        if (length > searched) {
            newline = memchr(in->text + in->at + searched, '\n', length - searched);
        }
        searched = length;
        if (newline != NULL || in->ended) {
            break;
        }
    }
    if (in->status != DRG_OK || in->at == in->end) {
        return false;
    }
    in->unterminated = newline == NULL;
    *line = (span){in->text + in->at, in->unterminated ? in->text + in->end : newline};
    in->at += span_length(*line) + !in->unterminated;
    in->line++;
    return true;
}

void input_rewind(input *in) {
    in->at = 0;
    in->line = 0;
    in->looking_ahead = false;
}

bool input_bytes(input *in, void *bytes, size_t count) {
    char *to = bytes;
    while (count > 0 && fill(in)) {
        const size_t part = count < in->raw_end - in->raw_at ? count : in->raw_end - in->raw_at;
        memcpy(to, in->raw + in->raw_at, part);
        in->raw_at += part;
        to += part;
        count -= part;
    }
    return count == 0;
}

void input_clear(input *in) {
    free(in->text);
    in->text = NULL;
}
