#include "mp/manifold/product.h"

static size_t larger(size_t a, size_t b) {
    return a > b ? a : b;
}

static void finish(drg_mp_manifold *m, mpfr_prec_t bits, drg_pool *pool) {
    size_t frame_size = 0;
    mpfr_ptr scratch = drg_mp_array(pool, DRG_MP_FACTOR_SCRATCH, bits);
    for (drg_mp_factor *f = m->factors; f < m->factors + m->count; f++) {
        m->dimension += f->count * f->one.dimension;
        m->site_size = larger(m->site_size, f->one.size);
        frame_size = larger(frame_size, f->one.size * f->one.dimension);
        f->scratch = scratch;
    }
    if (drg_mp_check_precision(bits, frame_size, NULL) != DRG_OK) {
        pool->failed = true;
        return;
    }
    m->frame = drg_mp_array(pool, frame_size, bits);
    m->number = drg_mp_array(pool, 1, bits);
}

static void init_factor(drg_mp_factor *f, const drg_run *run, drg_retraction retraction,
                        mpfr_prec_t bits, drg_pool *pool) {
    *f = (drg_mp_factor){.one = {.size = run->size, .dimension = run->dimension, .data = f},
                         .offset = run->offset,
                         .count = run->count};
    if (run->space == DRG_SPACE_LINE) {
        drg_mp_line_init(f);
    } else if (run->space == DRG_SPACE_ROTATION) {
        drg_mp_rotation_init(f);
    } else if (run->space == DRG_SPACE_CONSTRAINED) {
        drg_mp_constrained_init(f, run, bits, pool);
    } else if (run->space == DRG_SPACE_SPHERE && retraction == DRG_RETRACTION_EXPONENTIAL) {
        drg_mp_exponential_init(f);
    } else {
        drg_mp_quadric_init(f, run->space == DRG_SPACE_SPHERE ? 1 : -1);
    }
}

void drg_mp_manifold_of_problem(drg_mp_manifold *m, const drg_problem *problem,
                                drg_retraction retraction, mpfr_prec_t bits, drg_pool *pool) {
    *m =
        (drg_mp_manifold){.factors = drg_pool_take(pool, problem->run_count, sizeof(drg_mp_factor)),
                          .count = problem->run_count,
                          .size = problem->size};
    if (m->factors != NULL) {
        for (size_t r = 0; r < m->count; r++) {
            init_factor(&m->factors[r], &problem->runs[r], retraction, bits, pool);
        }
        finish(m, bits, pool);
    }
}

void drg_mp_manifold_of_callbacks(drg_mp_manifold *m, const drg_mp_manifold_callbacks *callbacks,
                                  size_t size, mpfr_prec_t bits, drg_pool *pool) {
    *m = (drg_mp_manifold){
        .factors = drg_pool_take(pool, 1, sizeof(drg_mp_factor)), .count = 1, .size = size};
    if (m->factors == NULL) {
        return;
    }
    if (callbacks != NULL) {
        *m->factors = (drg_mp_factor){.one = *callbacks, .count = 1};
    } else {
        const drg_run lines = {.space = DRG_SPACE_LINE, .count = size, .size = 1, .dimension = 1};
        init_factor(m->factors, &lines, DRG_RETRACTION_DEFAULT, bits, pool);
    }
    finish(m, bits, pool);
}
