/* Whether a run is a solution of the problem at all, however inaccurate. */
#include <math.h>

#include "verify/audit/stages.h"
#include "verify/audit/timing.h"

/* An error of this share of a quantity's whole scale is worth a warning; one of the second share
 * leaves nothing of the quantity. */
#define VISIBLE 0.01
#define RUINOUS 0.5

static double share_of_motion(const leg *hop) {
    return hop->miss > hop->floor ? (hop->miss - hop->floor) / (hop->motion + hop->floor) : 0;
}

/* Rows may be closer than steps, when they are interpolated. So unless the step was given, a miss
 * must also be above `share` of the motion, which no usable interpolant's is. */
static bool beyond_any_method(const leg_sample *sample, const leg *hop, double share) {
    const bool step_known =
        sample->run->exact_step != NULL && sample->run->step <= 1.5 * hop->spacing;
    return hop->miss > sample_truncation(sample, hop) + hop->floor &&
           (step_known || share_of_motion(hop) > share);
}

/* Where the flow nearly rests, an adaptive method errs by its tolerance, however little moves. The
 * run as a whole is then still near the true solution. */
static bool is_near_throughout(const audit_run *run) {
    return run->exact_step == NULL && run->reference != REFERENCE_ROWS &&
           run->error.largest < VISIBLE * run->extent;
}

/* One row that misses by most of its motion, beyond any method, and by far more than the others. */
static bool has_stray_row(const leg_sample *sample) {
    const leg *worst = &sample->worst;
    size_t rivals = 0;
    for (const leg *hop = sample->legs; hop < sample->legs + sample->count; hop++) {
        rivals += 8 * (hop->miss - hop->floor) > worst->miss;
    }
    /* A damaged row spoils the leg to it and the leg from it. */
    return sample->has_worst && rivals <= 2 && share_of_motion(worst) > RUINOUS &&
           beyond_any_method(sample, worst, RUINOUS);
}

static bool diagnose_misses(audit *a, const leg_sample *sample, bool excused) {
    audit_run *run = sample->run;
    const double usable_interpolant = 0.02, turn = 2 * M_PI;
    double shares[SAMPLE_LEGS] = {0};
    size_t inconsistent = 0, lost = 0;
    for (size_t k = 0; k < sample->count; k++) {
        const leg *hop = &sample->legs[k];
        shares[k] = share_of_motion(hop);
        inconsistent += beyond_any_method(sample, hop, usable_interpolant);
        /* Over many turns a small error in the speed can lose the phase; within one it cannot. */
        lost += !excused && shares[k] > RUINOUS && hop->rate * fabs(hop->gap) <= turn;
    }
    run->miss_share = lower_median(shares, sample->count);
    if (!is_near_throughout(run) &&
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

/* Without a finding, a run passes only if some of it was seen to follow the flow. */
static bool diagnose_silence(audit *a, const leg_sample *sample) {
    const audit_run *run = sample->run;
    const leg *lead = &sample->lead;
    const bool lead_follows = sample->has_lead && lead->gap != 0 && isfinite(lead->floor) &&
                              share_of_motion(lead) <= RUINOUS;
    size_t following = 0, resolved = 0;
    for (const leg *hop = sample->legs; hop < sample->legs + sample->count; hop++) {
        /* A run that keeps the energy is on the right orbit, and may lose more of its phase. */
        const double most = run->trend == TREND_NONE ? RUINOUS : RUINOUS / 2;
        following += isfinite(hop->floor) && share_of_motion(hop) <= most;
        resolved += hop->motion > hop->floor || hop->length <= 1e-12 * run->size;
    }
    if (run->path.travel == 0) {
        finding_add(&a->findings, FINDING_TOO_FEW_ROWS, VERDICT_INCONCLUSIVE, run->name,
                    "There is no row but the start, so nothing shows whether the run follows the "
                    "flow.");
    } else if (sample->count > 0 ? 2 * following < sample->count && !is_near_throughout(run)
                                 : !lead_follows) {
        finding_add(&a->findings, FINDING_TOO_FEW_ROWS, VERDICT_INCONCLUSIVE, run->name,
                    "The true flow does not lead from one row to near the next. With rows this far "
                    "apart, that may be truncation error or chaos as well as a fault; write more "
                    "rows, give --step, or check the unit of time.");
    } else if (sample->count > 0 && resolved == 0 && run->extent <= 8 * run->error.floor) {
        finding_add(&a->findings, FINDING_TOO_FEW_DIGITS, VERDICT_INCONCLUSIVE, run->name,
                    "The motion is too small to show in the printed digits; print more of them, "
                    "run for longer, or check the unit of time.");
    } else {
        return false;
    }
    return true;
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
    return (excused && sample->run->path.travel > 0) || !diagnose_silence(a, sample);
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
