#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ref/base/error.h"
#include "verify/harness/plan_state.h"

typedef struct owned_problem {
    struct owned_problem *next;
    drg_problem *problem;
    subject subject;
} owned_problem;

typedef struct owned_storage {
    struct owned_storage *next;
    const void *key;
    void (*clear)(void *storage);
    max_align_t bytes[];
} owned_storage;

plan *plan_create(bool full, uint64_t seed) {
    plan *made = calloc(1, sizeof *made);
    if (made != NULL) {
        made->full = full;
        made->seed = seed;
    }
    return made;
}

void plan_free(plan *of) {
    if (of == NULL) {
        return;
    }
    while (of->storage != NULL) {
        owned_storage *first = of->storage;
        of->storage = first->next;
        if (first->clear != NULL) {
            first->clear(first->bytes);
        }
        free(first);
    }
    while (of->problems != NULL) {
        owned_problem *first = of->problems;
        of->problems = first->next;
        drg_problem_free(first->problem);
        free(first);
    }
    free(of->checks);
    free(of);
}

bool plan_is_full(const plan *of) {
    return of->full;
}

size_t plan_count(const plan *of) {
    return of->count;
}

const check *plan_checks(const plan *of) {
    return of->checks;
}

/* Where to describe a failure: nowhere, once there has been one. */
static drg_error *first_error(plan *of) {
    return of->error.status == DRG_OK ? &of->error : NULL;
}

/* Passes on a new allocation, and remembers if it failed. */
static void *allocated(plan *of, void *memory) {
    if (memory == NULL) {
        (void)DRG_NO_MEMORY(first_error(of));
    }
    return memory;
}

/* FNV-1a, so that a check draws the same numbers whichever others run. */
static uint64_t seed_for(uint64_t seed, const char *id) {
    uint64_t hash = UINT64_C(0xcbf29ce484222325) ^ seed;
    for (; *id != '\0'; id++) {
        hash = (hash ^ (unsigned char)*id) * UINT64_C(0x100000001b3);
    }
    return hash;
}

void plan_add(plan *to, const check *item, const char *id, ...) {
    if (to->count == to->capacity) {
        const size_t capacity = 2 * to->capacity + 64;
        check *grown = allocated(to, realloc(to->checks, capacity * sizeof *grown));
        if (grown == NULL) {
            return;
        }
        to->checks = grown;
        to->capacity = capacity;
    }
    check *added = &to->checks[to->count++];
    *added = *item;
    va_list arguments;
    va_start(arguments, id);
    vsnprintf(added->id, sizeof added->id, id, arguments);
    va_end(arguments);
    added->seed = seed_for(to->seed, added->id);
}

void *plan_storage(plan *of, const void *key, size_t size, void (*clear)(void *storage)) {
    for (owned_storage *held = of->storage; held != NULL; held = held->next) {
        if (held->key == key && held->clear == clear) {
            return held->bytes;
        }
    }
    owned_storage *made = allocated(of, calloc(1, sizeof *made + size));
    if (made == NULL) {
        return NULL;
    }
    made->next = of->storage;
    made->key = key;
    made->clear = clear;
    of->storage = made;
    return made->bytes;
}

static const subject *find(const plan *of, const char *name, bool from_user) {
    for (const owned_problem *held = of->problems; held != NULL; held = held->next) {
        if (held->subject.from_user == from_user && strcmp(held->subject.name, name) == 0) {
            return &held->subject;
        }
    }
    return NULL;
}

/* Takes over `problem`, which is NULL if loading it failed. */
static const subject *adopt(plan *of, drg_problem *problem, const char *name, bool from_user) {
    owned_problem *made = problem == NULL ? NULL : allocated(of, malloc(sizeof *made));
    if (made == NULL) {
        drg_problem_free(problem);
        return NULL;
    }
    *made = (owned_problem){of->problems, problem, {name, problem, from_user}};
    of->problems = made;
    return &made->subject;
}

const subject *plan_problem(plan *of, const char *name, const char *text) {
    const subject *known = find(of, name, false);
    if (known != NULL) {
        return known;
    }
    drg_problem *problem = NULL;
    drg_problem_parse(&problem, name, text, strlen(text), NULL, 0, first_error(of));
    return adopt(of, problem, name, false);
}

/* By its text, since a file of that name in the working directory must not stand in for it. */
const subject *plan_builtin(plan *of, const char *name) {
    for (size_t i = 0; drg_builtin_name(i) != NULL; i++) {
        if (strcmp(drg_builtin_name(i), name) == 0) {
            return plan_problem(of, drg_builtin_name(i), drg_builtin_text(i));
        }
    }
    drg_describe(first_error(of), DRG_ERR_INPUT, "there is no built-in problem '%s'", name);
    return NULL;
}

/* Ids have slashes between their parts and a bounded length, so a problem goes by the end of its
 * file's name. */
static const char *short_name(const char *source) {
    const size_t longest = 48;
    const char *slash = strrchr(source, '/');
    const char *name = slash == NULL ? source : slash + 1;
    while (strlen(name) > longest || ((unsigned char)*name & 0xc0U) == 0x80U) {
        name++;
    }
    return name;
}

/* A start off the manifold is a mistake in the file, to be named once and not by every check. */
static void try_start(const drg_problem *problem, drg_error *error) {
    drg_system *system = NULL;
    if (drg_system_create(&system, problem, DRG_RETRACTION_DEFAULT, error) != DRG_OK) {
        return;
    }
    double *start = calloc(drg_problem_size(problem), sizeof *start);
    if (start != NULL) {
        drg_system_start(system, start, error);
    }
    free(start);
    drg_system_free(system);
}

const subject *plan_user_problem(plan *of, const char *source, const char *const *settings,
                                 size_t count) {
    const char *name = short_name(source);
    if (find(of, name, true) != NULL) {
        drg_describe(first_error(of), DRG_ERR_INPUT,
                     "two problems are called '%s'; verify them one at a time", name);
        return NULL;
    }
    drg_problem *problem = NULL;
    if (drg_problem_load(&problem, source, settings, count, first_error(of)) == DRG_OK) {
        try_start(problem, first_error(of));
    }
    return adopt(of, problem, name, true);
}

drg_status plan_finish(plan *of, drg_error *error) {
    for (size_t i = 0; i < of->count; i++) {
        for (size_t j = 0; j < i; j++) {
            if (of->checks[i].seed == of->checks[j].seed &&
                strcmp(of->checks[i].id, of->checks[j].id) == 0) {
                drg_describe(first_error(of), DRG_ERR_INPUT, "two checks are called '%s'",
                             of->checks[i].id);
            }
        }
    }
    if (error != NULL) {
        *error = of->error;
    }
    return of->error.status;
}
