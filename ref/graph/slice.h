/* The part of a graph that some roots need. Finding it costs no more than its own size allows,
 * however large the graph is, and no stack. */
#ifndef DRG_GRAPH_SLICE_H
#define DRG_GRAPH_SLICE_H

#include "ref/graph/graph.h"

typedef struct {
    drg_id *ids; /* ascending; the caller frees it */
    size_t count;
} drg_slice;

/* With a mask, the slice keeps to nodes that use one of its bits. With 0 it takes every node, and
 * counts one whose op is not a drg_op as a leaf. `ids` is NULL if memory is short. */
drg_slice drg_slice_of(const drg_graph *graph, const drg_id *roots, size_t count, unsigned mask);

/* The position of a node, or slice->count if it is not there. */
size_t drg_slice_find(const drg_slice *slice, drg_id node);

/* images[position of the node], or the node itself if it is not there. */
drg_id drg_slice_image(const drg_slice *slice, const drg_id *images, drg_id node);

#endif
