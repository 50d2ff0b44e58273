/* A command line as one line of text, and back. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "verify/cli/options.h"

static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
                            "_+-./,:=@%";

/* Control characters become spaces, so that the record stays on one line. */
static void put_quoted(FILE *to, const char *word) {
    if (word[0] != '\0' && word[strspn(word, plain)] == '\0') {
        (void)fputs(word, to);
        return;
    }
    (void)fputc('\'', to);
    for (const char *at = word; *at != '\0'; at++) {
        if (*at == '\'') {
            (void)fputs("'\\''", to);
        } else {
            (void)fputc((unsigned char)*at < ' ' ? ' ' : *at, to);
        }
    }
    (void)fputc('\'', to);
}

static void put_value(FILE *to, const option *row, const char *value) {
    (void)fprintf(to, " --%s%c", row->name, value[0] == '-' ? '=' : ' ');
    put_quoted(to, value);
}

static void put_option(FILE *to, const option *row) {
    if (row->flag != NULL && *row->flag) {
        (void)fprintf(to, " --%s", row->name);
    }
    if (row->text != NULL && *row->text != NULL) {
        put_value(to, row, *row->text);
    }
    for (size_t i = 0; row->list != NULL && i < row->list->count; i++) {
        put_value(to, row, row->list->words[i]);
    }
}

char *options_recorded(const command_line *line) {
    char *text = NULL;
    size_t length = 0;
    FILE *to = open_memstream(&text, &length);
    if (to == NULL) {
        return NULL;
    }
    (void)fprintf(to, "drg %s", line->name);
    for (size_t i = 0; i < line->operands.count; i++) {
        const char *word = line->operands.words[i];
        /* Only the name of a file can start with a dash. */
        (void)fputs(word[0] == '-' && word[1] != '\0' ? " ./" : " ", to);
        put_quoted(to, word);
    }
    for (const option *row = line->options; row->name != NULL; row++) {
        if (!row->incidental) {
            put_option(to, row);
        }
    }
    if (fclose(to) != 0) {
        free(text);
        return NULL;
    }
    return text;
}

bool options_split(word_list *words, char *text) {
    char *to = text;
    bool quoted = false;
    words->words[0] = to;
    words->count = 1;
    for (const char *at = text; *at != '\0'; at++) {
        if (*at == '\'') {
            quoted = !quoted;
        } else if (!quoted && at[0] == '\\' && at[1] == '\'') {
            *to++ = *++at;
        } else if (quoted || *at != ' ') {
            *to++ = *at;
        } else if (words->count < MOST_WORDS) {
            *to++ = '\0';
            words->words[words->count++] = to;
        } else {
            return false;
        }
    }
    *to = '\0';
    return !quoted;
}
