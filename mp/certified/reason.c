#include "mp/certified/reason.h"

#include "mp/certified/formula.h"
#include "ref/base/error.h"

enum {
    TIME_DIGITS = 12,
    TIME_BITS = 64,
    NEAR_BITS = DRG_MP_STALL_BITS - 16 /* a cause lies within a few stalled steps */
};

/* A limiting operand, and where it must lie. */
static const struct {
    const char *operand, *domain;
} limits[DRG_OP_COUNT] = {
    [DRG_OP_DIV] = {"a divisor", "different from zero"},
    [DRG_OP_SQRT] = {"the argument of sqrt or norm", "positive"},
    [DRG_OP_LOG] = {"the argument of log", "positive"},
    [DRG_OP_ASIN] = {"the argument of asin", "between -1 and 1"},
    [DRG_OP_ACOS] = {"the argument of acos", "between -1 and 1"},
    [DRG_OP_ACOSH] = {"the argument of acosh", "above 1"},
    [DRG_OP_ATANH] = {"the argument of atanh", "between -1 and 1"},
};

/* Unlike printf, Arb does not follow the locale. Free the text with flint_free. */
static char *decimal(arf_srcptr value, slong digits) {
    arb_t ball;
    arb_init(ball);
    arb_set_arf(ball, value);
    char *text = arb_get_str(ball, digits, ARB_STR_NO_RADIUS);
    arb_clear(ball);
    return text;
}

drg_status drg_mp_explain(drg_error *error, arf_srcptr reached, const char *why) {
    arf_t less;
    arf_init(less);
    /* More than the half unit by which the decimal may round up. */
    arf_set_d(less, 1 - 6e-12);
    arf_mul(less, less, reached, TIME_BITS, ARF_RND_DOWN);
    char *time = decimal(less, TIME_DIGITS);
    drg_describe(error, DRG_ERR_UNCERTIFIED, "cannot certify the flow beyond t = %s: %s", time,
                 why);
    flint_free(time);
    arf_clear(less);
    return DRG_ERR_UNCERTIFIED;
}

drg_status drg_mp_explain_start(drg_error *error, const drg_node *node) {
    const bool limited = drg_mp_limiting_operand(node) >= 0;
    return DRG_FAIL(error, DRG_ERR_UNCERTIFIED,
                    "cannot certify the flow even at t = 0: %s in the flow or the energy is not "
                    "provably %s",
                    limited ? limits[node->op].operand : "a number",
                    limited ? limits[node->op].domain : "finite");
}

/* The first node whose limiting operand, at its present speed, is about to leave its domain. */
static const drg_node *node_at_its_limit(const drg_mp_march *march) {
    arb_t moment, range;
    arb_init(moment);
    arb_init(range);
    arb_set_arf(moment, march->time);
    arb_mul_2exp_si(moment, moment, -NEAR_BITS);
    const drg_node *found = NULL;
    for (drg_id i = 0; found == NULL && i < march->ode->flow.end; i++) {
        const drg_node *node = &march->ode->graph.nodes[i];
        const drg_id operand = drg_mp_limiting_operand(node);
        if (operand >= 0 && node->uses != 0) {
            arb_srcptr a = drg_mp_series_of(&march->series, operand);
            arb_set(range, a);
            arb_addmul(range, a + 1, moment, march->settings.bits);
            arb_union(range, range, a, march->settings.bits);
            found = drg_mp_analytic_on(node->op, range) ? NULL : node;
        }
    }
    arb_clear(moment);
    arb_clear(range);
    return found;
}

static void describe_blow_up(drg_error *why, const drg_mp_march *march,
                             const drg_problem *problem) {
    slong largest = 0;
    for (slong i = 1; i < march->ode->size; i++) {
        if (arf_cmpabs(arb_midref(march->box + i), arb_midref(march->box + largest)) > 0) {
            largest = i;
        }
    }
    char name[DRG_NAME_SIZE];
    drg_problem_coordinate(name, problem, (size_t)largest);
    char *value = decimal(arb_midref(march->box + largest), 2);
    drg_describe(why, DRG_ERR_UNCERTIFIED,
                 "the steps shrink to nothing, as at a blow-up; the largest coordinate, %s, is "
                 "near %s",
                 name, value);
    flint_free(value);
}

drg_status drg_mp_explain_stall(drg_error *error, const drg_mp_march *march,
                                const drg_problem *problem) {
    drg_error why;
    const drg_node *node = node_at_its_limit(march);
    if (node == NULL) {
        describe_blow_up(&why, march, problem);
    } else {
        const bool distance = node->op == DRG_OP_DIV || node->op == DRG_OP_SQRT;
        drg_describe(&why, DRG_ERR_UNCERTIFIED,
                     "%s in the flow or the energy does not provably stay %s%s",
                     limits[node->op].operand, limits[node->op].domain,
                     distance ? ", as at a collision" : "");
    }
    return drg_mp_explain(error, march->time, why.message);
}
