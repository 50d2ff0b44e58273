#include "ref/language/table.h"

#include "ref/language/terms.h"
#include "ref/language/unroll.h"

enum {
    STEPS_PER_WORK = 8 /* steps on integers that take as long as one operation on the draft */
};

/* One node that depends on the indices. An operand is another step's value, or a constant. */
typedef struct {
    drg_node node;
    size_t at;
    drg_ratio value, constants[2];
    const drg_ratio *a, *b;
} step;

typedef struct {
    drg_slice slice;
    step *steps;
} program;

typedef struct {
    size_t count; /* of loops */
    drg_id ranges[DRG_MAX_LOOPS];
    program bounds[DRG_MAX_LOOPS];
    int64_t indices[DRG_MAX_LOOPS]; /* by level */
    size_t rows;
    /* While it fills a table, and not just counts. */
    int32_t *entry;
    program columns;
    const drg_ratio **results;
    size_t width;
} walk;

/* Where the value of a node will be: in a step or, for a constant, in `spare`. */
static const drg_ratio *source(drg_compiler *c, const program *p, drg_id id, drg_ratio *spare) {
    const size_t at = drg_slice_find(&p->slice, id);
    if (at < p->slice.count) {
        return &p->steps[at].value;
    }
    if (id >= 0) {
        *spare = drg_ratio_of(&c->draft, id);
    }
    return spare;
}

static program program_of(drg_compiler *c, const drg_id *roots, size_t count) {
    program p = {.slice = drg_scratch_slice(c, roots, count, DRG_USES_INDEX)};
    p.steps = drg_scratch(c, p.slice.count, sizeof *p.steps);
    for (size_t k = 0; k < p.slice.count; k++) {
        step *s = &p.steps[k];
        s->node = drg_draft_node(c, p.slice.ids[k]);
        s->at = drg_draft_origin(c, p.slice.ids[k]);
        s->a = source(c, &p, s->node.a, &s->constants[0]);
        s->b = source(c, &p, s->node.b, &s->constants[1]);
    }
    return p;
}

static bool is_small_whole(const drg_ratio *value) {
    return value->den == 1 && value->num >= -INT32_MAX && value->num <= INT32_MAX;
}

/* Nearly every step is arithmetic on whole numbers too small to overflow. False for any other. */
static bool run_small(step *s) {
    if (!is_small_whole(s->a) || !is_small_whole(s->b)) {
        return false;
    }
    const int64_t a = s->a->num;
    const int64_t b = s->b->num;
    switch ((int)s->node.op) {
    case DRG_OP_ADD:
        s->value = (drg_ratio){a + b, 1};
        return true;
    case DRG_OP_SUB:
        s->value = (drg_ratio){a - b, 1};
        return true;
    case DRG_OP_MUL:
        s->value = (drg_ratio){a * b, 1};
        return true;
    case DRG_DRAFT_MOD:
        if (a < 0 || b <= 0) {
            return false;
        }
        s->value = (drg_ratio){(uint32_t)a % (uint32_t)b, 1};
        return true;
    default:
        return false;
    }
}

static void run(drg_compiler *c, const program *p, const int64_t *indices) {
    for (step *s = p->steps; s < p->steps + p->slice.count; s++) {
        if (run_small(s)) {
            continue;
        }
        if (s->node.op == DRG_OP_INDEX) {
            s->value = (drg_ratio){indices[s->node.num], 1};
        } else if ((int)s->node.op == DRG_DRAFT_MOD) {
            s->value = (drg_ratio){drg_modulo(c, *s->a, *s->b, s->at), 1};
        } else if ((int)s->node.op == DRG_DRAFT_BELOW) {
            s->value = (drg_ratio){drg_is_below(c, *s->a, s->at), 1};
        } else if (s->node.b < 0) {
            s->value = drg_ratio_unary(s->node.op, *s->a);
        } else {
            s->value = drg_ratio_binary(s->node.op, *s->a, *s->b);
        }
    }
}

static void visit(drg_compiler *c, walk *w, size_t depth) {
    if (depth == w->count) {
        run(c, &w->columns, w->indices);
        /* A column is an index, a remainder or an address, each of which fits. */
        for (size_t k = 0; k < w->width; k++) {
            *w->entry++ = (int32_t)w->results[k]->num;
        }
        w->rows++;
        return;
    }
    const drg_node range = drg_draft_node(c, w->ranges[depth]);
    const size_t at = drg_draft_origin(c, w->ranges[depth]);
    const program *bounds = &w->bounds[depth];
    drg_ratio spare = {0};
    drg_spend(c, 1, 1 + bounds->slice.count / STEPS_PER_WORK);
    run(c, bounds, w->indices);
    const int64_t first = drg_require_index(c, *source(c, bounds, range.a, &spare), at);
    const int64_t last = drg_require_index(c, *source(c, bounds, range.b, &spare), at);
    if (w->entry == NULL) {
        drg_count_terms(c, first, last, at);
        if (depth + 1 == w->count) {
            w->rows += last < first ? 0 : (size_t)(last - first + 1);
            return;
        }
    }
    for (int64_t index = first; index <= last; index++) {
        w->indices[range.num] = index;
        visit(c, w, depth + 1);
    }
}

static void walk_nest(drg_compiler *c, walk *w, drg_id nest) {
    w->count = drg_nest_ranges(c, w->ranges, nest);
    for (size_t k = 0; k < w->count; k++) {
        const drg_node range = drg_draft_node(c, w->ranges[k]);
        w->bounds[k] = program_of(c, (const drg_id[]){range.a, range.b}, 2);
    }
    visit(c, w, 0);
}

size_t drg_table_rows(drg_compiler *c, drg_id nest, size_t columns) {
    if (nest < 0) {
        return 1;
    }
    const size_t mark = c->scratch.count;
    walk w = {0};
    walk_nest(c, &w, nest);
    drg_scratch_release(c, mark);
    if (columns > 0 && w.rows > (DRG_MAX_TABLE_ENTRIES - c->table_entries) / columns) {
        drg_past_limit(c, c->statement, "indices kept by all loops", DRG_MAX_TABLE_ENTRIES);
    }
    c->table_entries += w.rows * columns;
    return w.rows;
}

void drg_table_fill(drg_compiler *c, int32_t *table, size_t rows, drg_id nest,
                    const drg_id *columns, size_t count) {
    const size_t mark = c->scratch.count;
    walk w = {.columns = program_of(c, columns, count), .width = count};
    w.entry = table;
    drg_spend(c, rows / STEPS_PER_WORK, w.columns.slice.count);
    w.results = drg_scratch(c, count, sizeof(const drg_ratio *));
    for (size_t k = 0; k < count; k++) {
        w.results[k] = &w.columns.steps[drg_slice_find(&w.columns.slice, columns[k])].value;
    }
    walk_nest(c, &w, nest);
    drg_scratch_release(c, mark);
}
