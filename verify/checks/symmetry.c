/* A step and its reverse, with one pole for both. */
#include "verify/checks/properties.h"
#include "verify/checks/trial/step.h"

static double gap_on_return(trial *t, const step *s) {
    vec backward = scalar_minus(t->pool, scalar(t->pool, 0), s->h);
    return vec_gap(t->pool, op_step_anchored(t->tested, s->v, backward, s->u), s->u);
}

static void try_symmetry(trial *t) {
    const step s = step_take(t);
    expect(t, "the gap after a step and its reverse", gap_on_return(t, &s), s.tolerance);
}

/* The one step of a single spin in which a frame chosen stage by stage would change its pole. */
static void try_across_equator(trial *t) {
    step s = {.v = sample_origin(t), .h = sample_step(t)};
    bool crossed = false;
    for (int k = 0; k < PILOT_STEPS && !crossed; k++) {
        s.u = s.v;
        s.v = op_steps(t->tested, s.u, s.h, 1);
        crossed = mpfr_sgn(s.u + 2) != mpfr_sgn(s.v + 2);
    }
    trial_sense(t, s.v);
    if (crossed) {
        expect(t, "the gap after a step across the equator and its reverse", gap_on_return(t, &s),
               SLACK * trial_step_noise(t, s.h));
    } else {
        outcome_set(t->result, VERDICT_INCONCLUSIVE, "the orbit does not cross the equator");
    }
}

/* A method that is not symmetric can be so on a special problem, as ia is for a linear H. */
static void try_asymmetry(trial *t) {
    const step s = step_take(t);
    const double gap = gap_on_return(t, &s);
    if (gap <= s.tolerance && t->check->subject->from_user) {
        outcome_set(t->result, VERDICT_LEFT_OUT,
                    "the method happens to be symmetric to rounding on this problem");
    } else {
        expect_above(t, "the gap after a step and its reverse", gap, s.tolerance);
    }
}

const property symmetry = {"symmetry", "symmetric where the table says so", "section 4.1",
                           try_symmetry};
const property symmetry_across_equator = {"pole", "one pole serves a whole step", NULL,
                                          try_across_equator};
const property asymmetry = {"asymmetry", "not symmetric where it says not", "section 4.1",
                            try_asymmetry};
