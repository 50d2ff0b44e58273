#include <stdlib.h>

#include "ref/graph/graph.h"
#include "ref/graph/slice.h"

static void copy_slice(drg_graph *graph, drg_id *images, const drg_graph *source,
                       const drg_slice *slice, const drg_id *inputs) {
    for (size_t k = 0; k < slice->count; k++) {
        const drg_node node = source->nodes[slice->ids[k]];
        images[k] = node.op == DRG_OP_INPUT && inputs != NULL
                        ? inputs[node.num]
                        : drg_graph_rebuild(graph, node, drg_slice_image(slice, images, node.a),
                                            drg_slice_image(slice, images, node.b));
    }
}

void drg_graph_import(drg_graph *graph, drg_id *copies, const drg_graph *source,
                      const drg_id *roots, size_t count, const drg_id *inputs) {
    if (graph->status == DRG_OK) {
        graph->status = source->status;
    }
    const drg_slice slice = drg_slice_of(source, roots, graph->status == DRG_OK ? count : 0, 0);
    drg_id *images = calloc(slice.count + 1, sizeof *images);
    if (slice.ids == NULL || images == NULL) {
        graph->status = DRG_ERR_MEMORY;
    } else {
        copy_slice(graph, images, source, &slice, inputs);
    }
    for (size_t k = 0; k < count; k++) {
        copies[k] = graph->status == DRG_OK ? drg_slice_image(&slice, images, roots[k]) : 0;
    }
    free(images);
    free(slice.ids);
}
