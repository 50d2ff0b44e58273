/* Maps from a state to an array, with `sum` and indexed statements kept as loops.
 *
 * A map is a sum of pieces. A piece runs one small kernel for each of its instances: it gathers the
 * kernel's inputs, and ADDS the kernel's roots to the output, which starts at zero. A lattice is
 * one kernel and one row of integers a site. */
#ifndef DRG_GRAPH_MAP_H
#define DRG_GRAPH_MAP_H

#include <stdbool.h>

#include "ref/graph/graph.h"

/* A position in an array. Two addresses of one instance may coincide. */
typedef struct {
    int32_t column; /* of the instance's row, whose entry is added to the offset; -1 for none */
    int32_t offset;
    bool vector; /* an input from y in Omega(u) y, not from the state */
} drg_address;

typedef struct {
    drg_graph kernel; /* what the roots need, and at most some ratios that they do not */
    size_t inputs, outputs;
    drg_address *gather;  /* of each input of the kernel */
    drg_id *roots;        /* of each output */
    drg_address *scatter; /* of each output */
    size_t instances, columns;
    int32_t *table;  /* instances rows of `columns` entries; NULL if there are no columns */
    bool owns_table; /* a derivative borrows the table of its original */
} drg_piece;

/* All zero is the map that is absent. */
typedef struct {
    drg_piece *pieces;
    size_t count;
    size_t size; /* of the output */
} drg_map;

static inline size_t drg_piece_locate(const drg_piece *piece, size_t instance, drg_address at) {
    const int32_t base =
        at.column < 0 ? 0 : piece->table[instance * piece->columns + (size_t)at.column];
    return (size_t)base + (size_t)at.offset;
}

void drg_map_clear(drg_map *map);

/* The derivative of a map whose outputs have fixed addresses, by a state of `size` coordinates:
 * one row for each output. It borrows the tables of `map`. Clear it even if the call fails. */
drg_status drg_map_derive(drg_map *derivative, const drg_map *map, size_t size);

#endif
