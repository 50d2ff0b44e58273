#include "mp/gradient/quadrature.h"

#include "mp/evaluate/combine.h"
#include "mp/gradient/gauss.h"
#include "ref/base/error.h"

void drg_mp_quadrature_init(drg_mp_quadrature *q, drg_mp_system *system, drg_pool *pool) {
    q->system = system;
    q->pool = pool;
    mpfr_ptr *const arrays[] = {&q->sigma, &q->point, &q->form, &q->gradient};
    drg_mp_arrays(arrays, sizeof arrays / sizeof *arrays, pool, system->size, system->bits);
}

static void fill_rule(const drg_mp_basis *basis, const drg_mp_rule *rule, mpfr_ptr xi, mpfr_ptr w) {
    drg_mp_gauss(xi, w, rule->nodes);
    for (size_t k = 0; k < rule->nodes; k++) {
        drg_mp_basis_integrate(basis, xi + k);
        drg_mp_copy(rule->rises + k * basis->size, basis->integrals, basis->size);
        drg_mp_basis_evaluate(basis, xi + k);
        drg_mp_scale(basis->values, w + k, basis->values, basis->size);
        for (size_t j = 0; j < basis->size; j++) {
            mpfr_div(rule->shares + k * basis->size + j, basis->values + j, basis->weights + j,
                     NEAR);
        }
    }
}

drg_status drg_mp_quadrature_select(drg_mp_quadrature *q, size_t rung) {
    drg_mp_rule *rule = &q->rules[rung];
    if (rule->nodes == 0) {
        const size_t nodes = drg_rung_nodes(rung), entries = nodes * q->basis.size;
        /* A rule may take as much room as 16 states. */
        DRG_TRY(drg_mp_check_precision(q->system->bits, entries / 16, NULL));
        mpfr_ptr table = drg_mp_array(q->pool, 2 * entries, q->system->bits);
        mpfr_ptr gauss = drg_mp_vector_new(2 * nodes, mpfr_get_prec(q->basis.nodes));
        if (table != NULL && gauss != NULL) {
            *rule = (drg_mp_rule){nodes, table, table + entries};
            fill_rule(&q->basis, rule, gauss, gauss + nodes);
        }
        drg_mp_vector_free(gauss);
    }
    q->rule = rule;
    return rule->nodes == 0 ? DRG_ERR_MEMORY : DRG_OK;
}

drg_status drg_mp_path_means(const drg_mp_quadrature *q, drg_mp_manifold *m, mpfr_ptr means,
                             mpfr_srcptr c, mpfr_srcptr start, mpfr_srcptr z) {
    const size_t s = q->basis.size, n = m->size;
    mpfr_ptr pulled = q->form;
    drg_mp_zero(means, s * n);
    for (size_t k = 0; k < q->rule->nodes; k++) {
        drg_mp_combine(q->sigma, start, z, q->rule->rises + k * s, s, n);
        DRG_TRY(drg_mp_retract(m, q->point, c, q->sigma));
        DRG_TRY(drg_mp_differential(q->system, q->form, q->point));
        DRG_TRY(drg_mp_sharp(m, q->gradient, q->point, q->form));
        DRG_TRY(drg_mp_linear(m, DRG_TANGENT_ADJOINT, pulled, c, q->sigma, q->point, q->gradient));
        for (size_t j = 0; j < s; j++) {
            drg_mp_add_scaled(means + j * n, means + j * n, q->rule->shares + k * s + j, pulled, n);
        }
    }
    return DRG_OK;
}
