/* The public face of the certified flow: arguments, limits, and balls as MPFR numbers. */
#include <drg/certified.h>

#include <math.h>
#include <stdlib.h>

#include "mp/certified/pilot.h"
#include "ref/base/error.h"
#include "ref/base/limits.h"

enum {
    SCOUT_BITS = 24,
    LEAST_SCOUTED_BITS = 128, /* below which the scout would be no cheaper */
    SPARE_BITS = 8,
    MOST_EXPONENT = 1 << 29 /* within the default range of MPFR */
};

struct drg_mp_flow {
    drg_mp_model model;
    drg_mp_pilot pilot, scout;
    bool has_pilots;
};

static drg_status check_size(const drg_mp_plan *plan, const drg_mp_model *model, drg_error *error) {
    if (drg_mp_plan_bytes(plan, model) > DRG_MAX_FLOW_BYTES) {
        return DRG_FAIL(error, DRG_ERR_LIMIT,
                        "certifying %s to %ld bits would take more than %d MB; ask for fewer "
                        "digits or a smaller system",
                        model->problem->name, (long)plan->bits, DRG_MAX_FLOW_BYTES / 1000000);
    }
    return DRG_OK;
}

static drg_status init(drg_mp_flow *flow, const drg_problem *problem, drg_mp_flow_options options,
                       drg_error *error) {
    options.horizon = isfinite(options.horizon) ? fabs(options.horizon) : 0;
    DRG_TRY(drg_mp_model_init(&flow->model, problem, options.start, error));
    const drg_mp_plan plan = drg_mp_plan_first(&flow->model, options.bits, options.horizon);
    DRG_TRY(check_size(&plan, &flow->model, error));
    slong start_bits = 0;
    DRG_TRY(drg_mp_model_check_start(&start_bits, &flow->model, plan.bits + plan.margin, error));
    drg_mp_pilot_init(&flow->pilot, &flow->model, &options, start_bits);
    flow->pilot.scout = options.bits >= LEAST_SCOUTED_BITS ? &flow->scout : NULL;
    options.bits = SCOUT_BITS;
    drg_mp_pilot_init(&flow->scout, &flow->model, &options, start_bits);
    flow->has_pilots = true;
    return check_size(&flow->pilot.plan, &flow->model, error);
}

drg_status drg_mp_flow_create(drg_mp_flow **flow, const drg_problem *problem,
                              const drg_mp_flow_options *options, drg_error *error) {
    *flow = NULL;
    if (options->bits < 1 || options->bits > DRG_MAX_BITS) {
        return DRG_FAIL(error, options->bits < 1 ? DRG_ERR_INPUT : DRG_ERR_LIMIT,
                        "a certified flow takes from 1 to %d bits, not %ld", DRG_MAX_BITS,
                        options->bits);
    }
    drg_mp_flow *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return DRG_NO_MEMORY(error);
    }
    const drg_status status = init(made, problem, *options, error);
    if (status != DRG_OK) {
        drg_mp_flow_free(made);
        return status;
    }
    *flow = made;
    return DRG_OK;
}

void drg_mp_flow_free(drg_mp_flow *flow) {
    if (flow == NULL) {
        return;
    }
    if (flow->has_pilots) {
        drg_mp_pilot_clear(&flow->pilot);
        drg_mp_pilot_clear(&flow->scout);
    }
    drg_mp_model_clear(&flow->model);
    free(flow);
}

/* Rounds the midpoint, and adds to the radius however far that moved it. False on overflow. */
static bool export_ball(mpfr_ptr mid, mpfr_ptr radius, const arb_t ball) {
    if (arf_cmpabs_2exp_si(arb_midref(ball), MOST_EXPONENT) > 0) {
        return false;
    }
    arf_t moved;
    mag_t bound;
    arf_init(moved);
    mag_init(bound);
    if (arf_cmpabs_2exp_si(arb_midref(ball), -MOST_EXPONENT) < 0) {
        mpfr_set_zero(mid, 1);
    } else {
        arf_get_mpfr(mid, arb_midref(ball), MPFR_RNDN);
    }
    arf_set_mpfr(moved, mid);
    arf_sub(moved, moved, arb_midref(ball), MAG_BITS, ARF_RND_UP);
    arf_get_mag(bound, moved);
    mag_add(bound, bound, arb_radref(ball));
    if (!mag_is_zero(bound) && mag_cmp_2exp_si(bound, -MOST_EXPONENT) < 0) {
        mag_set_ui_2exp_si(bound, 1, -MOST_EXPONENT);
    }
    arf_set_mag(moved, bound);
    arf_get_mpfr(radius, moved, MPFR_RNDU);
    arf_clear(moved);
    mag_clear(bound);
    return mpfr_number_p(mid) && mpfr_number_p(radius);
}

/* Rates that are not tangent have a flow, but none on the manifold. */
static drg_status check_manifold(drg_mp_flow *flow, drg_error *error) {
    const drg_problem *problem = flow->model.problem;
    if (problem->flow != DRG_FLOW_RATES && problem->flow != DRG_FLOW_OWN) {
        return DRG_OK;
    }
    const slong bits = drg_mp_plan_settings(&flow->pilot.plan).bits;
    const slong stray = drg_mp_model_stray_factor(&flow->model, flow->pilot.row + 1, bits);
    if (stray < 0) {
        return DRG_OK;
    }
    char name[DRG_NAME_SIZE];
    drg_problem_coordinate(name, problem, (size_t)stray);
    return DRG_FAIL(error, DRG_ERR_INPUT,
                    "%s:%d: the flow leaves the manifold, in the factor that holds %s",
                    problem->name, problem->motion_line, name);
}

/* Exports `count` entries of the row, from `first` on. */
static drg_status answer(drg_mp_flow *flow, mpfr_ptr mid, mpfr_ptr radius, slong first, slong count,
                         const drg_mp_request *request, drg_error *error) {
    const long least = flow->pilot.options.bits + SPARE_BITS;
    for (slong i = 0; i < count; i++) {
        if (mpfr_get_prec(mid + i) < least || mpfr_get_prec(radius + i) < least) {
            return DRG_FAIL(error, DRG_ERR_INPUT, "the arrays need at least %ld bits", least);
        }
    }
    DRG_TRY(drg_mp_pilot_enclose(&flow->pilot, request, error));
    DRG_TRY(check_manifold(flow, error));
    for (slong i = 0; i < count; i++) {
        if (!export_ball(mid + i, radius + i, flow->pilot.row + first + i)) {
            return DRG_FAIL(error, DRG_ERR_UNCERTIFIED,
                            "a value at that time is beyond the range of MPFR");
        }
    }
    return DRG_OK;
}

drg_status drg_mp_flow_at(drg_mp_flow *flow, mpfr_ptr mid, mpfr_ptr radius, mpfr_srcptr t,
                          drg_error *error) {
    const drg_mp_request request = {.exact = t};
    return answer(flow, mid, radius, 1, flow->model.size, &request, error);
}

drg_status drg_mp_flow_row(drg_mp_flow *flow, mpfr_ptr mid, mpfr_ptr radius, const char *time,
                           unsigned long multiple, drg_error *error) {
    const drg_mp_request request = {.expression = time, .multiple = multiple, .with_energy = true};
    return answer(flow, mid, radius, 0, flow->model.size + 2, &request, error);
}
