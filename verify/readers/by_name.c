/* The columns that a header names. */
#include <stdlib.h>
#include <string.h>

#include "ref/language/problem.h"
#include "verify/readers/select.h"

typedef struct {
    char *key;
    size_t column;
} entry;

/* The keys of the columns, sorted. */
typedef struct {
    name_list keys;
    entry *entries;
} key_index;

static int compare_entries(const void *a, const void *b) {
    return strcmp(((const entry *)a)->key, ((const entry *)b)->key);
}

static bool index_columns(key_index *index, const sheet *cells) {
    index->entries = malloc(cells->columns * sizeof *index->entries);
    for (size_t column = 0; index->entries != NULL && column < cells->columns; column++) {
        char key[DRG_NAME_SIZE];
        names_key(key, cells->names[column]);
        if (!names_add(&index->keys, span_of(key))) {
            return false;
        }
        index->entries[column] = (entry){index->keys.items[column], column};
    }
    if (index->entries != NULL) {
        qsort(index->entries, cells->columns, sizeof *index->entries, compare_entries);
    }
    return index->entries != NULL;
}

/* How s[2].y may be written. */
typedef enum {
    AXIS_LAST,   /* s2y */
    AXIS_FIRST,  /* sy2 */
    AXIS_NUMBER, /* s2_2 */
    FLAT_NUMBER, /* s5 */
    NO_INDEX,    /* sy, if there is but one element */
    STYLES
} style;

typedef struct {
    const char *stem;
    style style;
    size_t base; /* the first index: 0 or 1 */
} spelling;

static void spell(char key[DRG_NAME_SIZE], const drg_variable *v, spelling how, size_t i) {
    char indices[96] = "";
    size_t below = 1;
    for (size_t r = 1; r < v->rank; r++) {
        below *= v->extents[r];
    }
    for (size_t r = 0, used = 0; how.style != NO_INDEX && r < v->rank; r++) {
        const size_t index = i / v->size / below % v->extents[r] + how.base;
        used += (size_t)snprintf(indices + used, sizeof indices - used, "_%zu", index);
        below /= r + 1 < v->rank ? v->extents[r + 1] : 1;
    }
    const size_t component = i % v->size;
    const char *axis = v->size == 1 ? "" : (const char *[]){"x", "y", "z", "w"}[component % 4];
    char name[2 * DRG_NAME_SIZE];
    if (how.style == FLAT_NUMBER) {
        snprintf(name, sizeof name, "%s_%zu", how.stem, i + how.base);
    } else if (how.style == AXIS_NUMBER || v->size > 4) {
        snprintf(name, sizeof name, "%s%s_%zu", how.stem, indices, component + how.base);
    } else {
        snprintf(name, sizeof name, "%s%s%s", how.stem, how.style == AXIS_LAST ? indices : axis,
                 how.style == AXIS_LAST ? axis : indices);
    }
    names_key(key, name);
}

static size_t coordinate_count(const drg_variable *v) {
    size_t count = v->size;
    for (size_t r = 0; r < v->rank; r++) {
        count *= v->extents[r];
    }
    return count;
}

/* Takes a column for each coordinate of the variable, or none. Without a stem, the names are the
 * problem's own. *repeated becomes a column whose name another has too. */
static bool match(selection *s, const key_index *index, const drg_variable *v, spelling how,
                  size_t *repeated) {
    size_t *state = s->state + v->offset;
    const size_t count = coordinate_count(v);
    const entry *last = index->entries + s->cells.columns - 1;
    size_t twin = ABSENT;
    size_t found = 0;
    for (; found < count; found++) {
        char key[DRG_NAME_SIZE];
        if (how.stem != NULL) {
            spell(key, v, how, found);
        } else {
            char name[DRG_NAME_SIZE];
            drg_problem_coordinate(name, s->target->problem, v->offset + found);
            names_key(key, name);
        }
        const entry *e =
            bsearch(&(entry){key, 0}, index->entries, s->cells.columns, sizeof *e, compare_entries);
        if (e == NULL || *key == '\0' || s->taken[e->column]) {
            break;
        }
        if ((e > index->entries && compare_entries(e - 1, e) == 0) ||
            (e < last && compare_entries(e + 1, e) == 0)) {
            twin = e->column;
        }
        select_take(s, &state[found], e->column);
    }
    for (size_t i = 0; found < count && i < found; i++) {
        s->taken[state[i]] = false;
        state[i] = ABSENT;
    }
    *repeated = found == count && twin != ABSENT ? twin : *repeated;
    return found == count;
}

static bool match_stem(selection *s, const key_index *index, const drg_variable *v,
                       const char *stem, size_t *repeated) {
    /* From 0 first: names from 1 would also match all but the first of those from 0. */
    for (size_t base = 0; base < 2; base++) {
        for (style each = AXIS_LAST; each < STYLES; each++) {
            if (match(s, index, v, (spelling){stem, each, base}, repeated)) {
                return true;
            }
        }
    }
    return false;
}

