/* What a row says by itself: its energy, and its distance from the manifold. */
#include <float.h>
#include <math.h>

#include "ref/base/error.h"
#include "ref/evaluate/noise.h"
#include "ref/language/problem.h"
#include "verify/audit/stages.h"
#include "verify/audit/vector.h"

/* The file's own energy column, against the energy of its states. */
typedef struct {
    size_t line;        /* of the first row where they disagree; 0 for none */
    double says, is;    /* there */
    double low, high;   /* of the difference over all rows */
    double slack;       /* the largest that the digits allow */
    double least, most; /* of the column */
} column_survey;

typedef struct {
    audit *audit;
    audit_run *run;
    drg_program energy, differential;
    double *form;
    mpfr_ptr level, value; /* the energy to keep, and that of a row */
    double level_noise, steepest;
    bool curved;
    column_survey column;
} inspection;

/* How much the printed digits leave the energy open: the sum of |dH/du_i| noise_i. */
static double energy_noise(inspection *look, const track_row *row) {
    const track *path = &look->run->path;
    drg_program_run(&look->differential, look->form, row->u, NULL, 1);
    double sum = 0;
    for (size_t i = 0; i < path->size; i++) {
        sum += fabs(look->form[i]) * row->noises[i];
    }
    /* On a curved manifold a small coordinate is still rounded against the large ones. */
    double roundings = 0;
    for (size_t i = 0; i < path->size; i++) {
        look->form[i] = look->curved ? 1 : 0;
    }
    drg_program_noise(&look->energy, &roundings, row->u, NULL, look->form);
    look->run->energy_rounding = fmax(look->run->energy_rounding, roundings * DBL_EPSILON / 2);
    return sum + ldexp(roundings, -(int)track_needed_bits(path));
}

/* The defect is the largest over the factors, and so are its noise and its rounding. */
static double defect_noise(audit_run *run, const track_row *row) {
    const drg_problem *problem = run->path.problem;
    double noise = 0;
    for (size_t r = 0; r < problem->run_count; r++) {
        const drg_run *factors = &problem->runs[r];
        for (size_t k = 0; factors->space != DRG_SPACE_LINE && k < factors->count; k++) {
            const size_t at = factors->offset + k * factors->size;
            const double length = vector_norm(row->u + at, factors->size);
            noise = fmax(noise, vector_norm(row->noises + at, factors->size) +
                                    ldexp(length, -(int)track_needed_bits(&run->path)));
            run->defect_rounding = fmax(run->defect_rounding, length * DBL_EPSILON);
        }
    }
    return noise;
}

static void compare_column(inspection *look, const track_row *row, double noise) {
    column_survey *column = &look->column;
    const track *path = &look->run->path;
    const double says = mpfr_get_d(row->energy, MPFR_RNDN);
    mpfr_sub(path->scratch, row->energy, look->value, MPFR_RNDN);
    const double gap = mpfr_get_d(path->scratch, MPFR_RNDN);
    const double slack =
        2 * (noise + row->energy_noise) + ROUNDINGS_A_STEP * look->run->energy_rounding;
    if (column->line == 0 && !(fabs(gap) <= slack)) {
        column->line = row->line;
        column->says = says;
        column->is = mpfr_get_d(look->value, MPFR_RNDN);
    }
    column->low = fmin(column->low, gap);
    column->high = fmax(column->high, gap);
    column->least = fmin(column->least, says);
    column->most = fmax(column->most, says);
    column->slack = fmax(column->slack, slack);
}

static void report_column(const inspection *look) {
    const column_survey *column = &look->column;
    const audit_run *run = look->run;
    if (column->line == 0) {
        return;
    }
    const bool stale = column->most - column->least < run->energy.at_least / 2 &&
                       fabs(column->says - column->is) < 2 * run->energy.at_most;
    const char *cause = "it is in other units, or comes from another state or formula";
    if (stale) {
        cause = "the column hides a change of the energy, so it is not computed from these states";
    } else if (column->high - column->low <= 2 * column->slack) {
        cause = "that holds in every row, so it has another zero, unit or formula";
    }
    finding_add(&look->audit->findings, FINDING_ENERGY_COLUMN, VERDICT_PASS, run->name,
                "On line %zu the energy column says %.9g, but the state has %.9g (difference %.2g, "
                "ratio %.6g): %s. Only the states were judged.",
                column->line, column->says, column->is, column->says - column->is,
                column->says / column->is, cause);
}

static bool has_energy(inspection *look, const track_row *row) {
    track *path = &look->run->path;
    return drg_mp_system_energy(path->system, look->value, row->state) == DRG_OK &&
           isfinite(mpfr_get_d(look->value, MPFR_RNDN));
}

static void inspect_row(inspection *look, const track_row *row) {
    audit_run *run = look->run;
    track *path = &run->path;
    const double noise = energy_noise(look, row);
    if (!has_energy(look, row)) { /* though it has in double: the row is on the domain's edge */
        mpfr_set_nan(look->value);
    } else if (reader_summarize(path->source)->has_energy) {
        compare_column(look, row, noise);
    }
    mpfr_sub(look->value, look->value, look->level, MPFR_RNDN);
    const double change = mpfr_get_d(look->value, MPFR_RNDN);
    gauge_add(&run->energy, fabs(change), noise + look->level_noise, path, row);

    drg_mp_manifold_defect(drg_mp_system_manifold(path->system), look->value, row->state);
    const double defect = mpfr_nan_p(look->value) ? INFINITY : mpfr_get_d(look->value, MPFR_RNDN);
    gauge_add(&run->defect, defect, defect_noise(run, row), path, row);

    trace_point *point = run_trace_at(run, row->index);
    point->t = track_label(path, row);
    point->energy = fabs(change) >= fabs(point->energy) ? change : point->energy;
    point->defect = fmax(point->defect, defect);
}

