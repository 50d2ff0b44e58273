/* A wrong time scale, told apart from truncation error.
 *
 * A method that keeps the orbit errs only in phase, and on a uniform motion its phase error is a
 * constant factor, exactly as a wrong unit is. So a factor that fits is not enough: it must also be
 * larger, or steadier, than the step could make it. */
#include <math.h>
#include <stdio.h>

#include "verify/audit/flight.h"
#include "verify/audit/timing.h"
#include "verify/audit/vector.h"

enum {
    ASIDE_SIZE = 128
};

typedef struct {
    leg_sample *sample;
    const leg *legs;
    size_t count;
    /* 2-norms over the legs. The noise is the floor without the flow's amplification, and the chord
     * is the file's own motion. */
    double miss, floor, noise, motion, chord;
    double coarseness, radians; /* the largest in a step, and in a leg */
    double unevenness;          /* the relative spread of the legs' bends; NaN if unknown */
} evidence;

static evidence gather(leg_sample *sample) {
    evidence e = {.sample = sample, .legs = sample->legs, .count = sample->count};
    if (e.count == 0 && sample->has_lead && sample->lead.gap != 0) {
        e.legs = &sample->lead;
        e.count = 1;
    }
    double mean = 0, spread = 0;
    for (const leg *hop = e.legs; hop < e.legs + e.count; hop++) {
        e.miss = hypot(e.miss, hop->miss);
        e.floor = hypot(e.floor, hop->floor);
        e.noise = hypot(e.noise, 4 * hop->from_noise + hop->to_noise);
        e.motion = hypot(e.motion, hop->motion);
        e.chord = hypot(e.chord, vector_distance(hop->from, hop->to, sample->flow->size));
        e.coarseness = fmax(e.coarseness, sample_coarseness(sample, hop));
        e.radians = fmax(e.radians, hop->rate * fabs(hop->gap));
        mean += hop->bend / (double)e.count;
    }
    for (const leg *hop = e.legs; hop < e.legs + e.count; hop++) {
        spread = hypot(spread, hop->bend - mean);
    }
    e.unevenness = spread / (mean * sqrt((double)e.count));
    return e;
}

/* Whether the speed factor > 0, which leaves the share `left` of the miss, is beyond truncation. */
static bool beyond_truncation(const evidence *e, double factor, double left, bool excused) {
    const double off = fabs(factor - 1), theta = e->coarseness;
    if (off <= PACE_OF_SINGLE_PRECISION) {
        return false;
    }
    /* No method errs by more than sample_truncation allows. */
    if (off > 2 * theta) {
        return true;
    }
    /* A step that misjudges the speed by half is too long to give any solution. */
    if (excused || factor > 1.5 || factor < 1 / 1.5) {
        return !excused;
    }
    /* Within a radian any phase error looks steady. */
    if (e->count < 4 || e->sample->radians < 1) {
        return false;
    }
    /* A purely steady phase error is even in h. The largest is Euler's, (w h)^2/3. */
    if (left < 0.01 && off > theta * theta / 2) {
        return true;
    }
    /* Truncation error is made of higher derivatives such as u''', so it varies from leg to leg
     * about as they do. A factor 32 times steadier than they are is something else. */
    return e->unevenness > 0.02 && left < e->unevenness / 32;
}

/* The last test of beyond_truncation with a smaller margin: enough to withhold a pass, not to
 * convict. A few legs can agree by chance, so they must agree more closely. */
static bool is_suspect(const evidence *e, double factor, double left) {
    const double visible = 0.005, margin = e->count >= 8 ? 8 : 100;
    return fabs(factor - 1) > visible && e->sample->radians >= 1 && e->unevenness > visible &&
           left < e->unevenness / margin;
}

/* Whether the pace is, to a thousandth, a small whole number or the inverse of one. */
static bool is_simple(double pace) {
    const double size = fmax(fabs(pace), 1 / fabs(pace));
    return size < 4.5 && fabs(size / round(size) - 1) < 0.001;
}

/* Of the flights that fit about as well as the best, the first or, with `simple`, the first simple
 * one if there is any. */
static const flight *choose(const flight *found, size_t count, double noise, bool simple) {
    double least = INFINITY;
    for (size_t k = 0; k < count; k++) {
        least = fmin(least, found[k].miss);
    }
    const flight *chosen = NULL;
    for (const flight *f = found; f < found + count; f++) {
        if (f->miss <= 4 * least + noise &&
            (chosen == NULL || (simple && is_simple(1 + f->x) && !is_simple(1 + chosen->x)))) {
            chosen = f;
        }
    }
    return chosen;
}

