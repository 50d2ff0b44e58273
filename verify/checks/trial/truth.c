#include "verify/checks/trial/truth.h"

#include <math.h>

#include <drg/certified.h>

#include "verify/checks/trial/sample.h"

/* The certified flow carries a matrix of this size squared. */
#define LARGEST_ENCLOSED 64
/* The truth has this many bits more than the arithmetic under test. */
#define GUARD_BITS 8
#define MOST_LEVELS 40

static bool enclose(trial *t, landmark *end, const journey *way) {
    const drg_mp_flow_options options = {
        .bits = end->bits, .horizon = way->time, .start = way->from};
    mpfr_ptr radius = vec_zero(t->pool);
    drg_mp_flow *flow = NULL;
    drg_status status = drg_mp_flow_create(&flow, t->check->subject->problem, &options, NULL);
    if (status == DRG_OK) {
        status = drg_mp_flow_at(flow, end->state, radius, scalar(t->pool, way->time), NULL);
    }
    drg_mp_flow_free(flow);
    end->radius = vec_norm(t->pool, radius);
    return status == DRG_OK;
}

/* Gragg's midpoint rule over `time` in 2 level steps, whose error is a series in their square. */
static vec gragg(arithmetic *a, vec u, double time, size_t level) {
    pool *m = a->pool;
    vec h = scalar_over(m, scalar(m, time), scalar(m, 2 * (double)level));
    vec twice = scalar_times(m, h, scalar(m, 2));
    mpfr_ptr points[] = {vec_copy(m, u), vec_plus_times(m, u, h, op_field(a, u))};
    const size_t mark = m->count;
    for (size_t k = 1; k < 2 * level; k++) {
        vec slope = op_field(a, points[k % 2]);
        mpfr_ptr next = points[(k + 1) % 2];
        for (size_t i = 0; i < m->size; i++) {
            mpfr_fma(next + i, twice, slope + i, next + i, MPFR_RNDN);
        }
        pool_release(m, mark);
    }
    return points[0];
}

/* Aitken-Neville, until the last two entries of a row agree to `bits`. Their gap joins *radius. */
static vec extrapolated_step(arithmetic *a, vec u, double time, long bits, double *radius) {
    pool *m = a->pool;
    vec row[MOST_LEVELS] = {gragg(a, u, time, 1)};
    double gap = INFINITY;
    size_t level = 1;
    while (level < MOST_LEVELS && gap > ldexp(vec_norm(m, row[level - 1]), (int)-bits)) {
        level++;
        vec entry = gragg(a, u, time, level);
        for (size_t k = 1; k < level; k++) {
            const double coarse = (double)((level - k) * (level - k));
            vec weight =
                scalar_over(m, scalar(m, coarse), scalar(m, (double)(level * level) - coarse));
            vec better = vec_plus_times(m, entry, weight, vec_minus(m, entry, row[k - 1]));
            row[k - 1] = entry;
            entry = better;
        }
        row[level - 1] = entry;
        gap = vec_gap(m, entry, row[level - 2]);
    }
    *radius += gap;
    return row[level - 1];
}

static void extrapolate(trial *t, landmark *end, const journey *way) {
    pool *m = t->pool;
    /* The weights of the table amplify rounding by about a bit for each level. */
    arithmetic *a = trial_open(t, end->bits + MOST_LEVELS);
    const int steps = 1 << (int)fmax(0, ceil(log2(way->time / t->survey->step)) - 1);
    vec u = way->from;
    end->radius = 0;
    for (int k = 0; k < steps; k++) {
        const size_t mark = m->count;
        vec v = extrapolated_step(a, u, way->time / steps, end->bits, &end->radius);
        vec_assign(m, end->state, v);
        u = end->state;
        pool_release(m, mark);
    }
}

static void find_end(trial *t, landmark *end, const journey *way, long bits) {
    drg_mp_vector_free(end->state);
    *end = (landmark){.state = drg_mp_vector_new(t->pool->size, t->pool->bits), .bits = bits};
    if (end->state == NULL) {
        pool_fail(t->pool, DRG_ERR_MEMORY, "the true flow", NULL);
    } else {
        end->enclosed = t->pool->size <= LARGEST_ENCLOSED && enclose(t, end, way);
        if (!end->enclosed) {
            extrapolate(t, end, way);
        }
    }
    if (!pool_ok(t->pool)) {
        end->bits = 0;
    }
}

journey truth_over(trial *t, span which) {
    const subject *tried = t->check->subject;
    const double times[] = {t->survey->step / 16, 8 * t->survey->step, 10};
    journey way = {.from = which == SPAN_SHORT ? sample_nearby(t) : sample_origin(t),
                   .time = times[which]};
    /* A user's `exact` is a claim to be checked, not a standard. */
    if (which != SPAN_SHORT && !tried->from_user && drg_problem_has_exact(tried->problem)) {
        way.to = op_exact(t->fine, way.time);
        way.source = "the exact solution";
        return way;
    }
    const bool exponential = t->check->retraction == DRG_RETRACTION_EXPONENTIAL;
    landmark *end = &t->survey->landmarks[2 * (size_t)which + exponential];
    const long bits = significand_bits(t->check->bits) + GUARD_BITS;
    if (end->bits < bits && pool_ok(t->pool)) {
        find_end(t, end, &way, bits);
    }
    way.to = pool_ok(t->pool) ? end->state : way.from;
    way.radius = end->radius;
    way.source = end->enclosed ? "the certified flow" : "an extrapolated solution";
    return way;
}
