#include "verify/audit/leg.h"

#include <float.h>
#include <math.h>

#include "verify/audit/vector.h"

bool leg_work_init(leg_work *work, size_t size, drg_pool *pool) {
    *work = (leg_work){.probe = drg_array(pool, size),
                       .end = drg_array(pool, size),
                       .other = drg_array(pool, size),
                       .fields = drg_array(pool, 3 * size)};
    if (!pool->failed) {
        vector_generic(work->probe, size);
    }
    return !pool->failed;
}

void leg_describe(leg *hop, const track *path, const track_row *from, const track_row *to) {
    const double gap = track_gap(path, from, to);
    const size_t gaps = to->index > from->index ? to->index - from->index : 1;
    /* A clock that adds up its steps loses a rounding at each of them, and we allow a hundred. */
    const double slip = 100 * DBL_EPSILON * (double)gaps * fabs(track_label(path, to));
    *hop = (leg){.from = from->u,
                 .to = to->u,
                 .line = to->line,
                 .gap = gap,
                 .spacing = fabs(gap) / (double)gaps,
                 .from_noise = from->noise,
                 .to_noise = to->noise,
                 .time_noise = from->time_noise + to->time_noise + slip};
}

static double measure_growth(const leg *hop, leg_work *work, dynamics *flow, double size) {
    const double nudge = sqrt(DBL_EPSILON) * (size > 0 ? size : 1);
    /* Past this the nudge has grown to a percent of the state, and is no longer a small error. */
    const double saturated = 0.01 / sqrt(DBL_EPSILON);
    drg_add_scaled(work->other, hop->from, nudge, work->probe, flow->size);
    if (!dynamics_advance(flow, work->other, hop->gap)) {
        return INFINITY;
    }
    drg_add_scaled(work->probe, work->other, -1, work->end, flow->size);
    const double growth = vector_normalise(work->probe, flow->size) / nudge;
    if (growth == 0) {
        vector_generic(work->probe, flow->size);
    }
    return growth > 0 && growth < saturated ? growth : INFINITY;
}

bool leg_measure(leg *hop, leg_work *work, dynamics *flow) {
    const size_t n = flow->size;
    drg_copy(work->end, hop->from, n);
    if (!dynamics_advance(flow, work->end, hop->gap)) {
        return false;
    }
    const double size = fmax(vector_norm(hop->from, n), vector_norm(work->end, n));
    const double speed = fmax(dynamics_speed(flow, hop->from), dynamics_speed(flow, work->end));
    hop->miss = vector_distance(work->end, hop->to, n);
    hop->motion =
        fmax(vector_distance(work->end, hop->from, n), vector_distance(hop->to, hop->from, n));
    hop->growth = measure_growth(hop, work, flow, size);
    /* The probe need not point the way that grows fastest: hence the 4. Our own flow commits some
     * tens of roundings on each length of the state that it travels. */
    const double rounding = 32 * DBL_EPSILON * (size + speed * fabs(hop->gap));
    hop->floor = 4 * fmax(1, hop->growth) * (hop->from_noise + rounding) + hop->to_noise +
                 2 * speed * hop->time_noise;
    return true;
}

/* The second difference of the field at three points a time `piece` apart, over the field. */
static double bend_at(const double *before, const double *now, const double *after, double *scratch,
                      double piece, size_t n) {
    drg_add_scaled(scratch, before, -2, now, n);
    drg_add_scaled(scratch, scratch, 1, after, n);
    return vector_norm(scratch, n) / (piece * piece * vector_norm(now, n));
}

bool leg_survey(leg *hop, leg_work *work, dynamics *flow) {
    const size_t n = flow->size;
    const double fewest = 4, most = 256, points_a_radian = 4;
    const double wanted = ceil(points_a_radian * dynamics_rate(flow, hop->from) * fabs(hop->gap));
    const size_t pieces = (size_t)fmin(fmax(wanted, fewest), most);
    const double piece = hop->gap / (double)pieces;
    double *u = work->other;
    drg_copy(u, hop->from, n);
    hop->length = hop->rate = hop->bend = 0;
    /* The field is sampled in the middle of each piece, and of one more on either side. */
    for (size_t k = 0; k < pieces + 2; k++) {
        double *field = work->fields + k % 3 * n;
        if (!dynamics_advance(flow, u, k == 0 ? -piece / 2 : piece) ||
            !dynamics_field(flow, field, u)) {
            return false;
        }
        if (k >= 1 && k <= pieces) {
            hop->length += vector_norm(field, n) * fabs(piece);
            hop->rate = fmax(hop->rate, dynamics_rate(flow, u));
        }
        if (k >= 2) {
            hop->bend += bend_at(work->fields + (k - 2) % 3 * n, work->fields + (k - 1) % 3 * n,
                                 field, work->end, piece, n) /
                         (double)pieces;
        }
    }
    hop->bend = wanted > most ? NAN : hop->bend;
    return true;
}
