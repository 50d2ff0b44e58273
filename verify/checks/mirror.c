#include "verify/checks/mirror.h"

#include <math.h>
#include <stdio.h>

#include "verify/checks/properties.h"
#include "verify/checks/trial/sample.h"

/* Enough that the higher run's own rounding does not count. */
#define EXTRA_BITS 10

arithmetic *mirror_open(trial *t, long extra) {
    arithmetic *higher = trial_open(t, significand_bits(t->check->bits) + extra);
    op_use(higher, &t->check->method);
    return higher;
}

vec expect_mirrored(trial *t, const char *what, arithmetic *higher, vec u, vec h, size_t steps) {
    vec v = op_steps(t->tested, u, h, steps);
    vec better = op_steps(higher, u, h, steps);
    trial_sense(t, u);
    trial_sense(t, better);
    expect(t, what, vec_gap(t->pool, v, better),
           SLACK * sqrt((double)steps) * trial_step_noise(t, h));
    return v;
}

/* Two steps, since the second may start from what the first has left in the stepper. */
static void try_mirror(trial *t) {
    expect_mirrored(t, "the gap after two steps", mirror_open(t, EXTRA_BITS), sample_nearby(t),
                    sample_step(t), 2);
}

static void try_large_step(trial *t) {
    const size_t steps = (size_t)t->check->variant;
    vec u = sample_origin(t);
    vec v = expect_mirrored(t, "the gap to a higher precision", mirror_open(t, EXTRA_BITS), u,
                            scalar(t->pool, 1), steps);
    if (t->check->method.keeps_energy) {
        expect(t, "the change of the energy", magnitude(energy_change(t, u, v)),
               SLACK * sqrt((double)(steps * t->check->method.stages)) * t->noise.energy);
    }
}

const property mirror = {"mirror", "ref/ agrees with mp/", NULL, try_mirror};
const property higher_precision = {"precision", "mp/ agrees with itself in more bits", NULL,
                                   try_mirror};
const property large_step = {"large-step", "steps of h = 1 on the top", "Figure 2", try_large_step};

static vec one_short_step(pool *m, const check *self, long bits) {
    arithmetic a;
    arithmetic_init(&a, m, self->subject->problem, self->retraction, bits);
    op_use(&a, &self->method);
    vec v = op_steps(&a, op_start(&a), scalar(m, 0x1p-40), 1);
    arithmetic_clear(&a);
    return v;
}

/* Too many bits for a trial, whose tolerances are doubles. The state is of size 1. */
void thousand_digits_run(const check *self, outcome *result) {
    pool m;
    if (!pool_init(&m, drg_problem_size(self->subject->problem), self->bits + 64)) {
        outcome_set(result, VERDICT_INCONCLUSIVE, "out of memory");
        return;
    }
    mpfr_ptr epsilon = scalar(&m, 1);
    mpfr_mul_2si(epsilon, epsilon, 1 - self->bits, MPFR_RNDN);
    vec gap = vec_minus(&m, one_short_step(&m, self, self->bits), one_short_step(&m, self, m.bits));
    const double roundings =
        vec_norm(&m, vec_times(&m, scalar_over(&m, scalar(&m, 1), epsilon), gap));
    result->share = roundings / SLACK;
    mpfr_snprintf(result->measured, sizeof result->measured, "%.1Re",
                  scalar_times(&m, epsilon, scalar(&m, roundings)));
    mpfr_snprintf(result->tolerance, sizeof result->tolerance, "%.1Re",
                  scalar_times(&m, epsilon, scalar(&m, SLACK)));
    outcome_set(result, pool_ok(&m) && roundings <= SLACK ? VERDICT_PASS : VERDICT_FAIL, "%s",
                pool_ok(&m) ? "the gap after one step" : m.error.message);
    pool_clear(&m);
}
