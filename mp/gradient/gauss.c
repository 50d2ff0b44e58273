#include "mp/gradient/gauss.h"

#include "mp/flint.h"

void drg_mp_gauss(mpfr_ptr nodes, mpfr_ptr weights, size_t n) {
    arb_t root, weight;
    arb_init(root);
    arb_init(weight);
    for (size_t k = 0; 2 * k < n; k++) {
        /* Root k of P_n on [-1, 1], counted from the right. */
        arb_hypgeom_legendre_p_ui_root(root, weight, n, k, mpfr_get_prec(nodes) + 8);
        arf_get_mpfr(nodes + k, arb_midref(root), NEAR);
        mpfr_ui_sub(nodes + k, 1, nodes + k, NEAR);
        mpfr_div_2ui(nodes + k, nodes + k, 1, NEAR);
        mpfr_ui_sub(nodes + n - 1 - k, 1, nodes + k, NEAR);
        arf_get_mpfr(weights + k, arb_midref(weight), NEAR);
        mpfr_div_2ui(weights + k, weights + k, 1, NEAR);
        mpfr_set(weights + n - 1 - k, weights + k, NEAR);
    }
    arb_clear(root);
    arb_clear(weight);
}
