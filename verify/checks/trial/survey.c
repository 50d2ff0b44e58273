#include "verify/checks/trial/survey.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "ref/base/error.h"
#include "ref/language/problem.h"
#include "verify/checks/trial/random.h"

/* On a sphere or SO(3), in each coordinate: pairs this far from their center span about 90 degrees.
 */
#define ROUND_LENGTH 0.6

typedef struct {
    survey *survey;
    const drg_problem *problem;
    drg_system *system;
    double *origin, *moved, *field, *scratch;
    uint64_t random;
} surveyor;

static bool is_round(const drg_problem *problem, size_t i) {
    const drg_run *run = problem->runs;
    while (i >= run->offset + run->count * run->size) {
        run++;
    }
    return run->space == DRG_SPACE_SPHERE || run->space == DRG_SPACE_ROTATION;
}

/* Flies from the origin. The first step tried moves the state by less than its size. It is a third
 * of a power of two, so that a step that is rounded to double on its way to MPFR shows. */
static drg_status fly_from_origin(const surveyor *v) {
    const size_t n = v->problem->size;
    DRG_TRY(drg_system_field(v->system, v->field, v->origin));
    const double time = fmax(largest_magnitude(v->origin, n), 1) / largest_magnitude(v->field, n);
    v->survey->step = isnormal(time) ? ldexp(1, ilogb(time)) / 3 : 1. / 3;
    return pilot_fly(&v->survey->step, v->survey->length, v->system, v->origin);
}

/* Whether a step moves no coordinate by a millionth, or the whole state by little beyond rounding.
 */
static bool is_at_rest(const surveyor *v) {
    const size_t n = v->problem->size;
    const double h = v->survey->step;
    bool each = true;
    for (size_t i = 0; i < n; i++) {
        const double size = is_round(v->problem, i) ? 1 : fabs(v->origin[i]);
        each = each && h * fabs(v->field[i]) <= 1e-6 * size;
    }
    return each || h * largest_magnitude(v->field, n) <= 1e-12 * largest_magnitude(v->origin, n);
}

/* A coordinate that does not move has no length of its own, and takes one from its size. */
static void settle_lengths(const surveyor *v) {
    const size_t n = v->problem->size;
    double *length = v->survey->length;
    const double rounding = 1e-12 * largest_magnitude(v->origin, n);
    double shortest = 1. / 16;
    for (size_t i = 0; i < n; i++) {
        if (is_round(v->problem, i)) {
            length[i] = ROUND_LENGTH;
        } else if (length[i] > rounding) {
            length[i] /= 2;
        } else {
            length[i] = fabs(v->origin[i]) > rounding ? fabs(v->origin[i]) / 16 : 0;
        }
        shortest = length[i] > 0 ? fmin(shortest, length[i]) : shortest;
    }
    for (size_t i = 0; i < n; i++) {
        length[i] = length[i] > 0 ? length[i] : shortest;
    }
}

static drg_status apply(const surveyor *v, const double *displacement) {
    drg_manifold *m = drg_system_manifold(v->system);
    double energy = 0;
    DRG_TRY(drg_sharp(m, v->scratch, v->origin, displacement));
    DRG_TRY(drg_retract(m, v->moved, v->origin, v->scratch));
    DRG_TRY(drg_system_energy(v->system, &energy, v->moved));
    return drg_system_field(v->system, v->scratch, v->moved);
}

/* Draws a displacement of the origin that stays inside the domain, and leaves its end in `moved`.
 */
static drg_status displace(surveyor *v, double *displacement) {
    drg_status status = DRG_ERR_DOMAIN;
    for (int halvings = 2; halvings < 40 && status != DRG_OK; halvings++) {
        for (size_t i = 0; i < v->problem->size; i++) {
            displacement[i] = ldexp(v->survey->length[i], -halvings) * random_signed(&v->random);
        }
        status = apply(v, displacement);
    }
    return status;
}

static drg_status explore(surveyor *v) {
    survey *s = v->survey;
    DRG_TRY(fly_from_origin(v));
    s->at_rest = is_at_rest(v);
    if (s->at_rest) {
        memset(s->length, 0, v->problem->size * sizeof *s->length);
        settle_lengths(v);
        DRG_TRY(displace(v, s->kick));
        memcpy(v->origin, v->moved, v->problem->size * sizeof *v->origin);
        DRG_TRY(fly_from_origin(v));
    }
    settle_lengths(v);
    DRG_TRY(displace(v, s->offset));
    return pilot_fly(&s->step, v->scratch, v->system, v->moved);
}

static drg_status measure(surveyor *v, drg_error *error) {
    DRG_TRY(drg_system_create(&v->system, v->problem, DRG_RETRACTION_DEFAULT, error));
    DRG_TRY(drg_system_start(v->system, v->origin, error));
    const drg_status status = explore(v);
    if (status != DRG_OK) {
        return DRG_FAIL(error, status, "no step resolves the motion near the start: %s",
                        drg_status_text(status));
    }
    if (is_at_rest(v)) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "nothing moves at the start or near it");
    }
    return DRG_OK;
}

void survey_take(survey *s, const drg_problem *problem) {
    if (s->taken) {
        return;
    }
    s->taken = true;
    const size_t n = problem->size;
    double *w = calloc(7 * n, sizeof *w);
    if (w == NULL) {
        (void)DRG_NO_MEMORY(&s->error);
        return;
    }
    s->kick = w;
    s->offset = w + n;
    s->length = w + 2 * n;
    surveyor v = {s, problem, NULL, w + 3 * n, w + 4 * n, w + 5 * n, w + 6 * n, 0};
    measure(&v, &s->error);
    drg_system_free(v.system);
}

void survey_release(void *storage) {
    survey *s = storage;
    free(s->kick);
    for (size_t i = 0; i < SURVEY_LANDMARKS; i++) {
        drg_mp_vector_free(s->landmarks[i].state);
    }
}
