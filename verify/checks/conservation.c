/* The energy and the manifold over a run. */
#include <math.h>

#include "verify/checks/properties.h"
#include "verify/checks/trial/sample.h"

/* The largest departures over a run, and what rounding explains. */
typedef struct {
    double energy, defect;
    double energy_tolerance, defect_tolerance;
} departure;

/* Looks after every `stride` steps, and senses the noise at about `senses` places. */
static departure wander(trial *t, vec h, size_t stride, size_t senses) {
    pool *m = t->pool;
    const size_t looks = ((size_t)t->check->variant + stride - 1) / stride;
    mpfr_ptr u = vec_copy(m, sample_origin(t));
    vec energy = op_energy(t->fine, u);
    departure most = {0};
    trial_sense(t, u);
    const size_t mark = m->count;
    for (size_t k = 1; k <= looks && pool_ok(m); k++) {
        vec v = op_steps(t->tested, u, h, stride);
        most.energy = larger(most.energy, scalar_gap(m, op_energy(t->fine, v), energy));
        most.defect = larger(most.defect, op_defect(t->fine, v));
        if (k * senses / looks > (k - 1) * senses / looks) {
            trial_sense(t, v);
        }
        vec_assign(m, u, v);
        pool_release(m, mark);
    }
    /* Roundings add up as a random walk. A bias would grow as the steps, and show. */
    const double walk = sqrt((double)(looks * stride * t->check->method.stages));
    most.energy_tolerance = SLACK * walk * t->noise.energy;
    most.defect_tolerance = SLACK * walk * t->noise.state;
    return most;
}

static void try_conservation(trial *t) {
    const size_t steps = (size_t)t->check->variant;
    const departure most = wander(t, sample_step(t), 1 + steps / 64, steps < 64 ? 1 : 8);
    expect(t, "the change of the energy", most.energy, most.energy_tolerance);
    expect(t, "the distance from the manifold", most.defect, most.defect_tolerance);
}

static void expect_within(trial *t, double bound) {
    const departure most = wander(t, scalar(t->pool, 1), 1, 0);
    expect(t, "the change of the energy", most.energy, bound);
    expect(t, "the distance from the manifold", most.defect, bound);
}

static void try_long_run_in_double(trial *t) {
    expect_within(t, 1e-13);
}

static void try_long_run_in_256_bits(trial *t) {
    expect_within(t, 1e-70);
}

/* It must miss the tolerance that the other methods meet. */
static void try_midpoint(trial *t) {
    const departure most = wander(t, scalar(t->pool, 1), 1, 1);
    expect_above(t, "the change of the energy", most.energy, most.energy_tolerance);
}

const property conservation = {"energy", "energy and manifold are kept", "sections 2.2, 3.1",
                               try_conservation};
const property long_run_in_double = {"long-run", "energy over 100,000 steps of h = 1", "Figure 2",
                                     try_long_run_in_double};
const property long_run_in_256_bits = {"long-run", "energy over 100 steps in 256 bits", "Figure 2",
                                       try_long_run_in_256_bits};
const property midpoint_is_caught = {"control", "control: imp loses the top's energy", "Figure 2",
                                     try_midpoint};
