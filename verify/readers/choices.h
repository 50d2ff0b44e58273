/* The option --columns: what the user settles about a file. See docs/trajectories.md. */
#ifndef DRG_READERS_CHOICES_H
#define DRG_READERS_CHOICES_H

#include <drg/status.h>

#include "verify/readers/number.h"

/* Spans point into the option's text, and are {NULL, NULL} where it is silent. */
typedef struct {
    span listed; /* columns without a key: the state, perhaps after the time */
    span time, step, energy, site, state;
    span length; /* a positive number that the state is divided by */
    size_t ensemble, wrap;
    bool across, down, whole;
} choices;

/* `text` may be NULL. */
drg_status choices_parse(choices *c, const char *text, drg_error *error);

/* Takes the next item off a list with commas between its items. False if there is none. */
bool choices_next(span *list, span *item);

/* The value of a text that is all digits and at least 1; else 0. */
size_t choices_count(span text);

bool choices_is_none(span text);

#endif
