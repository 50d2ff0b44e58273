#include "mp/certified/formula.h"
#include "verify/proofs/algebra/series.h"
#include "verify/proofs/judge/prove.h"
#include "verify/proofs/theorems/errata.h"

enum {
    CELLS = 1024,
    BITS = 64,
    LOST_TERMS = 3 /* to the quotients of the midpoint gradients */
};

/* Writes the leading coefficient, if the pair is as the erratum says. */
static bool exact_residual(const statement *s, residual_pair pair, slong power, outcome *result) {
    const drg_id roots[] = {pair.printed, pair.right};
    slong parts[RING_MAX_VARIABLES];
    normal_form form;
    power_series *values = NULL;
    functions_reset_parts(parts);
    bool shown = false;
    for (ring_state state = RING_RESTART; state == RING_RESTART;) {
        normal_form_init(&form, &s->graph, roots, 2, s->input_count, OWN_BUDGET, parts);
        form.ring.cancels = true;
        values = power_series_new(&form.ring, 2);
        power_series_expand(&form, values, roots, 2, (series_inputs){0}, power + 1 + LOST_TERMS);
        const fraction *leading = &values[0].terms[power];
        state = form.ring.state;
        shown = state == RING_OK && power_series_valuation(&values[1]) > power &&
                power_series_valuation(&values[0]) == power && !fraction_is_zero(leading) &&
                fraction_is_polynomial(leading) &&
                fmpq_mpoly_is_fmpq(leading->numerator, form.ring.ctx);
        if (shown) {
            char *text = fmpq_get_str(NULL, 10, leading->numerator->content);
            snprintf(result->measured, sizeof result->measured, "%s", text);
            flint_free(text);
        }
        power_series_free(&form.ring, values, 2);
        normal_form_clear(&form);
    }
    return shown;
}

/* On a cell of width w, the integral is w f(middle) to within w^2/4 times the radius of f' there.
 */
static void enclose_integral(arb_t sum, statement *s, drg_id f) {
    const drg_id roots[] = {f, drg_graph_time_derivative(&s->graph, f)};
    drg_mp_formula formula;
    bool finite = drg_mp_formula_init(&formula, &s->graph, roots, 2) == DRG_OK;
    arb_ptr values = _arb_vec_init(3);
    arb_ptr cell = values + 2;
    for (int k = 0; k < CELLS && finite; k++) {
        arb_set_d(cell, (k + 0.5) / CELLS);
        finite = drg_mp_formula_enclose(values, &formula, NULL, cell, BITS);
        arb_add(sum, sum, values, BITS);
        mag_set_d(arb_radref(cell), 0.5 / CELLS);
        finite = finite && drg_mp_formula_enclose(values, &formula, NULL, cell, BITS);
        arb_div_ui(values + 1, values + 1, 4 * (ulong)CELLS, BITS);
        arb_add_error_mag(sum, arb_radref(values + 1));
    }
    arb_div_ui(sum, sum, finite ? CELLS : 0, BITS);
    _arb_vec_clear(values, 3);
    drg_mp_formula_clear(&formula);
}

static bool enclosed_residual(statement *s, residual_pair pair, outcome *result) {
    arb_t integral;
    arb_init(integral);
    enclose_integral(integral, s, pair.printed);
    statement_zero(s, "the right integrand is a derivative", tuple_scalar(&s->graph, pair.right));
    const bool shown = arb_is_nonzero(integral) && statement_prove(s, true) == PROOF_FOUND;
    char *text = arb_get_str(integral, 3, 0);
    snprintf(result->measured, sizeof result->measured, "%s", text);
    flint_free(text);
    arb_clear(integral);
    return shown;
}

void erratum_run(const check *self, outcome *result) {
    const erratum *what = self->data;
    statement s = {0};
    const residual_pair pair = what->state(&s);
    const bool shown = s.graph.status == DRG_OK &&
                       (what->integrated ? enclosed_residual(&s, pair, result)
                                         : exact_residual(&s, pair, what->power, result));
    statement_clear(&s);
    result->strength = what->integrated ? STRENGTH_ENCLOSED : STRENGTH_EXACT_AT_SAMPLES;
    snprintf(result->tolerance, sizeof result->tolerance, "not 0");
    if (shown) {
        outcome_set(result, VERDICT_PASS, "%s is %s as printed, and 0 for the right formula",
                    what->quantity, result->measured);
    } else {
        outcome_set(result, VERDICT_FAIL, "%s does not tell the printed formula from the right one",
                    what->quantity);
    }
}
