/* The global error: each row against the true solution at its recorded time. */
#include <float.h>
#include <math.h>

#include "ref/base/error.h"
#include "verify/audit/distance.h"
#include "verify/audit/reference.h"
#include "verify/audit/stages.h"
#include "verify/audit/vector.h"

/* A certified step costs the cube of the size: past this, one step would use up any budget. */
enum {
    LARGEST_CERTIFIED = 200
};

typedef struct {
    audit *audit;
    audit_run *run;
    true_solution truth;
    size_t done;
} comparison;

static void record(comparison *c, const track_row *row) {
    audit_run *run = c->run;
    const track *path = &run->path;
    trace_point *point = run_trace_at(run, row->index);
    const double error = track_difference(path, c->truth.spare, row->state, c->truth.state);
    const double distance = distance_riemannian(path->problem, c->truth.u, c->truth.spare);
    const double speed = dynamics_speed(&c->audit->flow, c->truth.u);
    double noise = row->noise + c->truth.radius + speed * row->time_noise;
    if (path->options.own_start) {
        /* The probe that measured the growth was a generic one of the sqrt(size) directions. */
        noise += (path->start.noise + speed * path->start.time_noise) * point->growth *
                 sqrt((double)path->size);
    }
    /* One rounding of the state a step, as a random walk that the flow amplifies. */
    const double rounding = path->unit * run->size * sqrt(run_steps(run, row->t)) * point->growth +
                            speed * path->unit * fabs(row->t);
    gauge_add(&run->error, error, noise, path, row);
    run->reference_radius = fmax(run->reference_radius, c->truth.radius);
    run->distance = fmax(run->distance, distance);
    run->rounding = fmax(run->rounding, rounding);
    point->error = fmax(point->error, error);
    if (row->index + 1 == path->frames) {
        run->final_error = error;
        run->final_distance = distance;
    }
    for (size_t k = 0; k < c->audit->ladder.checkpoints; k++) {
        if (run->checkpoints[k].index == row->index) {
            run->checkpoints[k] = (checkpoint){row->index, row->t, error, noise, rounding};
        }
    }
}

/* Compares the rows from `first` to `last`, in that order, while there is a reference. */
static drg_status sweep(comparison *c, size_t first, size_t last, drg_error *error) {
    audit_run *run = c->run;
    track_row *row = &run->path.rows[0];
    /* An estimate this wide has not one digit to offer. */
    const double useless = 0.1 * fmax(run->extent, sqrt(DBL_EPSILON) * run->size);
    for (size_t k = first;; k = first < last ? k + 1 : k - 1) {
        DRG_TRY(track_get(&run->path, row, k, error));
        const drg_status status = solution_at(&c->truth, row, error);
        if (status != DRG_OK && run->reference == REFERENCE_CERTIFIED) {
            return status;
        }
        if (run->reference != REFERENCE_CERTIFIED &&
            (status != DRG_OK || c->truth.radius > useless)) {
            run->reference = REFERENCE_ROWS;
            run->reference_until = track_label(&run->path, row);
            mpfr_set_inf(c->truth.reached, 1); /* the next sweep starts afresh */
            return DRG_OK;
        }
        record(c, row);
        audit_progress(c->audit, "true solution", c->done++, run->path.count);
        if (k == last) {
            return DRG_OK;
        }
    }
}

/* Time is monotone from `first` to `last`. The rows are taken outwards from the start, because a
 * reference that is asked to go back begins again. */
static drg_status sweep_outwards(comparison *c, size_t first, size_t last, drg_error *error) {
    track *path = &c->run->path;
    track_row *row = &path->rows[0], *end = &path->rows[1];
    DRG_TRY(track_get(path, end, last, error));
    DRG_TRY(track_get(path, row, first, error));
    const double direction = end->t < row->t ? -1 : 1;
    size_t split = first; /* the first row that moves away from the start */
    while (split <= last && row->t * direction < 0) {
        if (++split <= last) {
            DRG_TRY(track_get(path, row, split, error));
        }
    }
    if (split > first) {
        DRG_TRY(sweep(c, split - 1, first, error));
    }
    return split <= last ? sweep(c, split, last, error) : DRG_OK;
}

static void forget_errors(audit_run *run) {
    run->error = (gauge){0};
    run->distance = run->final_error = run->final_distance = NAN;
    run->reference_radius = run->rounding = 0;
    for (size_t k = 0; k < TRACE_POINTS; k++) {
        run->trace[k].error = NAN;
    }
    for (size_t k = 0; k < MOST_CHECKPOINTS; k++) {
        run->checkpoints[k].error = NAN;
    }
}

static drg_status compare(audit *a, audit_run *run, long bits, drg_error *error) {
    track *path = &run->path;
    comparison c = {.audit = a, .run = run};
    forget_errors(run);
    run->reference = bits > 0 ? REFERENCE_CERTIFIED : REFERENCE_ESTIMATED;
    drg_status status = solution_init(&c.truth, a, path, bits, error);
    if (status == DRG_OK) {
        status = sweep_outwards(&c, 0, path->turn, error);
    }
    if (status == DRG_OK && path->turn + 1 < path->count) {
        status = sweep_outwards(&c, path->turn + 1, path->count - 1, error);
    }
    solution_clear(&c.truth);
    return status;
}

/* Certifies to the file's digits or, if those are many and take too long, to a few more than a
 * double has. */
static drg_status certify(audit *a, audit_run *run, drg_error *why) {
    const long modest = 80, needed = track_needed_bits(&run->path);
    if (run->path.size > LARGEST_CERTIFIED) {
        return DRG_FAIL(why, DRG_ERR_LIMIT, "the system has more than %d coordinates",
                        LARGEST_CERTIFIED);
    }
    drg_status status = a->options.budget > 0 ? compare(a, run, needed, why) : DRG_ERR_STOPPED;
    if (status == DRG_ERR_STOPPED && a->options.budget > 0 && needed > 2 * modest) {
        status = compare(a, run, modest, why);
    }
    if (status == DRG_ERR_STOPPED) {
        return DRG_FAIL(why, status, "that would take longer than the --budget of %g s",
                        a->options.budget);
    }
    return status;
}

drg_status measure_errors(audit *a, audit_run *run, drg_error *error) {
    if (!a->cannot_certify) {
        drg_error why;
        const drg_status status = certify(a, run, &why);
        if (status == DRG_OK) {
            return DRG_OK;
        }
        if (status == DRG_ERR_INPUT || status == DRG_ERR_IO) {
            return DRG_FAIL(error, status, "%s", why.message);
        }
        a->cannot_certify = true;
        note_add(&a->findings, NULL,
                 "The true solution is not certified: %s. Errors are measured against a converged "
                 "run of order 12 in double, whose own error is an estimate.",
                 why.message);
    }
    DRG_TRY(compare(a, run, 0, error));
    if (run->reference == REFERENCE_ROWS) {
        note_add(&a->findings, run->name,
                 "From t = %g on, that run is no reference either. There are only row-to-row "
                 "errors from there.",
                 run->reference_until);
    }
    return DRG_OK;
}
