#include <string.h>

#include <criterion/criterion.h>

#include "ref/base/text.h"

/* Whole, and cut into chunks of every size. */
static void assert_decodes(const char *bytes, size_t count, const char *wanted) {
    for (size_t chunk = 1; chunk <= count; chunk++) {
        char out[256] = "";
        size_t written = 0;
        drg_decoder decoder = {0};
        for (size_t at = 0; at < count; at += chunk) {
            const size_t length = count - at < chunk ? count - at : chunk;
            const size_t added = drg_decode(&decoder, out + written, bytes + at, length, false);
            cr_assert(added <= DRG_DECODED_SIZE(length));
            written += added;
        }
        written += drg_decode(&decoder, out + written, "", 0, true);
        cr_assert(written == strlen(wanted) && strcmp(out, wanted) == 0, "'%s', not '%s'", out,
                  wanted);
    }
}

#define DECODES(literal, wanted) assert_decodes(literal, sizeof(literal) - 1, wanted)
#define UNKNOWN "\xEF\xBF\xBD"
#define CLEF "\xF0\x9D\x84\x9E"

Test(base_text, line_ends) {
    DECODES("x\r\ny\rz\n\r\n\tw\r", "x\ny\nz\n\n\tw\n");
    DECODES("x\xC2\x85y\xE2\x80\xA8z\xE2\x80\xA9", "x\ny\nz\n");
    DECODES("x", "x");
}

Test(base_text, pasted_characters) {
    DECODES("\xEF\xBB\xBFx\xC2\xA0=\xE2\x80\x89\xE2\x88\x92y\xE2\x80\x93z\xE2\x80\x8B", "x = -y-z");
    DECODES("\xE2\x80\xAF\xE3\x80\x80\xEF\xBC\x8D\xE2\x81\xA0", "  -");
    DECODES("\xCF\x80 \xE2\x82\xAC " CLEF, "\xCF\x80 \xE2\x82\xAC " CLEF);
}

Test(base_text, wide_encodings) {
    DECODES("\xFF\xFEx\0\x12\x22\r\0\n\0", "x-\n");
    DECODES("\xFE\xFF\0x\x22\x12\0\r\0\n", "x-\n");
    DECODES("x\0y\0", "xy");
    DECODES("\0x\0y", "xy");
    DECODES("x\0", "x");
    DECODES("\xFF\xFE\0\0x\0\0\0\x1E\xD1\x01\0", "x" CLEF);
    DECODES("\0\0\0x\0\x11\0\0", "x" UNKNOWN);
    DECODES("x\0\x34\xD8\x1E\xDD", "x" CLEF);
}

Test(base_text, broken_characters_cost_no_neighbour) {
    DECODES("H\xE9non\xA0\x96\n", "H" UNKNOWN "non -\n");
    DECODES("#\xE9\nx", "#" UNKNOWN "\nx");
    DECODES("xyz\xE2\x88", "xyz" UNKNOWN UNKNOWN);
    DECODES("\xE0\x80\xAFx\xED\xB0\x80", UNKNOWN UNKNOWN UNKNOWN "x" UNKNOWN UNKNOWN UNKNOWN);
    DECODES("\xF4\x90\x80\x80\xFC", UNKNOWN UNKNOWN UNKNOWN UNKNOWN UNKNOWN);
    DECODES("x\0\x34\xD8y\0\x1E\xDD\x34\xD8", "x" UNKNOWN "y" UNKNOWN UNKNOWN);
    DECODES("x\0y\0z", "xy" UNKNOWN);
}
