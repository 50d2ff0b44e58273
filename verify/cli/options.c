#include "verify/cli/options.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "ref/base/error.h"
#include "ref/base/suggest.h"

enum {
    HELP_COLUMN = 26
};

static void print_help(const command_line *line) {
    (void)printf("usage: drg %s %s\n\n%s\n\n", line->name, line->usage, line->about);
    for (const option *row = line->options; row->name != NULL; row++) {
        int width = row->letter != 0 ? printf("  -%c, ", row->letter) : printf("  ");
        width += printf("--%s %s", row->name, row->value != NULL ? row->value : "");
        (void)printf("%*s%s\n", width < HELP_COLUMN ? HELP_COLUMN - width : 1, "", row->help);
    }
    (void)printf("%-*s%s\n", HELP_COLUMN, "  -h, --help", "show this text");
}

/* The row that `word` names, and in *value what is attached to it after "=". */
static const option *find(const option *table, const char *word, const char **value) {
    const size_t length = strcspn(word, "=");
    for (const option *row = table; row->name != NULL; row++) {
        if (word[1] == '-' && length - 2 == strlen(row->name) &&
            strncmp(word + 2, row->name, length - 2) == 0) {
            *value = word[length] == '=' ? word + length + 1 : NULL;
            return row;
        }
        /* "-omega" is a slip for "--omega", not a file "mega", so only digits may touch. */
        if (word[1] == row->letter && word[2] != '\0' &&
            word[2 + strspn(word + 2, "0123456789")] == '\0') {
            *value = word + 2;
            return row;
        }
        if (word[1] == row->letter && length == 2) {
            *value = word[2] == '=' ? word + 3 : NULL;
            return row;
        }
    }
    return NULL;
}

static drg_status unknown(const command_line *line, const char *word, drg_error *error) {
    char typed[64];
    const char *name = word + strspn(word, "-");
    (void)snprintf(typed, sizeof typed, "%.*s", (int)strcspn(name, "="), name);
    drg_suggestion nearest = {.typed = typed};
    drg_suggest(&nearest, "help");
    const char *meant = nearest.hint[0] != '\0' ? "help" : NULL;
    for (const option *row = line->options; row->name != NULL; row++) {
        const drg_suggestion before = nearest;
        drg_suggest(&nearest, row->name);
        meant = strcmp(before.hint, nearest.hint) != 0 ? row->name : meant;
    }
    if (meant != NULL) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "unknown option '%s'; did you mean '--%s'?", word,
                        meant);
    }
    return DRG_FAIL(error, DRG_ERR_INPUT, "unknown option '%s'; see 'drg %s --help'", word,
                    line->name);
}

static drg_status append(word_list *list, const char *word, drg_error *error) {
    if (list->count == MOST_WORDS) {
        return DRG_FAIL(error, DRG_ERR_LIMIT, "more than %d arguments of one kind", MOST_WORDS);
    }
    list->words[list->count++] = word;
    return DRG_OK;
}

static drg_status store(const option *row, const char *value, drg_error *error) {
    if (row->flag != NULL) {
        *row->flag = true;
        return value == NULL ? DRG_OK
                             : DRG_FAIL(error, DRG_ERR_INPUT, "--%s takes no value", row->name);
    }
    if (value == NULL || value[0] == '\0') {
        return DRG_FAIL(error, DRG_ERR_INPUT, "--%s needs a value: --%s %s", row->name, row->name,
                        row->value);
    }
    if (row->list != NULL) {
        return append(row->list, value, error);
    }
    if (*row->text != NULL) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "--%s is given twice", row->name);
    }
    *row->text = value;
    return DRG_OK;
}

static drg_status count_operands(const command_line *line, drg_error *error) {
    if (line->operands.count < line->least) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "%s needs %s; see 'drg %s --help'", line->name,
                        line->operand, line->name);
    }
    if (line->operands.count > line->most) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "unexpected argument '%s'; see 'drg %s --help'",
                        line->operands.words[line->most], line->name);
    }
    return DRG_OK;
}

drg_status options_read(command_line *line, const char *const *words, size_t count,
                        drg_error *error) {
    bool only_operands = false;
    for (size_t i = 0; i < count; i++) {
        const char *word = words[i];
        if (only_operands || word[0] != '-' || word[1] == '\0') {
            DRG_TRY(append(&line->operands, word, error));
        } else if (strcmp(word, "--") == 0) {
            only_operands = true;
        } else {
            const char *value = NULL;
            const option *row = find(line->options, word, &value);
            if (row == NULL) {
                return unknown(line, word, error);
            }
            /* In "--step --steps 4" the value was forgotten. */
            if (row->flag == NULL && value == NULL && i + 1 < count &&
                strncmp(words[i + 1], "--", 2) != 0) {
                value = words[++i];
            }
            DRG_TRY(store(row, value, error));
        }
    }
    return count_operands(line, error);
}

static bool same_file(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && S_ISREG(first.st_mode) &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

static drg_status spare_operands(const command_line *line, drg_error *error) {
    for (const option *row = line->options; row->name != NULL; row++) {
        for (size_t i = 0; row->writes && *row->text != NULL && i < line->operands.count; i++) {
            if (same_file(*row->text, line->operands.words[i])) {
                return DRG_FAIL(error, DRG_ERR_INPUT,
                                "--%s would replace the input %s; give another name", row->name,
                                line->operands.words[i]);
            }
        }
    }
    return DRG_OK;
}

bool options_parse(command_line *line, int argc, char **argv, exit_status *status) {
    for (int i = 1; i < argc && strcmp(argv[i], "--") != 0; i++) {
        if (strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0) {
            print_help(line);
            *status = STATUS_DONE;
            return false;
        }
    }
    drg_error error;
    const char *const *words = (const char *const *)argv + 1;
    const drg_status read = options_read(line, words, (size_t)argc - 1, &error);
    *status = exit_with(read == DRG_OK ? spare_operands(line, &error) : read, &error);
    return *status == STATUS_DONE;
}
