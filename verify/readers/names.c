#include "verify/readers/names.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool names_add(name_list *list, span name) {
    if (list->count == list->capacity) {
        const size_t capacity = 2 * list->capacity + 8;
        char **items = realloc(list->items, capacity * sizeof *items);
        if (items == NULL) {
            return false;
        }
        list->items = items;
        list->capacity = capacity;
    }
    const size_t length = span_length(name);
    char *copy = strndup(name.at, length < DRG_NAME_SIZE ? length : DRG_NAME_SIZE - 1);
    if (copy != NULL) {
        list->items[list->count++] = copy;
    }
    return copy != NULL;
}

void names_clear(name_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        free(list->items[i]);
    }
    free(list->items);
    *list = (name_list){0};
}

/* The end of the name that starts the line. Brackets hold the comma of "s[1,2]". */
static const char *delimited_end(span line, char delimiter) {
    bool quoted = false;
    bool bracketed = false;
    const char *at = line.at;
    for (; at < line.end && (quoted || bracketed || *at != delimiter); at++) {
        quoted = quoted != (*at == '"');
        if (is_one_of(*at, "[]()")) {
            bracketed = is_one_of(*at, "[(") && at + 1 < line.end && is_digit(at[1]);
        }
    }
    return at;
}

static const char *word_end(span line) {
    const char *stops = *line.at == '{' ? "}" : *line.at == '"' ? "\"" : " \t";
    const char *at = line.at + 1;
    while (at < line.end && !is_one_of(*at, stops)) {
        at++;
    }
    if (*stops != ' ') {
        return at < line.end ? at + 1 : at;
    }
    const char *unit = at;
    while (unit < line.end && *unit == ' ') {
        unit++;
    }
    if (unit == line.end || !is_one_of(*unit, "([")) {
        return at;
    }
    while (unit < line.end && !is_one_of(*unit, " \t")) {
        unit++;
    }
    return unit;
}

bool names_split(name_list *list, span line, char delimiter) {
    for (;;) {
        if (delimiter == '\0') {
            while (line.at < line.end && is_one_of(*line.at, " \t")) {
                line.at++;
            }
            if (line.at == line.end) {
                return true;
            }
        }
        const char *end = delimiter == '\0' ? word_end(line) : delimited_end(line, delimiter);
        if (!names_add(list, span_trim((span){line.at, end}, " \t\"'{}"))) {
            return false;
        }
        if (end == line.end) {
            return true;
        }
        line.at = delimiter == '\0' ? end : end + 1;
    }
}

/* Whether a unit starts here, as in "t (s)", "t [ps]", "t/ns" or "x(t)", but not "s[1]". */
static bool starts_unit(const char *at) {
    const bool is_axis = is_one_of(at[1], "xyzXYZ") && is_one_of(at[2], ")]");
    return *at == '/' || (is_one_of(*at, "([") && !is_digit(at[1]) && !is_axis);
}

void names_key(char key[DRG_NAME_SIZE], const char *name) {
    const char *colon = strrchr(name, ':');
    const char *start = colon != NULL && colon[1] != '\0' ? colon + 1 : name;
    size_t length = 0;
    for (const char *at = start; *at != '\0' && length < DRG_NAME_SIZE - 2; at++) {
        const char c = lower_case(*at);
        if (length > 0 && at[1] != '\0' && starts_unit(at)) {
            break;
        }
        if (is_digit(c) && length > 0 && is_digit(key[length - 1]) && !is_digit(at[-1])) {
            key[length++] = '_';
        }
        if (is_digit(c) || (c >= 'a' && c <= 'z') || (unsigned char)c >= 0x80) {
            key[length++] = c;
        }
    }
    key[length] = '\0';
}

meaning names_meaning(const char *name) {
    static const struct {
        meaning meaning;
        const char *keys;
    } table[] = {
        {{ROLE_TIME, 2},
         " time times simulationtime simtime timeins zeit temps tiempo tempo timens"
         " timeps timefs timesec timeseconds "},
        {{ROLE_TIME, 1}, " t tn tk ti ts tt tns tps tfs "},
        {{ROLE_STEP, 2}, " step steps timestep iter iteration istep nstep "},
        {{ROLE_STEP, 1}, "  i k n it no nr id idx index row frame unnamed0 "},
        {{ROLE_ENERGY, 3}, " totalenergy etotal etot toteng energytotal "},
        {{ROLE_ENERGY, 2}, " energy hamiltonian energie "},
        {{ROLE_ENERGY, 1}, " h e "},
        {{ROLE_SITE, 1}, " iatom atom site isite ispin "},
        {{ROLE_ENSEMBLE, 1}, " ens ensemble "},
        {{ROLE_MAGNITUDE, 1}, " mom sp "},
    };
    char key[DRG_NAME_SIZE];
    char word[DRG_NAME_SIZE + 2];
    names_key(key, name);
    snprintf(word, sizeof word, " %s ", key);
    for (size_t i = 0; i < sizeof table / sizeof *table; i++) {
        if (strstr(table[i].keys, word) != NULL) {
            return table[i].meaning;
        }
    }
    return (meaning){ROLE_OTHER, 0};
}
