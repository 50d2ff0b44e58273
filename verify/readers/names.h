/* The names of columns: splitting a header, and what a name means in any spelling. */
#ifndef DRG_READERS_NAMES_H
#define DRG_READERS_NAMES_H

#include <drg/problem.h>

#include "verify/readers/span.h"

/* Start from all zero. */
typedef struct {
    char **items;
    size_t count, capacity;
} name_list;

/* False if memory is short. A name is cut to fit DRG_NAME_SIZE. */
bool names_add(name_list *list, span name);
void names_clear(name_list *list);

/* Adds the names between each `delimiter`, or between blanks if it is 0. There, quotes and braces
 * hold words together, and a unit in brackets stays with its name. */
bool names_split(name_list *list, span line, char delimiter);

/* Reduces a name to lower-case letters and digits, without its unit or a prefix that ends in ':'.
 * "S_x", "s.x" and "Sx (a.u.)" give "sx". A '_' parts two numbers, as in "s2_3x". */
void names_key(char key[DRG_NAME_SIZE], const char *name);

typedef enum {
    ROLE_OTHER,
    ROLE_TIME,
    ROLE_STEP,
    ROLE_ENERGY,
    ROLE_SITE,
    ROLE_ENSEMBLE,
    ROLE_MAGNITUDE
} column_role;

/* What a name stands for. Of two names for a role, the one of higher rank is the plainer. */
typedef struct {
    column_role role;
    int rank;
} meaning;

meaning names_meaning(const char *name);

#endif
