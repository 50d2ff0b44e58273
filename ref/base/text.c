#include "ref/base/text.h"

#include <stdint.h>
#include <string.h>

enum {
    REPLACEMENT = 0xFFFD
};

/* A character and the number of bytes that it takes; none if it needs more than are held. */
typedef struct {
    uint32_t code;
    size_t bytes;
} character;

/* Without a byte-order mark, the zero bytes of an ASCII first character tell the encoding. */
static void detect(drg_decoder *decoder) {
    const unsigned char *b = decoder->held;
    const size_t count = decoder->held_count;
    const bool big = count >= 2 && ((b[0] == 0xFE && b[1] == 0xFF) || b[0] == 0);
    const bool little = count >= 2 && ((b[0] == 0xFF && b[1] == 0xFE) || b[1] == 0);
    decoder->big_endian = big;
    decoder->width = big || little ? 2 : 1;
    if (count == 4 && decoder->width == 2 && b[big ? 0 : 2] == 0 && b[big ? 1 : 3] == 0) {
        decoder->width = 4;
    }
}

static bool is_surrogate(uint32_t code) {
    return code >= 0xD800 && code <= 0xDFFF;
}

static character legacy(unsigned char byte) {
    const uint32_t code = byte == 0xA0 ? ' ' : byte == 0x96 ? '-' : REPLACEMENT;
    return (character){code, 1};
}

static character read_utf8(const drg_decoder *decoder, bool last) {
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char lead = decoder->held[0];
    if (lead < 0x80) {
        return (character){lead, 1};
    }
    if (lead < 0xC2 || lead > 0xF4) {
        return legacy(lead);
    }
    const size_t bytes = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    uint32_t code = lead & (0x7FU >> bytes);
    for (size_t i = 1; i < bytes; i++) {
        if (i == decoder->held_count) {
            return last ? legacy(lead) : (character){0};
        }
        if ((decoder->held[i] & 0xC0) != 0x80) {
            return legacy(lead);
        }
        code = code << 6 | (decoder->held[i] & 0x3FU);
    }
    const bool valid = code >= smallest[bytes] && code <= 0x10FFFF && !is_surrogate(code);
    return valid ? (character){code, bytes} : legacy(lead);
}

static uint32_t unit(const drg_decoder *decoder, size_t at) {
    uint32_t value = 0;
    for (size_t i = 0; i < decoder->width; i++) {
        value = value << 8 | decoder->held[at + (decoder->big_endian ? i : decoder->width - 1 - i)];
    }
    return value;
}

static character read_wide(const drg_decoder *decoder, bool last) {
    const character cut = {REPLACEMENT, last ? decoder->held_count : 0};
    if (decoder->held_count < decoder->width) {
        return cut;
    }
    const uint32_t code = unit(decoder, 0);
    if (decoder->width == 2 && code >= 0xD800 && code < 0xDC00) {
        if (decoder->held_count < 4) {
            return cut;
        }
        const uint32_t low = unit(decoder, 2);
        if (low >= 0xDC00 && low <= 0xDFFF) {
            return (character){0x10000 + ((code - 0xD800) << 10) + (low - 0xDC00), 4};
        }
    }
    return (character){is_surrogate(code) || code > 0x10FFFF ? REPLACEMENT : code, decoder->width};
}

static uint32_t plain(uint32_t code) {
    if (code == '\r' || code == 0x85 || code == 0x2028 || code == 0x2029) {
        return '\n';
    }
    if (code == 0x2212 || (code >= 0x2010 && code <= 0x2013) || code == 0xFF0D) {
        return '-';
    }
    if (code == 0xA0 || (code >= 0x2000 && code <= 0x200A) || code == 0x202F || code == 0x3000) {
        return ' ';
    }
    return code;
}

static bool has_no_width(uint32_t code) {
    return code == 0xFEFF || (code >= 0x200B && code <= 0x200F) || code == 0x2060;
}

static size_t write_utf8(char *out, uint32_t code) {
    static const unsigned char lead[] = {0, 0, 0xC0, 0xE0, 0xF0};
    const size_t bytes = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t i = bytes - 1; i > 0; i--) {
        out[i] = (char)(0x80 | (code & 0x3F));
        code >>= 6;
    }
    out[0] = (char)(lead[bytes] | code);
    return bytes;
}

/* Writes every whole character that is held. */
static size_t drain(drg_decoder *decoder, char *out, bool last) {
    if (decoder->width == 0) {
        if (decoder->held_count < sizeof decoder->held && !last) {
            return 0;
        }
        detect(decoder);
    }
    size_t written = 0;
    while (decoder->held_count > 0) {
        const character next =
            decoder->width == 1 ? read_utf8(decoder, last) : read_wide(decoder, last);
        if (next.bytes == 0) {
            break;
        }
        decoder->held_count -= next.bytes;
        memmove(decoder->held, decoder->held + next.bytes, decoder->held_count);
        if (!has_no_width(next.code) && !(next.code == '\n' && decoder->after_return)) {
            written += write_utf8(out + written, plain(next.code));
        }
        decoder->after_return = next.code == '\r';
    }
    return written;
}

size_t drg_decode(drg_decoder *decoder, char *out, const char *bytes, size_t count, bool last) {
    size_t written = 0;
    for (size_t i = 0; i < count; i++) {
        const unsigned char byte = (unsigned char)bytes[i];
        /* Nearly every byte is one that stands for itself. */
        if (decoder->width == 1 && decoder->held_count == 0 && byte >= ' ' && byte < 0x80) {
            out[written++] = bytes[i];
            decoder->after_return = false;
        } else {
            decoder->held[decoder->held_count++] = byte;
            written += drain(decoder, out + written, false);
        }
    }
    return last ? written + drain(decoder, out + written, true) : written;
}
