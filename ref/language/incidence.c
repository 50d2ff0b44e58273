#include "ref/language/incidence.h"

typedef struct {
    size_t head; /* the first coordinate of the factor that holds this one */
    size_t seen; /* at a head: the serial number of the last term that read the factor */
    size_t used; /* at a head: its terms so far */
} coordinate;

/* Counts the terms of each factor, and lists them too once there is room. */
static void visit_terms(drg_incidence *incidence, coordinate *at, const drg_map *energy) {
    size_t serial = 0;
    for (size_t p = 0; p < energy->count; p++) {
        const drg_piece *piece = &energy->pieces[p];
        for (size_t i = 0; i < piece->instances; i++) {
            serial++;
            for (size_t input = 0; input < piece->inputs; input++) {
                const size_t head = at[drg_piece_locate(piece, i, piece->gather[input])].head;
                if (at[head].seen == serial) {
                    continue;
                }
                if (incidence->terms != NULL) {
                    incidence->terms[incidence->start[head] + at[head].used] =
                        (drg_instance){(uint32_t)p, (uint32_t)i};
                }
                at[head].seen = serial;
                at[head].used++;
            }
        }
    }
}

static void build(drg_incidence *incidence, coordinate *at, const drg_problem *problem,
                  drg_pool *pool) {
    for (const drg_run *run = problem->runs; run < problem->runs + problem->run_count; run++) {
        for (size_t i = 0; i < run->count * run->size; i++) {
            at[run->offset + i].head = run->offset + i - i % run->size;
        }
    }
    visit_terms(incidence, at, &problem->energy);
    for (size_t i = 0; i < problem->size; i++) {
        incidence->start[i + 1] = incidence->start[i] + at[i].used;
        at[i].seen = at[i].used = 0;
    }
    incidence->terms = drg_pool_take(pool, incidence->start[problem->size], sizeof(drg_instance));
    visit_terms(incidence, at, &problem->energy);
}

bool drg_incidence_init(drg_incidence *incidence, const drg_problem *problem, drg_pool *pool) {
    *incidence = (drg_incidence){.start = drg_pool_take(pool, problem->size + 1, sizeof(size_t))};
    drg_pool scratch = {0};
    coordinate *at = drg_pool_take(&scratch, problem->size, sizeof *at);
    if (at != NULL && incidence->start != NULL) {
        build(incidence, at, problem, pool);
    }
    drg_pool_clear(&scratch);
    return incidence->terms != NULL;
}

drg_terms drg_incidence_terms(const drg_incidence *incidence, size_t at) {
    return (drg_terms){incidence->terms + incidence->start[at],
                       incidence->start[at + 1] - incidence->start[at]};
}
