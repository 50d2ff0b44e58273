/* Choosing among the checks of a plan. */
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ref/base/error.h"
#include "ref/base/suggest.h"
#include "verify/harness/plan_state.h"

#define ID_SIZE sizeof(((check *)NULL)->id)

/* The part of an id after the one that starts at `part`; NULL after the last. */
static const char *next_part(const char *part) {
    const char *slash = strchr(part, '/');
    return slash == NULL ? NULL : slash + 1;
}

static bool matches(const char *pattern, const char *id) {
    char with_rest[ID_SIZE + 2];
    const size_t length = strlen(pattern);
    const bool ends_part = length > 0 && pattern[length - 1] == '/';
    snprintf(with_rest, sizeof with_rest, "%s%s", pattern, ends_part ? "*" : "/*");
    for (const char *part = id; part != NULL; part = next_part(part)) {
        /* A file's name may hold brackets, so an id also matches itself letter by letter. */
        if (strcmp(pattern, part) == 0 || fnmatch(pattern, part, 0) == 0 ||
            fnmatch(with_rest, part, 0) == 0) {
            return true;
        }
    }
    return false;
}

static drg_status matches_nothing(const plan *of, const char *pattern, drg_error *error) {
    drg_suggestion nearest = {.typed = pattern};
    for (size_t i = 0; i < of->count; i++) {
        drg_suggest(&nearest, of->checks[i].id);
        for (const char *part = of->checks[i].id; part != NULL; part = next_part(part)) {
            char word[ID_SIZE];
            snprintf(word, sizeof word, "%.*s", (int)strcspn(part, "/"), part);
            drg_suggest(&nearest, word);
        }
    }
    return DRG_FAIL(error, DRG_ERR_INPUT, "no check matches '%s' (--list shows them)%s", pattern,
                    nearest.hint);
}

static drg_status mark_matches(const plan *of, bool *kept, const char *pattern, drg_error *error) {
    bool found = false;
    for (size_t i = 0; i < of->count; i++) {
        if (matches(pattern, of->checks[i].id)) {
            kept[i] = found = true;
        }
    }
    return found ? DRG_OK : matches_nothing(of, pattern, error);
}

static void keep(plan *of, const bool *kept) {
    size_t count = 0;
    for (size_t i = 0; i < of->count; i++) {
        if (kept[i]) {
            of->checks[count++] = of->checks[i];
        }
    }
    of->count = count;
}

drg_status plan_select(plan *of, const char *patterns, drg_error *error) {
    bool *kept = calloc(of->count + 1, sizeof *kept);
    drg_status status = kept == NULL ? DRG_NO_MEMORY(error) : DRG_OK;
    /* A file's name may hold commas too. */
    const bool is_one = status == DRG_OK && mark_matches(of, kept, patterns, NULL) == DRG_OK;
    for (const char *rest = is_one ? NULL : patterns; status == DRG_OK && rest != NULL;) {
        const size_t length = strcspn(rest, ",");
        char pattern[ID_SIZE];
        snprintf(pattern, sizeof pattern, "%.*s", (int)length, rest);
        status = mark_matches(of, kept, pattern, error);
        rest = rest[length] == ',' ? rest + length + 1 : NULL;
    }
    if (status == DRG_OK) {
        keep(of, kept);
    }
    free(kept);
    return status;
}

size_t *plan_by_cost(const plan *of) {
    size_t *order = malloc((of->count + 1) * sizeof *order);
    /* Insertion is stable, so that every shard of a run agrees on the order. */
    for (size_t i = 0; order != NULL && i < of->count; i++) {
        size_t place = i;
        for (; place > 0 && of->checks[order[place - 1]].cost < of->checks[i].cost; place--) {
            order[place] = order[place - 1];
        }
        order[place] = i;
    }
    return order;
}

drg_status plan_shard(plan *of, size_t index, size_t count, drg_error *error) {
    if (count > of->count) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "%zu checks cannot fill %zu shards", of->count,
                        count);
    }
    size_t *order = plan_by_cost(of);
    bool *kept = calloc(of->count + 1, sizeof *kept);
    const drg_status status = order == NULL || kept == NULL ? DRG_NO_MEMORY(error) : DRG_OK;
    if (status == DRG_OK) {
        /* Dealt back and forth, so that no shard gets the costliest of every round. */
        for (size_t i = 0; i < of->count; i++) {
            const size_t seat = i % count;
            kept[order[i]] = (i / count % 2 == 0 ? seat : count - 1 - seat) == index;
        }
        keep(of, kept);
    }
    free(order);
    free(kept);
    return status;
}
