/* Finding the name that a mistyped one was meant to be. */
#ifndef DRG_BASE_SUGGEST_H
#define DRG_BASE_SUGGEST_H

#include <stddef.h>

/* Start from {.typed = word}, and offer each known name. */
typedef struct {
    const char *typed;
    size_t distance;
    char hint[96]; /* "; did you mean 'NAME'?" for the nearest so far, or empty if none is near */
} drg_suggestion;

void drg_suggest(drg_suggestion *suggestion, const char *name);

#endif
