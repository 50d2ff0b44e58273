/* Finding a problem: a file, or else a built-in. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ref/base/error.h"
#include "ref/base/limits.h"
#include "ref/base/suggest.h"
#include "ref/language/builtins.h"
#include "ref/language/problem.h"

const char *drg_builtin_name(size_t i) {
    const drg_builtin *builtin = drg_builtin_at(i);
    return builtin != NULL ? builtin->name : NULL;
}

const char *drg_builtin_text(size_t i) {
    const drg_builtin *builtin = drg_builtin_at(i);
    return builtin != NULL ? builtin->text : NULL;
}

/* Reads until the file ends or is past the limit, and returns 0 or the errno of the failure. */
static int read_file(char **text, size_t *length, const char *path) {
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        return errno;
    }
    int failure = 0;
    for (size_t room = 4096; failure == 0 && !feof(file) && *length <= DRG_MAX_FILE_BYTES;
         room *= 2) {
        char *larger = realloc(*text, room);
        if (larger == NULL) {
            failure = ENOMEM;
        } else {
            *text = larger;
            *length += fread(larger + *length, 1, room - *length, file);
            failure = ferror(file) ? errno : 0;
        }
    }
    (void)fclose(file);
    return failure;
}

static const drg_builtin *find_builtin(const char *name) {
    const drg_builtin *builtin = drg_builtin_at(0);
    for (size_t i = 1; builtin != NULL && strcmp(builtin->name, name) != 0; i++) {
        builtin = drg_builtin_at(i);
    }
    return builtin;
}

static drg_status refuse(const char *source, int failure, drg_error *error) {
    if (failure != ENOENT) {
        char reason[128] = "";
        (void)strerror_r(failure, reason, sizeof reason);
        return DRG_FAIL(error, failure == ENOMEM ? DRG_ERR_MEMORY : DRG_ERR_IO,
                        "cannot read '%.300s': %s", source, reason);
    }
    char longer[300];
    const int length = snprintf(longer, sizeof longer, "%s.drg", source);
    FILE *meant = length < (int)sizeof longer ? fopen(longer, "rb") : NULL;
    if (meant != NULL) {
        (void)fclose(meant);
        return DRG_FAIL(error, DRG_ERR_INPUT,
                        "no file or built-in problem '%s'; did you mean '%s'?", source, longer);
    }
    char stem[DRG_MAX_NAME_LENGTH];
    (void)snprintf(stem, sizeof stem, "%.*s", (int)strcspn(source, "."), source);
    drg_suggestion nearest = {.typed = stem};
    for (size_t i = 0; drg_builtin_name(i) != NULL; i++) {
        drg_suggest(&nearest, drg_builtin_name(i));
    }
    return DRG_FAIL(error, DRG_ERR_INPUT, "no file or built-in problem '%.300s'%s", source,
                    nearest.hint);
}

drg_status drg_problem_load(drg_problem **problem, const char *source, const char *const *settings,
                            size_t count, drg_error *error) {
    *problem = NULL;
    char *text = NULL;
    size_t length = 0;
    const int failure = read_file(&text, &length, source);
    /* A folder of results, or a compiled program, may well be named after its problem. */
    const bool is_program = text != NULL && length >= 4 && memcmp(text, "\177ELF", 4) == 0;
    const drg_builtin *builtin =
        failure == ENOENT || failure == EISDIR || is_program ? find_builtin(source) : NULL;
    drg_status status = DRG_OK;
    if (builtin != NULL) {
        status = drg_problem_parse(problem, source, builtin->text, strlen(builtin->text), settings,
                                   count, error);
    } else if (failure == 0) {
        status = drg_problem_parse(problem, source, text, length, settings, count, error);
    } else {
        status = refuse(source, failure, error);
    }
    free(text);
    return status;
}
