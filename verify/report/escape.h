/* Users' text, made safe for each kind of output. Any bytes are accepted: what is not valid UTF-8,
 * and control characters other than tab and newline, become U+FFFD. */
#ifndef DRG_REPORT_ESCAPE_H
#define DRG_REPORT_ESCAPE_H

#include <stdio.h>

#include <jansson.h>

/* For a terminal. */
void escape_plain(FILE *to, const char *text);

/* For HTML or XML, between tags or in a quoted attribute. */
void escape_markup(FILE *to, const char *text);

/* A new JSON string; JSON's null for NULL; NULL if memory is short. */
json_t *escape_json(const char *text);

#endif
