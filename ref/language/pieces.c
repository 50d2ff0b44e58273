#include "ref/language/pieces.h"

#include <stdlib.h>

#include "ref/graph/arithmetic.h"
#include "ref/language/draft.h"
#include "ref/language/table.h"

enum {
    PIECE_COST = 190,
    NODE_COST = 3
};

static int compare(int64_t a, int64_t b) {
    return (a > b) - (a < b);
}

static int by_id(const void *a, const void *b) {
    return compare(*(const drg_id *)a, *(const drg_id *)b);
}

/* Compares where two terms go. */
static int compare_outputs(const drg_term *a, const drg_term *b) {
    if (a->nest != b->nest) {
        return compare(a->nest, b->nest);
    }
    return a->address != b->address ? compare(a->address, b->address)
                                    : compare(a->offset, b->offset);
}

/* Ties keep their order, so that every qsort gives the same sums. */
static int by_output(const void *left, const void *right) {
    const drg_term *a = left;
    const drg_term *b = right;
    const int order = compare_outputs(a, b);
    return order != 0 ? order : compare(a->order, b->order);
}

/* Adds up the sorted terms that go to one output, and returns how many remain. */
static size_t merge(drg_compiler *c, drg_term *merged, const drg_term *terms, size_t count) {
    size_t outputs = 0;
    for (size_t k = 0; k < count; k++) {
        if (k > 0 && compare_outputs(&terms[k - 1], &terms[k]) == 0) {
            merged[outputs - 1].root = drg_plus(&c->draft, merged[outputs - 1].root, terms[k].root);
        } else {
            merged[outputs++] = terms[k];
        }
    }
    return outputs;
}

static bool is_column(drg_node node) {
    return node.op == DRG_OP_INDEX || (int)node.op == DRG_DRAFT_MOD ||
           (int)node.op == DRG_DRAFT_BELOW;
}

/* The addresses and the whole numbers that the kernel reads from its table, each once. */
static drg_slice find_columns(drg_compiler *c, const drg_slice *nodes, const drg_term *terms,
                              size_t count) {
    drg_id *ids = drg_scratch(c, nodes->count + count, sizeof *ids);
    size_t found = 0;
    for (size_t k = 0; k < nodes->count; k++) {
        const drg_node node = drg_draft_node(c, nodes->ids[k]);
        if (is_column(node)) {
            ids[found++] = nodes->ids[k];
        } else if ((int)node.op == DRG_DRAFT_ELEMENT && node.a >= 0) {
            ids[found++] = node.a;
        }
    }
    for (size_t k = 0; k < count; k++) {
        if (terms[k].address >= 0) {
            ids[found++] = terms[k].address;
        }
    }
    qsort(ids, found, sizeof *ids, by_id);
    drg_slice columns = {ids, 0};
    for (size_t k = 0; k < found; k++) {
        if (k == 0 || ids[k] != ids[columns.count - 1]) {
            ids[columns.count++] = ids[k];
        }
    }
    return columns;
}

/* -1 for -1. */
static int32_t position(const drg_slice *slice, drg_id id) {
    return id < 0 ? -1 : (int32_t)drg_slice_find(slice, id);
}

/* Returns the node of the kernel that each node of the slice becomes. */
static const drg_id *write_kernel(drg_compiler *c, drg_piece *piece, const drg_slice *nodes,
                                  const drg_slice *columns) {
    drg_graph *kernel = &piece->kernel;
    drg_id *images = drg_scratch(c, nodes->count, sizeof *images);
    piece->gather = drg_compiler_allocate(c, nodes->count, sizeof *piece->gather);
    for (size_t k = 0; k < nodes->count; k++) {
        const drg_node node = drg_draft_node(c, nodes->ids[k]);
        if (is_column(node)) {
            images[k] = drg_graph_leaf(kernel, DRG_OP_INDEX, position(columns, nodes->ids[k]));
        } else if ((int)node.op == DRG_DRAFT_ELEMENT) {
            piece->gather[piece->inputs] =
                (drg_address){position(columns, node.a), (int32_t)node.num, node.den == 1};
            images[k] = drg_graph_leaf(kernel, DRG_OP_INPUT, (int64_t)piece->inputs++);
        } else {
            images[k] = drg_graph_rebuild(kernel, node, drg_slice_image(nodes, images, node.a),
                                          drg_slice_image(nodes, images, node.b));
        }
    }
    drg_require(c, kernel->status);
    return images;
}

/* Adds the piece for sorted terms of one nest, unless its loops are empty. */
static void add_piece(drg_compiler *c, drg_map *map, const drg_term *terms, size_t count) {
    drg_term *outputs = drg_scratch(c, count, sizeof *outputs);
    count = merge(c, outputs, terms, count);
    drg_id *roots = drg_scratch(c, count, sizeof *roots);
    for (size_t k = 0; k < count; k++) {
        roots[k] = outputs[k].root;
    }
    const drg_slice nodes = drg_scratch_slice(c, roots, count, 0);
    const drg_slice columns = find_columns(c, &nodes, outputs, count);
    const size_t instances = drg_table_rows(c, terms->nest, columns.count);
    if (instances == 0) {
        return;
    }
    drg_spend(c, 1, PIECE_COST + NODE_COST * nodes.count);
    drg_piece *piece = &map->pieces[map->count++];
    *piece = (drg_piece){.outputs = count, .instances = instances, .columns = columns.count};
    const drg_id *images = write_kernel(c, piece, &nodes, &columns);
    piece->roots = drg_compiler_allocate(c, count, sizeof *piece->roots);
    piece->scatter = drg_compiler_allocate(c, count, sizeof *piece->scatter);
    for (size_t k = 0; k < count; k++) {
        piece->roots[k] = drg_slice_image(&nodes, images, roots[k]);
        piece->scatter[k] =
            (drg_address){position(&columns, outputs[k].address), outputs[k].offset, false};
    }
    if (columns.count > 0) {
        piece->owns_table = true;
        piece->table = drg_compiler_allocate(c, instances * columns.count, sizeof *piece->table);
        drg_table_fill(c, piece->table, instances, terms->nest, columns.ids, columns.count);
    }
}

void drg_pieces_build(drg_compiler *c, drg_map *map, size_t size, drg_term *terms, size_t count) {
    if (count > 0) {
        qsort(terms, count, sizeof *terms, by_output);
    }
    size_t nests = 1;
    for (size_t k = 1; k < count; k++) {
        nests += terms[k].nest != terms[k - 1].nest;
    }
    map->size = size;
    map->pieces = drg_compiler_allocate(c, nests, sizeof *map->pieces);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && terms[end].nest == terms[first].nest) {
            end++;
        }
        const size_t mark = c->scratch.count;
        c->statement = terms[first].statement;
        add_piece(c, map, terms + first, end - first);
        drg_scratch_release(c, mark);
    }
    if (map->count == 0) {
        const drg_term zero = {.nest = -1, .address = -1, .root = drg_whole(&c->draft, 0)};
        add_piece(c, map, &zero, 1);
    }
}