/* A run from a wrong start keeps the energy of that start, if any. */
static const track_row *choose_level(inspection *look, const track_row *first) {
    audit_run *run = look->run;
    track *path = &run->path;
    const double gap = track_difference(path, look->form, first->state, path->start.state);
    /* A start that was typed with the file's digits and then normalised is off by twice them. */
    const double slack =
        2 * first->noise + ROUNDINGS_A_STEP * DBL_EPSILON * vector_norm(first->u, path->size);
    run->start_gap = !path->leads && gap > slack ? gap : 0;
    return run->start_gap > 0 ? first : &path->start;
}

/* The energy must have a value in every row that is kept. */
static drg_status keep_valued_rows(inspection *look, drg_error *error) {
    track *path = &look->run->path;
    track_row *row = &path->rows[0];
    for (size_t k = 0; k < path->count; k++) {
        DRG_TRY(track_get(path, row, k, error));
        if (!isfinite(drg_program_total(&look->energy, row->u))) {
            path->count = k;
            path->bad_line = row->line;
            path->turn = k > 0 && path->turn >= k ? k - 1 : path->turn;
        }
    }
    return DRG_OK;
}

static drg_status inspect_rows(inspection *look, drg_error *error) {
    audit_run *run = look->run;
    track *path = &run->path;
    track_row *first = &path->rows[0], *row = &path->rows[1];
    DRG_TRY(track_get(path, first, 0, error));
    const track_row *level = choose_level(look, first);
    if (!has_energy(look, level)) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "the energy has no value at the start");
    }
    mpfr_set(look->level, look->value, MPFR_RNDN);
    look->level_noise = energy_noise(look, level);
    for (size_t k = 0; k < path->count; k++) {
        DRG_TRY(track_get(path, row, k, error));
        inspect_row(look, row);
        if (drg_system_gradient(look->audit->flow.system, look->form, row->u) == DRG_OK) {
            look->steepest += vector_norm(look->form, path->size) / (double)path->count;
        }
        run->size = fmax(run->size, vector_norm(row->u, path->size));
        run->extent = fmax(run->extent, vector_distance(row->u, level->u, path->size));
        audit_progress(look->audit, "energy", k, path->count);
    }
    return DRG_OK;
}

/* A drift is a change that is nearly monotone, or whose straight line of best fit rises by more
 * than the band around that line is wide. */
static energy_trend find_trend(const audit_run *run) {
    const size_t count = run_trace_count(run), fewest = 5;
    const trace_point *trace = run->trace;
    if (run->energy.at_least <= run_roundings(run, run->path.travel) * run->energy_rounding) {
        return TREND_NONE;
    }
    if (count < fewest) {
        return TREND_UNKNOWN;
    }
    const double middle = (double)(count - 1) / 2;
    double moment = 0, inertia = 0, variation = 0;
    for (size_t k = 0; k < count; k++) {
        moment += ((double)k - middle) * trace[k].energy;
        inertia += ((double)k - middle) * ((double)k - middle);
        variation += k > 0 ? fabs(trace[k].energy - trace[k - 1].energy) : 0;
    }
    const double slope = moment / inertia;
    double low = INFINITY, high = -INFINITY;
    for (size_t k = 0; k < count; k++) {
        low = fmin(low, trace[k].energy - slope * (double)k);
        high = fmax(high, trace[k].energy - slope * (double)k);
    }
    const double net = trace[count - 1].energy - trace[0].energy;
    const bool drifts = fabs(slope) * 2 * middle > high - low || fabs(net) > 0.9 * variation;
    return !drifts ? TREND_BOUNDED : slope < 0 ? TREND_LOSS : TREND_GAIN;
}

const char *trend_sentence(energy_trend trend) {
    switch (trend) {
    case TREND_LOSS:
        return "The run keeps losing energy: damping, or a method that dissipates";
    case TREND_GAIN:
        return "The run keeps gaining energy: an explicit method, a loose solver, or damping of "
               "the wrong sign";
    case TREND_BOUNDED:
        return "Over this run the error stays bounded: the method does not keep this energy "
               "exactly, or keeps another one";
    default:
        return "There are too few rows to tell a drift from a bounded error";
    }
}

static drg_status inspect(inspection *look, drg_pool *pool, drg_error *error) {
    audit_run *run = look->run;
    const drg_problem *problem = run->path.problem;
    look->form = drg_array(pool, problem->size);
    if (look->level == NULL || !drg_program_init(&look->energy, &problem->energy, pool) ||
        !drg_program_init(&look->differential, &problem->differential, pool) || pool->failed) {
        return DRG_NO_MEMORY(error);
    }
    look->value = look->level + 1;
    DRG_TRY(keep_valued_rows(look, error));
    if (run->path.count > 0) {
        DRG_TRY(inspect_rows(look, error));
        run->energy_range = look->steepest * run->extent / 2;
        run->trend = find_trend(run);
        report_column(look);
    }
    return DRG_OK;
}

drg_status measure_invariants(audit *a, audit_run *run, drg_error *error) {
    const drg_problem *problem = a->options.problem;
    drg_pool pool = {0};
    inspection look = {
        .audit = a,
        .run = run,
        .level = drg_mp_vector_new(2, run->path.bits),
        .curved = drg_manifold_dimension(drg_system_manifold(a->flow.system)) < problem->size,
        .column = {.low = INFINITY, .high = -INFINITY, .least = INFINITY, .most = -INFINITY}};
    const drg_status status = inspect(&look, &pool, error);
    drg_mp_vector_free(look.level);
    drg_pool_clear(&pool);
    return status;
}
