/* Pieces of a line, which may hold NUL. Nothing here depends on the locale. */
#ifndef DRG_READERS_SPAN_H
#define DRG_READERS_SPAN_H

#include <stdbool.h>
#include <stddef.h>

/* The characters from `at` up to, but without, `end`. */
typedef struct {
    const char *at, *end;
} span;

span span_of(const char *text);
size_t span_length(span text);

/* The length for "%.*s" that quotes the text in a message. */
int span_shown(span text);

/* Without the characters of `blanks` at either end. */
span span_trim(span text, const char *blanks);

/* If the text starts with `word`, which is in lower case, in any case: moves past it. */
bool span_take(span *text, const char *word);

/* The same for the first place where `word` occurs. */
bool span_find(span *text, const char *word);

/* Like strchr, but NUL is in no set. */
static inline bool is_one_of(char c, const char *set) {
    while (*set != '\0' && *set != c) {
        set++;
    }
    return *set != '\0';
}

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline char lower_case(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

#endif
