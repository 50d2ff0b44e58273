/* The modified midpoint gradient of section 5.2 on the chain, as printed and as corrected. */
#include "verify/checks/properties.h"
#include "verify/checks/trial/pairs.h"
#include "verify/checks/trial/sample.h"

/* The part of H(v) - H(u) that falls to the spin at coordinate i, whose neighbours are at `before`
 * and `after`. */
typedef vec share_rule(pool *m, const pair *p, size_t before, size_t i, size_t after);

static vec printed_share(pool *m, const pair *p, size_t before, size_t i, size_t after) {
    (void)after;
    return scalar_minus(m, dot_product(m, p->v + i, p->v + before, 3),
                        dot_product(m, p->u + i, p->u + before, 3));
}

/* (v_i - u_i) . the mean of dH/ds_i along the chord, which for a quadratic H is its middle value.
 */
static vec corrected_share(pool *m, const pair *p, size_t before, size_t i, size_t after) {
    vec move = vec_minus(m, p->v, p->u);
    vec middle = vec_plus(m, p->u, 0.5, move);
    mpfr_ptr share = dot_product(m, move + i, middle + before, 3);
    mpfr_add(share, share, dot_product(m, move + i, middle + after, 3), MPFR_RNDN);
    return share;
}

static vec modified_midpoint(trial *t, const pair *p, share_rule *share) {
    pool *m = t->pool;
    mpfr_ptr gradient = vec_copy(m, op_gradient(t->fine, p->c));
    for (size_t i = 0; i < m->size; i += 3) {
        vec missing =
            scalar_minus(m, share(m, p, (i + m->size - 3) % m->size, i, (i + 3) % m->size),
                         dot_product(m, gradient + i, p->eta + i, 3));
        vec factor = scalar_over(m, missing, dot_product(m, p->eta + i, p->eta + i, 3));
        for (size_t k = i; k < i + 3; k++) {
            mpfr_fma(gradient + k, factor, p->eta + k, gradient + k, MPFR_RNDN);
        }
    }
    return gradient;
}

/* Pairs a time `way` apart along the flow. */
static pair along_flow(trial *t, vec c, double way) {
    return pair_about(t, c, vec_scaled(t->pool, way, op_field(t->fine, c)), way);
}

static void try_corrected(trial *t) {
    static const double ways[] = {0.3, 1e-3, 1e-9, 1e-15};
    vec c = sample_point(t);
    trial_sense(t, c);
    for (size_t i = 0; i < sizeof ways / sizeof *ways; i++) {
        const pair p = along_flow(t, c, ways[i]);
        vec defined = modified_midpoint(t, &p, corrected_share);
        expect_at(t, &p, "mmp against its formula", vec_gap(t->pool, pair_gradient(t, &p), defined),
                  gradient_tolerance(t, defined));
    }
}

/* It must miss the tolerance that the check of (2.5) applies. */
static void try_printed(trial *t) {
    static const double ways[] = {1e-4, 1e-6, 1e-9};
    vec c = sample_origin(t);
    trial_sense(t, c);
    for (size_t i = 0; i < sizeof ways / sizeof *ways; i++) {
        const pair p = along_flow(t, c, ways[i]);
        vec printed = modified_midpoint(t, &p, printed_share);
        expect_above(t, "the printed gradient's distance from grad H(c)",
                     vec_gap(t->pool, printed, op_gradient(t->fine, c)),
                     consistency_tolerance(t, &p));
    }
}

const property corrected_mmp = {"definition", "mmp is the corrected formula", "section 5.2",
                                try_corrected};
const property printed_mmp_is_caught = {"control", "control: the printed MMP is inconsistent",
                                        "section 5.2", try_printed};
