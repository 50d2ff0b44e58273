#include "mp/gradient/basis.h"

#include <math.h>

#include "mp/evaluate/constants.h"
#include "mp/gradient/gauss.h"
#include "ref/base/error.h"
#include "ref/method/messages.h"

static size_t exact_rule_size(const drg_mp_basis *basis) {
    return (basis->size + 1) / 2;
}

/* The product over i < j from the left, times that over i > j from the right. */
void drg_mp_basis_evaluate(const drg_mp_basis *basis, mpfr_srcptr x) {
    mpfr_ptr product = basis->scratch, gap = product + 1;
    mpfr_set_ui(product, 1, NEAR);
    for (size_t j = 0; j < basis->size; j++) {
        mpfr_mul(basis->values + j, product, basis->scales + j, NEAR);
        mpfr_sub(gap, x, basis->nodes + j, NEAR);
        mpfr_mul(product, product, gap, NEAR);
    }
    mpfr_set_ui(product, 1, NEAR);
    for (size_t j = basis->size; j-- > 0;) {
        mpfr_mul(basis->values + j, basis->values + j, product, NEAR);
        mpfr_sub(gap, x, basis->nodes + j, NEAR);
        mpfr_mul(product, product, gap, NEAR);
    }
}

void drg_mp_basis_integrate(const drg_mp_basis *basis, mpfr_srcptr x) {
    mpfr_ptr node = basis->scratch + 2;
    drg_mp_zero(basis->integrals, basis->size);
    for (size_t k = 0; k < exact_rule_size(basis); k++) {
        mpfr_mul(node, x, basis->gauss_nodes + k, NEAR);
        drg_mp_basis_evaluate(basis, node);
        drg_mp_add_scaled(basis->integrals, basis->integrals, basis->gauss_weights + k,
                          basis->values, basis->size);
    }
    drg_mp_scale(basis->integrals, x, basis->integrals, basis->size);
}

/* Nodes closer than 2^zero, and weights below it, are lost in the rounding of a step. */
static drg_status find_weights(const drg_mp_basis *basis, double zero, drg_error *error) {
    mpfr_ptr gap = basis->scratch;
    for (size_t j = 0; j < basis->size; j++) {
        mpfr_set_ui(basis->scales + j, 1, NEAR);
        for (size_t i = 0; i < basis->size; i++) {
            mpfr_sub(gap, basis->nodes + j, basis->nodes + i, NEAR);
            if (i < j && drg_mp_log2(gap) <= zero + fmax(drg_mp_log2(basis->nodes + j), 0)) {
                return drg_explain_nodes(j, true, error);
            }
            if (i != j) {
                mpfr_div(basis->scales + j, basis->scales + j, gap, NEAR);
            }
        }
    }
    mpfr_set_ui(basis->weights, 1, NEAR);
    drg_mp_basis_integrate(basis, basis->weights);
    drg_mp_copy(basis->weights, basis->integrals, basis->size);
    for (size_t j = 0; j < basis->size; j++) {
        if (!(drg_mp_log2(basis->weights + j) > zero)) {
            return drg_explain_nodes(j, false, error);
        }
    }
    return DRG_OK;
}

drg_status drg_mp_basis_init(drg_mp_basis *basis, size_t size, const char *text, mpfr_prec_t bits,
                             drg_pool *pool, drg_error *error) {
    mpfr_ptr all = drg_mp_array(pool, 7 * size + 3, bits + DRG_MP_GUARD_BITS);
    if (pool->failed) {
        return DRG_NO_MEMORY(error);
    }
    *basis = (drg_mp_basis){size,           all,
                            all + size,     all + 2 * size,
                            all + 3 * size, all + 4 * size,
                            all + 5 * size, all + 6 * size,
                            all + 7 * size};
    drg_mp_gauss(basis->gauss_nodes, basis->gauss_weights, exact_rule_size(basis));
    if (text == NULL) {
        drg_mp_gauss(basis->nodes, basis->weights, size);
    } else {
        DRG_TRY(drg_mp_evaluate_list(basis->nodes, size, text, error));
    }
    return find_weights(basis, 7 - (double)bits, error);
}
