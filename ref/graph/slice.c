#include "ref/graph/slice.h"

#include <stdlib.h>

/* A growing array. After a failure, `ids` is NULL for good. */
typedef struct {
    drg_id *ids;
    size_t count, capacity;
} pile;

static pile new_pile(void) {
    const size_t capacity = 16;
    return (pile){malloc(capacity * sizeof(drg_id)), 0, capacity};
}

static bool append(pile *p, drg_id id) {
    if (p->ids != NULL && p->count == p->capacity) {
        p->capacity *= 2;
        drg_id *grown = realloc(p->ids, p->capacity * sizeof *grown);
        if (grown == NULL) {
            free(p->ids);
        }
        p->ids = grown;
    }
    if (p->ids != NULL) {
        p->ids[p->count++] = id;
    }
    return p->ids != NULL;
}

static void push(pile *heap, const drg_graph *graph, drg_id id, unsigned mask) {
    if (id < 0 || (mask != 0 && (graph->nodes[id].uses & mask) == 0) || !append(heap, id)) {
        return;
    }
    size_t at = heap->count - 1;
    for (; at > 0 && heap->ids[(at - 1) / 2] < id; at = (at - 1) / 2) {
        heap->ids[at] = heap->ids[(at - 1) / 2];
    }
    heap->ids[at] = id;
}

static drg_id pop_largest(pile *heap) {
    const drg_id largest = heap->ids[0];
    const drg_id moved = heap->ids[--heap->count];
    size_t at = 0;
    for (size_t child = 1; child < heap->count; at = child, child = 2 * at + 1) {
        child += child + 1 < heap->count && heap->ids[child + 1] > heap->ids[child];
        if (heap->ids[child] <= moved) {
            break;
        }
        heap->ids[at] = heap->ids[child];
    }
    heap->ids[at] = moved;
    return largest;
}

/* Users follow their operands, so a heap yields all the mentions of one node in a row. */
drg_slice drg_slice_of(const drg_graph *graph, const drg_id *roots, size_t count, unsigned mask) {
    pile heap = new_pile();
    pile found = new_pile();
    for (size_t k = 0; k < count; k++) {
        push(&heap, graph, roots[k], mask);
    }
    for (drg_id last = -1; heap.ids != NULL && heap.count > 0;) {
        const drg_id id = pop_largest(&heap);
        const drg_node *node = &graph->nodes[id];
        if (id != last && append(&found, id) && (mask != 0 || node->op < DRG_OP_COUNT)) {
            push(&heap, graph, node->a, mask);
            push(&heap, graph, node->b, mask);
        }
        last = id;
    }
    if (heap.ids == NULL || found.ids == NULL) {
        free(found.ids);
        found = (pile){0};
    }
    free(heap.ids);
    for (size_t k = 0; k < found.count / 2; k++) {
        const drg_id id = found.ids[k];
        found.ids[k] = found.ids[found.count - 1 - k];
        found.ids[found.count - 1 - k] = id;
    }
    return (drg_slice){found.ids, found.count};
}

size_t drg_slice_find(const drg_slice *slice, drg_id node) {
    const size_t count = slice->count;
    if (count == 0 || node < slice->ids[0] || node > slice->ids[count - 1]) {
        return count;
    }
    /* Ids rise by at least 1, so the fewer gaps a slice has, the less there is to search. */
    const size_t before = (size_t)(node - slice->ids[0]);
    const size_t after = (size_t)(slice->ids[count - 1] - node);
    size_t low = after < count ? count - 1 - after : 0;
    for (size_t high = before < count ? before : count - 1; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (slice->ids[middle] < node) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return slice->ids[low] == node ? low : count;
}

drg_id drg_slice_image(const drg_slice *slice, const drg_id *images, drg_id node) {
    const size_t at = drg_slice_find(slice, node);
    return at < slice->count ? images[at] : node;
}
