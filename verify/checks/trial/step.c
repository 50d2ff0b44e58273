#include "verify/checks/trial/step.h"

step step_take(trial *t) {
    step s = {.u = sample_nearby(t), .h = sample_step(t)};
    s.v = op_steps(t->tested, s.u, s.h, 1);
    trial_sense(t, s.u);
    trial_sense(t, s.v);
    s.tolerance = SLACK * trial_step_noise(t, s.h);
    return s;
}
