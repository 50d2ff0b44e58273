#include "verify/audit/flight.h"

#include <math.h>
#include <stdlib.h>

#include "verify/audit/vector.h"

enum {
    MOST_PASSES = 512
};

typedef struct {
    leg_sample *sample;
    const leg *legs;
    size_t count;
    flight_model model;
} search;

static double lever(const search *s, const leg *hop) {
    return s->model == FLIGHT_SCALED ? hop->gap : 1;
}

/* The miss at x, and the Gauss-Newton correction to x. */
static double try_flight(const search *s, double x, double *correction) {
    dynamics *flow = s->sample->flow;
    double *u = s->sample->work.end, *field = s->sample->work.other;
    double miss = 0, pull = 0, stiffness = 0;
    for (const leg *hop = s->legs; hop < s->legs + s->count; hop++) {
        const double arm = lever(s, hop);
        drg_copy(u, hop->from, flow->size);
        if (!dynamics_advance(flow, u, hop->gap + x * arm) || !dynamics_field(flow, field, u)) {
            return INFINITY;
        }
        drg_add_scaled(u, hop->to, -1, u, flow->size);
        miss = hypot(miss, vector_norm(u, flow->size));
        pull += arm * drg_dot(field, u, flow->size);
        stiffness += arm * arm * drg_dot(field, field, flow->size);
    }
    *correction = stiffness > 0 ? pull / stiffness : 0;
    return miss;
}

/* Goes on while the miss falls, up to ten digits of x. A correction is trusted for a radian at
 * most. */
static flight descend(const search *s, double x) {
    const int most = 12;
    const double radian = 1 / fabs(s->legs[0].rate * lever(s, &s->legs[0]));
    flight best = {x, INFINITY};
    for (int i = 0; i < most; i++) {
        double correction = 0;
        const double miss = try_flight(s, x, &correction);
        const bool stalled = !(miss < 0.9 * best.miss);
        best = miss < best.miss ? (flight){x, miss} : best;
        if (stalled || fabs(correction) <= 1e-10 * fabs(x)) {
            break;
        }
        x += copysign(fmin(fabs(correction), radian), correction);
    }
    return best;
}

/* Follows the flow from the start of a leg in one direction, and adds the x at which it passes
 * near the end: within what it travels between two looks, and a quarter of the miss. */
static size_t scan(const search *s, const leg *hop, double direction, flight *passes,
                   size_t count) {
    dynamics *flow = s->sample->flow;
    const double looks_a_radian = 4, shortest = 32, longest = 1024, beyond = 8;
    const double radians = fmin(fmax(beyond * hop->rate * fabs(hop->gap), shortest), longest);
    const double pace = direction / (looks_a_radian * hop->rate);
    double *u = s->sample->work.end;
    drg_copy(u, hop->from, flow->size);
    double older = INFINITY, old = vector_distance(u, hop->to, flow->size);
    for (long look = 0; look < lround(looks_a_radian * radians) && count < MOST_PASSES; look++) {
        if (!dynamics_advance(flow, u, pace)) {
            break;
        }
        const double now = vector_distance(u, hop->to, flow->size);
        if (old <= older && old < now &&
            old <= dynamics_speed(flow, u) * fabs(pace) + hop->miss / 4) {
            passes[count++] = (flight){((double)look * pace - hop->gap) / lever(s, hop), old};
        }
        older = old;
        old = now;
    }
    return count;
}

static int by_size(const void *a, const void *b) {
    const double x = fabs(((const flight *)a)->x), y = fabs(((const flight *)b)->x);
    return (x > y) - (x < y);
}

/* Refines a pass on the leg that it was seen on. Only if it then suits a second leg too, as a pass
 * by chance does not, is it worth the cost of all legs. */
static flight follow_up(const search *s, const leg *hop, double x) {
    const search own = {s->sample, hop, 1, s->model}, second = {s->sample, s->legs, 1, s->model};
    const flight alone = descend(&own, x);
    double unused = 0;
    if (s->count == 1) {
        return alone;
    }
    const bool suits = try_flight(&second, alone.x, &unused) < s->legs->motion / 2;
    return suits ? descend(s, alone.x) : (flight){x, INFINITY};
}

/* Tries the passes nearest to the recorded time, and the one with the shortest flight. */
static size_t try_passes(const search *s, flight *found, size_t count) {
    const leg *hop = &s->legs[s->count / 2];
    flight passes[MOST_PASSES];
    const size_t total = scan(s, hop, -1, passes, scan(s, hop, 1, passes, 0));
    qsort(passes, total, sizeof *passes, by_size);
    const double at_rest = -hop->gap / lever(s, hop);
    size_t shortest = 0;
    for (size_t k = 0; k < total; k++) {
        shortest = fabs(passes[k].x - at_rest) < fabs(passes[shortest].x - at_rest) ? k : shortest;
    }
    /* That one goes first, for it is the cheapest and the allowance may not last. */
    if (total > 0) {
        found[count++] = follow_up(s, hop, passes[shortest].x);
    }
    for (size_t k = 0; k < total && count < MOST_FLIGHTS; k++) {
        if (k != shortest) {
            found[count++] = follow_up(s, hop, passes[k].x);
        }
    }
    return count;
}

size_t flights_find(flight found[MOST_FLIGHTS], leg_sample *sample, const leg *legs, size_t count,
                    flight_model model) {
    const search s = {sample, legs, count, model};
    double miss = 0, motion = 0;
    for (size_t k = 0; k < count; k++) {
        miss = hypot(miss, legs[k].miss);
        motion = hypot(motion, legs[k].motion);
    }
    /* A search that finds nothing should not take longer than the measurements did. */
    dynamics_allow(sample->flow, 0);
    sample->flow->allowance /= 10;
    size_t total = 0;
    found[total++] = descend(&s, 0);
    /* No far time is needed where the rows nearly follow the flow, or a short flight fits well. */
    const leg *middle = &legs[count / 2];
    const bool is_short =
        middle->rate * (fabs(middle->gap) + fabs(found->x * lever(&s, middle))) < 2;
    if (miss > motion / 8 && middle->rate > 0 && !(is_short && found->miss < miss / 100)) {
        if (model == FLIGHT_SCALED) {
            found[total++] = follow_up(&s, middle, -2);
        }
        total = try_passes(&s, found, total);
    }
    qsort(found, total, sizeof *found, by_size);
    return total;
}
