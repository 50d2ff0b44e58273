#include "verify/audit/sample.h"

#include <math.h>
#include <stdlib.h>

#include "ref/base/error.h"
#include "verify/audit/vector.h"

static int by_value(const void *a, const void *b) {
    const double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

double lower_median(double *values, size_t count) {
    qsort(values, count, sizeof *values, by_value);
    return count > 0 ? values[(count - 1) / 2] : 0;
}

double sample_coarseness(const leg_sample *sample, const leg *hop) {
    const audit_run *run = sample->run;
    return hop->rate * (run->exact_step != NULL ? fmin(run->step, hop->spacing) : hop->spacing);
}

/* Euler's method, the crudest, errs by h^2 |u''|/2 in a step: w h/2 of the way that it goes. Other
 * methods of order 1 get four times that. */
double sample_truncation(const leg_sample *sample, const leg *hop) {
    return 2 * sample_coarseness(sample, hop) * hop->length * fmax(1, hop->growth) + hop->floor;
}

/* Sets *kept unless the flow cannot be followed. */
static drg_status keep(leg_sample *sample, leg *hop, bool *kept, const track_row *from,
                       const track_row *to, drg_error *error) {
    const size_t n = sample->run->path.size;
    double *ends = drg_array(&sample->pool, 2 * n);
    if (ends == NULL) {
        return DRG_NO_MEMORY(error);
    }
    leg_describe(hop, &sample->run->path, from, to);
    drg_copy(ends, from->u, n);
    drg_copy(ends + n, to->u, n);
    hop->from = ends;
    hop->to = ends + n;
    dynamics_allow(sample->flow, 0);
    *kept = leg_measure(hop, &sample->work, sample->flow) &&
            leg_survey(hop, &sample->work, sample->flow);
    return DRG_OK;
}

/* Doubles the stride until the motion has four digits above the noise, or is half a radian. */
static drg_status find_stride(leg_sample *sample, size_t *stride, drg_error *error) {
    track *path = &sample->run->path;
    track_row *from = &path->rows[0], *to = &path->rows[1];
    const double clear = 1e4, radians = 0.5;
    const size_t fewest_legs = 8;
    DRG_TRY(track_get(path, from, path->turn / 2, error));
    const double rate = dynamics_rate(sample->flow, from->u);
    const double speed = dynamics_speed(sample->flow, from->u);
    for (*stride = 1; 2 * *stride * fewest_legs <= path->turn; *stride *= 2) {
        DRG_TRY(track_get(path, to, from->index + *stride, error));
        const double noise = to->noise + speed * to->time_noise;
        if (vector_distance(from->u, to->u, path->size) >= clear * noise ||
            rate * fabs(track_gap(path, from, to)) >= radians) {
            break;
        }
    }
    return DRG_OK;
}

static drg_status take_legs(leg_sample *sample, drg_error *error) {
    track *path = &sample->run->path;
    track_row *from = &path->rows[0], *to = &path->rows[1];
    /* Large states take memory, and legs of many turns take time. */
    const size_t large_state = 100000;
    const bool dear = path->size >= large_state ||
                      dynamics_rate(sample->flow, path->start.u) * path->spacing > 16 * M_PI;
    const size_t most = dear ? SAMPLE_LEGS / 4 : SAMPLE_LEGS;
    size_t stride = 1;
    DRG_TRY(find_stride(sample, &stride, error));
    const size_t legs = path->turn / stride < most ? path->turn / stride : most;
    for (size_t k = 0; k < legs; k++) {
        const size_t first = legs > 1 ? k * (path->turn - stride) / (legs - 1) : 0;
        bool kept = false;
        DRG_TRY(track_get(path, from, first, error));
        DRG_TRY(track_get(path, to, first + stride, error));
        DRG_TRY(keep(sample, &sample->legs[sample->count], &kept, from, to, error));
        sample->dropped += !kept;
        sample->count += kept && sample->legs[sample->count].gap != 0;
    }
    return DRG_OK;
}

drg_status sample_take(leg_sample *sample, audit_run *run, dynamics *flow, drg_error *error) {
    track *path = &run->path;
    track_row *from = &path->rows[0], *to = &path->rows[1];
    *sample = (leg_sample){.run = run, .flow = flow};
    if (!leg_work_init(&sample->work, path->size, &sample->pool)) {
        return DRG_NO_MEMORY(error);
    }
    if (path->leads || run->start_gap > 0) {
        DRG_TRY(track_get(path, to, 0, error));
        DRG_TRY(keep(sample, &sample->lead, &sample->has_lead, &path->start, to, error));
    }
    DRG_TRY(take_legs(sample, error));
    if (run->worst_row > 0) {
        DRG_TRY(track_get(path, from, run->worst_row - 1, error));
        DRG_TRY(track_get(path, to, run->worst_row, error));
        DRG_TRY(keep(sample, &sample->worst, &sample->has_worst, from, to, error));
    }
    double rates[SAMPLE_LEGS] = {0};
    for (size_t k = 0; k < sample->count; k++) {
        rates[k] = sample->legs[k].rate;
    }
    sample->radians = path->travel * lower_median(rates, sample->count);
    return DRG_OK;
}

void sample_clear(leg_sample *sample) {
    drg_pool_clear(&sample->pool);
}
