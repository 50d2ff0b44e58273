#include "verify/report/escape.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* What XML 1.0 allows, less the controls that a terminal would act on. */
static bool is_printable(uint32_t code) {
    return code == '\t' || code == '\n' || (code >= ' ' && code < 0x7F) ||
           (code >= 0xA0 && code < 0xD800) || (code >= 0xE000 && code < 0xFFFE) ||
           (code >= 0x10000 && code < 0x110000);
}

/* The bytes of the character at `text`, or 0 if it must be replaced. */
static size_t character_length(const char *text) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint32_t lead = (unsigned char)text[0];
    if (lead >= 0xF8 || (lead & 0xC0) == 0x80) {
        return 0;
    }
    const size_t length = lead < 0x80 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    uint32_t code = length == 1 ? lead : lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        const uint32_t next = (unsigned char)text[i];
        if ((next & 0xC0) != 0x80) {
            return 0;
        }
        code = code << 6 | (next & 0x3F);
    }
    return code >= least[length] && is_printable(code) ? length : 0;
}

static void escape(FILE *to, const char *text, const char *special) {
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    while (*text != '\0') {
        const size_t length = character_length(text);
        const char *found = strchr(special, *text);
        if (length == 0) {
            (void)fputs("\xEF\xBF\xBD", to);
        } else if (found != NULL) {
            (void)fputs(entities[found - special], to);
        } else {
            (void)fwrite(text, 1, length, to);
        }
        text += length > 0 ? length : 1;
    }
}

void escape_plain(FILE *to, const char *text) {
    escape(to, text, "");
}

void escape_markup(FILE *to, const char *text) {
    escape(to, text, "&<>\"'");
}

json_t *escape_json(const char *text) {
    if (text == NULL) {
        return json_null();
    }
    char *valid = NULL;
    size_t length = 0;
    FILE *to = open_memstream(&valid, &length);
    if (to == NULL) {
        return NULL;
    }
    escape_plain(to, text);
    json_t *string = fclose(to) == 0 ? json_string(valid) : NULL;
    free(valid);
    return string;
}
