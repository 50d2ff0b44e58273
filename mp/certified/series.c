#include "mp/certified/series.h"

#include "mp/certified/formula.h"

void drg_mp_series_init(drg_mp_series *series, const drg_mp_ode *ode, drg_id end, slong capacity) {
    const slong nodes = end;
    *series = (drg_mp_series){
        .ode = ode,
        .nodes = nodes,
        .capacity = capacity,
        .order = capacity,
        .coefficients = _arb_vec_init(nodes * capacity),
        .helpers = _arb_vec_init(nodes * capacity),
        .powers = _arb_vec_init(capacity),
        .step_powers = _mag_vec_init(capacity),
        .tails = _mag_vec_init(nodes),
        .sums = _mag_vec_init(3 * nodes),
    };
}

void drg_mp_series_clear(drg_mp_series *series) {
    _arb_vec_clear(series->coefficients, series->nodes * series->capacity);
    _arb_vec_clear(series->helpers, series->nodes * series->capacity);
    _arb_vec_clear(series->powers, series->capacity);
    _mag_vec_clear(series->step_powers, series->capacity);
    _mag_vec_clear(series->tails, series->nodes);
    _mag_vec_clear(series->sums, 3 * series->nodes);
}

drg_id drg_mp_series_start(drg_mp_series *series, const drg_mp_part *part, arb_srcptr inputs,
                           slong bits) {
    const drg_mp_ode *ode = series->ode;
    const drg_id failed = drg_mp_enclose_nodes(series->coefficients, series->capacity, &ode->graph,
                                               part->begin, part->end, inputs, NULL, bits);
    for (drg_id i = part->begin; failed < 0 && i < part->end; i++) {
        if (ode->rules[i].kind == DRG_MP_QUOTIENT) {
            arb_inv(series->helpers + i * series->capacity,
                    drg_mp_series_of(series, ode->rules[i].b), bits);
        }
    }
    return failed;
}

/* Coefficient k of a^2, in which each product but the middle one comes twice. */
static void square(arb_t c, arb_srcptr a, slong k, slong bits) {
    arb_dot(c, NULL, 0, a, 1, a + k, -1, (k + 1) / 2, bits);
    arb_mul_2exp_si(c, c, 1);
    if (k % 2 == 0) {
        arb_addmul(c, a + k / 2, a + k / 2, bits);
    }
}

static void extend_node(drg_mp_series *series, drg_id node, slong k, slong bits) {
    const drg_mp_rule rule = series->ode->rules[node];
    arb_srcptr a = drg_mp_series_of(series, rule.a);
    arb_srcptr b = drg_mp_series_of(series, rule.b);
    arb_ptr c = drg_mp_series_of(series, node);
    arb_ptr helper = series->helpers + node * series->capacity;
    switch (rule.kind) {
    case DRG_MP_CONSTANT:
        break;
    case DRG_MP_STATE: /* k c_k = a_(k-1) */
        arb_div_si(c + k, a + k - 1, k, bits);
        break;
    case DRG_MP_SUM:
        arb_add(c + k, a + k, b + k, bits);
        break;
    case DRG_MP_DIFFERENCE:
        arb_sub(c + k, a + k, b + k, bits);
        break;
    case DRG_MP_NEGATION:
        arb_neg(c + k, a + k);
        break;
    case DRG_MP_MULTIPLE:
        arb_mul(c + k, a + k, b, bits);
        break;
    case DRG_MP_PRODUCT: /* c_k = sum of a_j b_(k-j) over j >= 0 */
        if (a == b) {
            square(c + k, a, k, bits);
        } else {
            arb_dot(c + k, NULL, 0, a, 1, b + k, -1, k + 1, bits);
        }
        break;
    case DRG_MP_QUOTIENT: /* b_0 c_k = a_k - sum of b_j c_(k-j) over j >= 1 */
        arb_dot(c + k, a + k, 1, b + 1, 1, c + k - 1, -1, k, bits);
        arb_mul(c + k, c + k, helper, bits);
        break;
    case DRG_MP_FUNCTION: /* c' = a' b, so k c_k = sum of j a_j b_(k-j) over j >= 1 */
        arb_mul_si(helper + k, a + k, k, bits);
        arb_dot(c + k, NULL, 0, helper + 1, 1, b + k - 1, -1, k, bits);
        arb_div_si(c + k, c + k, k, bits);
        break;
    }
}

void drg_mp_series_extend(drg_mp_series *series, const drg_mp_part *part, slong k, slong bits) {
    for (drg_id i = part->begin; i < part->end; i++) {
        extend_node(series, i, k, bits);
    }
}

bool drg_mp_series_stays_analytic(const drg_mp_series *series, const drg_mp_part *part) {
    arb_t range;
    mag_t change;
    arb_init(range);
    mag_init(change);
    bool analytic = true;
    for (drg_id i = part->begin; analytic && i < part->end; i++) {
        const drg_node *node = &series->ode->graph.nodes[i];
        const drg_id operand = drg_mp_limiting_operand(node);
        if (operand >= 0 && node->uses != 0) {
            /* |a(t) - a_0| <= the sum of |a_k| h^k over k >= 1 */
            drg_mp_series_norm(change, series, operand, 1);
            arb_set(range, drg_mp_series_of(series, operand));
            arb_add_error_mag(range, change);
            analytic = drg_mp_analytic_on(node->op, range);
        }
    }
    arb_clear(range);
    mag_clear(change);
    return analytic;
}

void drg_mp_series_enclose(arb_ptr states, drg_mp_series *series, const drg_mp_part *part,
                           const arb_t offset, slong bits) {
    _arb_vec_set_powers(series->powers, offset, series->order, bits);
    for (slong i = 0; i < series->ode->size; i++) {
        const drg_id node = part->states[i];
        arb_dot(states + i, NULL, 0, drg_mp_series_of(series, node), 1, series->powers, 1,
                series->order, bits);
        arb_add_error_mag(states + i, series->tails + node);
    }
}
