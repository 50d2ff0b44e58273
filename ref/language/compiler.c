#include "ref/language/compiler.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ref/base/error.h"

enum {
    BLOCK_COST = 8, /* the work that one allocation counts for */
    QUOTED = 60,    /* bytes of a setting that a message repeats */
    NAMED = 200     /* bytes of the file's name that it does, so that the cause always fits */
};

/* Apart from its caller, whose variables a jump would leave undefined. */
static void attempt(drg_compiler *c, void (*job)(drg_compiler *c, void *data), void *data) {
    if (setjmp(c->escape) == 0) {
        job(c, data);
        drg_require(c, c->draft.status);
    }
}

drg_status drg_compiler_run(void (*job)(drg_compiler *c, void *data), void *data, const char *name,
                            drg_error *error) {
    drg_compiler c = {.name = name, .error = error};
    attempt(&c, job, data);
    drg_scratch_release(&c, 0);
    drg_graph_clear(&c.draft);
    const drg_list lists[] = {c.text, c.origins, c.names, c.chains, c.entries, c.scratch};
    for (size_t k = 0; k < sizeof lists / sizeof *lists; k++) {
        free(lists[k].items);
    }
    return c.status;
}

int drg_line_of(const drg_compiler *c, size_t at) {
    const char *text = c->text.items;
    int line = 1;
    for (size_t i = 0; i < at; i++) {
        line += text[i] == '\n';
    }
    return line;
}

static bool continues_character(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

static DRG_ESCAPES void escape(drg_compiler *c, drg_status status, size_t at, const char *cause) {
    const char *text = c->text.count > 0 ? c->text.items : "";
    size_t start = at;
    size_t column = 1;
    for (; start > 0 && text[start - 1] != '\n' && text[start - 1] != '\0'; start--) {
        column += !continues_character(text[start - 1]);
    }
    if (c->name != NULL && memchr(text, '\0', at) == NULL) {
        const size_t length = strlen(c->name);
        const char *name = c->name + (length > NAMED ? length - NAMED : 0);
        drg_describe(c->error, status, "%s%s:%d:%zu: %s", name == c->name ? "" : "...", name,
                     drg_line_of(c, at), column, cause);
    } else {
        const size_t length = strcspn(text + start, "\n");
        size_t shown = length > QUOTED ? QUOTED : length;
        while (continues_character(text[start + shown])) {
            shown--;
        }
        drg_describe(c->error, status, "in '%.*s%s', column %zu: %s", (int)shown, text + start,
                     shown < length ? "..." : "", column, cause);
    }
    c->status = status;
    longjmp(c->escape, 1);
}

void drg_mistake(drg_compiler *c, size_t at, const char *format, ...) {
    /* A draft that has failed yields nonsense, which is not the author's mistake. */
    drg_require(c, c->draft.status);
    char cause[sizeof c->error->message];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    escape(c, DRG_ERR_INPUT, at, cause);
}

void drg_past_limit(drg_compiler *c, size_t at, const char *what, size_t limit) {
    char cause[sizeof c->error->message];
    (void)snprintf(cause, sizeof cause, "past the limit of %zu %s", limit, what);
    escape(c, DRG_ERR_LIMIT, at, cause);
}

void drg_require(drg_compiler *c, drg_status status) {
    if (status == DRG_ERR_LIMIT) {
        drg_past_limit(c, c->statement, "operations in formulas that are not loops", DRG_MAX_NODES);
    }
    if (status != DRG_OK) {
        c->status = DRG_NO_MEMORY(c->error);
        longjmp(c->escape, 1);
    }
}

void drg_spend(drg_compiler *c, size_t times, size_t cost) {
    drg_require(c, c->draft.status);
    if (cost > 0 && times > (DRG_MAX_WORK - c->work) / cost) {
        drg_past_limit(c, c->statement, "steps of compilation", DRG_MAX_WORK);
    }
    c->work += times * cost;
}

static void *needed(drg_compiler *c, void *block) {
    drg_require(c, block == NULL ? DRG_ERR_MEMORY : DRG_OK);
    return block;
}

void *drg_list_add(drg_compiler *c, drg_list *list, size_t count, size_t size) {
    if (list->count + count >= list->capacity) {
        const size_t capacity = 2 * list->count + count + 1;
        list->items = needed(c, realloc(list->items, capacity * size));
        list->capacity = capacity;
    }
    char *added = (char *)list->items + list->count * size;
    list->count += count;
    return memset(added, 0, count * size);
}

void *drg_compiler_allocate(drg_compiler *c, size_t count, size_t size) {
    return needed(c, calloc(count + 1, size));
}

/* A place for a block, taken before the block so that a failure loses nothing. */
static void **new_slot(drg_compiler *c, size_t count) {
    drg_spend(c, 1, BLOCK_COST + count);
    return drg_list_add(c, &c->scratch, 1, sizeof(void *));
}

void *drg_scratch(drg_compiler *c, size_t count, size_t size) {
    void **slot = new_slot(c, count);
    *slot = drg_compiler_allocate(c, count, size);
    return *slot;
}

drg_slice drg_scratch_slice(drg_compiler *c, const drg_id *roots, size_t count, unsigned mask) {
    void **slot = new_slot(c, count);
    const drg_slice slice = drg_slice_of(&c->draft, roots, count, mask);
    *slot = needed(c, slice.ids);
    drg_spend(c, slice.count, 2);
    return slice;
}

void drg_scratch_release(drg_compiler *c, size_t mark) {
    void **blocks = c->scratch.items;
    while (c->scratch.count > mark) {
        free(blocks[--c->scratch.count]);
    }
}
