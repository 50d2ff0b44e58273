#include "verify/audit/track.h"

#include <float.h>
#include <math.h>

#include "ref/base/error.h"
#include "verify/audit/vector.h"

enum {
    ROWS = 3,
    GUARD_BITS = 24,
    LEAST_BITS = 128
};

long track_needed_bits(const track *path) {
    const double digits = fmax(DBL_DECIMAL_DIG, (double)reader_summarize(path->source)->digits);
    return lround(fmin(digits * log2(10) + GUARD_BITS, TRACK_MOST_BITS - GUARD_BITS));
}

double track_gap(const track *path, const track_row *from, const track_row *to) {
    mpfr_sub(path->scratch, to->time, from->time, MPFR_RNDN);
    return mpfr_get_d(path->scratch, MPFR_RNDN);
}

double track_label(const track *path, const track_row *row) {
    return row->t + mpfr_get_d(path->epoch, MPFR_RNDN);
}

double track_difference(const track *path, double *d, mpfr_srcptr a, mpfr_srcptr b) {
    for (size_t i = 0; i < path->size; i++) {
        mpfr_sub(path->scratch, a + i, b + i, MPFR_RNDN);
        d[i] = mpfr_get_d(path->scratch, MPFR_RNDN);
    }
    return vector_norm(d, path->size);
}

static void round_state(const track *path, track_row *row) {
    for (size_t i = 0; i < path->size; i++) {
        row->u[i] = mpfr_get_d(row->state + i, MPFR_RNDN);
    }
    const double length = vector_norm(row->u, path->size);
    row->finite = isfinite(length);
    row->noise = vector_norm(row->noises, path->size) + ldexp(length, GUARD_BITS - (int)path->bits);
}

static void remove_slip(track *path, track_row *row) {
    mpfr_remainder(path->scratch, row->time, path->step, MPFR_RNDN);
    const double slip = fabs(mpfr_get_d(path->scratch, MPFR_RNDN));
    const double steps = fabs(row->t) / mpfr_get_d(path->step, MPFR_RNDN);
    const double rounding = path->unit * fabs(track_label(path, row));
    /* Among so many steps that their slip nears a step, every time would be near a multiple. */
    if (slip <= fmin(steps * rounding, 1e-3 * mpfr_get_d(path->step, MPFR_RNDN))) {
        mpfr_sub(row->time, row->time, path->scratch, MPFR_RNDN);
        row->t = mpfr_get_d(row->time, MPFR_RNDN);
        path->slip = slip > 2 * rounding ? fmax(path->slip, slip) : path->slip;
    }
}

static void set_time(track *path, track_row *row, const reader_frame *frame) {
    const track_options *options = &path->options;
    if (options->interval != NULL) {
        mpfr_mul_ui(row->time, options->interval, frame->index, MPFR_RNDN);
        row->time_noise = 0;
    } else {
        mpfr_set(row->time, frame->time, MPFR_RNDN);
        row->time_noise =
            fabs(mpfr_get_d(frame->time_noise, MPFR_RNDN) * mpfr_get_d(options->scale, MPFR_RNDN));
    }
    mpfr_mul(row->time, row->time, options->scale, MPFR_RNDN);
    mpfr_sub(row->time, row->time, path->epoch, MPFR_RNDN);
    row->t = mpfr_get_d(row->time, MPFR_RNDN);
    if (path->step != NULL) {
        remove_slip(path, row);
    }
}

drg_status track_get(track *path, track_row *row, size_t index, drg_error *error) {
    reader_frame frame;
    DRG_TRY(reader_get(path->source, &frame, index, error));
    row->index = index;
    row->line = frame.line;
    set_time(path, row, &frame);
    for (size_t i = 0; i < path->size; i++) {
        mpfr_set(row->state + i, frame.state + i, MPFR_RNDN);
        row->noises[i] = mpfr_get_d(frame.state_noise + i, MPFR_RNDN);
    }
    if (frame.energy != NULL) {
        mpfr_set(row->energy, frame.energy, MPFR_RNDN);
        row->energy_noise = mpfr_get_d(frame.energy_noise, MPFR_RNDN);
    }
    round_state(path, row);
    return DRG_OK;
}

static drg_status allocate(track *path, drg_pool *pool, drg_error *error) {
    const size_t per_row = path->size + 2;
    path->numbers = drg_mp_vector_new(ROWS * per_row + 2, path->bits);
    if (path->numbers == NULL) {
        return DRG_NO_MEMORY(error);
    }
    track_row *const rows[ROWS] = {&path->start, &path->rows[0], &path->rows[1]};
    for (size_t k = 0; k < ROWS; k++) {
        mpfr_ptr own = path->numbers + k * per_row;
        *rows[k] = (track_row){.time = own,
                               .energy = own + 1,
                               .state = own + 2,
                               .u = drg_array(pool, path->size),
                               .noises = drg_array(pool, path->size)};
    }
    path->epoch = path->numbers + ROWS * per_row;
    path->scratch = path->epoch + 1;
    return pool->failed ? DRG_NO_MEMORY(error) : DRG_OK;
}

