/* The options that several commands take: rows for their tables, and what the values mean. */
#ifndef DRG_CLI_SHARED_H
#define DRG_CLI_SHARED_H

#include <stdint.h>

#include <drg/mp.h>

#include "verify/cli/options.h"

typedef struct {
    const char *name, *center, *omega, *nodes;
} method_words;

typedef struct {
    const char *digits, *bits;
} precision_words;

/* Each takes the address of the variable that it fills. */
/* clang-format off */
#define SET_OPTION(to) \
    {"set", .value = "NAME=VALUE", .list = (to), \
     .help = "override a `let` of the problem; may be repeated"}
#define METHOD_OPTION(to) \
    {"method", .value = "M", .text = &(to)->name, .help = "the method; 'drg list' names them"}
#define METHOD_VARIANT_OPTIONS(to) \
    {"center", .value = "C", .text = &(to)->center, \
     .help = "start or symmetric (default: the method's own)"}, \
    {"omega", .value = "W", .text = &(to)->omega, .help = "center (default) or, for spins, chord"}, \
    {"nodes", .value = "A,B,...", .text = &(to)->nodes, .help = "the nodes of the method 'coll'"}
#define RETRACTION_OPTION(to) \
    {"retraction", .value = "R", .text = (to), \
     .help = "on spheres: projection (default) or exponential"}
#define PRECISION_OPTIONS(to) \
    {"digits", .value = "D", .text = &(to)->digits, \
     .help = "print D digits, and work in MPFR with guard digits"}, \
    {"bits", .value = "B", .text = &(to)->bits, .help = "work in MPFR with exactly B bits"}
#define OUTPUT_OPTION(to) \
    {"output", .letter = 'o', .value = "FILE", .text = (to), .writes = true, \
     .incidental = true, .help = "write to FILE, which appears only when it is whole"}
/* clang-format on */

/* In these, `name` is the option without its dashes, for messages. A NULL `text` is an option that
 * was not given: it leaves *value alone, so set the default first. Numbers are expressions. */

/* An error unless the option was given. */
drg_status option_required(const char *name, const char *text, drg_error *error);

/* A finite number. */
drg_status option_double(double *value, const char *name, const char *text, drg_error *error);
drg_status option_mpfr(mpfr_ptr value, const char *name, const char *text, drg_error *error);

/* A whole number from `least` to `most`. */
drg_status option_count(uint64_t *value, const char *name, const char *text, uint64_t least,
                        uint64_t most, drg_error *error);

/* The position of `text` among `choices`, which end with NULL. */
drg_status option_choice(int *value, const char *name, const char *text, const char *const *choices,
                         drg_error *error);

/* The problem that an operand names, with the --set options. */
drg_status option_problem(drg_problem **problem, const char *source, const word_list *settings,
                          drg_error *error);

/* An error without words->name. */
drg_status option_method(drg_method *method, const method_words *words, drg_error *error);

/* The default without `text`. */
drg_status option_retraction(drg_retraction *retraction, const char *text, drg_error *error);

/* --digits and --bits within their limits, 0 where absent; an error if both are given. */
drg_status option_precision(long *digits, long *bits, const precision_words *words,
                            drg_error *error);

/* The fewest bits with 2^-bits <= 10^-digits. */
long bits_for_digits(long digits);

#endif
