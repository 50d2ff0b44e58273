#include "verify/checks/trial/pilot.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* On u' = iwu, a step and two half steps differ by (hw)^4/128 of the move: this is hw = 0.42. */
#define ACCURACY 2.5e-4
/* Differences below this fraction of the state may be rounding. */
#define ROUNDING 1e-13
#define FIRST_FEW 4

typedef struct {
    drg_system *system;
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
    if (!runge_kutta(f, f->whole, h) || !runge_kutta(f, f->halves, h / 2) ||
        !runge_kutta(f, f->halves, h / 2)) {
        return false;
    }
    double error = 0;
    double move = 0;
    for (size_t i = 0; i < f->size; i++) {
        error = fmax(error, fabs(f->whole[i] - f->halves[i]));
        move = fmax(move, fabs(f->halves[i] - f->now[i]));
        f->error[i] = fmax(f->error[i], fabs(f->whole[i] - f->halves[i]));
        f->move[i] = fmax(f->move[i], fabs(f->halves[i] - f->now[i]));
        f->now[i] = f->halves[i];
    }
    return error <= ACCURACY * move + ROUNDING * largest_magnitude(f->now, f->size);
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
        if (f->error[i] > 4 * ACCURACY * f->move[i] + rounding) {
            return false;
        }
    }
    return true;
}

drg_status pilot_fly(double *step, double *travel, drg_system *system, const double *u) {
    const size_t n = drg_manifold_size(drg_system_manifold(system));
    double *w = calloc(8 * n, sizeof *w);
    if (w == NULL) {
        return DRG_ERR_MEMORY;
    }
    const flight f = {system,    n,         w,         w + n,     w + 2 * n,
                      w + 3 * n, w + 4 * n, w + 5 * n, w + 6 * n, w + 7 * n};
    while (isnormal(*step) && !resolves(&f, travel, u, *step)) {
        *step /= 2;
    }
    free(w);
    return isnormal(*step) ? DRG_OK : DRG_ERR_NOT_FINITE;
}
