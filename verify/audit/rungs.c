#include "verify/audit/rungs.h"

#include <math.h>

/* An error grows in proportion to h^p only while it is small next to the orbit. */
static bool is_small(const audit_run *run, double error) {
    return error <= 0.1 * run->extent;
}

/* How many checkpoints pass before the run's error stops being small. */
static size_t window_of(const audit_run *run, size_t checkpoints) {
    size_t k = 0;
    while (k < checkpoints && is_small(run, run->checkpoints[k].error)) {
        k++;
    }
    return k;
}

/* The largest error within the window, with the largest floors. */
static checkpoint peak_of(const audit_run *run, size_t window) {
    checkpoint peak = {0};
    for (const checkpoint *at = run->checkpoints; at < run->checkpoints + window; at++) {
        peak.error = fmax(peak.error, at->error);
        peak.noise = fmax(peak.noise, at->noise);
        peak.rounding = fmax(peak.rounding, at->rounding);
    }
    return peak;
}

/* The largest error over all of the run; NaN unless it stays small. */
static checkpoint whole_of(const audit_run *run) {
    const bool usable = run->reference != REFERENCE_ROWS && is_small(run, run->error.largest);
    return (checkpoint){.error = usable ? run->error.largest : NAN,
                        .noise = run->error.floor,
                        .rounding = run->rounding};
}

/* A few shared times may all lie where the leading term of the error happens to be small. If most
 * rows are not shared, the largest error of each whole run is the better measure. */
static bool prefers_whole_runs(const step_ladder *ladder) {
    bool prefers = ladder->checkpoints < MOST_CHECKPOINTS / 4;
    for (size_t r = 0; r < ladder->count; r++) {
        const audit_run *run = ladder->runs[r];
        prefers &= 2 * ladder->checkpoints <= run->path.turn && !isnan(whole_of(run).error);
    }
    return prefers || ladder->checkpoints == 0;
}

/* The window is the shortest among the runs that have one. Those that have none get a NaN. */
static void find_peaks(audit *a, checkpoint *peaks) {
    const step_ladder *ladder = &a->ladder;
    if (prefers_whole_runs(ladder)) {
        for (size_t r = 0; r < ladder->count; r++) {
            peaks[r] = whole_of(ladder->runs[r]);
        }
        return;
    }
    size_t window = ladder->checkpoints;
    for (size_t r = 0; r < ladder->count; r++) {
        const size_t own = window_of(ladder->runs[r], ladder->checkpoints);
        window = own > 0 && own < window ? own : window;
    }
    for (size_t r = 0; r < ladder->count; r++) {
        const audit_run *run = ladder->runs[r];
        peaks[r] = peak_of(run, window);
        if (window_of(run, window) < window) {
            peaks[r].error = NAN;
        }
    }
    if (window < ladder->checkpoints) {
        note_add(&a->findings, NULL,
                 "The slopes use the rows up to %g after the start. Later, an error is too large "
                 "to scale with the step, or there is no reference.",
                 ladder->runs[0]->checkpoints[window - 1].t);
    }
}

/* A run that ends early has not been tested where the others have. */
static bool spans_differ(const step_ladder *ladder) {
    double shortest = INFINITY, longest = 0, step = 0;
    for (size_t r = 0; r < ladder->count; r++) {
        const audit_run *run = ladder->runs[r];
        shortest = fmin(shortest, run->path.travel);
        longest = fmax(longest, run->path.travel);
        step = fmax(step, fmin(run->step, run->path.spacing));
    }
    return longest - shortest > 1.5 * step;
}

/* The floor is one rounding a step, but a program may commit many. An error within that margin
 * counts only if it continues the line of the two before it, which rounding would not do. */
static bool may_be_rounding(const step_ladder *ladder, const checkpoint *peak, double step) {
    if (peak->error > 4 * (peak->noise + 2 * ROUNDINGS_A_STEP * peak->rounding)) {
        return false;
    }
    rung last[3] = {[2] = {step, peak->error, 0}};
    for (size_t r = 0; r < ladder->rung_count; r++) {
        if (ladder->rungs[r].error > ladder->rungs[r].floor) {
            last[0] = last[1];
            last[1] = ladder->rungs[r];
        }
    }
    double slopes[2];
    return slopes_measure(slopes, last, 3) < 2 || fabs(slopes[1] - slopes[0]) > 2 * SLOPE_TOLERANCE;
}

static void add_rung(step_ladder *ladder, rung_report *report, const audit_run *run,
                     const checkpoint *peak) {
    /* Noise of an eighth of an error moves the slope of a halving by 0.2 at the very worst. */
    rung own = {run->step, peak->error, 8 * peak->noise + 4 * peak->rounding};
    if (own.error > own.floor && may_be_rounding(ladder, peak, run->step)) {
        own.floor = own.error;
    }
    if (own.error > own.floor) {
        report->finest = run;
    } else if (peak->noise > peak->rounding + run->reference_radius && report->blurred == NULL) {
        report->blurred = run;
        report->blur = peak->noise;
    }
    report->at_floor += own.error <= own.floor;
    ladder->rungs[ladder->rung_count++] = own;
}

rung_report rungs_measure(audit *a) {
    step_ladder *ladder = &a->ladder;
    rung_report report = {.uneven_spans = spans_differ(ladder)};
    checkpoint peaks[MOST_RUNS];
    find_peaks(a, peaks);
    for (size_t r = 0; r < ladder->count; r++) {
        if (!isnan(peaks[r].error)) {
            add_rung(ladder, &report, ladder->runs[r], &peaks[r]);
        } else if (ladder->rung_count == 0) {
            report.too_coarse++;
        } else {
            /* A large error after a small one is no coarseness, and must show in the slopes. */
            const checkpoint large = {.error = ladder->runs[r]->error.largest};
            add_rung(ladder, &report, ladder->runs[r], &large);
        }
    }
    ladder->slope_count = slopes_measure(ladder->slopes, ladder->rungs, ladder->rung_count);
    ladder->order = ladder->slope_count > 0 ? ladder->slopes[ladder->slope_count - 1] : NAN;
    return report;
}
