#include "verify/audit/dynamics.h"

#include <float.h>
#include <math.h>

#include "ref/base/error.h"
#include "verify/audit/vector.h"

/* Six columns give order 12. More would amplify rounding errors by over 50. */
enum {
    COLUMNS = 6
};

/* The vectors of the scratch space. */
enum {
    FIRST_FIELD,
    FIELD,
    POINT,
    OLDER,
    NEWER,
    TABLE,
    VECTORS = TABLE + COLUMNS
};

static double *scratch(const dynamics *d, size_t which) {
    return d->scratch + which * d->size;
}

drg_status dynamics_init(dynamics *d, const drg_problem *problem, drg_pool *pool,
                         drg_error *error) {
    *d = (dynamics){.size = drg_problem_size(problem)};
    d->scratch = drg_array(pool, VECTORS * d->size);
    if (d->scratch == NULL) {
        return DRG_NO_MEMORY(error);
    }
    return drg_system_create(&d->system, problem, DRG_RETRACTION_DEFAULT, error);
}

void dynamics_clear(dynamics *d) {
    drg_system_free(d->system);
    *d = (dynamics){0};
}

void dynamics_allow(dynamics *d, size_t rows) {
    /* A radian of motion takes about 100 evaluations: some tens for each row, and on top of that
     * what takes some seconds at any size. */
    const double per_row = 4000, coordinates = 3e8;
    d->allowance = per_row * (double)rows + coordinates / (double)d->size;
    d->step = 0;
}

bool dynamics_field(dynamics *d, double *field, const double *u) {
    d->allowance--;
    return drg_system_field(d->system, field, u) == DRG_OK;
}

double dynamics_speed(dynamics *d, const double *u) {
    double *field = scratch(d, FIELD);
    return dynamics_field(d, field, u) ? vector_norm(field, d->size) : 0;
}

/* Gragg's rule z_(m+1) = z_(m-1) + 2 h F(u + z_m), on the increment z so that its rounding errors
 * shrink with the step. Returns z_count, or NULL where the field has no value. */
static double *midpoint_rule(dynamics *d, const double *u, double time, size_t count) {
    const double h = time / (double)count;
    const double *first = scratch(d, FIRST_FIELD);
    double *older = scratch(d, OLDER), *newer = scratch(d, NEWER);
    double *point = scratch(d, POINT), *field = scratch(d, FIELD);
    for (size_t i = 0; i < d->size; i++) {
        older[i] = 0;
        newer[i] = h * first[i];
    }
    for (size_t m = 1; m < count; m++) {
        drg_add_scaled(point, u, 1, newer, d->size);
        if (!dynamics_field(d, field, point)) {
            return NULL;
        }
        double *next = older;
        drg_add_scaled(next, older, 2 * h, field, d->size);
        older = newer;
        newer = next;
    }
    return newer;
}

/* Adds row k of Neville's table in h^2, for 2 (k + 1) substeps. Returns the last correction. */
static double extrapolate(dynamics *d, double *z, size_t k) {
    double correction = INFINITY;
    for (size_t j = 0; j < k; j++) {
        const double ratio = (double)(k + 1) / (double)(k - j);
        const double weight = 1 / (ratio * ratio - 1);
        double *above = scratch(d, TABLE + j);
        if (j + 1 == k) {
            correction = weight * vector_distance(z, above, d->size);
        }
        for (size_t i = 0; i < d->size; i++) {
            const double entry = z[i];
            z[i] += weight * (entry - above[i]);
            above[i] = entry;
        }
    }
    drg_copy(scratch(d, TABLE + k), z, d->size);
    return correction;
}

/* Takes one step if that converges to rounding. Returns the columns used, or 0. */
static size_t try_step(dynamics *d, double *u, double time) {
    const double scale =
        vector_norm(u, d->size) + fabs(time) * vector_norm(scratch(d, FIRST_FIELD), d->size);
    for (size_t k = 0; k < COLUMNS; k++) {
        double *z = midpoint_rule(d, u, time, 2 * (k + 1));
        if (z == NULL) {
            return 0;
        }
        if (extrapolate(d, z, k) <= DBL_EPSILON * scale) {
            drg_add_scaled(u, u, 1, z, d->size);
            return k + 1;
        }
    }
    return 0;
}

bool dynamics_advance(dynamics *d, double *u, double time) {
    /* The mean step so far says whether the rest is within reach, once there are enough steps that
     * one close encounter does not dominate it. */
    const double trial = 1e5, before = d->allowance;
    double left = fabs(time), lost = 0;
    while (left > 0) {
        const double spent = before - d->allowance;
        const bool hopeless = spent > trial && spent * left > d->allowance * (fabs(time) - left);
        if (hopeless || d->allowance < 0 || !dynamics_field(d, scratch(d, FIRST_FIELD), u)) {
            return false;
        }
        const bool last = d->step == 0 || d->step >= left;
        const double h = last ? left : d->step;
        const size_t columns = try_step(d, u, copysign(last ? left + lost : h, time));
        if (columns == 0) {
            d->step = 0.6 * h;
            continue;
        }
        d->step = fmax(d->step, columns < COLUMNS ? 1.5 * h : 1.02 * h);
        lost += (left - (left - h)) - h; /* exactly what the next line rounds away */
        left -= h;
    }
    return isfinite(vector_norm(u, d->size));
}

/* Replaces the unit vector w by the direction of F'(u) w, and returns its length. */
static double stretch(dynamics *d, double *w, const double *u) {
    const double length = vector_norm(u, d->size);
    const double nudge = sqrt(DBL_EPSILON) * (length > 0 ? length : 1);
    double *point = scratch(d, POINT);
    drg_add_scaled(point, u, nudge, w, d->size);
    if (!dynamics_field(d, w, point)) {
        return 0;
    }
    drg_add_scaled(w, w, -1, scratch(d, FIRST_FIELD), d->size);
    return vector_normalise(w, d->size) / nudge;
}

double dynamics_rate(dynamics *d, const double *u) {
    double *w = scratch(d, NEWER);
    if (!dynamics_field(d, scratch(d, FIRST_FIELD), u)) {
        return 0;
    }
    drg_copy(w, scratch(d, FIRST_FIELD), d->size);
    vector_normalise(w, d->size);
    const double along_flow = stretch(d, w, u);
    /* Power iteration. The eigenvalues come in pairs +-i w, so two stretches make one w^2. */
    const int warm_up = 6;
    vector_generic(w, d->size);
    for (int i = 0; i < warm_up; i++) {
        stretch(d, w, u);
    }
    const double once = stretch(d, w, u);
    return fmax(along_flow, sqrt(once) * sqrt(stretch(d, w, u)));
}
