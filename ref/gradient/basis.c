#include "ref/gradient/basis.h"

#include <float.h>
#include <math.h>

#include "ref/base/error.h"
#include "ref/evaluate/array.h"
#include "ref/evaluate/constants.h"
#include "ref/gradient/gauss.h"
#include "ref/method/messages.h"

/* Given nodes are rounded to double, so they are known to a few of its roundings only. */
#define NODE_ERROR (64 * DBL_EPSILON)

static size_t exact_rule_size(const drg_basis *basis) {
    return (basis->size + 1) / 2;
}

/* The product over i < j from the left, times that over i > j from the right. */
void drg_basis_evaluate(const drg_basis *basis, long double x) {
    long double left = 1, right = 1;
    for (size_t j = 0; j < basis->size; j++) {
        basis->values[j] = left * basis->scales[j];
        left *= x - basis->nodes[j];
    }
    for (size_t j = basis->size; j-- > 0;) {
        basis->values[j] *= right;
        right *= x - basis->nodes[j];
    }
}

void drg_basis_integrate(const drg_basis *basis, long double x) {
    for (size_t j = 0; j < basis->size; j++) {
        basis->integrals[j] = 0;
    }
    for (size_t k = 0; k < exact_rule_size(basis); k++) {
        drg_basis_evaluate(basis, x * basis->gauss_nodes[k]);
        for (size_t j = 0; j < basis->size; j++) {
            basis->integrals[j] += x * basis->gauss_weights[k] * basis->values[j];
        }
    }
}

double drg_basis_rise(const drg_basis *basis, size_t j) {
    const double weight = (double)basis->weights[j];
    const long double grid = ldexpl(1, ilogb(weight) - DBL_MANT_DIG + 1);
    const long double past_middle = basis->integrals[j] - basis->weights[j] / 2;
    /* The result must be a whole number of grid units, and b_j/2 may lie halfway between two. */
    const long double shift = fmodl(fabs(weight) / grid, 2) / 2;
    const long double units = rintl(fabsl(past_middle) / grid - shift) + shift;
    return (double)(weight / 2 + copysignl(units * grid, past_middle));
}

static drg_status find_weights(const drg_basis *basis, drg_error *error) {
    for (size_t j = 0; j < basis->size; j++) {
        basis->scales[j] = 1;
        for (size_t i = 0; i < basis->size; i++) {
            const long double gap = basis->nodes[j] - basis->nodes[i];
            if (i < j && fabsl(gap) <= NODE_ERROR * fmaxl(fabsl(basis->nodes[j]), 1)) {
                return drg_explain_nodes(j, true, error);
            }
            basis->scales[j] /= i == j ? 1 : gap;
        }
    }
    drg_basis_integrate(basis, 1);
    for (size_t j = 0; j < basis->size; j++) {
        basis->weights[j] = basis->integrals[j];
        if (!(fabsl(basis->weights[j]) > NODE_ERROR)) {
            return drg_explain_nodes(j, false, error);
        }
    }
    return DRG_OK;
}

drg_status drg_basis_init(drg_basis *basis, size_t size, const char *text, drg_pool *pool,
                          drg_error *error) {
    long double *all = drg_pool_take(pool, 7 * size, sizeof *all);
    double *given = drg_array(pool, size);
    if (pool->failed) {
        return DRG_NO_MEMORY(error);
    }
    *basis = (drg_basis){
        size,           all,           all + size, all + 2 * size, all + 3 * size, all + 4 * size,
        all + 5 * size, all + 6 * size};
    drg_gauss(basis->gauss_nodes, basis->gauss_weights, exact_rule_size(basis));
    if (text == NULL) {
        drg_gauss(basis->nodes, basis->weights, size);
    } else {
        DRG_TRY(drg_evaluate_list(given, size, text, error));
        for (size_t j = 0; j < size; j++) {
            basis->nodes[j] = given[j];
        }
    }
    return find_weights(basis, error);
}
