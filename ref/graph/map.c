#include "ref/graph/map.h"

#include <stdlib.h>

#include "ref/graph/slice.h"

static void clear_piece(drg_piece *piece) {
    drg_graph_clear(&piece->kernel);
    free(piece->gather);
    free(piece->roots);
    free(piece->scatter);
    if (piece->owns_table) {
        free(piece->table);
    }
    *piece = (drg_piece){0};
}

void drg_map_clear(drg_map *map) {
    for (size_t k = 0; k < map->count; k++) {
        clear_piece(&map->pieces[k]);
    }
    free(map->pieces);
    *map = (drg_map){0};
}

/* Moves the roots from `source` to the kernel, with just the nodes and inputs that they need. */
static drg_status extract(drg_piece *piece, const drg_graph *source, const drg_address *gather) {
    const drg_slice slice = drg_slice_of(source, piece->roots, piece->outputs, 0);
    if (slice.ids == NULL) {
        return DRG_ERR_MEMORY;
    }
    /* Nodes that differ stay different, so node k of the slice becomes node k of the kernel. */
    for (size_t k = 0; k < slice.count; k++) {
        drg_node node = source->nodes[slice.ids[k]];
        if (node.op == DRG_OP_INPUT) {
            piece->gather[piece->inputs] = gather[node.num];
            node.num = (int64_t)piece->inputs++;
        }
        node.a = node.a < 0 ? -1 : (drg_id)drg_slice_find(&slice, node.a);
        node.b = node.b < 0 ? -1 : (drg_id)drg_slice_find(&slice, node.b);
        (void)drg_graph_intern(&piece->kernel, node);
    }
    for (size_t k = 0; k < piece->outputs; k++) {
        piece->roots[k] = (drg_id)drg_slice_find(&slice, piece->roots[k]);
    }
    free(slice.ids);
    return piece->kernel.status;
}

/* Appends the partial derivatives of output `row` that are not zero. */
static void derive_output(drg_piece *derivative, drg_graph *work, const drg_piece *piece,
                          size_t row, size_t size) {
    drg_id root = 0;
    drg_id *partials = derivative->roots + derivative->outputs;
    drg_graph_import(work, &root, &piece->kernel, &piece->roots[row], 1, NULL);
    drg_graph_gradient(work, partials, piece->inputs, root);
    for (size_t i = 0; i < piece->inputs; i++) {
        if (!drg_graph_is(work, partials[i], 0)) {
            drg_address to = piece->gather[i];
            to.offset += piece->scatter[row].offset * (int32_t)size;
            derivative->roots[derivative->outputs] = partials[i];
            derivative->scatter[derivative->outputs++] = to;
        }
    }
}

static drg_status derive_piece(drg_piece *derivative, const drg_piece *piece, size_t size) {
    const size_t most = piece->outputs * piece->inputs + 1;
    *derivative = (drg_piece){.gather = calloc(piece->inputs + 1, sizeof(drg_address)),
                              .roots = calloc(most, sizeof(drg_id)),
                              .scatter = calloc(most, sizeof(drg_address)),
                              .instances = piece->instances,
                              .columns = piece->columns,
                              .table = piece->table};
    if (derivative->gather == NULL || derivative->roots == NULL || derivative->scatter == NULL) {
        return DRG_ERR_MEMORY;
    }
    drg_graph work = {0};
    for (size_t row = 0; row < piece->outputs; row++) {
        derive_output(derivative, &work, piece, row, size);
    }
    drg_status status = work.status;
    if (status == DRG_OK && work.count > 0) {
        status = extract(derivative, &work, piece->gather);
    }
    drg_graph_clear(&work);
    return status;
}

drg_status drg_map_derive(drg_map *derivative, const drg_map *map, size_t size) {
    *derivative = (drg_map){calloc(map->count, sizeof(drg_piece)), 0, map->size * size};
    drg_status status = derivative->pieces == NULL ? DRG_ERR_MEMORY : DRG_OK;
    for (size_t k = 0; k < map->count && status == DRG_OK; k++) {
        drg_piece *piece = &derivative->pieces[derivative->count];
        status = derive_piece(piece, &map->pieces[k], size);
        if (piece->outputs > 0) {
            derivative->count++;
        } else {
            clear_piece(piece);
        }
    }
    return status;
}
