/* The store of a graph: its nodes, and a hash table that finds equal ones. */
#include "ref/graph/graph.h"

#include <stdlib.h>
#include <string.h>

#include "ref/base/limits.h"

void drg_graph_clear(drg_graph *graph) {
    free(graph->nodes);
    free(graph->buckets);
    *graph = (drg_graph){0};
}

static uint64_t mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
    return hash ^ hash >> 32;
}

static bool equal(const drg_node *x, const drg_node *y) {
    return x->op == y->op && x->a == y->a && x->b == y->b && x->num == y->num && x->den == y->den;
}

static bool is_place_of(const drg_graph *graph, drg_id held, const drg_node *node, bool is_new) {
    return held < 0 || (!is_new && equal(&graph->nodes[held], node));
}

/* The bucket that holds the node, or the empty one where it belongs. A node that `is_new` need not
 * be compared with those on the way. */
static drg_id *find(const drg_graph *graph, const drg_node *node, bool is_new) {
    /* Most nodes are the first to use their later operand, whose bucket is still in the cache. */
    const drg_id later = node->a > node->b ? node->a : node->b;
    if (later >= 0 && is_place_of(graph, graph->buckets[later], node, is_new)) {
        return &graph->buckets[later];
    }
    uint64_t hash = mix(mix(0, node->op), (uint64_t)(uint32_t)node->a << 32 | (uint32_t)node->b);
    hash = mix(mix(hash, (uint64_t)node->num), (uint64_t)node->den);
    for (;; hash++) {
        drg_id *bucket = &graph->buckets[graph->capacity + (hash & (2 * graph->capacity - 1))];
        if (is_place_of(graph, *bucket, node, is_new)) {
            return bucket;
        }
    }
}

/* Doubles the capacity. The hashed buckets are twice as many, so they are never full. */
static drg_status grow(drg_graph *graph) {
    const size_t capacity = graph->capacity == 0 ? 16 : 2 * graph->capacity;
    drg_id *buckets = malloc(3 * capacity * sizeof *buckets);
    drg_node *nodes = buckets == NULL ? NULL : realloc(graph->nodes, capacity * sizeof *nodes);
    if (nodes == NULL) {
        free(buckets);
        return DRG_ERR_MEMORY;
    }
    free(graph->buckets);
    memset(buckets, -1, 3 * capacity * sizeof *buckets);
    graph->nodes = nodes;
    graph->capacity = capacity;
    graph->buckets = buckets;
    for (size_t i = 0; i < graph->count; i++) {
        *find(graph, &nodes[i], true) = (drg_id)i;
    }
    return DRG_OK;
}

drg_id drg_graph_intern(drg_graph *graph, drg_node node) {
    if (graph->status == DRG_OK && graph->count == graph->capacity) {
        graph->status = grow(graph);
    }
    if (graph->status != DRG_OK) {
        return 0;
    }
    drg_id *bucket = find(graph, &node, false);
    if (*bucket < 0) {
        if (graph->count >= DRG_MAX_NODES) {
            graph->status = DRG_ERR_LIMIT;
            return 0;
        }
        graph->nodes[graph->count] = node;
        *bucket = (drg_id)graph->count++;
    }
    return *bucket;
}

bool drg_graph_is(const drg_graph *graph, drg_id node, int64_t value) {
    if (graph->status != DRG_OK) {
        return false;
    }
    const drg_node *found = &graph->nodes[node];
    return found->op == DRG_OP_RATIO && found->num == value && found->den == 1;
}
