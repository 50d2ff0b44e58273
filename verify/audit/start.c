/* Faults at the beginning of a run: it starts from another state, or its clock from another time.
 * Both show as a first leg that misses by far more than the legs after it. */
#include <float.h>
#include <math.h>
#include <stdio.h>

#include "verify/audit/flight.h"
#include "verify/audit/timing.h"
#include "verify/audit/vector.h"

/* The legs between the first and the last. The last is left out because programs often write the
 * final state by other means, and rightly. */
typedef struct {
    size_t count;
    double miss_rate; /* the largest miss for a unit of time */
    double miss, rate, time;
} interior;

static interior look_inside(const leg_sample *sample, size_t first) {
    interior inside = {0};
    const size_t end = sample->count > first + 2 ? sample->count - 1 : sample->count;
    for (const leg *hop = sample->legs + first; hop < sample->legs + end; hop++) {
        inside.count++;
        inside.miss = fmax(inside.miss, hop->miss);
        inside.miss_rate = fmax(inside.miss_rate, hop->miss / fabs(hop->gap));
        inside.rate = fmax(inside.rate, hop->rate);
    }
    inside.time = sample->run->path.travel - fabs(sample->lead.gap);
    return inside;
}

/* The miss that the rest of the run leads us to expect over that much time from the leg's start.
 * Truncation error goes as a power of the rate, and we allow for the ninth: a run may well begin at
 * its fastest point. */
static double expected_miss(const interior *inside, const leg *hop, double time) {
    const double faster = hop->rate > inside->rate ? pow(hop->rate / inside->rate, 9) : 1;
    return fmax(inside->miss, inside->miss_rate * fabs(time)) * faster * fmax(1, hop->growth);
}

static bool stands_out(const leg_sample *sample, const interior *inside, const leg *hop) {
    if (!(hop->miss > 8 * hop->floor)) {
        return false;
    }
    if (hop->miss > sample_truncation(sample, hop)) {
        return inside->count == 0 || hop->miss > 4 * inside->miss;
    }
    /* A stretch shorter than the leg itself may lie where the truncation error is unusually small.
     */
    const double margin = fabs(hop->gap) <= inside->time ? 8 : 1000;
    return inside->count >= 2 && hop->miss > margin * expected_miss(inside, hop, hop->gap);
}

/* The shift in time that brings the leg's miss down to that of the others; NaN if there is none. */
static double find_offset(leg_sample *sample, const interior *inside, const leg *hop) {
    flight found[MOST_FLIGHTS];
    const size_t count = flights_find(found, sample, hop, 1, FLIGHT_SHIFTED);
    /* An offset is a miscounted step, or half of one, at the least. */
    const audit_run *run = sample->run;
    const double least =
        run->exact_step != NULL ? run->step / 4 : PACE_OF_SINGLE_PRECISION * run->path.spacing;
    for (const flight *f = found; f < found + count; f++) {
        const double allowed = 8 * (expected_miss(inside, hop, hop->gap + f->x) + hop->floor);
        if (f->miss < hop->miss / 4 && f->miss <= allowed &&
            fabs(f->x) >= fmin(least, run->path.spacing / 4)) {
            return f->x;
        }
    }
    return NAN;
}

static void report_offset(finding_list *findings, const audit_run *run, const leg *hop,
                          double offset) {
    const double steps = fabs(offset) / run->step;
    const char *cause = "the time is written before the step that the state is written after, or "
                        "the other way round";
    if (hop->gap != 0 && fabs(hop->gap + offset) < 0.01 * fabs(hop->gap) && steps > 1.5) {
        cause = "the clock does not begin at 0; --start-from-file takes the first row as the start";
    } else if (hop->gap == 0 && fabs(fabs(offset) / run->path.spacing - 1) < 0.1) {
        cause = "the start itself was not written, so that each row has the time of the one before";
    }
    char in_steps[48] = "";
    if (run->exact_step != NULL) {
        (void)snprintf(in_steps, sizeof in_steps, " (%.2f steps)", steps);
    }
    finding *added =
        finding_add(findings, FINDING_TIME_OFFSET, VERDICT_FAIL, run->name,
                    "From line %zu on, the rows hold the state of a time %.4g%s %s "
                    "than their label. Likely cause: %s. An offset of one step makes "
                    "any order look like 1.",
                    hop->line, fabs(offset), in_steps, offset > 0 ? "later" : "earlier", cause);
    if (added != NULL) {
        added->value = offset;
    }
}

