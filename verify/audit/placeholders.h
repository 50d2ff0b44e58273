/* The placeholders of a --run command. */
#ifndef DRG_AUDIT_PLACEHOLDERS_H
#define DRG_AUDIT_PLACEHOLDERS_H

#include <drg/mp.h>

typedef struct {
    mpfr_srcptr step, until; /* with their sign */
    unsigned long steps;
    mpfr_srcptr start;
    size_t size;
    int digits; /* of the numbers */
} placeholder_values;

/* An error unless the command can be told its step and how far to go. */
drg_status placeholders_check(const char *command, drg_error *error);

bool placeholders_take_start(const char *command);

/* The command with {step}, {steps}, {until}, {start} and {start-words} replaced by plain numbers,
 * which need no quoting. Other braces stay. The caller frees it; NULL if memory is short. */
char *placeholders_fill(const char *command, const placeholder_values *values);

#endif
