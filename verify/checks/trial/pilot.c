#include "verify/checks/trial/pilot.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "ref/base/error.h"

/* On u' = iwu, a step and two half steps differ by (hw)^4/128 of the move: this is hw = 0.42. */
#define EXPLICIT_ACCURACY 2.5e-4
/* A step of order 2 is off by (hw)^2/12 of the move. */
#define IMPLICIT_ACCURACY 2e-2
/* Differences below this fraction of the state may be rounding. */
#define ROUNDING 1e-13
#define FIRST_FEW 4

typedef struct {
    drg_system *system;
    drg_stepper *stepper; /* takes the whole steps; NULL for Runge-Kutta */
    double accuracy;
    size_t size;
    double *now, *whole, *halves, *stage, *slope, *sum;
    double *error, *move; /* the largest in one step so far, for each coordinate */
} flight;

double largest_magnitude(const double *u, size_t size) {
    double largest = 0;
    for (size_t i = 0; i < size; i++) {
        largest = fmax(largest, fabs(u[i]));
    }
    return largest;
}

/* The classical method of order 4, in place. False where the field has no value. */
static bool runge_kutta(const flight *f, double *u, double h) {
    static const double weights[] = {1. / 6, 1. / 3, 1. / 3, 1. / 6};
    static const double next_nodes[] = {0.5, 0.5, 1, 0};
    memcpy(f->stage, u, f->size * sizeof *u);
    memset(f->sum, 0, f->size * sizeof *u);
    for (size_t k = 0; k < 4; k++) {
        if (drg_system_field(f->system, f->slope, f->stage) != DRG_OK) {
            return false;
        }
        for (size_t i = 0; i < f->size; i++) {
            f->sum[i] += weights[k] * f->slope[i];
            f->stage[i] = u[i] + h * next_nodes[k] * f->slope[i];
        }
    }
    for (size_t i = 0; i < f->size; i++) {
        u[i] += h * f->sum[i];
    }
    return isfinite(largest_magnitude(u, f->size));
}

/* One step, judged in the maximum norm. */
static bool advance(const flight *f, double h) {
    memcpy(f->whole, f->now, f->size * sizeof *f->now);
    memcpy(f->halves, f->now, f->size * sizeof *f->now);
    const bool stepped = f->stepper == NULL ? runge_kutta(f, f->whole, h)
                                            : drg_step(f->stepper, f->whole, h, NULL) == DRG_OK;
    if (!stepped || !runge_kutta(f, f->halves, h / 2) || !runge_kutta(f, f->halves, h / 2)) {
        return false;
    }
    double error = 0;
    double move = 0;
    for (size_t i = 0; i < f->size; i++) {
        error = fmax(error, fabs(f->whole[i] - f->halves[i]));
        move = fmax(move, fabs(f->halves[i] - f->now[i]));
        f->error[i] = fmax(f->error[i], fabs(f->whole[i] - f->halves[i]));
        f->move[i] = fmax(f->move[i], fabs(f->halves[i] - f->now[i]));
        f->now[i] = f->stepper == NULL ? f->halves[i] : f->whole[i];
    }
    return error <= f->accuracy * move + ROUNDING * largest_magnitude(f->now, f->size);
}

/* The whole flight is judged by coordinate too, or a small fast one would hide behind the rest. */
static bool resolves(const flight *f, double *travel, const double *u, double h) {
    for (size_t i = 0; i < f->size; i++) {
        f->now[i] = u[i];
        f->error[i] = f->move[i] = travel[i] = 0;
    }
    for (int k = 0; k < PILOT_STEPS; k++) {
        if (!advance(f, h)) {
            return false;
        }
        for (size_t i = 0; i < f->size && k < FIRST_FEW; i++) {
            travel[i] = fmax(travel[i], fabs(f->now[i] - u[i]));
        }
    }
    const double rounding =
        ROUNDING * (largest_magnitude(u, f->size) + largest_magnitude(f->move, f->size));
    for (size_t i = 0; i < f->size; i++) {
        if (f->error[i] > 4 * f->accuracy * f->move[i] + rounding) {
            return false;
        }
    }
    return true;
}

static drg_status fly(flight f, double *step, double shortest, double *travel, const double *u) {
    double **arrays[] = {&f.now,   &f.whole, &f.halves, &f.stage,
                         &f.slope, &f.sum,   &f.error,  &f.move};
    const size_t count = sizeof arrays / sizeof *arrays;
    f.size = drg_manifold_size(drg_system_manifold(f.system));
    double *space = calloc(count * f.size, sizeof *space);
    if (space == NULL) {
        return DRG_ERR_MEMORY;
    }
    for (size_t k = 0; k < count; k++) {
        *arrays[k] = space + k * f.size;
    }
    while (*step >= shortest && !resolves(&f, travel, u, *step)) {
        *step /= 2;
    }
    free(space);
    return *step >= shortest ? DRG_OK : DRG_ERR_SOLVE;
}

drg_status pilot_fly(double *step, double *travel, drg_system *system, const double *u) {
    return fly((flight){.system = system, .accuracy = EXPLICIT_ACCURACY}, step, DBL_MIN, travel, u);
}

drg_status pilot_rehearse(double *step, double *travel, drg_system *system, const double *u) {
    flight f = {.system = system, .accuracy = IMPLICIT_ACCURACY};
    drg_method method;
    DRG_TRY(drg_method_find(&method, "coll-2", NULL, NULL));
    DRG_TRY(drg_stepper_create(&f.stepper, system, &method, NULL));
    const drg_status status = fly(f, step, *step * 0x1p-30, travel, u);
    drg_stepper_free(f.stepper);
    *step /= 2;
    for (size_t i = 0; i < drg_manifold_size(drg_system_manifold(system)); i++) {
        travel[i] /= 2;
    }
    return status;
}
