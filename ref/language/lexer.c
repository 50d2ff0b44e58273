#include "ref/language/lexer.h"

#include <stdio.h>
#include <string.h>

#include "ref/base/text.h"

#define DIGITS "0123456789"
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"
#define BLANKS " \t\f\v\x1a" /* DOS ends a file with the last */

size_t drg_lexer_add(drg_compiler *c, const char *bytes, size_t count) {
    const size_t start = c->text.count;
    if (count > DRG_MAX_FILE_BYTES || start > 4 * (size_t)DRG_MAX_FILE_BYTES) {
        drg_past_limit(c, 0, "bytes in a problem", DRG_MAX_FILE_BYTES);
    }
    char *text = drg_list_add(c, &c->text, DRG_DECODED_SIZE(count) + 1, 1);
    drg_decoder decoder = {0};
    const size_t length = drg_decode(&decoder, text, bytes, count, true);
    c->text.count = start + length + 1;
    for (size_t at = 0; at < length; at++) {
        const size_t line = strcspn(text + at, "\n");
        if (line > DRG_MAX_LINE_BYTES) {
            drg_past_limit(c, start + at, "bytes in a line", DRG_MAX_LINE_BYTES);
        }
        at += line;
        if (at < length && text[at] == '\0') {
            drg_mistake(c, start + at, "a zero byte: this is not a text file");
        }
    }
    return start;
}

size_t drg_lexer_add_line(drg_compiler *c, const char *line) {
    const size_t start = drg_lexer_add(c, line, strlen(line));
    for (char *at = (char *)c->text.items + start; (at = strchr(at, '\n')) != NULL;) {
        *at = ' ';
    }
    return start;
}

static bool is_one_of(char letter, const char *set) {
    return letter != '\0' && strchr(set, letter) != NULL;
}

/* Skips blanks, comments and line ends. `line` becomes the start of any line that it enters. */
static size_t skip_space(const char *text, size_t at, size_t *line) {
    for (;; *line = ++at) {
        at += strspn(text + at, BLANKS);
        at += text[at] == '#' ? strcspn(text + at, "\n") : 0;
        if (text[at] != '\n') {
            return at;
        }
    }
}

static size_t number_length(const char *text) {
    size_t length = strspn(text, DIGITS);
    if (text[length] == '.' && text[length + 1] != '.') {
        length += 1 + strspn(text + length + 1, DIGITS);
    }
    if (is_one_of(text[length], "eE")) {
        const size_t first = length + (is_one_of(text[length + 1], "+-") ? 2 : 1);
        const size_t digits = strspn(text + first, DIGITS);
        length = digits > 0 ? first + digits : length;
    }
    return length;
}

static DRG_ESCAPES void refuse_character(drg_compiler *c, size_t at) {
    const char *text = (const char *)c->text.items + at;
    const unsigned char lead = (unsigned char)text[0];
    if (lead < ' ' || lead == 0x7F) {
        drg_mistake(c, at, "unexpected control character 0x%02x", lead);
    }
    if (lead < 0x80) {
        drg_mistake(c, at, "unexpected character '%c'", text[0]);
    }
    const int bytes = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    drg_mistake(c, at, "unexpected character '%.*s'; outside comments, write ASCII", bytes, text);
}

static void scan(drg_compiler *c, size_t at, size_t indent) {
    const char *text = (const char *)c->text.items + at;
    drg_token token = {DRG_TOKEN_SYMBOL, at, 1, indent};
    if (is_one_of(text[0], DIGITS) || (text[0] == '.' && is_one_of(text[1], DIGITS))) {
        token = (drg_token){DRG_TOKEN_NUMBER, at, number_length(text), indent};
    } else if (is_one_of(text[0], LETTERS)) {
        token = (drg_token){DRG_TOKEN_NAME, at, strspn(text, LETTERS DIGITS), indent};
        if (token.length > DRG_MAX_NAME_LENGTH) {
            drg_past_limit(c, at, "characters in a name", DRG_MAX_NAME_LENGTH);
        }
    } else if (is_one_of(text[0], ".*") && text[1] == text[0]) {
        token.length = 2;
    } else if (!is_one_of(text[0], "+-*/^=,.()[]")) {
        refuse_character(c, at);
    }
    c->token = token;
}

bool drg_lexer_start(drg_compiler *c, size_t at) {
    const char *text = c->text.items;
    size_t line = at;
    const size_t first = skip_space(text, at, &line);
    if (text[first] == '\0') {
        c->token = (drg_token){.kind = DRG_TOKEN_END, .at = at};
        return false;
    }
    scan(c, first, first - line);
    return true;
}

drg_token drg_lexer_next(drg_compiler *c) {
    const char *text = c->text.items;
    const drg_token token = c->token;
    const size_t end = token.at + token.length;
    size_t line = 0;
    const size_t at = skip_space(text, end, &line);
    const bool continued = line == 0 || at - line > token.indent || is_one_of(text[at], ")]");
    if (text[at] != '\0' && continued) {
        scan(c, at, token.indent);
    } else {
        c->token = (drg_token){DRG_TOKEN_END, end, 0, token.indent};
    }
    return token;
}

drg_word drg_word_of(const drg_compiler *c, drg_token token) {
    drg_word word = {""};
    memcpy(word.text, (const char *)c->text.items + token.at,
           token.length < DRG_MAX_NAME_LENGTH ? token.length : DRG_MAX_NAME_LENGTH);
    return word;
}

bool drg_token_is(const drg_compiler *c, drg_token token, const char *text) {
    return strncmp(text, (const char *)c->text.items + token.at, token.length) == 0 &&
           text[token.length] == '\0';
}

bool drg_accept(drg_compiler *c, const char *text) {
    const bool found = drg_token_is(c, c->token, text);
    if (found) {
        (void)drg_lexer_next(c);
    }
    return found;
}

void drg_expected(drg_compiler *c, const char *what) {
    if (c->token.kind == DRG_TOKEN_END) {
        drg_mistake(c, c->token.at, "expected %s, found the end of the line", what);
    }
    drg_mistake(c, c->token.at, "expected %s, found '%s'", what, drg_word_of(c, c->token).text);
}

void drg_expect(drg_compiler *c, const char *text) {
    if (!drg_accept(c, text)) {
        char quoted[16];
        (void)snprintf(quoted, sizeof quoted, "'%s'", text);
        drg_expected(c, quoted);
    }
}

void drg_expect_closing(drg_compiler *c, drg_token open) {
    if (c->token.kind == DRG_TOKEN_END) {
        drg_mistake(c, open.at, "this '%s' is not closed; indent a line to continue the one above",
                    drg_word_of(c, open).text);
    }
    drg_expect(c, drg_token_is(c, open, "(") ? ")" : "]");
}

drg_token drg_expect_name(drg_compiler *c, const char *what) {
    if (c->token.kind != DRG_TOKEN_NAME) {
        drg_expected(c, what);
    }
    return drg_lexer_next(c);
}

void drg_expect_end(drg_compiler *c) {
    if (c->token.kind == DRG_TOKEN_END) {
        return;
    }
    const bool is_indented = drg_line_of(c, c->token.at) > drg_line_of(c, c->statement);
    const bool is_operand = c->token.kind != DRG_TOKEN_SYMBOL || drg_token_is(c, c->token, "(");
    drg_mistake(c, c->token.at, "unexpected '%s'%s", drg_word_of(c, c->token).text,
                !is_operand   ? ""
                : is_indented ? "; an indented line continues the one above"
                              : "; is an operator such as '*' missing?");
}
