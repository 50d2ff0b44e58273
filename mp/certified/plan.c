#include "mp/certified/plan.h"

#include <math.h>

#include "ref/base/limits.h"

enum {
    SMALL_SIZE = 16,         /* up to which Lohner's method always pays */
    BITS_PER_COORDINATE = 8, /* beyond that, it pays once plain balls lose this many */
    LEAST_ACCURACY = 64,
    GUARD_BITS = 12, /* for the rounding errors of one step */
    LOHNER_ORDER = 40
};

drg_mp_plan drg_mp_plan_first(const drg_mp_model *model, slong bits, double horizon) {
    const bool lohner = model->size <= SMALL_SIZE;
    /* On a regular orbit the errors of the steps add up, each grows like t, and wrapping them in
     * turning axes costs about another factor of t. */
    const slong growth = (slong)(3 * log2(1 + fmin(horizon, DRG_MAX_FLOW_STEPS)));
    const slong margin = (lohner ? 20 : 64) + bits / 32 + growth;
    return (drg_mp_plan){
        .bits = bits, .margin = FLINT_MAX(margin, LEAST_ACCURACY - bits), .lohner = lohner};
}

/* A step of order N and accuracy p costs N^2 and is 2^(-p/N) of the radius of convergence, so
 * N = p log(2)/2 costs least. The work that does not grow with N favours a little more. */
drg_mp_settings drg_mp_plan_settings(const drg_mp_plan *plan) {
    const slong accuracy = plan->bits + plan->margin;
    return (drg_mp_settings){
        .bits = accuracy + GUARD_BITS,
        .order = 8 + (slong)(0.4 * (double)accuracy),
        .accuracy = accuracy,
        .lohner_order = plan->lohner ? LOHNER_ORDER : 0,
        .lohner_bits = 64 * (1 + plan->margin / 256),
        .lohner_accuracy = 10,
    };
}

/* Two balls for each coefficient, and the limbs of one. High coefficients have fewer limbs, which
 * leaves room for the limbs of the other. */
static double series_bytes(double nodes, slong order, slong bits) {
    return nodes * (double)order * (2 * (double)sizeof(arb_struct) + (double)bits / 8);
}

double drg_mp_plan_bytes(const drg_mp_plan *plan, const drg_mp_model *model) {
    const drg_mp_settings s = drg_mp_plan_settings(plan);
    return series_bytes((double)model->nodes, 1, s.bits) +
           series_bytes(model->ode.flow.end, s.order, s.bits) +
           series_bytes(model->ode.variation.end, s.lohner_order, s.lohner_bits);
}

/* Whether two marches agree on a rate of loss that would take twice the limit by the target. */
static bool is_hopeless(const drg_mp_plan *plan, const drg_mp_shortfall *s) {
    if (plan->lost_by == 0 || s->time < 2 * plan->lost_by || s->lost < 2 * plan->lost) {
        return false;
    }
    const double rate = (s->lost - plan->lost) / (s->time - plan->lost_by);
    return rate * (s->target - s->time) > 2.0 * DRG_MAX_FLOW_EXTRA_BITS;
}

bool drg_mp_plan_raise(drg_mp_plan *plan, const drg_mp_model *model,
                       const drg_mp_shortfall *shortfall) {
    const double margin = (double)plan->margin;
    double wanted = 2 * margin;
    drg_mp_plan next = *plan;
    next.lost = next.lost_by = 0;
    if (shortfall->lost > 0 && shortfall->time > 0) {
        /* As if the loss were linear in t, but never far beyond what has been seen. If that would
         * pass the limit, only far enough to confirm it. */
        const double ahead = fmax(shortfall->horizon, shortfall->target) / shortfall->time;
        const double most = shortfall->lost * ahead > DRG_MAX_FLOW_EXTRA_BITS ? 2.25 : 6;
        wanted = fmax(1.5 * margin, 16 + 1.05 * shortfall->lost * fmin(fmax(ahead, 1), most));
        next.lost = shortfall->lost;
        next.lost_by = shortfall->time;
    }
    if (!plan->lohner && model->size <= DRG_MP_MOST_LOHNER_SIZE &&
        wanted > (double)(BITS_PER_COORDINATE * model->size)) {
        next = (drg_mp_plan){.bits = plan->bits, .lohner = true};
        wanted = 1.5 * margin;
    } else if (is_hopeless(plan, shortfall)) {
        return false;
    }
    next.margin = (slong)fmin(wanted, DRG_MAX_FLOW_EXTRA_BITS);
    if (next.margin <= plan->margin || drg_mp_plan_bytes(&next, model) > DRG_MAX_FLOW_BYTES) {
        return false;
    }
    *plan = next;
    return true;
}
