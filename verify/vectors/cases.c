#include "verify/vectors/cases.h"

#include "ref/base/error.h"
#include "ref/language/problem.h"
#include "verify/harness/spaces.h"

drg_status workspace_init(workspace *w, const drg_problem *problem, drg_retraction retraction,
                          mpfr_prec_t bits, drg_error *error) {
    const size_t n = drg_problem_size(problem);
    DRG_TRY(drg_mp_system_create(&w->system, problem, retraction, bits, error));
    w->problem = problem;
    w->manifold = drg_mp_system_manifold(w->system);
    w->size = n;
    w->bits = bits;
    w->u = drg_mp_vector_new(5 * n + 1 + n * (n + 1), bits);
    if (w->u == NULL) {
        return DRG_NO_MEMORY(error);
    }
    w->v = w->u + n;
    w->x = w->v + n;
    w->work = w->x + n;
    w->h = w->work + 2 * n;
    w->result = w->h + 1;
    return DRG_OK;
}

void workspace_clear(workspace *w) {
    drg_mp_vector_free(w->u);
    drg_mp_system_free(w->system);
}

static const vector_case cases[] = {
    {"start", "u is the problem's start.", 0.125, 1, 1, FROM_START, false},
    {"backward", "A generic point, and a negative step.", 0.125, 1, -1, FROM_GENERIC, false},
    {"equal-points", "v = u and h = 0: each discrete gradient is the gradient.", 0, 1, 0,
     FROM_GENERIC, false},
    {"nearly-equal-points", "v is 1e-12 from u and the step is tiny: differences of H cancel.",
     1e-12, 1, 0x1p-32, FROM_GENERIC, false},
    {"zero-increment", "The first Itoh-Abe increment from u to v is zero.", 0.125, 0, 1,
     FROM_MERIDIAN, false},
    {"tiny-increment", "The first Itoh-Abe increment is 1e-10 of the others.", 0.125, 1e-10, 1,
     FROM_MERIDIAN, false},
    {"one-at-rest", "The first factor of the manifold is the same in u and v.", 0.125, 1, 1,
     FROM_GENERIC, true},
    {"near-equilibrium", "u is near a critical point of H, and v is 1e-9 from it.", 1e-9, 1, 1,
     FROM_EQUILIBRIUM, false},
    {"equator", "u is on the equator, where the pole is still north, and v is south of it.", 0.125,
     1, 1, FROM_EQUATOR, false},
    {"south", "u is south of the equator, so the frame uses the south pole.", 0.125, 1, 1,
     FROM_SOUTH, false},
    {"long-step", "v is far from u, and the step is eight times the ordinary one.", 0.75, 1, 8,
     FROM_GENERIC, false},
};

const vector_case *cases_get(size_t i) {
    return i < sizeof cases / sizeof *cases ? &cases[i] : NULL;
}

bool cases_apply(const vector_case *c, const drg_problem *problem) {
    if (c->first_at_rest) { /* for a line it would be the zero increment again */
        return problem->runs[0].dimension > 1 && problem->runs[0].size < problem->size;
    }
    return has_space(problem, DRG_SPACE_SPHERE) ||
           (c->origin != FROM_EQUATOR && c->origin != FROM_SOUTH);
}

/* x = sum of a_j E_j and v = phi_u(x), where the a_j follow no pattern that a lattice has. */
static drg_status move(workspace *w, const vector_case *c, size_t phase) {
    static const double weights[] = {0.9, 0.7, -0.5, 1, -0.8, 0.6, -0.3};
    const size_t resting = c->first_at_rest ? w->problem->runs[0].dimension : 0;
    for (size_t i = 0; i < w->size; i++) {
        mpfr_set_zero(w->x + i, 1);
    }
    for (size_t j = resting; j < drg_mp_manifold_dimension(w->manifold); j++) {
        const double weight = weights[(j + phase) % (sizeof weights / sizeof *weights)];
        DRG_TRY(drg_mp_frame(w->manifold, w->work, w->u, w->u, j));
        for (size_t i = 0; i < w->size; i++) {
            mpfr_mul_d(w->work + i, w->work + i, c->reach * weight * (j == 0 ? c->first_share : 1),
                       MPFR_RNDN);
            mpfr_add(w->x + i, w->x + i, w->work + i, MPFR_RNDN);
        }
    }
    return drg_mp_retract(w->manifold, w->v, w->u, w->x);
}

static void shape_sphere(mpfr_ptr p, size_t size, case_origin origin, mpfr_ptr length) {
    if (origin == FROM_SOUTH) {
        mpfr_setsign(p + size - 1, p + size - 1, true, MPFR_RNDN);
        return;
    }
    mpfr_set_zero(origin == FROM_MERIDIAN ? p : p + size - 1, 1);
    mpfr_set_zero(length, 1);
    for (size_t i = 0; i < size; i++) {
        mpfr_hypot(length, length, p + i, MPFR_RNDN);
    }
    for (size_t i = 0; i < size; i++) {
        mpfr_div(p + i, p + i, length, MPFR_RNDN);
    }
}

static void shape_spheres(workspace *w, case_origin origin) {
    for (size_t r = 0; r < w->problem->run_count; r++) {
        const drg_run *run = &w->problem->runs[r];
        for (size_t k = 0; run->space == DRG_SPACE_SPHERE && k < run->count; k++) {
            shape_sphere(w->u + run->offset + k * run->size, run->size, origin, w->work);
        }
    }
}

/* Mirrors x and v in the equator, on which u lies, wherever v is north of it. */
static void turn_south(workspace *w) {
    for (size_t r = 0; r < w->problem->run_count; r++) {
        const drg_run *run = &w->problem->runs[r];
        for (size_t k = 0; run->space == DRG_SPACE_SPHERE && k < run->count; k++) {
            const size_t last = run->offset + (k + 1) * run->size - 1;
            mpfr_setsign(w->x + last, w->x + last, true, MPFR_RNDN);
            mpfr_setsign(w->v + last, w->v + last, true, MPFR_RNDN);
        }
    }
}

static drg_status find_origin(workspace *w, case_origin origin, drg_error *error) {
    DRG_TRY(drg_mp_system_start(w->system, w->u, error));
    if (origin == FROM_START) {
        return DRG_OK;
    }
    DRG_TRY(move(w, &cases[0], 3));
    for (size_t i = 0; i < w->size; i++) {
        mpfr_set(w->u + i, w->v + i, MPFR_RNDN);
    }
    if (origin == FROM_EQUILIBRIUM) {
        return descend(w, error);
    }
    if (origin != FROM_GENERIC) {
        shape_spheres(w, origin);
    }
    return DRG_OK;
}

drg_status cases_place(workspace *w, const vector_case *c, drg_error *error) {
    drg_describe(error, DRG_ERR_DOMAIN, "its points are outside the domain of the retraction");
    DRG_TRY(find_origin(w, c->origin, error));
    DRG_TRY(move(w, c, 0));
    /* A retraction by zero may still change the last digit. */
    const size_t resting = c->reach == 0      ? w->size
                           : c->first_at_rest ? w->problem->runs[0].size
                                              : 0;
    for (size_t i = 0; i < resting; i++) {
        mpfr_set(w->v + i, w->u + i, MPFR_RNDN);
    }
    if (c->origin == FROM_EQUATOR) {
        turn_south(w);
    }
    return DRG_OK;
}
