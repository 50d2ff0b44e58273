/* What the fuzz targets share. */
#ifndef DRG_TESTS_FUZZ_H
#define DRG_TESTS_FUZZ_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define REQUIRE(condition)                                                                         \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fprintf(stderr, "%s:%d: not %s\n", __FILE__, __LINE__, #condition);                    \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

/* If the data starts with `key`, copies the rest of its first line to `value` and moves past that
 * line. Returns the value, or NULL. So the fuzzer can reach an option of the command. */
static inline const char *take_option(char value[256], const char *key, const uint8_t **data,
                                      size_t *size) {
    const size_t skip = strlen(key);
    const uint8_t *end = *size > skip ? memchr(*data, '\n', *size < 256 ? *size : 256) : NULL;
    if (end == NULL || memcmp(*data, key, skip) != 0) {
        return NULL;
    }
    const size_t length = (size_t)(end - *data);
    memcpy(value, *data + skip, length - skip);
    value[length - skip] = '\0';
    *data += length + 1;
    *size -= length + 1;
    return value;
}

#endif
