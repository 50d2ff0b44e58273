/* Whether a run is a solution of the problem at all, however inaccurate. */
#include <math.h>

#include "verify/audit/misses.h"
#include "verify/audit/stages.h"
#include "verify/audit/timing.h"

/* One row that misses by most of its motion, beyond any method, and by far more than the others. */
static bool has_stray_row(const leg_sample *sample) {
    const size_t rivals = misses_rivals(sample, 8);
    /* A damaged row spoils the leg to it and the leg from it; a run that breaks down, all later. */
    const bool stands_out =
        rivals <= 2 || (2 * rivals <= sample->count && !misses_are_harmless(sample->run));
    return sample->has_worst && stands_out && misses_share(&sample->worst) > RUINOUS &&
           misses_beyond_any_method(sample, &sample->worst, RUINOUS);
}

static bool diagnose_misses(audit *a, const leg_sample *sample, bool excused) {
    audit_run *run = sample->run;
    const double turn = 2 * M_PI;
    double shares[SAMPLE_LEGS] = {0};
    size_t inconsistent = 0, lost = 0;
    for (size_t k = 0; k < sample->count; k++) {
        const leg *hop = &sample->legs[k];
        shares[k] = misses_share(hop);
        inconsistent += misses_beyond_any_method(sample, hop, INTERPOLATED);
        /* Over many turns a small error in the speed can lose the phase; within one it cannot. */
        lost += !excused && shares[k] > RUINOUS && hop->rate * fabs(hop->gap) <= turn;
    }
    run->miss_share = lower_median(shares, sample->count);
    if (!misses_are_harmless(run) &&
        (2 * inconsistent > sample->count || 2 * lost > sample->count)) {
        finding_add(&a->findings, FINDING_NOT_A_SOLUTION, VERDICT_FAIL, run->name,
                    "From one row to the next the run misses the true flow by %.0f%% of the "
                    "motion%s. Likely cause: another energy or parameter, a wrong term in the "
                    "field, or columns in another order%s.",
                    100 * run->miss_share,
                    2 * inconsistent > sample->count ? ", more than any method with this step" : "",
                    2 * inconsistent > sample->count ? "" : "; or a step far too long");
        return true;
    }
    if (has_stray_row(sample)) {
        finding_add(&a->findings, FINDING_NOT_A_SOLUTION, VERDICT_FAIL, run->name,
                    "Line %zu is %.2e from where the true flow leads from the row before, more "
                    "than any method with this step errs. Likely cause: a lost, repeated or "
                    "damaged row, a restart, or a step that failed.",
                    sample->worst.line, sample->worst.miss);
        return true;
    }
    return false;
}

/* Errors in the energy and the manifold that matter even without a claim. */
static bool diagnose_invariants(audit *a, const audit_run *run) {
    const double energy = run->energy.at_least / run->energy_range;
    const bool drifts = run->trend == TREND_LOSS || run->trend == TREND_GAIN;
    const bool ruined = drifts && energy > RUINOUS, off = run->defect.at_least > RUINOUS;
    if (drifts && energy > VISIBLE && (ruined || !a->options.claims.made[CLAIM_ENERGY])) {
        finding_add(&a->findings, FINDING_ENERGY_DRIFT, ruined ? VERDICT_FAIL : VERDICT_PASS,
                    run->name,
                    "The energy changes by %.2e, which is %.2g times its scale on this orbit. %s.",
                    run->energy.largest, energy, trend_sentence(run->trend));
    }
    if (run->defect.at_least > VISIBLE && (off || !a->options.claims.made[CLAIM_MANIFOLD])) {
        finding_add(&a->findings, FINDING_OFF_MANIFOLD, off ? VERDICT_FAIL : VERDICT_PASS,
                    run->name, "Line %zu is %.2e off the manifold. Likely cause: %s.",
                    run->defect.line, run->defect.largest,
                    run->trace[0].defect > VISIBLE
                        ? "moments or averages in place of unit vectors, or the wrong columns"
                        : "an explicit method without a projection");
    }
    return ruined || off;
}

static bool diagnose_sample(audit *a, leg_sample *sample, bool excused) {
    const bool mistimed = diagnose_pace(&a->findings, sample, excused);
    const bool misplaced = diagnose_start(&a->findings, sample, !mistimed);
    const bool offset = misplaced && a->findings.of[FINDING_TIME_OFFSET].found;
    const bool astray = !mistimed && !offset && diagnose_misses(a, sample, excused);
    const bool ruined = !excused && diagnose_invariants(a, sample->run);
    if (mistimed || misplaced || astray || ruined || sample->run->path.bad_line != 0) {
        return false;
    }
    return (excused && sample->run->path.travel > 0) || !diagnose_doubts(a, sample);
}

drg_status diagnose_run(audit *a, audit_run *run, bool excused, bool *sound, drg_error *error) {
    const track *path = &run->path;
    *sound = false;
    if (path->count < path->frames) {
        finding_add(&a->findings, FINDING_NOT_FINITE, VERDICT_FAIL, run->name,
                    "On line %zu the state, or its energy, is not finite. Likely cause: %s.",
                    path->bad_line,
                    path->count > 1 ? "an unstable step, a failed solve or a division by zero"
                                    : "a value that was never set, or a division by zero");
    }
    if (path->count == 0) {
        return DRG_OK;
    }
    leg_sample sample;
    const drg_status status = sample_take(&sample, run, &a->flow, error);
    if (status == DRG_OK) {
        *sound = diagnose_sample(a, &sample, excused);
    }
    sample_clear(&sample);
    return status;
}
