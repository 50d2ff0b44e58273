/* The replay goes on from its own state for about a radian, and then starts again from a row of the
 * file. So chaos has no time to act, and yet a difference too small to see in one step adds up. */
#include "verify/audit/replay.h"

#include <float.h>
#include <math.h>

#include "ref/base/error.h"
#include "verify/audit/stages.h"
#include "verify/audit/vector.h"

typedef struct {
    audit *audit;
    audit_run *run;
    const replay_recipe *recipe;
    replay_result *result;
    drg_pool pool;
    drg_system *system;
    drg_stepper *stepper;
    drg_mp_system *mp_system;
    drg_mp_stepper *mp_stepper;
    mpfr_ptr state, given, zero, nominal, step, left;
    double *u, *truth; /* the method's state and, while `tracking`, that of the true flow */
    double nominal_noise, deadline;
    bool in_mpfr, tracking;
    /* Since the replay last started from a row. */
    double steps, radians, rate, shift, state_noise, time_noise;
} replayer;

static drg_status prepare(replayer *r, drg_error *error) {
    const track *path = &r->run->path;
    const replay_recipe *recipe = r->recipe;
    const mpfr_prec_t bits = 96; /* 43 more than the doubles that are judged */
    r->state = drg_mp_vector_new(3 * path->size + 3, bits);
    r->u = drg_array(&r->pool, path->size);
    r->truth = drg_array(&r->pool, path->size);
    if (r->state == NULL || r->pool.failed) {
        return DRG_NO_MEMORY(error);
    }
    r->given = r->state + path->size;
    r->zero = r->given + path->size;
    r->nominal = r->zero + path->size;
    r->step = r->nominal + 1;
    r->left = r->nominal + 2;
    DRG_TRY(drg_system_create(&r->system, path->problem, recipe->retraction, error));
    DRG_TRY(drg_stepper_create(&r->stepper, r->system, &recipe->method, error));
    DRG_TRY(drg_mp_system_create(&r->mp_system, path->problem, recipe->retraction, bits, error));
    if (!r->in_mpfr) {
        return DRG_OK;
    }
    return drg_mp_stepper_create(&r->mp_stepper, r->mp_system, &recipe->method, error);
}

static void round_state(replayer *r) {
    for (size_t i = 0; i < r->run->path.size; i++) {
        r->u[i] = mpfr_get_d(r->state + i, MPFR_RNDN);
    }
}

/* The methods on a manifold take only its points, so a row is first retracted by zero. What that
 * moves it by is allowed for, as far as rounding can have carried the run off the manifold. */
static void start_from(replayer *r, const track_row *row) {
    const audit_run *run = r->run;
    const size_t n = run->path.size;
    for (size_t i = 0; i < n; i++) {
        mpfr_set(r->given + i, row->state + i, MPFR_RNDN);
    }
    const bool projected =
        r->recipe->method.scheme != DRG_SCHEME_MIDPOINT &&
        drg_mp_retract(drg_mp_system_manifold(r->mp_system), r->state, r->given, r->zero) == DRG_OK;
    for (size_t i = 0; !projected && i < n; i++) {
        mpfr_set(r->state + i, r->given + i, MPFR_RNDN);
    }
    round_state(r);
    drg_copy(r->truth, r->u, n);
    r->tracking = !r->result->telling;
    r->shift = fmin(vector_distance(r->u, row->u, n),
                    run_roundings(run, row->t) * DBL_EPSILON * run->size);
    r->steps = r->radians = r->time_noise = 0;
    r->rate = dynamics_rate(&r->audit->flow, row->u);
    r->state_noise = row->noise;
}

static drg_status take_step(replayer *r, mpfr_srcptr h) {
    r->steps++;
    r->tracking =
        r->tracking && dynamics_advance(&r->audit->flow, r->truth, mpfr_get_d(h, MPFR_RNDN));
    if (!r->in_mpfr) {
        return drg_step(r->stepper, r->u, mpfr_get_d(h, MPFR_RNDN), &r->result->stop);
    }
    DRG_TRY(drg_mp_step(r->mp_stepper, r->state, h, &r->result->stop));
    round_state(r);
    r->in_mpfr = audit_clock() < r->deadline;
    return DRG_OK;
}

/* Takes whole steps of the nominal length, and a shorter one if that leaves more than the labels'
 * own error. Without --step the nominal one is the first gap, and each gap is one step. */