/* Other names that programs give to a spin, and to a position and its momentum. */
static const char *const *usual_stems(const drg_variable *v, size_t position, size_t count) {
    static const char *const spins[] = {"s", "m", "spin", "sp", "", "u", "y", "x", NULL};
    static const char *const positions[] = {"q", "", "x", "r", NULL};
    static const char *const momenta[] = {"p", "v", NULL};
    static const char *const none[] = {NULL};
    if (count == 1) {
        return spins;
    }
    if (count > 2 || v->size == 1 || strcmp(v->name, position == 0 ? "q" : "p") != 0) {
        return none;
    }
    return position == 0 ? positions : momenta;
}

/* With the exact names of the problem, as drg writes them, nothing is left to interpret: variables
 * may differ in case alone, or be called t or H. */
static bool match_own_header(selection *s) {
    const size_t size = s->target->size;
    if (s->target->problem == NULL || s->cells.columns <= size ||
        strcmp(s->cells.names[0], "t") != 0) {
        return false;
    }
    for (size_t i = 0; i < size; i++) {
        char name[DRG_NAME_SIZE];
        drg_problem_coordinate(name, s->target->problem, i);
        if (s->taken[i + 1] || strcmp(name, s->cells.names[i + 1]) != 0) {
            return false;
        }
    }
    for (size_t i = 0; i < size; i++) {
        select_take(s, &s->state[i], i + 1);
    }
    return true;
}

static void match_state(selection *s, const key_index *index, const import *im, size_t *repeated) {
    char spin_name[] = "s";
    const drg_variable spin = {.name = spin_name, .size = 3};
    const drg_problem *problem = s->target->problem;
    const drg_variable *variables = problem != NULL ? problem->variables : &spin;
    const size_t count = problem != NULL ? problem->variable_count : 1;
    const bool has_positions = strcmp(im->format, "lammps") == 0; /* x, y and z are no spin */
    for (size_t i = 0; i < count; i++) {
        const drg_variable *v = &variables[i];
        if (!match_stem(s, index, v, v->name, repeated) && problem != NULL) {
            match(s, index, v, (spelling){0}, repeated);
        }
    }
    for (size_t i = 0; i < count; i++) {
        const drg_variable *v = &variables[i];
        for (const char *const *stem = usual_stems(v, i, count);
             *stem != NULL && s->state[v->offset] == ABSENT; stem++) {
            if (**stem != '\0' || !has_positions) {
                match_stem(s, index, v, *stem, repeated);
            }
        }
    }
}

static drg_status name_state(selection *s, const import *im) {
    key_index index = {0};
    size_t repeated = ABSENT;
    const bool indexed = index_columns(&index, &s->cells);
    if (indexed) {
        match_state(s, &index, im, &repeated);
    }
    names_clear(&index.keys);
    free(index.entries);
    if (repeated != ABSENT) {
        return REFUSE(im, select_line(s),
                      "two columns are called '%s'; choose by number, as in --columns state=2-4",
                      s->cells.names[repeated]);
    }
    return indexed ? DRG_OK : DRG_NO_MEMORY(im->error);
}

/* The free column with the plainest name for the role; *tied if there are two such. */
static size_t plainest(const selection *s, column_role role, bool *tied) {
    size_t best = ABSENT;
    int rank = 0;
    *tied = false;
    for (size_t column = 0; column < s->cells.columns; column++) {
        const char *name = s->cells.names[column];
        const meaning m = names_meaning(name);
        /* A small h is often the step. */
        if (m.role != role || m.rank < rank || !select_is_free(s, column) ||
            strcmp(name, "h") == 0 ||
            (role == ROLE_STEP && !select_trend(&s->cells, column).whole)) {
            continue;
        }
        *tied = m.rank == rank;
        best = *tied ? best : column;
        rank = m.rank;
    }
    return best;
}

drg_status select_by_name(selection *s, const import *im) {
    if (s->state[0] == ABSENT && !match_own_header(s)) {
        DRG_TRY(name_state(s, im));
    }
    bool tied = false;
    if (!s->time_settled) {
        select_take(s, &s->time, plainest(s, ROLE_TIME, &tied));
        s->time_settled = s->time != ABSENT;
    }
    if (tied) {
        return REFUSE(im, select_line(s),
                      "two columns are named as the time; choose one, as in --columns t=%zu",
                      s->time + 1);
    }
    if (im->choices.step.at == NULL) {
        select_take(s, &s->step, plainest(s, ROLE_STEP, &tied));
    }
    s->energy_settled =
        s->energy_settled || strcmp(im->format, "odt") == 0 || strcmp(im->format, "mumax3") == 0;
    if (!s->energy_settled) {
        const size_t column = plainest(s, ROLE_ENERGY, &tied);
        select_take(s, &s->energy, tied ? ABSENT : column);
    }
    return DRG_OK;
}
