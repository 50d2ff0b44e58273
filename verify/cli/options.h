/* Command lines, read and explained from a table.
 *
 *     const option table[] = {
 *         {"until", .value = "T", .text = &until, .help = "the last time"},
 *         {"json", .flag = &json, .help = "print JSON"},
 *         OUTPUT_OPTION(&path),
 *         {0},
 *     };
 *     command_line line = {.name = "demo", .usage = "PROBLEM --until T", .about = "Does this.",
 *                          .options = table, .operand = "PROBLEM", .least = 1, .most = 1};
 *     exit_status status;
 *     if (!options_parse(&line, argc, argv, &status)) {
 *         return status;
 *     }
 *
 * A value is the rest of the word after "=", or else the next word, even "-1"; a number may
 * touch a letter, as in -j4. Options and operands mix in any order. "-" is an operand, and so is
 * every word after "--". */
#ifndef DRG_CLI_OPTIONS_H
#define DRG_CLI_OPTIONS_H

#include <stdbool.h>
#include <stddef.h>

#include "verify/cli/exit.h"

enum {
    MOST_WORDS = 1024
};

/* The words point into argv, so there is nothing to free. */
typedef struct {
    const char *words[MOST_WORDS];
    size_t count;
} word_list;

/* Exactly one of flag, text and list is set. What it points to starts as zero. */
typedef struct {
    const char *name;  /* without its dashes; NULL ends a table */
    const char *value; /* what the help calls the value; NULL for a flag */
    const char *help;
    bool *flag;
    const char **text; /* may be given once */
    word_list *list;   /* may be repeated */
    char letter;       /* as in -o; 0 for none */
    bool writes;       /* its text names a file that is written, so no operand may be that file */
    bool incidental;   /* has no effect on the results, so options_recorded leaves it out */
} option;

typedef struct {
    const char *name;  /* of the command */
    const char *usage; /* what follows "drg NAME" */
    const char *about; /* one or more lines, without the last newline */
    const option *options;
    const char *operand; /* what to call a missing operand */
    size_t least, most;  /* operands */
    word_list operands;  /* filled in */
} command_line;

/* Reads argv[1] onwards. If it gives false, it has printed the help or a complaint, and the command
 * ends with *status. */
bool options_parse(command_line *line, int argc, char **argv, exit_status *status);

/* The same without printing, for words that do not come from the user's shell. */
drg_status options_read(command_line *line, const char *const *words, size_t count,
                        drg_error *error);

/* The command line as its variables now stand, on one line and quoted for a shell. The caller frees
 * it. NULL if memory is short. */
char *options_recorded(const command_line *line);

/* Splits such a line into its words, in place. False if it is not one. */
bool options_split(word_list *words, char *text);

#endif