static drg_status cross(replayer *r, const track_row *from, const track_row *to) {
    const bool given = r->run->exact_step != NULL;
    mpfr_sub(r->left, to->time, from->time, MPFR_RNDN);
    const double gap = mpfr_get_d(r->left, MPFR_RNDN), noise = from->time_noise + to->time_noise;
    if (mpfr_zero_p(r->nominal)) {
        mpfr_abs(r->nominal, r->left, MPFR_RNDN);
        r->nominal_noise = noise;
    }
    mpfr_setsign(r->step, r->nominal, gap < 0, MPFR_RNDN);
    const double h = mpfr_get_d(r->nominal, MPFR_RNDN);
    const double nearest = given ? round(fabs(gap) / h) : 1;
    const double latest = fmax(fabs(track_label(&r->run->path, to)), fabs(gap));
    const double slack = noise + r->nominal_noise + 2 * nearest * DBL_EPSILON * latest;
    const bool whole = fabs(fabs(gap) - nearest * h) <= slack;
    const double count = whole ? nearest : given ? floor(fabs(gap) / h) : 0;
    for (long long k = 0; gap != 0 && k < llround(count); k++) {
        DRG_TRY(take_step(r, r->step));
        mpfr_sub(r->left, r->left, r->step, MPFR_RNDN);
    }
    r->radians += r->rate * fabs(gap);
    r->time_noise += whole ? count * r->nominal_noise : slack;
    return whole || gap == 0 ? DRG_OK : take_step(r, r->left);
}

static void compare(replayer *r, const track_row *row) {
    const audit_run *run = r->run;
    const double gap = vector_distance(r->u, row->u, run->path.size);
    const double growth = fmax(exp(fmin(r->radians, 1)), run->row_growth);
    const double speed = dynamics_speed(&r->audit->flow, row->u);
    const double noise = growth * r->state_noise + row->noise + speed * r->time_noise;
    const double stages = fmax(1, r->steps * (double)r->recipe->method.stages);
    const double tolerance =
        (ROUNDINGS_A_STEP * sqrt(stages) * DBL_EPSILON * run->size + r->shift) * growth;
    replay_result *result = r->result;
    result->differs = gap - noise > tolerance;
    result->telling |=
        r->tracking && vector_distance(r->u, r->truth, run->path.size) > 4 * (tolerance + noise);
    result->blurred |= !(gap + noise <= tolerance) || isinf(tolerance);
    if (result->differs || result->line == 0 ||
        (gap + noise) / tolerance > (result->gap + result->noise) / result->tolerance) {
        result->gap = gap;
        result->noise = noise;
        result->tolerance = tolerance;
        result->line = row->line;
    }
}

static drg_status replay_rows(replayer *r, drg_error *error) {
    track *path = &r->run->path;
    const track_row *from = &path->start;
    if (r->run->exact_step != NULL) {
        mpfr_set(r->nominal, r->run->exact_step, MPFR_RNDN);
    }
    dynamics_allow(&r->audit->flow, (size_t)run_steps(r->run, path->travel));
    start_from(r, from);
    for (size_t k = 0; k < path->count && !r->result->differs; k++) {
        track_row *to = &path->rows[k % 2];
        DRG_TRY(track_get(path, to, k, error));
        if (k > 0 || path->leads) {
            if (cross(r, from, to) != DRG_OK) {
                r->result->differs = true;
                r->result->line = to->line;
                break;
            }
            compare(r, to);
        }
        r->result->mp_rows += r->in_mpfr;
        if (k == 0 || r->radians >= 1) {
            start_from(r, to);
        }
        from = to;
        audit_progress(r->audit, "repeating the steps", k, path->count);
    }
    return DRG_OK;
}

drg_status replay_run(replay_result *result, audit *a, audit_run *run, const replay_recipe *recipe,
                      drg_error *error) {
    const double most_steps = 1e9;
    *result = (replay_result){0};
    if (run_steps(run, run->path.travel) > most_steps) {
        return DRG_FAIL(error, DRG_ERR_LIMIT, "%s: more than %g steps to repeat; is --step right?",
                        run->name, most_steps);
    }
    replayer r = {.audit = a,
                  .run = run,
                  .recipe = recipe,
                  .result = result,
                  .in_mpfr = recipe->budget > 0,
                  .deadline = audit_clock() + recipe->budget};
    drg_status status = prepare(&r, error);
    if (status == DRG_OK) {
        status = replay_rows(&r, error);
    }
    drg_mp_stepper_free(r.mp_stepper);
    drg_mp_system_free(r.mp_system);
    drg_stepper_free(r.stepper);
    drg_system_free(r.system);
    drg_mp_vector_free(r.state);
    drg_pool_clear(&r.pool);
    return status;
}
