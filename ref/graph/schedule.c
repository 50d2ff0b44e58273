#include "ref/graph/schedule.h"

/* Greedy colouring has one bit for each of these rounds. A chunk that fits in none of them gets a
 * round of its own. */
enum {
    SHARED_ROUNDS = 16
};

/* Adds `mark` to the rounds of each place that the chunk writes, and returns them all. */
static unsigned touch(uint16_t *rounds_at, const drg_piece *piece, size_t chunk, unsigned mark) {
    unsigned seen = 0;
    for (size_t i = chunk * DRG_CHUNK; i < piece->instances && i < (chunk + 1) * DRG_CHUNK; i++) {
        for (size_t output = 0; output < piece->outputs; output++) {
            uint16_t *rounds = &rounds_at[drg_piece_locate(piece, i, piece->scatter[output])];
            *rounds |= (uint16_t)mark;
            seen |= *rounds;
        }
    }
    return seen;
}

static void deal(drg_schedule *schedule, const unsigned *colours, size_t count) {
    size_t dealt = 0;
    for (unsigned colour = 0; colour <= SHARED_ROUNDS; colour++) {
        const size_t first = dealt;
        for (size_t chunk = 0; chunk < count; chunk++) {
            if (colours[chunk] == colour) {
                schedule->rounds += dealt == first || colour == SHARED_ROUNDS;
                schedule->chunks[dealt++] = chunk;
                schedule->round_start[schedule->rounds] = dealt;
            }
        }
    }
}

bool drg_schedule_init(drg_schedule *schedule, const drg_piece *piece, size_t size,
                       drg_pool *pool) {
    const size_t count = (piece->instances + DRG_CHUNK - 1) / DRG_CHUNK;
    *schedule = (drg_schedule){.round_start = drg_pool_take(pool, count + 1, sizeof(size_t)),
                               .chunks = drg_pool_take(pool, count, sizeof(size_t))};
    drg_pool scratch = {0};
    unsigned *colours = drg_pool_take(&scratch, count, sizeof *colours);
    uint16_t *rounds_at = drg_pool_take(&scratch, count > 1 ? size : 0, sizeof *rounds_at);
    const bool enough = !pool->failed && !scratch.failed;
    for (size_t chunk = 0; enough && count > 1 && chunk < count; chunk++) {
        const unsigned taken = touch(rounds_at, piece, chunk, 0);
        while ((taken >> colours[chunk] & 1) != 0) {
            colours[chunk]++;
        }
        touch(rounds_at, piece, chunk, 1U << colours[chunk]);
    }
    if (enough) {
        deal(schedule, colours, count);
    }
    drg_pool_clear(&scratch);
    return enough;
}
