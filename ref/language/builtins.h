/* The files of ref/problems, which ref/problems/embed.sh turns into C. */
#ifndef DRG_LANGUAGE_BUILTINS_H
#define DRG_LANGUAGE_BUILTINS_H

#include <stddef.h>

typedef struct {
    const char *name, *text;
} drg_builtin;

/* In the order of their names; NULL past the last. */
const drg_builtin *drg_builtin_at(size_t i);

#endif