static drg_status find_start(track *path, drg_error *error) {
    track_row *start = &path->start;
    if (!path->options.own_start) {
        DRG_TRY(drg_mp_system_start(path->system, start->state, error));
        round_state(path, start);
        return DRG_OK;
    }
    DRG_TRY(track_get(path, start, 0, error));
    mpfr_set(path->epoch, start->time, MPFR_RNDN);
    return track_get(path, start, 0, error);
}

/* Double, x87 extended and quadruple precision. Single precision is left out on purpose: its
 * rounding is something to report. */
static const mpfr_prec_t formats[] = {53, 64, 113};
enum {
    FORMATS = sizeof formats / sizeof formats[0]
};

static bool fits_format(const track *path, const track_row *row, mpfr_prec_t bits) {
    mpfr_t rounded;
    mpfr_init2(rounded, bits);
    bool fits = true;
    for (size_t i = 0; fits && i < path->size; i++) {
        mpfr_set(rounded, row->state + i, MPFR_RNDN);
        mpfr_sub(path->scratch, rounded, row->state + i, MPFR_RNDN);
        fits = fabs(mpfr_get_d(path->scratch, MPFR_RNDN)) <= 2 * row->noises[i];
    }
    mpfr_clear(rounded);
    return fits;
}

typedef struct {
    double direction, shortest, longest, slack;
    size_t turns;
} gap_survey;

static void add_gap(track *path, gap_survey *seen, const track_row *from, const track_row *to) {
    const double gap = track_gap(path, from, to);
    if (gap * seen->direction < 0) {
        seen->turns++;
        path->turn = from->index;
    }
    seen->direction = gap != 0 ? copysign(1, gap) : seen->direction;
    seen->shortest = fmin(seen->shortest, fabs(gap));
    seen->longest = fmax(seen->longest, fabs(gap));
    seen->slack = fmax(seen->slack, from->time_noise + to->time_noise);
    path->travel += fabs(gap);
}

static drg_status survey(track *path, const char *name, drg_error *error) {
    const long digits = reader_summarize(path->source)->digits;
    const bool beyond_double = digits > DBL_DECIMAL_DIG;
    gap_survey seen = {.shortest = INFINITY};
    size_t format = 0;
    double lead = 0;
    for (; path->count < path->frames; path->count++) {
        track_row *row = &path->rows[path->count % 2];
        DRG_TRY(track_get(path, row, path->count, error));
        if (!row->finite || !isfinite(row->t)) {
            path->bad_line = row->line;
            break;
        }
        while (beyond_double && format < FORMATS && !fits_format(path, row, formats[format])) {
            format++;
        }
        if (path->count == 0) {
            lead = fabs(row->t);
        } else {
            add_gap(path, &seen, &path->rows[(path->count + 1) % 2], row);
        }
        if (seen.turns > 1) {
            return DRG_FAIL(error, DRG_ERR_INPUT,
                            "%s:%zu: time turns for the second time; put each run in a file of its "
                            "own, or name the time with --columns",
                            name, row->line);
        }
    }
    path->turn = seen.turns == 0 && path->count > 0 ? path->count - 1 : path->turn;
    const bool even = seen.longest - seen.shortest <= 2 * seen.slack;
    path->spacing = path->count < 2 ? lead
                    : even          ? path->travel / (double)(path->count - 1)
                                    : seen.longest;
    path->leads = lead > 0;
    path->travel += lead;
    const double own_unit = pow(10, 1 - fmin((double)digits, TRACK_MOST_BITS * log10(2)));
    path->unit = format < FORMATS ? ldexp(2, -(int)formats[format]) : own_unit;
    return DRG_OK;
}

drg_status track_init(track *path, reader *source, const char *name, const drg_problem *problem,
                      const track_options *options, drg_pool *pool, drg_error *error) {
    const reader_summary *summary = reader_summarize(source);
    *path = (track){.problem = problem,
                    .source = source,
                    .options = *options,
                    .size = drg_problem_size(problem),
                    .frames = summary->frames};
    if (!summary->has_time && options->interval == NULL) {
        return DRG_FAIL(error, DRG_ERR_INPUT,
                        "%s: the file holds no times; give the time between its frames with "
                        "--interval",
                        name);
    }
    const long bits = track_needed_bits(path) + GUARD_BITS;
    path->bits = bits > LEAST_BITS ? bits : LEAST_BITS;
    DRG_TRY(
        drg_mp_system_create(&path->system, problem, DRG_RETRACTION_DEFAULT, path->bits, error));
    DRG_TRY(allocate(path, pool, error));
    DRG_TRY(find_start(path, error));
    return survey(path, name, error);
}

drg_status track_start_at_first_row(track *path, const char *name, drg_error *error) {
    path->options.own_start = true;
    path->count = 0;
    path->travel = 0;
    mpfr_set_zero(path->epoch, 1);
    DRG_TRY(find_start(path, error));
    return survey(path, name, error);
}

void track_clear(track *path) {
    drg_mp_vector_free(path->numbers);
    drg_mp_system_free(path->system);
    reader_close(path->source);
    *path = (track){0};
}
