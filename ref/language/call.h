/* Reading calls of functions. */
#ifndef DRG_LANGUAGE_CALL_H
#define DRG_LANGUAGE_CALL_H

#include "ref/language/value.h"

/* Reads the brackets that follow the name of a function. */
drg_value drg_read_call(drg_compiler *c, drg_token name);

/* The value of an undeclared name without brackets: a mistake, unless it is a function that needs
 * no argument. */
drg_value drg_bare_function(drg_compiler *c, drg_token name);

#endif
