#include "verify/audit/placeholders.h"

#include <stdlib.h>
#include <string.h>

#include "ref/base/error.h"

typedef enum {
    STEP,
    STEPS,
    UNTIL,
    START,
    START_WORDS,
    PLACEHOLDERS
} placeholder;

static const char *const names[PLACEHOLDERS] = {"{step}", "{steps}", "{until}", "{start}",
                                                "{start-words}"};

static bool has(const char *command, placeholder which) {
    return strstr(command, names[which]) != NULL;
}

drg_status placeholders_check(const char *command, drg_error *error) {
    if (has(command, STEP) + has(command, STEPS) + has(command, UNTIL) < 2) {
        return DRG_FAIL(error, DRG_ERR_INPUT,
                        "--run: the command needs two of {step}, {steps} and {until}");
    }
    return DRG_OK;
}

bool placeholders_take_start(const char *command) {
    return has(command, START) || has(command, START_WORDS);
}

static void put_value(FILE *to, placeholder which, const placeholder_values *values) {
    if (which == STEPS) {
        (void)fprintf(to, "%lu", values->steps);
    } else if (which == STEP || which == UNTIL) {
        (void)mpfr_fprintf(to, "%.*Rg", values->digits,
                           which == STEP ? values->step : values->until);
    } else {
        for (size_t i = 0; i < values->size; i++) {
            const char *separator = i == 0 ? "" : which == START ? "," : " ";
            (void)mpfr_fprintf(to, "%s%.*Rg", separator, values->digits, values->start + i);
        }
    }
}

char *placeholders_fill(const char *command, const placeholder_values *values) {
    char *text = NULL;
    size_t length = 0;
    FILE *to = open_memstream(&text, &length);
    if (to == NULL) {
        return NULL;
    }
    while (*command != '\0') {
        placeholder which = STEP;
        while (which < PLACEHOLDERS && strncmp(command, names[which], strlen(names[which])) != 0) {
            which++;
        }
        if (which < PLACEHOLDERS) {
            put_value(to, which, values);
            command += strlen(names[which]);
        } else {
            (void)fputc(*command++, to);
        }
    }
    const bool failed = ferror(to) != 0;
    if (fclose(to) != 0 || failed) {
        free(text);
        return NULL;
    }
    return text;
}
