/* From the bytes of a file to tokens. The state of the lexer is c->token, so restoring a copy of
 * it goes back to that place. */
#ifndef DRG_LANGUAGE_LEXER_H
#define DRG_LANGUAGE_LEXER_H

#include "ref/language/compiler.h"

/* The text of a name, or the start of any other token. */
typedef struct {
    char text[DRG_MAX_NAME_LENGTH + 1];
} drg_word;

/* Decodes a file onto the end of the compiler's text, and returns where it starts. */
size_t drg_lexer_add(drg_compiler *c, const char *bytes, size_t count);

/* The same for an argument, which is one line whatever it holds. */
size_t drg_lexer_add_line(drg_compiler *c, const char *line);

/* Moves to the first token of the first statement at or after `at`; false if there is none. */
bool drg_lexer_start(drg_compiler *c, size_t at);

/* Returns the token, and moves to the next one of the statement. */
drg_token drg_lexer_next(drg_compiler *c);

drg_word drg_word_of(const drg_compiler *c, drg_token token);
bool drg_token_is(const drg_compiler *c, drg_token token, const char *text);

/* Move past the token if it is `text`; drg_expect insists on it. */
bool drg_accept(drg_compiler *c, const char *text);
void drg_expect(drg_compiler *c, const char *text);

/* Moves past the bracket that closes `open`. */
void drg_expect_closing(drg_compiler *c, drg_token open);

/* Returns the token, which must be a name, and moves past it. */
drg_token drg_expect_name(drg_compiler *c, const char *what);

void drg_expect_end(drg_compiler *c);

/* Reports that the token is not `what` was expected. */
DRG_ESCAPES void drg_expected(drg_compiler *c, const char *what);

#endif
