#include "ref/gradient/quadrature.h"

#include "ref/base/error.h"
#include "ref/base/parallel.h"
#include "ref/evaluate/array.h"
#include "ref/evaluate/combine.h"
#include "ref/gradient/gauss.h"

/* A whole pack takes less time than three lanes alone, where every operation is batched. */
static size_t padded(const drg_quadrature *q, size_t nodes) {
    bool pads = nodes % DRG_PACK >= 3 && q->lanes >= DRG_PACK && q->system->problem != NULL;
    for (size_t k = 0; k < q->system->manifold.count; k++) {
        pads = pads && q->system->manifold.factors[k].batched != NULL;
    }
    return pads ? nodes + DRG_PACK - nodes % DRG_PACK : nodes;
}

void drg_quadrature_init(drg_quadrature *q, drg_system *system, size_t highest, drg_pool *pool) {
    const size_t s = q->basis.size;
    q->system = system;
    /* Wide batches spread the cost of a call; on a large state they would only fill memory. */
    q->lanes = system->size <= 96 ? 32 : system->size <= 1 << 20 ? 8 : 4;
    q->points = drg_array(pool, q->lanes * system->size);
    q->forms = drg_array(pool, q->lanes * system->size);
    q->scratch_size = system->manifold.block_size * (q->lanes > s ? q->lanes : s);
    q->scratch = drg_array(pool, system->manifold.workers * 3 * q->scratch_size);
    q->gauss = drg_pool_take(pool, 2 * drg_rung_nodes(highest), sizeof *q->gauss);
    for (size_t rung = 0; rung <= highest; rung++) {
        q->rules[rung].rises = drg_array(pool, s * padded(q, drg_rung_nodes(rung)));
        q->rules[rung].shares = drg_array(pool, s * padded(q, drg_rung_nodes(rung)));
    }
}

void drg_quadrature_select(drg_quadrature *q, size_t rung) {
    drg_rule *rule = &q->rules[rung];
    q->rule = rule;
    if (rule->nodes > 0) {
        return;
    }
    const drg_basis *basis = &q->basis;
    const size_t nodes = drg_rung_nodes(rung);
    rule->nodes = padded(q, nodes);
    long double *xi = q->gauss, *w = q->gauss + nodes;
    drg_gauss(xi, w, nodes);
    /* The padding stays at xi = 0, with weight 0. */
    for (size_t k = 0; k < nodes; k++) {
        drg_basis_integrate(basis, xi[k]);
        drg_basis_evaluate(basis, xi[k]);
        for (size_t j = 0; j < basis->size; j++) {
            rule->rises[j * rule->nodes + k] = drg_basis_rise(basis, j);
            rule->shares[k * basis->size + j] =
                (double)(w[k] * basis->values[j] / basis->weights[j]);
        }
    }
}

/* The nodes first .. first + lanes - 1 of one integral. */
typedef struct {
    const drg_quadrature *q;
    double *means;
    const double *c, *start, *z;
    size_t first, lanes;
} batch;

static void trace_path(double *sigma, const batch *b, const drg_block *block) {
    const drg_rule *rule = b->q->rule;
    const size_t s = b->q->basis.size;
    const drg_matrix rises = {rule->rises + b->first, s, b->lanes, rule->nodes};
    drg_combine(sigma, b->start == NULL ? NULL : b->start + block->at, b->z + block->at * s, &rises,
                block->size);
}

static drg_status place_points(const void *job, const drg_block *block) {
    const batch *b = job;
    double *sigma = drg_block_scratch(b->q, block);
    trace_path(sigma, b, block);
    return drg_block_retract(block, b->lanes, b->q->points + block->at * b->lanes, b->c + block->at,
                             sigma);
}

static drg_status add_gradients(const void *job, const drg_block *block) {
    const batch *b = job;
    const drg_quadrature *q = b->q;
    const size_t s = q->basis.size;
    double *sigma = drg_block_scratch(q, block);
    double *gradients = sigma + q->scratch_size, *pulled = gradients + q->scratch_size;
    const double *points = q->points + block->at * b->lanes;
    if (block->factor->batched == NULL) {
        trace_path(sigma, b, block);
    }
    DRG_TRY(drg_block_sharp(block, b->lanes, gradients, points, q->forms + block->at * b->lanes));
    DRG_TRY(drg_block_apply(block, b->lanes, DRG_TANGENT_ADJOINT, pulled, b->c + block->at, sigma,
                            points, gradients));
    double *means = b->means + block->at * s;
    const drg_matrix shares = {q->rule->shares + b->first * s, b->lanes, s, s};
    drg_combine(b->first == 0 ? means : gradients, NULL, pulled, &shares, block->size);
    if (b->first > 0) {
        drg_add_scaled(means, means, 1, gradients, block->size * s);
    }
    return DRG_OK;
}

drg_status drg_path_means(const drg_quadrature *q, const drg_manifold *m, double *means,
                          const double *c, const double *start, const double *z) {
    batch b = {.q = q, .c = c, .start = start, .z = z};
    b.means = means;
    for (; b.first < q->rule->nodes; b.first += b.lanes) {
        b.lanes = q->rule->nodes - b.first < q->lanes ? q->rule->nodes - b.first : q->lanes;
        DRG_TRY(drg_each_block(m, place_points, &b));
        DRG_TRY(drg_batch_differential(q->system, b.lanes, q->forms, q->points));
        DRG_TRY(drg_each_block(m, add_gradients, &b));
    }
    return DRG_OK;
}
