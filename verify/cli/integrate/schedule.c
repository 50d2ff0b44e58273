#include "verify/cli/integrate/schedule.h"

#include "ref/base/error.h"
#include "verify/cli/shared.h"

enum {
    /* The last step is T - (N - 1) h, which cancels up to 40 bits; the rest is margin. */
    EXTRA_BITS = 128,
    /* 2^-46 is the error of a quotient of two numbers that were printed with 15 digits. */
    SLIVER_BITS = 46
};

/* Whether |a - b| <= 2^-bits |b|. */
static bool agree(mpfr_srcptr a, mpfr_srcptr b, long bits) {
    MPFR_DECL_INIT(gap, 64);
    mpfr_sub(gap, a, b, MPFR_RNDN);
    mpfr_mul_2si(gap, gap, bits, MPFR_RNDN);
    return mpfr_cmpabs(gap, b) <= 0;
}

/* A remainder that is only rounding goes into the last step; any other is a short step. */
static drg_status divide(schedule *plan, drg_error *error) {
    MPFR_DECL_INIT(ratio, 128);
    MPFR_DECL_INIT(whole, 128);
    mpfr_div(ratio, plan->end, plan->h, MPFR_RNDN);
    if (mpfr_sgn(ratio) < 0) {
        return DRG_FAIL(
            error, DRG_ERR_INPUT,
            "--step and --until differ in sign; to go back in time, make both negative");
    }
    mpfr_round(whole, ratio);
    if (!agree(whole, ratio, SLIVER_BITS)) {
        mpfr_ceil(whole, ratio);
    }
    if (mpfr_cmp_d(whole, MOST_STEPS) > 0) {
        return DRG_FAIL(error, DRG_ERR_LIMIT, "--until is more than the limit of %g steps away",
                        (double)MOST_STEPS);
    }
    plan->steps = (uint64_t)mpfr_get_d(whole, MPFR_RNDN);
    mpfr_mul_d(plan->scratch, plan->h, (double)plan->steps - 1, MPFR_RNDN);
    mpfr_sub(plan->last_h, plan->end, plan->scratch, MPFR_RNDN);
    const bool uneven = plan->steps > 0 && !agree(plan->last_h, plan->h, plan->bits);
    plan->regular = plan->steps - uneven;
    return DRG_OK;
}

drg_status schedule_init(schedule *plan, const schedule_words *words, long bits, drg_error *error) {
    mpfr_ptr numbers = drg_mp_vector_new(4, bits + EXTRA_BITS);
    *plan = (schedule){.bits = bits, .every = 1, .h = numbers};
    if (numbers == NULL) {
        return DRG_NO_MEMORY(error);
    }
    plan->last_h = numbers + 1;
    plan->end = numbers + 2;
    plan->scratch = numbers + 3;
    DRG_TRY(option_required("step", words->step, error));
    DRG_TRY(option_mpfr(plan->h, "step", words->step, error));
    if (mpfr_zero_p(plan->h)) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "--step must not be zero");
    }
    if ((words->steps == NULL) == (words->until == NULL)) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "give either --steps or --until");
    }
    DRG_TRY(option_count(&plan->every, "every", words->every, 1, MOST_STEPS, error));
    if (words->until != NULL) {
        DRG_TRY(option_mpfr(plan->end, "until", words->until, error));
        return divide(plan, error);
    }
    DRG_TRY(option_count(&plan->steps, "steps", words->steps, 0, MOST_STEPS, error));
    plan->regular = plan->steps;
    mpfr_mul_d(plan->end, plan->h, (double)plan->steps, MPFR_RNDN);
    return DRG_OK;
}

void schedule_clear(schedule *plan) {
    drg_mp_vector_free(plan->h);
    plan->h = NULL;
}

mpfr_srcptr schedule_step(const schedule *plan, uint64_t k) {
    return k <= plan->regular ? plan->h : plan->last_h;
}

mpfr_srcptr schedule_time(const schedule *plan, uint64_t k) {
    if (k == 0) {
        mpfr_set_zero(plan->scratch, 1); /* not the -0 of a negative step */
    } else if (k <= plan->regular) {
        mpfr_mul_d(plan->scratch, plan->h, (double)k, MPFR_RNDN);
    } else {
        mpfr_set(plan->scratch, plan->end, MPFR_RNDN);
    }
    return plan->scratch;
}

bool schedule_has_row(const schedule *plan, uint64_t k) {
    return k % plan->every == 0 || k == plan->steps;
}
