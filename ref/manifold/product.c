#include "ref/manifold/product.h"

#include "ref/base/error.h"
#include "ref/base/parallel.h"
#include "ref/evaluate/array.h"

static size_t larger(size_t a, size_t b) {
    return a > b ? a : b;
}

static size_t block_sites(const drg_factor *f) {
    return larger(DRG_BLOCK / f->one.size, 1);
}

static void finish(drg_manifold *m, drg_pool *pool) {
    size_t frame_size = 0;
    m->workers = drg_workers(m->size);
    for (drg_factor *f = m->factors; f < m->factors + m->count; f++) {
        m->dimension += f->count * f->one.dimension;
        m->site_size = larger(m->site_size, f->one.size);
        frame_size = larger(frame_size, f->one.size * f->one.dimension);
        f->gathered = drg_array(pool, m->workers * 4 * larger(f->one.size, 8));
    }
    m->block_size = larger(m->site_size, DRG_BLOCK);
    m->frame = drg_array(pool, frame_size);
}

static void init_factor(drg_factor *f, const drg_run *run, drg_retraction retraction,
                        drg_pool *pool) {
    *f = (drg_factor){.one = {.size = run->size, .dimension = run->dimension, .data = f},
                      .offset = run->offset,
                      .count = run->count};
    if (run->space == DRG_SPACE_LINE) {
        drg_line_init(f);
    } else if (run->space == DRG_SPACE_ROTATION) {
        drg_rotation_init(f);
    } else if (run->space == DRG_SPACE_CONSTRAINED) {
        drg_constrained_init(f, run, pool);
    } else if (run->space == DRG_SPACE_SPHERE && retraction == DRG_RETRACTION_EXPONENTIAL) {
        drg_exponential_init(f);
    } else {
        drg_quadric_init(f, run->space == DRG_SPACE_SPHERE ? 1 : -1);
    }
}

void drg_manifold_of_problem(drg_manifold *m, const drg_problem *problem, drg_retraction retraction,
                             drg_pool *pool) {
    *m = (drg_manifold){.factors = drg_pool_take(pool, problem->run_count, sizeof(drg_factor)),
                        .count = problem->run_count,
                        .size = problem->size};
    if (m->factors != NULL) {
        for (size_t r = 0; r < m->count; r++) {
            init_factor(&m->factors[r], &problem->runs[r], retraction, pool);
        }
        finish(m, pool);
    }
}

void drg_manifold_of_callbacks(drg_manifold *m, const drg_manifold_callbacks *callbacks,
                               size_t size, drg_pool *pool) {
    *m = (drg_manifold){
        .factors = drg_pool_take(pool, 1, sizeof(drg_factor)), .count = 1, .size = size};
    if (m->factors == NULL) {
        return;
    }
    if (callbacks != NULL) {
        *m->factors = (drg_factor){.one = *callbacks, .count = 1};
    } else {
        const drg_run lines = {.space = DRG_SPACE_LINE, .count = size, .size = 1, .dimension = 1};
        init_factor(m->factors, &lines, DRG_RETRACTION_DEFAULT, pool);
    }
    finish(m, pool);
}

typedef struct {
    const drg_factor *factor;
    size_t sites;
    drg_block_task task;
    const void *job;
} walk;

static drg_status visit(const void *job, size_t part, size_t worker) {
    const walk *w = job;
    const drg_factor *f = w->factor;
    const size_t first = part * w->sites;
    const size_t sites = f->count - first < w->sites ? f->count - first : w->sites;
    const drg_block block = {f, f->offset + first * f->one.size, sites, sites * f->one.size,
                             worker};
    return w->task(w->job, &block);
}

drg_status drg_many_blocks(const drg_manifold *m, drg_block_task task, const void *job) {
    for (const drg_factor *f = m->factors; f < m->factors + m->count; f++) {
        if (f->count * f->one.size <= DRG_BLOCK) {
            const drg_block whole = {f, f->offset, f->count, f->count * f->one.size, 0};
            DRG_TRY(task(job, &whole));
        } else {
            const walk w = {f, block_sites(f), task, job};
            DRG_TRY(drg_parallel(visit, &w, (f->count + w.sites - 1) / w.sites, m->workers));
        }
    }
    return DRG_OK;
}

drg_status drg_lane_by_lane(const drg_block *block, size_t lanes, int op, double *out,
                            const double *c, const double *x, const double *y, const double *a) {
    const drg_manifold_callbacks *one = &block->factor->one;
    const size_t n = one->size;
    double *result = block->factor->gathered + block->worker * 4 * larger(n, 8);
    double *one_x = result + n, *one_y = one_x + n, *one_a = one_y + n;
    for (size_t at = 0; at < block->size; at += n) {
        for (size_t lane = 0; lane < lanes; lane++) {
            drg_get_lane(one_x, x + at * lanes, lane, lanes, n);
            drg_get_lane(one_y, y + at * lanes, lane, lanes, n);
            drg_get_lane(one_a, a + at * lanes, lane, lanes, n);
            DRG_TRY(op == DRG_SHARP     ? one->sharp(one->data, result, one_y, one_a)
                    : op == DRG_RETRACT ? one->retract(one->data, result, c + at, one_x)
                                        : one->linear(one->data, (drg_linear_map)op, result, c + at,
                                                      one_x, one_y, one_a));
            drg_set_lane(out + at * lanes, result, lane, lanes, n);
        }
    }
    return DRG_OK;
}
