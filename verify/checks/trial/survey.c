#include "verify/checks/trial/survey.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "ref/base/error.h"
#include "ref/language/problem.h"
#include "verify/checks/trial/random.h"
#include "verify/harness/spaces.h"

/* On a sphere or SO(3), in each coordinate: pairs this far from their center span about 90 degrees.
 */
#define ROUND_LENGTH 0.6

typedef struct {
    survey *survey;
    const drg_problem *problem;
    bool from_user;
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
    DRG_TRY(pilot_fly(&v->survey->step, v->survey->length, v->system, v->origin));
    if (v->from_user && (has_space(v->problem, DRG_SPACE_HYPERBOLIC) ||
                         has_space(v->problem, DRG_SPACE_CONSTRAINED))) {
        /* A flow that the methods refuse keeps the explicit step, and its checks say why. */
        double step = v->survey->step;
        if (pilot_rehearse(&step, v->scratch, v->system, v->origin) == DRG_OK) {
            v->survey->step = step;
            memcpy(v->survey->length, v->scratch, n * sizeof *v->scratch);
        }
    }
    return DRG_OK;
}

/* Whether the field at the origin is less, in each coordinate, than a nudge of the state makes it.
 * That does not depend on the units. */
static bool is_at_rest(surveyor *v) {
    const size_t n = v->problem->size;
    if (drg_system_field(v->system, v->field, v->origin) != DRG_OK) {
        return false;
    }
    for (int nudges = 0; nudges < 4; nudges++) {
        for (size_t i = 0; i < n; i++) {
            const double size = is_round(v->problem, i) ? 1e-6 : 1e-9 * v->origin[i];
            v->moved[i] = v->origin[i] + size * random_signed(&v->random);
        }
        if (drg_system_field(v->system, v->scratch, v->moved) != DRG_OK) {
            return false;
        }
        for (size_t i = 0; i < n; i++) {
            v->field[i] = fabs(v->scratch[i]) >= 2 * fabs(v->field[i]) ? 0 : v->field[i];
        }
    }
    return largest_magnitude(v->field, n) == 0;
}

/* Turns the pilot's travel into lengths. A coordinate that has not moved takes one from its size.
 */
static void settle_lengths(const surveyor *v) {
    double *length = v->survey->length;
    for (size_t i = 0; i < v->problem->size; i++) {
        const double size = fabs(v->origin[i]);
        length[i] = length[i] > 1e-12 * size ? length[i] / 2 : size / 16;
        length[i] = is_round(v->problem, i) ? ROUND_LENGTH : length[i];
    }
}

/* One that is zero as well takes the shortest of the others. */
static void fill_in_lengths(const surveyor *v) {
    double *length = v->survey->length;
    double shortest = 1. / 16;
    for (size_t i = 0; i < v->problem->size; i++) {
        shortest = length[i] > 0 ? fmin(shortest, length[i]) : shortest;
    }
    for (size_t i = 0; i < v->problem->size; i++) {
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

/* Moves the origin off an equilibrium: first along the coordinates that have a size to go by. */
static drg_status leave_rest(surveyor *v, drg_error *error) {
    settle_lengths(v);
    for (int attempt = 0; attempt < 2; attempt++) {
        DRG_TRY(drg_system_start(v->system, v->origin, error));
        if (displace(v, v->survey->kick) == DRG_OK) {
            memcpy(v->origin, v->moved, v->problem->size * sizeof *v->origin);
        }
        if (!is_at_rest(v)) {
            return DRG_OK;
        }
        fill_in_lengths(v);
    }
    return DRG_FAIL(error, DRG_ERR_INPUT, "nothing moves at the start or near it");
}

static drg_status explore(surveyor *v) {
    DRG_TRY(fly_from_origin(v));
    settle_lengths(v);
    fill_in_lengths(v);
    DRG_TRY(displace(v, v->survey->offset));
    return pilot_fly(&v->survey->step, v->scratch, v->system, v->moved);
}

static drg_status measure(surveyor *v, drg_error *error) {
    DRG_TRY(drg_system_create(&v->system, v->problem, DRG_RETRACTION_DEFAULT, error));
    DRG_TRY(drg_system_start(v->system, v->origin, error));
    v->survey->at_rest = is_at_rest(v);
    if (v->survey->at_rest) {
        DRG_TRY(leave_rest(v, error));
    }
    const drg_status status = explore(v);
    if (status != DRG_OK) {
        return DRG_FAIL(error, status, "no step resolves the motion near the start");
    }
    return DRG_OK;
}

void survey_take(survey *s, const subject *of) {
    if (s->taken) {
        return;
    }
    s->taken = true;
    surveyor v = {.survey = s, .problem = of->problem, .from_user = of->from_user};
    double **arrays[] = {&s->kick, &s->offset, &s->length, &v.origin,
                         &v.moved, &v.field,   &v.scratch};
    const size_t count = sizeof arrays / sizeof *arrays;
    double *space = calloc(count * of->problem->size, sizeof *space);
    if (space == NULL) {
        (void)DRG_NO_MEMORY(&s->error);
        return;
    }
    for (size_t k = 0; k < count; k++) {
        *arrays[k] = space + k * of->problem->size;
    }
    measure(&v, &s->error);
    drg_system_free(v.system);
}

void survey_release(void *storage) {
    survey *s = storage;
    free(s->kick); /* the first of the arrays, which are one allocation */
    for (size_t i = 0; i < SURVEY_LANDMARKS; i++) {
        drg_mp_vector_free(s->landmarks[i].state);
    }
}
