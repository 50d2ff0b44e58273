#include "verify/proofs/judge/sample.h"

#include <math.h>
#include <string.h>

#include "verify/proofs/judge/pin.h"

/* Larger graphs get fewer samples and fewer bits, and the largest none: this bounds the time, and
 * keeps the memory to some hundreds of megabytes. */
enum {
    SMALL_GRAPH = 20000,
    LARGE_GRAPH = 2000000,
    FEW_EQUATIONS = 16
};

/* Far samples span 2^9, and each new round shrinks them by more than that. The last still differ
 * from the middle in 10 bits of a double. */
enum {
    ROUNDS = 4,
    SHRINK_BITS = 12
};

static size_t node_count(const statement *s) {
    return s->graph.count - s->domain_nodes;
}

/* Uniform in [-1, 1), from the high bits of a linear congruential generator. */
static double next_random(uint64_t *state) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return ldexp((double)(*state >> 11), -52) - 1;
}

static void place_on_quadric(arb_ptr point, const indeterminate *first, slong bits) {
    const slong size = (slong)first->size;
    const bool sphere = first->space == DRG_SPACE_SPHERE;
    arb_t root;
    arb_init(root);
    arb_dot(root, NULL, 0, point, 1, point, 1, sphere ? size : size - 1, bits);
    arb_add_ui(root, root, sphere ? 0 : 1, bits);
    arb_sqrt(root, root, bits);
    if (sphere) {
        _arb_vec_scalar_div(point, point, size, root, bits);
    } else {
        arb_set(point + size - 1, root);
    }
    arb_clear(root);
}

void statement_draw(arb_ptr point, const statement *s, uint64_t *random, int index, double scale,
                    slong bits) {
    for (size_t i = 0; i < s->input_count; i++) {
        const indeterminate *input = &s->inputs[i];
        arb_set_d(point + i, input->middle + scale * input->spread * next_random(random));
        if (input->size == 1) {
            arb_set_si(point + i, index++ % 2 == 0 ? 1 : -1);
        }
    }
    for (size_t i = 0; i < s->input_count; i++) {
        if (s->inputs[i].size > 1) {
            place_on_quadric(point + i, &s->inputs[i], bits);
        }
    }
}

static void record_counterexample(evidence *found, const char *name, const arb_t residual,
                                  arb_srcptr shown, size_t count) {
    found->claim = name;
    char *digits = arb_get_str(residual, 3, ARB_STR_NO_RADIUS);
    snprintf(found->residual, sizeof found->residual, "%s", digits);
    flint_free(digits);
    const size_t most = 9;
    for (size_t i = 0; i < FLINT_MIN(count, most); i++) {
        const size_t used = strlen(found->where);
        snprintf(found->where + used, sizeof found->where - used, "%s%.6g%s", i > 0 ? ", " : "",
                 arf_get_d(arb_midref(shown + i), ARF_RND_NEAR),
                 i + 1 == most && count > most ? ", ..." : "");
    }
}

/* `values` holds the residuals and then what is shown. */
static void weigh(evidence *found, const statement *s, arb_srcptr values) {
    mag_t size;
    mag_init(size);
    bool agrees = true;
    for (size_t k = 0; k < s->claim_count; k++) {
        for (size_t i = 0; i < s->claims[k].count; i++) {
            const arb_struct *residual = values + s->claims[k].first + i;
            arb_get_mag(size, residual);
            const bool tiny = mag_cmp_2exp_si(size, -found->narrowness) <= 0;
            const bool refutes = arb_is_nonzero(residual) && !(s->is_limit && tiny);
            if (refutes && found->refuted == 0) {
                record_counterexample(found, s->claims[k].name, residual,
                                      values + s->residuals.count, s->shown.count);
            }
            found->refuted |= (unsigned)refutes << k;
            agrees = agrees && tiny && !refutes;
        }
    }
    found->agreeing += agrees;
    mag_clear(size);
}

/* The residuals, what is shown, the domain, and the hypotheses. */
static drg_status gather(drg_mp_formula *formula, const statement *s) {
    const node_list *const lists[] = {&s->residuals, &s->shown, &s->domain, &s->positives};
    node_list roots = {0};
    for (size_t k = 0; k < sizeof lists / sizeof(const node_list *); k++) {
        for (size_t i = 0; i < lists[k]->count; i++) {
            node_list_add(&roots, lists[k]->at[i]);
        }
    }
    const drg_status status = drg_mp_formula_init(formula, &s->graph, roots.at, (slong)roots.count);
    flint_free(roots.at);
    return status;
}

static void run_samples(evidence *found, const statement *s, pinner *pins, drg_mp_formula *formula,
                        uint64_t *random, bool far, int shrink) {
    const bool small = node_count(s) <= SMALL_GRAPH && s->equations.count <= FEW_EQUATIONS;
    const slong bits = small ? 1024 : 256;
    /* Half the bits are left to cancellation. A limit is off by about the time, 2^(-bits/8). */
    found->narrowness = s->is_limit ? bits / 16 : bits / 2;
    arb_ptr point = _arb_vec_init((slong)s->input_count + 1);
    arb_ptr time = point + s->input_count;
    arb_ptr values = _arb_vec_init(formula->count + 1);
    for (int k = 0; k < (small && far ? 32 : 4); k++) {
        const double scale = far ? ldexp(1, 3 * (k % 4) - 6 - shrink) : 1;
        statement_draw(point, s, random, k, scale, bits);
        arb_set_d(time, s->is_limit ? ldexp(1, (int)-bits / 8) : scale * fabs(next_random(random)));
        bool valid = pinner_pin(pins, point, bits) &&
                     drg_mp_formula_enclose(values, formula, point, time, bits);
        for (size_t i = 1; i <= s->positives.count; i++) {
            valid = valid && arb_is_positive(values + formula->count - i);
        }
        if (valid) {
            weigh(found, s, values);
        }
    }
    _arb_vec_clear(point, (slong)s->input_count + 1);
    _arb_vec_clear(values, formula->count + 1);
}

evidence statement_sample(statement *s, uint64_t seed, bool far) {
    evidence found = {0};
    pinner pins = {0};
    drg_mp_formula formula = {0};
    if (node_count(s) <= LARGE_GRAPH && pinner_init(&pins, s) && gather(&formula, s) == DRG_OK) {
        for (int k = 0; k < (far ? ROUNDS : 1) && found.agreeing == 0 && found.refuted == 0; k++) {
            run_samples(&found, s, &pins, &formula, &seed, far, k * SHRINK_BITS);
        }
    }
    pinner_clear(&pins);
    drg_mp_formula_clear(&formula);
    return found;
}