void report_pace(finding_list *findings, const audit_run *run, double pace, const char *aside) {
    const double size = fabs(pace);
    const double mend = pace * mpfr_get_d(run->path.options.scale, MPFR_RNDN);
    const char *cause = "a missing magnetic moment, gyromagnetic ratio or unit of time";
    if (fabs(size - 2) < 0.1) {
        cause = "bonds counted twice, or a lost factor 1/2 in the energy";
    } else if (fabs(size - 0.5) < 0.025) {
        cause = "the problem counts each bond twice, or the field lacks half of each bond or the 2 "
                "from a square";
    } else if (fabs(size - 1) < 0.1) {
        cause = "an inexact constant, weights that do not add up to 1, or another step than the "
                "clock advances by";
    }
    finding *added = finding_add(findings, FINDING_TIME_SCALE, VERDICT_FAIL, run->name,
                                 "The run follows the true orbit at %.7g times the true speed. "
                                 "Likely cause: %s. If that is meant, give --time-scale %.7g.%s",
                                 size, cause, mend, aside);
    if (added != NULL) {
        added->value = pace;
    }
}

/* Names the shortest other flight that fits as well: on a closed orbit there is always one. */
static void describe_alias(char *text, size_t size, const flight *chosen, const flight *found,
                           size_t count, double noise) {
    const flight *other = NULL;
    for (const flight *f = found; f < found + count; f++) {
        if (f->miss <= 4 * chosen->miss + noise &&
            fabs(f->x - chosen->x) > 0.01 * fabs(chosen->x) &&
            (other == NULL || fabs(1 + f->x) < fabs(1 + other->x))) {
            other = f;
        }
    }
    text[0] = '\0';
    if (other != NULL && fabs(1 + other->x) < fabs(1 + chosen->x)) {
        (void)snprintf(text, size,
                       " The orbit is closed, and rows this far apart fit %.7g as well.",
                       1 + other->x);
    }
}

static void report(finding_list *findings, const evidence *e, const flight *found, size_t count) {
    const audit_run *run = e->sample->run;
    const flight *chosen = choose(found, count, e->noise, true);
    const double pace = 1 + chosen->x;
    char aside[ASIDE_SIZE];
    describe_alias(aside, sizeof aside, chosen, found, count, e->noise);
    if (pace > 0) {
        report_pace(findings, run, pace, aside);
        return;
    }
    finding_add(findings, FINDING_TIME_REVERSED, VERDICT_FAIL, run->name,
                "The run follows the true orbit backwards. Likely cause: the opposite sign "
                "convention, in the cross product, the field, the coupling or Hamilton's "
                "equations.%s",
                aside);
    /* Next to the miss of a mere reversal, which is the error in speed times the motion. */
    const double left = chosen->miss / (fabs(pace + 1) * e->motion + chosen->miss);
    if (left < 0.25 && fabs(pace + 1) * e->motion > 8 * e->floor &&
        beyond_truncation(e, -pace, left, false)) {
        report_pace(findings, run, pace, "");
    }
}

bool diagnose_pace(finding_list *findings, leg_sample *sample, bool excused) {
    const evidence e = gather(sample);
    if (!(e.miss > 8 * (isfinite(e.floor) ? e.floor : e.noise))) {
        return false;
    }
    flight found[MOST_FLIGHTS];
    const size_t count = flights_find(found, sample, e.legs, e.count, FLIGHT_SCALED);
    const flight *nearest = choose(found, count, e.noise, false);
    const double pace = 1 + nearest->x, left = nearest->miss / e.miss;
    /* A pace explains the run if it removes most of the miss, and most of the file's own motion
     * too: else a file that stands still would have one. */
    if (!(left < 0.25 && nearest->miss + e.noise < e.chord / 4)) {
        return false;
    }
    /* Over several turns a coarse run may lose its phase altogether, and some far time will then
     * fit roughly by chance. Only a close fit is evidence there. */
    if (e.radians > 2 * M_PI && fabs(pace - 1) * e.radians > 1 && left > 0.002) {
        return false;
    }
    sample->run->pace = pace;
    sample->run->pace_is_suspect = is_suspect(&e, pace, left);
    if (pace < 0 ? !excused : beyond_truncation(&e, pace, left, excused)) {
        report(findings, &e, found, count);
        return true;
    }
    if (!excused && left < 0.01 && fabs(pace - 1) > 0.001) {
        char aside[ASIDE_SIZE];
        describe_alias(aside, sizeof aside, nearest, found, count, e.noise);
        note_add(findings, sample->run->name,
                 "The error is all phase: the run moves at %.4g times the true speed. A step this "
                 "long can do that; a run with a shorter one would rule out a wrong time scale.%s",
                 pace, aside);
    }
    return false;
}
