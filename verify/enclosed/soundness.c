/* The enclosure where its remainder and its validation matter. At the usual settings they lie far
 * below the last digit, and a fault in either would not show. */
#include "verify/enclosed/enclosed.h"

#include <math.h>

#include "verify/enclosed/truth.h"

enum {
    NARROW_BITS = 80
};

static const drg_mp_settings poor[] = {
    {.bits = 30, .order = 4, .accuracy = 8},
    {.bits = 30, .order = 8, .accuracy = 12},
    {.bits = 20, .order = 12, .accuracy = 24},
    {.bits = 30, .order = 5, .accuracy = 10, .lohner_order = 3, .lohner_bits = 24},
    {.bits = 20, .order = 12, .accuracy = 24, .lohner_order = 6, .lohner_bits = 20},
};

/* The largest share over the poor settings; negative if one of them did not reach t. */
static double widest_share(drg_mp_model *model, arb_srcptr narrow, double t) {
    arb_ptr wide = _arb_vec_init(model->size);
    double share = 0;
    for (size_t i = 0; share >= 0 && i < sizeof poor / sizeof *poor; i++) {
        share = forced_balls(wide, model, &poor[i], t)
                    ? fmax(share, share_of_radius(narrow, wide, model->size))
                    : -1;
    }
    _arb_vec_clear(wide, model->size);
    return share;
}

void check_wide_contains_narrow(const check *self, outcome *result) {
    static const double times[] = {0.125, -0.25};
    const drg_problem *problem = self->subject->problem;
    drg_error error = {.message = "the wide enclosure stalled"};
    drg_mp_model model;
    bool found = drg_mp_model_init(&model, problem, NULL, &error) == DRG_OK;
    arb_ptr narrow = _arb_vec_init((slong)problem->size);
    double share = 0;
    for (size_t i = 0; found && i < sizeof times / sizeof *times; i++) {
        found = true_balls(narrow, problem, NULL, times[i], NARROW_BITS, &error) == DRG_OK;
        const double widest = found ? widest_share(&model, narrow, times[i]) : -1;
        found = widest >= 0;
        share = fmax(share, widest);
    }
    if (found || share > 1) {
        report_inside(result, share, "the narrow enclosure");
    } else {
        outcome_set(result, VERDICT_INCONCLUSIVE, "%s", error.message);
    }
    _arb_vec_clear(narrow, (slong)problem->size);
    drg_mp_model_clear(&model);
}

/* Settings that ask for no accuracy, so that only the validation shortens the steps. */
static bool reckless_march_reaches(arb_ptr balls, drg_mp_model *model, double t) {
    static const drg_mp_settings reckless = {.bits = 64, .order = 4, .accuracy = -8};
    return forced_balls(balls, model, &reckless, t);
}

void check_singularity_refused(const check *self, outcome *result) {
    const drg_problem *problem = self->subject->problem;
    arb_ptr balls = _arb_vec_init((slong)problem->size);
    drg_error error;
    drg_mp_model model;
    result->strength = STRENGTH_MEASURED;
    if (drg_mp_model_init(&model, problem, NULL, &error) != DRG_OK ||
        true_balls(balls, problem, NULL, 1 - 0x1p-20, 32, &error) != DRG_OK) {
        outcome_set(result, VERDICT_FAIL, "it stops short of the singularity: %s", error.message);
    } else if (true_balls(balls, problem, NULL, 1, 32, &error) != DRG_ERR_UNCERTIFIED ||
               reckless_march_reaches(balls, &model, 1.125)) {
        outcome_set(result, VERDICT_FAIL, "it does not refuse a time at or past the singularity");
    } else {
        (void)snprintf(result->measured, sizeof result->measured, "refused");
        outcome_set(result, VERDICT_PASS, "%s", error.message);
    }
    drg_mp_model_clear(&model);
    _arb_vec_clear(balls, (slong)problem->size);
}
