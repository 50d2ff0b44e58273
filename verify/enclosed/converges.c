/* Two ways to the same flow that share only the problem: Taylor series in the ambient space, and
 * collocation on the manifold. */
#include "verify/enclosed/enclosed.h"

#include "ref/base/error.h"
#include "verify/enclosed/truth.h"

enum {
    MOST_STEPS = 256,
    SPARE_BITS = 80 /* put the rounding of all the steps below the radius */
};

static const double end_time = 0.5;

typedef struct {
    slong size;
    drg_mp_system *system;
    drg_mp_stepper *stepper;
    mpfr_ptr u, h;
    arb_ptr balls, end;
} ladder;

static drg_status run_steps(double *share, ladder *l, long steps, drg_error *error) {
    DRG_TRY(drg_mp_system_start(l->system, l->u, error));
    mpfr_set_d(l->h, end_time / (double)steps, MPFR_RNDN);
    for (long k = 0; k < steps; k++) {
        DRG_TRY(drg_mp_step(l->stepper, l->u, l->h, error));
    }
    for (slong i = 0; i < l->size; i++) {
        arf_set_mpfr(arb_midref(l->end + i), l->u + i);
    }
    *share = share_of_radius(l->end, l->balls, l->size);
    return DRG_OK;
}

static drg_status climb(outcome *result, ladder *l, const check *self, drg_error *error) {
    const drg_problem *problem = self->subject->problem;
    if (l->u == NULL) {
        return DRG_NO_MEMORY(error);
    }
    l->h = l->u + l->size;
    DRG_TRY(true_balls(l->balls, problem, NULL, end_time, self->bits, error));
    if (!balls_are_narrow(l->balls, l->size, self->bits)) {
        report_too_wide(result, self->bits);
        return DRG_OK;
    }
    DRG_TRY(drg_mp_system_create(&l->system, problem, self->retraction, self->bits + SPARE_BITS,
                                 error));
    DRG_TRY(drg_mp_stepper_create(&l->stepper, l->system, &self->method, error));
    double share = 2;
    long steps = 1;
    while (share > 1 && steps < MOST_STEPS) {
        steps *= 2;
        const drg_status status = run_steps(&share, l, steps, error);
        /* A long step may have no solution. */
        if (status != DRG_OK && steps == MOST_STEPS) {
            return status;
        }
    }
    report_inside(result, share, "the run with the shortest steps");
    if (result->verdict == VERDICT_PASS) {
        outcome_set(result, VERDICT_PASS,
                    "inside radii of at most 2^-%ld max(1, |midpoint|) with %ld steps to t = %g",
                    self->bits, steps, end_time);
    }
    return DRG_OK;
}

void check_converges_inside(const check *self, outcome *result) {
    const size_t n = self->subject->problem->size;
    ladder l = {.size = (slong)n,
                .u = drg_mp_vector_new(n + 1, self->bits + SPARE_BITS),
                .balls = _arb_vec_init((slong)n),
                .end = _arb_vec_init((slong)n)};
    drg_error error;
    if (climb(result, &l, self, &error) != DRG_OK) {
        outcome_set(result, VERDICT_INCONCLUSIVE, "%s", error.message);
    }
    drg_mp_stepper_free(l.stepper);
    drg_mp_system_free(l.system);
    drg_mp_vector_free(l.u);
    _arb_vec_clear(l.balls, l.size);
    _arb_vec_clear(l.end, l.size);
}
