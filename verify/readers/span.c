#include "verify/readers/span.h"

#include <string.h>

span span_of(const char *text) {
    return (span){text, text + strlen(text)};
}

size_t span_length(span text) {
    return (size_t)(text.end - text.at);
}

int span_shown(span text) {
    return span_length(text) < 60 ? (int)span_length(text) : 60;
}

span span_trim(span text, const char *blanks) {
    while (text.at < text.end && is_one_of(*text.at, blanks)) {
        text.at++;
    }
    while (text.at < text.end && is_one_of(text.end[-1], blanks)) {
        text.end--;
    }
    return text;
}

bool span_take(span *text, const char *word) {
    const char *at = text->at;
    for (; *word != '\0'; word++, at++) {
        if (at == text->end || lower_case(*at) != *word) {
            return false;
        }
    }
    text->at = at;
    return true;
}

bool span_find(span *text, const char *word) {
    for (span rest = *text; rest.at < rest.end; rest.at++) {
        if (span_take(&rest, word)) {
            *text = rest;
            return true;
        }
    }
    return false;
}
