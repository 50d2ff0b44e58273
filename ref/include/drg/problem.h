/* Problem files. A problem is exact and immutable: any number of threads and arithmetics may share
 * one. It must outlive whatever is created from it. */
#ifndef DRG_PROBLEM_H
#define DRG_PROBLEM_H

#include <stdbool.h>
#include <stddef.h>

#include <drg/status.h>

typedef struct drg_problem drg_problem;

/* Reads the file `source` or, if there is none, the built-in of that name. Each of the `count`
 * settings is "name=expression" and overrides a `let`. On failure *problem is NULL. */
DRG_API drg_status drg_problem_load(drg_problem **problem, const char *source,
                                    const char *const *settings, size_t count, drg_error *error);

/* The same for the `length` bytes of a file held in memory, which messages call `name`. */
DRG_API drg_status drg_problem_parse(drg_problem **problem, const char *name, const char *text,
                                     size_t length, const char *const *settings, size_t count,
                                     drg_error *error);

/* Accepts NULL, as every _free does. */
DRG_API void drg_problem_free(drg_problem *problem);

/* The number of coordinates of a state. */
DRG_API size_t drg_problem_size(const drg_problem *problem);

/* Writes the name of coordinate i < size, such as "u", "s.x" or "s[2][3].z". It has no comma or
 * space, and DRG_NAME_SIZE bytes hold it. */
#define DRG_NAME_SIZE 160
DRG_API void drg_problem_coordinate(char *name, const drg_problem *problem, size_t i);

/* Whether the file gives an `exact` solution. */
DRG_API bool drg_problem_has_exact(const drg_problem *problem);

/* The name and the text of built-in number i; NULL past the last. */
DRG_API const char *drg_builtin_name(size_t i);
DRG_API const char *drg_builtin_text(size_t i);

#endif
