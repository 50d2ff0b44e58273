/* A run that nothing convicts still passes only if it was seen to follow the flow. */
#include <math.h>

#include "verify/audit/misses.h"
#include "verify/audit/stages.h"

typedef struct {
    size_t legs;
    size_t following; /* as far as the floor lets one tell */
    size_t seen;      /* of those, the ones that do not owe it to the floor */
    size_t resolved;  /* whose motion is above the floor */
} tally;

/* A floor may be as large as the motion, where digits are few or the flow amplifies their noise. A
 * leg under it could hold anything, and counts only if the whole run stays near the true one. */
static void count_leg(tally *t, const audit_run *run, const leg *hop, double most) {
    const bool rests = hop->length <= 1e-12 * run->size;
    const bool follows = isfinite(hop->floor) && misses_share(hop) <= most;
    const bool stays_near =
        run->reference != REFERENCE_ROWS && run->error.largest <= most * run->extent;
    t->following += follows;
    t->seen += follows && (hop->miss <= most * hop->motion || stays_near ||
                           (rests && hop->miss <= hop->floor));
    t->resolved += hop->motion > hop->floor || rests;
}

static tally count_legs(const leg_sample *sample) {
    const audit_run *run = sample->run;
    tally t = {.legs = sample->count + sample->dropped};
    /* A run that keeps the energy is on the right orbit, and may lose more of its phase. */
    const double most = run->trend == TREND_NONE ? RUINOUS : RUINOUS / 2;
    for (const leg *hop = sample->legs; hop < sample->legs + sample->count; hop++) {
        count_leg(&t, run, hop, most);
    }
    if (t.legs == 0) {
        t.legs = 1;
        if (sample->has_lead && sample->lead.gap != 0) {
            count_leg(&t, run, &sample->lead, RUINOUS);
        }
    }
    return t;
}

/* A row that misses a hundred times as far as most do, but not enough to convict. */
static bool has_odd_row(const leg_sample *sample) {
    const leg *worst = &sample->worst;
    if (!sample->has_worst || misses_are_harmless(sample->run) ||
        2 * misses_rivals(sample, 100) > sample->count) {
        return false;
    }
    const double share = misses_share(worst);
    return share > RUINOUS ||
           (share > INTERPOLATED && misses_beyond_any_method(sample, worst, INTERPOLATED));
}

/* A step, a ladder or a claim gives a sharper test of the speed, or asks about something else. */
static bool doubt_pace(audit *a, const audit_run *run) {
    if (!run->pace_is_suspect || run->exact_step != NULL || a->ladder.distinct ||
        claims_any(&a->options.claims)) {
        return false;
    }
    finding *added = finding_add(
        &a->findings, FINDING_TIME_SCALE, VERDICT_INCONCLUSIVE, run->name,
        "The run moves at %.4g times the true speed, more steadily than truncation error usually "
        "makes it. A step as long as the rows are apart might still do that; give --step, or a "
        "run with a shorter one.",
        run->pace);
    if (added != NULL) {
        added->value = run->pace;
    }
    return true;
}

bool diagnose_doubts(audit *a, const leg_sample *sample) {
    const audit_run *run = sample->run;
    const tally t = count_legs(sample);
    const bool harmless = sample->count > 0 && misses_are_harmless(run);
    if (run->path.travel == 0) {
        finding_add(&a->findings, FINDING_TOO_FEW_ROWS, VERDICT_INCONCLUSIVE, run->name,
                    "There is no row but the start, so nothing shows whether the run follows the "
                    "flow.");
    } else if (2 * t.following < t.legs && !harmless) {
        finding_add(&a->findings, FINDING_TOO_FEW_ROWS, VERDICT_INCONCLUSIVE, run->name,
                    "The true flow does not lead from one row to near the next. With rows this far "
                    "apart, that may be truncation error or chaos as well as a fault; write more "
                    "rows, give --step, or check the unit of time.");
    } else if (t.resolved == 0 && run->extent <= 8 * run->error.floor) {
        finding_add(&a->findings, FINDING_TOO_FEW_DIGITS, VERDICT_INCONCLUSIVE, run->name,
                    "The motion is too small to show in the printed digits; print more of them, "
                    "run for longer, or check the unit of time.");
    } else if (2 * t.seen < t.legs && !harmless) {
        finding_add(&a->findings, FINDING_TOO_FEW_DIGITS, VERDICT_INCONCLUSIVE, run->name,
                    "The run leaves the true solution, and the printed digits are too few to show "
                    "whether each row follows from the one before; print more digits or rows.");
    } else if (has_odd_row(sample)) {
        finding_add(&a->findings, FINDING_TOO_FEW_ROWS, VERDICT_INCONCLUSIVE, run->name,
                    "Line %zu misses the true flow by %.0f%% of the motion, far more than most "
                    "rows. That may be a step too long for this place as well as a fault; write "
                    "more rows, or give --step.",
                    sample->worst.line, 100 * misses_share(&sample->worst));
    } else {
        return doubt_pace(a, run);
    }
    return true;
}