/* Whether the first row is the start as a program in single precision would hold it. */
static bool is_single_precision(const leg *lead, size_t n) {
    bool single = lead->gap == 0 && lead->miss <= 4 * FLT_EPSILON * vector_norm(lead->from, n);
    for (size_t i = 0; single && i < n; i++) {
        single = fabs(lead->to[i]) <= FLT_MAX &&
                 fabs(lead->to[i] - (float)lead->to[i]) <= lead->to_noise + DBL_EPSILON;
    }
    return single;
}

static bool diagnose_lead(finding_list *findings, leg_sample *sample, bool paced) {
    const audit_run *run = sample->run;
    const leg *lead = &sample->lead;
    const interior inside = look_inside(sample, 0);
    if (is_single_precision(lead, run->path.size)) {
        note_add(findings, run->name, "The first row is the start rounded to single precision.");
        return false;
    }
    /* Truncation error does not lead back to the very start. */
    const double slack = 2 * lead->to_noise + ROUNDINGS_A_STEP * DBL_EPSILON * run->size;
    if (lead->miss > 100 * slack && run->extent > 100 * slack &&
        vector_distance(lead->from, lead->to, run->path.size) <= slack) {
        report_offset(findings, run, lead, -lead->gap);
        return true;
    }
    if (run->start_gap == 0 && !(paced && stands_out(sample, &inside, lead))) {
        if (paced && lead->miss > lead->motion / 2 && lead->miss > 8 * slack) {
            note_add(
                findings, run->name,
                "The first row is too long after the start to show whether it comes from there.");
        }
        return false;
    }
    const double offset = paced ? find_offset(sample, &inside, lead) : NAN;
    if (!isnan(offset)) {
        report_offset(findings, run, lead, offset);
    }
    if (run->start_gap > 0) {
        finding_add(findings, FINDING_WRONG_START, VERDICT_FAIL, run->name,
                    "The first row, on line %zu, is %.2e from the problem's start. Likely cause: "
                    "%s. --start-from-file takes that row as the start.",
                    lead->line, run->start_gap,
                    !isnan(offset)                      ? "it was written after some steps"
                    : run->start_gap < 1e-3 * run->size ? "a start typed with too few digits"
                                                        : "another start, or columns or sites in "
                                                          "another order");
    } else if (isnan(offset)) {
        finding_add(findings, FINDING_WRONG_START, VERDICT_FAIL, run->name,
                    "The first row, on line %zu, is %.2e from where the problem's start leads by "
                    "then, far more than the rows after it err. Likely cause: another start. "
                    "--start-from-file takes that row as the start.",
                    lead->line, lead->miss);
    }
    return true;
}

bool diagnose_start(finding_list *findings, leg_sample *sample, bool paced) {
    if (sample->has_lead) {
        return diagnose_lead(findings, sample, paced);
    }
    /* The first row is the start. A first leg that errs across the flow is just a cruder first
     * step, as multistep methods have. */
    const interior inside = look_inside(sample, 1);
    if (!paced || inside.count == 0 || !stands_out(sample, &inside, &sample->legs[0])) {
        return false;
    }
    const double offset = find_offset(sample, &inside, &sample->legs[0]);
    if (!isnan(offset)) {
        report_offset(findings, sample->run, &sample->legs[0], offset);
    }
    return !isnan(offset);
}
