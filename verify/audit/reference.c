#include "verify/audit/reference.h"

#include <float.h>
#include <math.h>

#include "ref/base/error.h"
#include "verify/audit/stages.h"
#include "verify/audit/vector.h"

/* Gives up as soon as the pace so far is under half of what the budget needs. Each row adds to the
 * budget what it takes to compare one, so that a file is not refused for its length alone. */
static bool within_budget(void *data, double t) {
    const true_solution *solution = data;
    const double seconds_a_row = 1e-4, settling = 0.05;
    const double budget =
        solution->audit->options.budget + seconds_a_row * (double)solution->path->count;
    const double spent = audit_clock() - solution->began;
    return spent < settling * budget ||
           (spent < budget && spent * solution->horizon < 2 * budget * fabs(t));
}

static drg_status find_horizon(true_solution *solution, drg_error *error) {
    track *path = solution->path;
    const size_t ends[] = {0, path->turn, path->count - 1};
    for (size_t k = 0; k < sizeof ends / sizeof ends[0]; k++) {
        DRG_TRY(track_get(path, &path->rows[0], ends[k], error));
        solution->horizon = fmax(solution->horizon, fabs(path->rows[0].t));
    }
    return DRG_OK;
}

static void restart(true_solution *solution) {
    const track *path = solution->path;
    drg_copy(solution->u, path->start.u, path->size);
    /* The twin starts some roundings away, so that the two part as fast as rounding errors grow. */
    vector_generic(solution->twin, path->size);
    solution->radius = 4 * DBL_EPSILON * vector_norm(solution->u, path->size);
    drg_add_scaled(solution->twin, solution->u, solution->radius, solution->twin, path->size);
    mpfr_set_zero(solution->reached, 1);
}

drg_status solution_init(true_solution *solution, audit *a, track *path, long bits,
                         drg_error *error) {
    *solution = (true_solution){.audit = a, .path = path, .began = audit_clock()};
    solution->state = drg_mp_vector_new(2 * path->size + 1, path->bits);
    solution->u = drg_array(&solution->pool, path->size);
    solution->spare = drg_array(&solution->pool, path->size);
    solution->twin = drg_array(&solution->pool, path->size);
    if (solution->state == NULL || solution->pool.failed) {
        return DRG_NO_MEMORY(error);
    }
    solution->radii = solution->state + path->size;
    solution->reached = solution->radii + path->size;
    if (bits == 0) {
        dynamics_allow(&a->flow, path->count);
        restart(solution);
        return DRG_OK;
    }
    DRG_TRY(find_horizon(solution, error));
    const drg_mp_flow_options options = {.bits = bits,
                                         .horizon = solution->horizon,
                                         .start =
                                             path->options.own_start ? path->start.state : NULL,
                                         .progress = within_budget,
                                         .data = solution};
    return drg_mp_flow_create(&solution->flow, path->problem, &options, error);
}

void solution_clear(true_solution *solution) {
    drg_mp_flow_free(solution->flow);
    drg_mp_vector_free(solution->state);
    drg_pool_clear(&solution->pool);
}

static drg_status certify(true_solution *solution, const track_row *row, drg_error *error) {
    const size_t n = solution->path->size;
    DRG_TRY(drg_mp_flow_at(solution->flow, solution->state, solution->radii, row->time, error));
    for (size_t i = 0; i < n; i++) {
        solution->u[i] = mpfr_get_d(solution->state + i, MPFR_RNDN);
        solution->spare[i] = mpfr_get_d(solution->radii + i, MPFR_RNDU);
    }
    solution->radius = vector_norm(solution->spare, n);
    return DRG_OK;
}

/* The estimate is a margin of 8 on the largest distance so far between the two runs. */
static drg_status estimate(true_solution *solution, const track_row *row, drg_error *error) {
    const track *path = solution->path;
    dynamics *flow = &solution->audit->flow;
    const double golden = 0.381966, margin = 8;
    const double reached = mpfr_get_d(solution->reached, MPFR_RNDN);
    if (reached * row->t < 0 || fabs(row->t) < fabs(reached)) {
        restart(solution);
    }
    mpfr_sub(path->scratch, row->time, solution->reached, MPFR_RNDN);
    const double gap = mpfr_get_d(path->scratch, MPFR_RNDN);
    const double second = gap - golden * gap;
    if (!dynamics_advance(flow, solution->u, gap) ||
        !dynamics_advance(flow, solution->twin, gap - second) ||
        !dynamics_advance(flow, solution->twin, second)) {
        return DRG_FAIL(error, DRG_ERR_SOLVE, "the flow cannot be followed");
    }
    mpfr_add_d(solution->reached, solution->reached, gap, MPFR_RNDN);
    for (size_t i = 0; i < path->size; i++) {
        mpfr_set_d(solution->state + i, solution->u[i], MPFR_RNDN);
    }
    const double apart = vector_distance(solution->u, solution->twin, path->size);
    solution->radius = fmax(solution->radius, margin * apart);
    return DRG_OK;
}

drg_status solution_at(true_solution *solution, const track_row *row, drg_error *error) {
    return solution->flow != NULL ? certify(solution, row, error) : estimate(solution, row, error);
}
