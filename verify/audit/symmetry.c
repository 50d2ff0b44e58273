/* The claim that a method is symmetric: going there and back ends at the start, to rounding. */
#include <float.h>
#include <math.h>

#include "ref/base/error.h"
#include "verify/audit/stages.h"
#include "verify/audit/vector.h"

/* `back` may be `there` itself, if its time turns. Sets *judged if it ends when `there` began. */
static drg_status judge_trip(audit *a, audit_run *there, audit_run *back, bool *judged,
                             drg_error *error) {
    const size_t n = there->path.size;
    track_row *first = &there->path.rows[0], *last = &back->path.rows[1];
    DRG_TRY(track_get(&back->path, last, back->path.count - 1, error));
    DRG_TRY(track_get(&there->path, first, there->path.turn, error));
    const double turning_noise = first->noise;
    const double late = last->t + (back == there ? 0 : first->t);
    const track_row *home = &there->path.start;
    if (!there->path.leads) {
        DRG_TRY(track_get(&there->path, first, 0, error));
        home = first;
    }
    if (fabs(late) > 1e-3 * there->step + 2 * (last->time_noise + first->time_noise)) {
        return DRG_OK;
    }
    *judged = true;
    const double gap = vector_distance(home->u, last->u, n);
    /* Going back shrinks what grew, and so stretches other errors by as much. A second run starts
     * from the digits that the first one printed. */
    const double growth = fmax(there->growth, back->growth) * sqrt((double)n);
    const double noise = home->noise + last->noise + (back == there ? 0 : turning_noise * growth);
    const double time = back == there ? there->path.travel : 2 * there->path.travel;
    const double tolerance = run_roundings(there, time) * DBL_EPSILON * there->size * growth;
    /* A method that is not symmetric comes back with an error of one order higher than its own: w h
     * times as large. */
    const double coarseness = fmin(dynamics_rate(&a->flow, home->u) * there->step, 0.1);
    const bool would_show = there->error.at_least * coarseness > 10 * tolerance;
    if (gap - noise > tolerance) {
        audit_rule(a, CLAIM_SYMMETRIC, VERDICT_FAIL, "%.2e is above %.2e", gap, tolerance);
        finding_add(&a->findings, FINDING_NOT_SYMMETRIC, VERDICT_FAIL, back->name,
                    "There and back ends %.2e from the start. Likely cause: a center, frame or "
                    "sweep that favours the start of the step, or a loose solver.",
                    gap);
    } else if (gap + noise > tolerance) {
        audit_rule(a, CLAIM_SYMMETRIC, VERDICT_INCONCLUSIVE,
                   "%.2e +- %.1e may or may not be within %.2e", gap, noise, tolerance);
        audit_too_few_digits(a, back, CLAIM_SYMMETRIC, noise);
    } else if (!would_show) {
        audit_rule(a, CLAIM_SYMMETRIC, VERDICT_INCONCLUSIVE,
                   "the run's own error is too near the tolerance %.2e to tell; take a longer step "
                   "or a shorter time",
                   tolerance);
    } else {
        audit_rule(a, CLAIM_SYMMETRIC, VERDICT_PASS, "%.2e is within %.2e", gap, tolerance);
    }
    return DRG_OK;
}

drg_status judge_symmetry(audit *a, drg_error *error) {
    bool judged = false;
    for (audit_run *run = a->runs; run < a->runs + a->count; run++) {
        const bool whole = run->path.count == run->path.frames;
        if (whole && (run->returns || run->path.turn + 1 < run->path.count)) {
            DRG_TRY(judge_trip(a, run->returns ? run - 1 : run, run, &judged, error));
        }
    }
    if (!judged) {
        audit_rule(a, CLAIM_SYMMETRIC, VERDICT_INCONCLUSIVE,
                   "needs a run there and back: a file whose time returns to its start, a second "
                   "file that goes back from the end of the first, or --run");
    }
    return DRG_OK;
}
