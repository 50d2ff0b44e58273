/* The state of one compilation, its memory, and how it fails.
 *
 * The stages are: lexer -> expression (values whose entries are nodes of the draft) -> statements
 * (terms) -> pieces (maps). The first mistake jumps back to drg_compiler_run, so no stage checks
 * another's result, and none may hold memory that the compiler or the problem does not own. */
#ifndef DRG_LANGUAGE_COMPILER_H
#define DRG_LANGUAGE_COMPILER_H

#include <setjmp.h>

#include "ref/base/limits.h"
#include "ref/graph/slice.h"

/* Marks a function that ends the compilation. cppcheck does not know _Noreturn. */
#define DRG_ESCAPES __attribute__((noreturn))

/* A growing array. All zero is empty; its owner frees `items`. */
typedef struct {
    void *items;
    size_t count, capacity;
} drg_list;

typedef enum {
    DRG_TOKEN_END, /* of a statement */
    DRG_TOKEN_NAME,
    DRG_TOKEN_NUMBER,
    DRG_TOKEN_SYMBOL
} drg_token_kind;

/* Every place in the source, here and elsewhere, is an offset `at` into the compiler's text. */
typedef struct {
    drg_token_kind kind;
    size_t at, length;
    size_t indent; /* of the statement's first line */
} drg_token;

typedef struct {
    jmp_buf escape;
    drg_status status;
    drg_error *error;

    const char *name; /* of the file; NULL if there is none */
    drg_list text;    /* the file, then each setting, all decoded and ended by NUL */
    drg_token token;  /* the next one */
    size_t statement; /* where the current one starts */
    size_t depth;     /* of the expression being read */

    drg_graph draft;
    drg_list origins; /* uint32_t: for a node of the draft that can fail later, where it stands */
    drg_list names;   /* drg_name */
    drg_list chains;  /* uint32_t: the hash table of the names */
    drg_list entries; /* drg_id: the values of every `let` */
    drg_token loops[DRG_MAX_LOOPS]; /* the indices in scope, by level */
    size_t loop_count;

    drg_list scratch;                  /* void *: blocks to free, the newest last */
    size_t work, terms, table_entries; /* spent so far, against their limits */
} drg_compiler;

/* Calls `job` with a new compiler, which lasts for that call. Messages call the file `name`. */
drg_status drg_compiler_run(void (*job)(drg_compiler *c, void *data), void *data, const char *name,
                            drg_error *error);

/* End the compilation with DRG_ERR_INPUT, and with DRG_ERR_LIMIT for more than `limit` of `what`.
 */
DRG_ESCAPES void drg_mistake(drg_compiler *c, size_t at, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
DRG_ESCAPES void drg_past_limit(drg_compiler *c, size_t at, const char *what, size_t limit);

/* Ends the compilation unless the status of a graph or a map is DRG_OK. */
void drg_require(drg_compiler *c, drg_status status);

/* Counts `times` x `cost` operations against DRG_MAX_WORK, and checks the draft. */
void drg_spend(drg_compiler *c, size_t times, size_t cost);

/* The number of the line of the file that holds `at`. */
int drg_line_of(const drg_compiler *c, size_t at);

/* Adds `count` zeroed items of `size` bytes, and returns the first. Earlier items may move. */
void *drg_list_add(drg_compiler *c, drg_list *list, size_t count, size_t size);

/* Zeroed memory that the caller must hand to an owner at once. */
void *drg_compiler_allocate(drg_compiler *c, size_t count, size_t size);

/* Zeroed memory, and a slice of the draft, that last until drg_scratch_release is given a mark
 * (c->scratch.count) from before. */
void *drg_scratch(drg_compiler *c, size_t count, size_t size);
drg_slice drg_scratch_slice(drg_compiler *c, const drg_id *roots, size_t count, unsigned mask);
void drg_scratch_release(drg_compiler *c, size_t mark);

#endif
