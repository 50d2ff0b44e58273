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
const property asymmetry = {"asymmetry", "not symmetric where it says not", "section 4.1",
                            try_asymmetry};
