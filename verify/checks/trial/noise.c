/* Tolerances come from the problem, by experiment: round the state at random, evaluate in 53 bits,
 * and see how far each quantity moves. That takes in its size, its condition and any cancellation
 * in its formula. The probe is MPFR, so a fault of libdrg cannot widen its own tolerance, and it
 * has 53 bits, so neither can a double that has leaked into libdrg-mp. */
#include <float.h>
#include <math.h>

#include "ref/language/problem.h"
#include "verify/checks/trial/random.h"
#include "verify/checks/trial/trial.h"

/* The chance that all of them move a quantity SLACK times less than is usual is below 1e-6. */
#define PROBES 4

/* The coordinates of one factor of the manifold are rounded relative to the largest of them. */
static vec rounded_at_random(trial *t, vec p) {
    const drg_problem *problem = t->check->subject->problem;
    mpfr_ptr moved = vec_copy(t->pool, p);
    for (const drg_run *run = problem->runs; run < problem->runs + problem->run_count; run++) {
        for (size_t k = 0; k < run->count; k++) {
            mpfr_ptr factor = moved + run->offset + k * run->size;
            double size = 0;
            for (size_t i = 0; i < run->size; i++) {
                size = fmax(size, magnitude(factor + i));
            }
            for (size_t i = 0; i < run->size; i++) {
                mpfr_add_d(factor + i, factor + i, DBL_EPSILON * size * random_signed(&t->random),
                           MPFR_RNDN);
            }
        }
    }
    return moved;
}

static void raise_to(double *level, const trial *t, double in_53_bits) {
    *level = larger(*level, in_53_bits * (t->epsilon / DBL_EPSILON));
}

void trial_sense(trial *t, vec near) {
    pool *m = t->pool;
    const size_t mark = m->count;
    if (t->probe == NULL) {
        t->probe = trial_open(t, DBL_MANT_DIG);
    }
    mpfr_ptr form = vec_zero(m);
    for (size_t i = 0; i < m->size; i++) {
        mpfr_set_d(form + i, random_signed(&t->random), MPFR_RNDN);
    }
    vec zero = vec_zero(m);
    vec p = op_retract(t->fine, near, zero);
    vec tangent = op_sharp(t->fine, p, form);
    vec energy = op_energy(t->fine, p);
    vec gradient = op_gradient(t->fine, p);
    vec field = op_field(t->fine, p);
    vec turned = op_omega(t->fine, p, tangent);
    /* Far out on a hyperboloid, a form of size 1 gives a long vector. */
    const double length = fmax(vec_norm(m, tangent), 1);
    noise *n = &t->noise;
    for (int k = 0; k < PROBES; k++) {
        /* Every state comes out of a retraction, which on a hyperboloid far outweighs the rounding.
         */
        vec q = rounded_at_random(t, op_retract(t->probe, rounded_at_random(t, p), zero));
        raise_to(&n->state, t, vec_gap(m, q, p));
        raise_to(&n->geometry, t,
                 DBL_EPSILON + vec_gap(m, op_sharp(t->probe, q, form), tangent) / length);
        raise_to(&n->energy, t, scalar_gap(m, op_energy(t->probe, q), energy));
        raise_to(&n->gradient, t, vec_gap(m, op_gradient(t->probe, q), gradient));
        raise_to(&n->field, t, vec_gap(m, op_field(t->probe, q), field));
        raise_to(&n->omega, t, vec_gap(m, op_omega(t->probe, q, tangent), turned) / length);
    }
    n->state = larger(n->state, n->geometry * vec_norm(m, p));
    n->gradient = larger(n->gradient, n->geometry * vec_norm(m, gradient));
    n->field = larger(n->field, n->geometry * vec_norm(m, field));
    pool_release(m, mark);
}

double trial_step_noise(const trial *t, vec h) {
    const double one_stage = t->noise.state + magnitude(h) * t->noise.field;
    return one_stage * sqrt((double)t->check->method.stages);
}
