#include "verify/audit/run.h"

#include <math.h>
#include <string.h>

#include "ref/base/error.h"

static void set_unknown(audit_run *run) {
    run->distance = run->final_error = run->final_distance = run->pace = NAN;
    run->growth = run->row_growth = 1;
    for (size_t k = 0; k < TRACE_POINTS; k++) {
        run->trace[k] = (trace_point){.error = NAN, .miss = NAN, .growth = 1};
    }
}

drg_status run_init(audit_run *run, reader *source, const char *name, mpfr_srcptr step,
                    const drg_problem *problem, const track_options *clock, drg_error *error) {
    *run = (audit_run){.path.source = source, .numbers = drg_mp_vector_new(2, TRACK_MOST_BITS)};
    set_unknown(run);
    char *own_name = drg_pool_take(&run->pool, strlen(name) + 1, 1);
    if (own_name == NULL || run->numbers == NULL) {
        return DRG_NO_MEMORY(error);
    }
    run->name = memcpy(own_name, name, strlen(name) + 1);
    track_options own_clock = *clock;
    if (clock->interval != NULL) {
        mpfr_set(run->numbers + 1, clock->interval, MPFR_RNDN);
        own_clock.interval = run->numbers + 1;
    }
    DRG_TRY(track_init(&run->path, source, name, problem, &own_clock, &run->pool, error));
    run->step = run->path.spacing;
    if (step != NULL) {
        run->exact_step = run->numbers;
        mpfr_mul(run->exact_step, step, clock->scale, MPFR_RNDN);
        mpfr_abs(run->exact_step, run->exact_step, MPFR_RNDN);
        run->step = mpfr_get_d(run->exact_step, MPFR_RNDN);
        run->path.step = run->exact_step;
    }
    return DRG_OK;
}

void run_clear(audit_run *run) {
    track_clear(&run->path);
    drg_mp_vector_free(run->numbers);
    drg_pool_clear(&run->pool);
}

void gauge_add(gauge *g, double value, double floor, const track *path, const track_row *row) {
    if (value > g->largest || (g->line == 0 && !isnan(value))) {
        g->largest = value;
        g->floor = floor;
        g->t = track_label(path, row);
        g->line = row->line;
    }
    g->at_least = fmax(g->at_least, value - floor);
    g->at_most = isnan(value + floor) ? INFINITY : fmax(g->at_most, value + floor);
}

size_t run_trace_count(const audit_run *run) {
    return run->path.count < TRACE_POINTS ? run->path.count : TRACE_POINTS;
}

trace_point *run_trace_at(audit_run *run, size_t row) {
    return &run->trace[row * run_trace_count(run) / run->path.count];
}

double run_steps(const audit_run *run, double time) {
    const double step = fmin(run->step, run->path.spacing);
    return step > 0 ? fmax(1, fabs(time) / step) : 1;
}

double run_roundings(const audit_run *run, double time) {
    return ROUNDINGS_A_STEP * sqrt(run_steps(run, time));
}

const char *reference_name(reference_kind kind) {
    static const char *const names[] = {[REFERENCE_CERTIFIED] = "certified",
                                        [REFERENCE_ESTIMATED] = "estimated",
                                        [REFERENCE_ROWS] = "row-to-row"};
    return names[kind];
}

const char *trend_name(energy_trend trend) {
    static const char *const names[] = {[TREND_UNKNOWN] = "unknown",
                                        [TREND_NONE] = "none",
                                        [TREND_BOUNDED] = "bounded",
                                        [TREND_LOSS] = "loss",
                                        [TREND_GAIN] = "gain"};
    return names[trend];
}
