/* The ladder of steps for a program under --run. */
#include <math.h>

#include "ref/base/error.h"
#include "verify/audit/drive.h"
#include "verify/audit/vector.h"

enum {
    RADIANS = 8, /* that a run lasts by default */
    HALVINGS = 6,
    CLOSE_RUNGS = 10,
    MOST_STEPS = 1000000000
};

/* The longest power of two in which the motion turns by at most a radian, anywhere along the first
 * `time` of the orbit, or along its first radians if that is 0. */
static drg_status find_radian(double *radian, audit *a, double time, drg_error *error) {
    dynamics *flow = &a->flow;
    const int looks = 256;
    double *u = drg_array(&a->pool, flow->size);
    if (u == NULL) {
        return DRG_NO_MEMORY(error);
    }
    DRG_TRY(drg_system_start(flow->system, u, error));
    dynamics_allow(flow, 0);
    double rate = dynamics_rate(flow, u);
    const double span = time != 0 ? time : rate > 0 ? RADIANS / rate : RADIANS;
    for (int k = 0; k < looks && dynamics_advance(flow, u, span / looks); k++) {
        rate = fmax(rate, dynamics_rate(flow, u));
    }
    *radian = rate > 0 && isfinite(rate) ? exp2(floor(-log2(rate))) : 1;
    return DRG_OK;
}

/* A method of low order needs short steps to show it, and to be stable. One of high order reaches
 * rounding so soon that it needs long steps, close together. */
static void fill_ladder(drive_plan *chosen, const audit *a, double radians) {
    const claim_set *claims = &a->options.claims;
    const double order = claims->made[CLAIM_ORDER]    ? claims->value[CLAIM_ORDER]
                         : claims->made[CLAIM_METHOD] ? a->options.method.order
                                                      : 0;
    const double coarsest = 2 * ceil(radians * (order > 4 ? 1 : order > 2 ? 2 : 4) / 2);
    chosen->count = order > 4 ? CLOSE_RUNGS : HALVINGS;
    for (size_t k = 0; k < chosen->count; k++) {
        /* 1, 3/2, 2, 3, 4, 6, ... or 1, 2, 4, ... */
        const double factor =
            order > 4 ? ldexp(k % 2 == 0 ? 1 : 1.5, (int)(k / 2)) : ldexp(1, (int)k);
        chosen->counts[k] = (unsigned long)fmin(coarsest * factor, MOST_STEPS + 1.0);
    }
}

static drg_status count_steps(drive_plan *chosen, double until, const drive_options *options,
                              drg_error *error) {
    for (chosen->count = 0; chosen->count < options->step_count; chosen->count++) {
        const double step = mpfr_get_d(options->steps + chosen->count, MPFR_RNDN);
        const double count = fabs(until / step);
        if (!(fabs(count - round(count)) <= 1e-12 * count)) {
            return DRG_FAIL(error, DRG_ERR_INPUT,
                            "--step %g does not divide the time %g; give --until", step, until);
        }
        chosen->counts[chosen->count] = (unsigned long)fmin(round(count), MOST_STEPS + 1.0);
    }
    return DRG_OK;
}

drg_status drive_choose(drive_plan *chosen, mpfr_ptr until, audit *a, const drive_options *options,
                        drg_error *error) {
    const double scale = mpfr_get_d(a->options.clock.scale, MPFR_RNDN);
    const double given = options->until != NULL ? mpfr_get_d(options->until, MPFR_RNDN) : 0;
    double radian = 1;
    DRG_TRY(find_radian(&radian, a, given * scale, error));
    radian /= fabs(scale);
    if (options->until != NULL) {
        mpfr_set(until, options->until, MPFR_RNDN);
    } else if (options->step_count > 0) {
        const double first = fabs(mpfr_get_d(options->steps, MPFR_RNDN));
        mpfr_mul_d(until, options->steps, RADIANS * ceil(radian / first), MPFR_RNDN);
    } else {
        mpfr_set_d(until, RADIANS * radian, MPFR_RNDN);
    }
    if (options->step_count > 0) {
        DRG_TRY(count_steps(chosen, mpfr_get_d(until, MPFR_RNDN), options, error));
    } else {
        fill_ladder(chosen, a, fabs(mpfr_get_d(until, MPFR_RNDN)) / radian);
    }
    for (size_t k = 0; k < chosen->count; k++) {
        if (chosen->counts[k] > MOST_STEPS) {
            return DRG_FAIL(error, DRG_ERR_LIMIT, "a run would take more than %d steps",
                            MOST_STEPS);
        }
    }
    return DRG_OK;
}

drg_status drive_appraise(bool *too_accurate, audit *a, drg_error *error) {
    track *path = &a->runs[a->count - 1].path;
    track_row *last = &path->rows[0];
    double *truth = path->rows[1].u;
    /* Five digits above rounding leave room for three more runs of order 8. */
    const double roomy = 1e-9;
    DRG_TRY(track_get(path, last, path->frames - 1, error));
    drg_copy(truth, path->start.u, path->size);
    dynamics_allow(&a->flow, 0);
    *too_accurate = dynamics_advance(&a->flow, truth, last->t) &&
                    vector_distance(truth, last->u, path->size) <
                        roomy * vector_distance(truth, path->start.u, path->size);
    return DRG_OK;
}
