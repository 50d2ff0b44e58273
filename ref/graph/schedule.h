/* An order for the instances of a piece that lets threads add to one output without a race.
 *
 * The instances are cut into chunks, and the chunks are dealt into rounds. The chunks of a round
 * write to different places. The order depends on the piece alone, never on the number of threads,
 * and so does every sum. */
#ifndef DRG_GRAPH_SCHEDULE_H
#define DRG_GRAPH_SCHEDULE_H

#include "ref/base/pool.h"
#include "ref/graph/map.h"

#define DRG_CHUNK ((size_t)2048)

typedef struct {
    size_t rounds;
    size_t *round_start; /* round r is chunks[round_start[r] .. round_start[r + 1] - 1] */
    size_t *chunks;      /* chunk k starts at instance k DRG_CHUNK */
} drg_schedule;

/* For a piece whose output has `size` entries. Returns false if memory is short. */
bool drg_schedule_init(drg_schedule *schedule, const drg_piece *piece, size_t size, drg_pool *pool);

#endif
